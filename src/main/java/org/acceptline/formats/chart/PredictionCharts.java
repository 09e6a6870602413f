package org.acceptline.formats.chart;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acceptline.core.reliability.Block;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** The charts of a prediction. */
public final class PredictionCharts {
    private static final int POINTS = 60;
    private static final int MOST_REPORTS = 8;

    /** One report's MTBF, or the two ends of its range. */
    public record Estimate(String label, double low, double high) {}

    /** A test's bounds and its observed MTBF, if it has one, with the MTBF that was predicted for it. */
    public record Compared(Estimate bounds, @Nullable Double observed, double predicted) {}

    private PredictionCharts() {}

    /** The exact reliability, beside the approximation and the chance that no part at all has failed. */
    public static String reliability(Block system, double untilHours) {
        List<CurveChart.Curve> curves = List.of(
                curve("Exact", untilHours, hours -> system.at(hours).works()),
                curve("Approximation", untilHours, hours -> 1 - system.approximateFailure(hours)),
                curve("No part fails", untilHours, hours -> Math.exp(-system.partsRate() * hours)));
        return CurveChart.of("Hours", "Reliability, %", untilHours, 100, curves)
                .svg()
                .finish();
    }

    private static CurveChart.Curve curve(String name, double untilHours, DoubleUnaryOperator reliability) {
        double[] hours = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> untilHours * i / POINTS)
                .toArray();
        double[] percentages = DoubleStream.of(hours)
                .map(hour -> hour == 0 ? 100 : Math.max(0, 100 * reliability.applyAsDouble(hour)))
                .toArray();
        return CurveChart.Curve.of(name, hours, percentages);
    }

    /** The latest reports against the requirement, each as a point or a range. */
    public static String history(List<Estimate> all, double required) {
        List<Estimate> shown = all.subList(Math.max(0, all.size() - MOST_REPORTS), all.size());
        double right = 1.1
                * Math.max(
                        required,
                        shown.stream()
                                .flatMapToDouble(one -> DoubleStream.of(one.low(), one.high()))
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0));
        int height = 76 + 34 * shown.size();
        Plot plot = new Plot(
                new Svg(Svg.COMPACT, height, "Chart of each report's MTBF against the requirement."),
                new Plot.Scale(0, right, 130, Svg.COMPACT - 18),
                new Plot.Scale(0, shown.size(), height - 48, 26));
        plot.axisAcross("Predicted MTBF, hours");
        plot.mark(required, "Required");
        for (int i = 0; i < shown.size(); i++) {
            Estimate one = shown.get(i);
            double y = plot.up().at(shown.size() - i - 0.5);
            plot.svg().text(120, y + 4, "end", one.label());
            double from = plot.across().at(Math.min(right, one.low()));
            double to = plot.across().at(Math.min(right, one.high()));
            // A single value is widened until it shows.
            double pad = Math.max(0, 1.5 - (to - from) / 2);
            plot.svg().line(from - pad, y, to + pad, y, one.low() < required ? Svg.RED : Svg.GREEN, "stroke-width", 16);
        }
        return plot.svg().finish();
    }

    /** Each test's bounds as a bar, which runs off the chart if it has no upper one, with a mark at the prediction. */
    public static String againstTests(List<Compared> tests) {
        double largest = tests.stream()
                .flatMapToDouble(
                        one -> DoubleStream.of(one.bounds().low(), one.bounds().high(), one.predicted()))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        double right = 1.1 * largest;
        int height = 76 + 46 * tests.size();
        Svg svg = new Svg(Svg.COMPACT, height, "Chart of each test's MTBF and bounds against the prediction.");
        Plot plot = new Plot(
                svg, new Plot.Scale(0, right, 14, Svg.COMPACT - 18), new Plot.Scale(0, tests.size(), height - 48, 26));
        plot.axisAcross("MTBF, hours");
        svg.text(14, 14, "start", "Bounds, with a dot at the observed", "fill", Svg.BLUE);
        svg.text(Svg.COMPACT - 18, 14, "end", "| Predicted", "fill", Svg.AMBER);
        for (int i = 0; i < tests.size(); i++) {
            Compared one = tests.get(i);
            double y = plot.up().at(tests.size() - i - 0.7);
            svg.text(14, y - 14, "start", Words.shortened(one.bounds().label(), 50));
            svg.line(
                    plot.across().at(one.bounds().low()),
                    y,
                    plot.across().at(Math.min(right, one.bounds().high())),
                    y,
                    Svg.BLUE,
                    "stroke-width",
                    10,
                    "stroke-opacity",
                    "0.35");
            Double observed = one.observed();
            if (observed != null) {
                svg.circle(plot.across().at(Math.min(right, observed)), y, 4, Svg.BLUE);
            }
            double x = plot.across().at(one.predicted());
            svg.line(x, y - 9, x, y + 9, Svg.AMBER, "stroke-width", 3);
        }
        return svg.finish();
    }
}
