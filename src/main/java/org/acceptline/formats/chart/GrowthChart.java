package org.acceptline.formats.chart;

import static java.util.Objects.requireNonNullElse;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.life.Growth;
import org.acceptline.core.life.GrowthOverTests;
import org.acceptline.core.life.LifeLog;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;

/** The MTBF against accumulated exposure on logarithmic scales, where a Crow-AMSAA fit is a straight line. */
final class GrowthChart {
    /** The height above the legend. */
    private static final int HEIGHT = 280;

    private static final int LEGEND_ROW = 20;
    private static final int FIX_ROW = 22;
    private static final int LONGEST_NAME = 120;
    private static final String DASHES = "8 4";

    private final Growth growth;
    private final Measure measure;
    private final List<LifeLog.Fix> fixes;
    private final List<GrowthOverTests.Stage> stages;

    /** {@code stages} is empty for a single test. */
    GrowthChart(Growth growth, Measure measure, List<LifeLog.Fix> fixes, List<GrowthOverTests.Stage> stages) {
        this.growth = growth;
        this.measure = measure;
        this.fixes = fixes;
        this.stages = stages;
    }

    String compact() {
        return draw(new Svg(Svg.COMPACT, HEIGHT + 2 * LEGEND_ROW, description()));
    }

    String fitted() {
        return Fit.both(fit -> draw(fit.picture(HEIGHT + 2 * LEGEND_ROW, description())));
    }

    private String description() {
        return "Growth plot of the " + measure.mtbf() + " against accumulated " + measure.name() + ".";
    }

    private String draw(Svg svg) {
        List<Double> places = growth.places();
        List<CurveChart.Point> observed = IntStream.range(0, places.size())
                .mapToObj(i -> new CurveChart.Point(Math.log(places.get(i)), Math.log(places.get(i) / (i + 1))))
                .toList();
        double first = places.get(0);
        double present = growth.presentMtbf().value();
        double lower = requireNonNullElse(growth.presentMtbf().lower(), present);
        double upper = requireNonNullElse(growth.presentMtbf().upper(), present);
        double fittedFirst = growth.cumulativeMtbfAt(first);
        DoubleSummaryStatistics shown = DoubleStream.concat(
                        observed.stream().mapToDouble(point -> Math.exp(point.y())),
                        DoubleStream.of(lower, upper, present, growth.cumulativeMtbfAt(growth.total())))
                .summaryStatistics();
        // A line that fits badly may start far from every point, and is then cut off.
        Plot.Scale data = LogAxes.scale(
                Math.max(shown.getMin() / 3, Math.min(shown.getMin(), fittedFirst)),
                Math.min(shown.getMax() * 3, Math.max(shown.getMax(), fittedFirst)),
                HEIGHT - 48 - (fixes.isEmpty() ? 0 : FIX_ROW),
                26);
        // Carried on down to the axis, which leaves the fixes a row of their own.
        double perPixel = (data.high() - data.low()) / (data.start() - data.end());
        Plot.Scale up =
                new Plot.Scale(data.low() - perPixel * (HEIGHT - 48 - data.start()), data.high(), HEIGHT - 48, 26);
        List<LogAxes.Tick> ticks = LogAxes.ticks(up);
        Plot plot = new Plot(svg, LogAxes.scale(first, growth.total(), LogAxes.left(ticks), svg.width() - 18), up);
        LogAxes.draw(plot, "Accumulated " + measure.name(), Words.capitalised(measure.mtbfWithUnit()), ticks);
        markStages(plot);
        svg.polyline(line(plot, growth.cumulativeMtbfAt(growth.total())), Svg.BLUE, 2.2);
        svg.polyline(line(plot, present), Svg.GREEN, 2.2, "stroke-dasharray", DASHES);
        double end = Math.log(growth.total());
        svg.polyline(
                plot.point(end, Math.log(lower)) + plot.point(end, Math.log(upper)),
                Svg.INK,
                4,
                "stroke-opacity",
                "0.7");
        LogAxes.dots(plot, observed);
        markFixes(plot);
        legend(svg);
        return svg.finish();
    }

    /** From the first failure, or the plot's edge, to this MTBF at the end. */
    private String line(Plot plot, double atEnd) {
        double slope = 1 - growth.shape();
        double end = Math.log(growth.total());
        double start = Math.log(growth.places().get(0));
        double unclipped = Math.log(atEnd) - slope * (end - start);
        double height = Math.max(plot.up().low(), Math.min(plot.up().high(), unclipped));
        return plot.point(height == unclipped ? start : start + (height - unclipped) / slope, height)
                + plot.point(end, Math.log(atEnd));
    }

    private double pixel(Plot plot, long millis) {
        return Math.max(plot.across().start(), plot.across().at(Math.log(measure.toDouble(millis))));
    }

    /** Each test's number stands over it, if there is room. */
    private void markStages(Plot plot) {
        for (int i = 0; i < stages.size(); i++) {
            GrowthOverTests.Stage stage = stages.get(i);
            double from = pixel(plot, stage.from());
            double to = pixel(plot, stage.from() + stage.millis());
            if (from > plot.across().start()) {
                plot.svg()
                        .line(
                                from,
                                plot.up().start(),
                                from,
                                plot.up().end() - 18,
                                Svg.MUTED,
                                "stroke-dasharray",
                                "2 3");
            }
            Stream.of("Test " + (i + 1), String.valueOf(i + 1))
                    .filter(label -> Svg.widthOf(label) + 4 <= to - from)
                    .findFirst()
                    .ifPresent(label ->
                            plot.svg().centred((from + to) / 2, plot.up().end() - 8, label, "fill", Svg.MUTED));
        }
    }

    private void markFixes(Plot plot) {
        Svg svg = plot.svg();
        double foot = plot.up().start();
        double marked = 0;
        double labelled = 0;
        for (int i = 0; i < fixes.size(); i++) {
            LifeLog.Fix fix = fixes.get(i);
            double x = pixel(plot, fix.place());
            String number = String.valueOf(i + 1);
            if (x - marked >= 2) {
                svg.named("Fix " + number + ": " + Words.shortened(fix.label(), LONGEST_NAME), () -> {
                    triangle(svg, x, foot);
                    svg.target(x, foot - 5);
                });
                marked = x;
            }
            if (x - Svg.widthOf(number) / 2 >= labelled) {
                svg.centred(x, foot - 13, number, "fill", Svg.AMBER);
                labelled = x + Svg.widthOf(number) / 2 + 3;
            }
        }
    }

    private static void triangle(Svg svg, double x, double foot) {
        svg.polygon(
                Svg.number(x - 5) + "," + Svg.number(foot) + " " + Svg.number(x + 5) + "," + Svg.number(foot) + " "
                        + Svg.number(x) + "," + Svg.number(foot - 9),
                Svg.AMBER);
    }

    private void legend(Svg svg) {
        int y = HEIGHT + 6;
        int second = 150;
        svg.circle(22, y, 3, Svg.RED);
        svg.text(42, y + 4, "start", "Average so far");
        svg.line(second, y, second + 28, y, Svg.GREEN, "stroke-width", 2.2, "stroke-dasharray", DASHES);
        svg.text(second + 34, y + 4, "start", "Present; bar: bounds");
        y += LEGEND_ROW;
        svg.line(8, y, 36, y, Svg.BLUE, "stroke-width", 2.2);
        svg.text(42, y + 4, "start", "Fitted average");
        if (!fixes.isEmpty()) {
            triangle(svg, second + 14, y + 4);
            svg.text(second + 34, y + 4, "start", "Fix");
        }
    }
}
