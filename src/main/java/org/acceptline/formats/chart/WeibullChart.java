package org.acceptline.formats.chart;

import static java.util.Objects.requireNonNullElse;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.acceptline.core.life.Weibull;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;

/** The probability plot, on which a Weibull distribution is a straight line whose slope is its shape. */
final class WeibullChart {
    private static final int HEIGHT = 280;
    private static final List<Double> PERCENTS =
            List.of(0.001, 0.01, 0.1, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 90.0, 99.0, 99.99);
    private static final double TENTH = height(0.1);

    private WeibullChart() {}

    static String of(Weibull fit, Measure measure) {
        Weibull.Point first = fit.points().get(0);
        Weibull.Point last = fit.points().get(fit.points().size() - 1);
        Plot.Scale up = new Plot.Scale(
                Math.min(height(first.shareFailed()), TENTH) - 0.8,
                Math.max(height(last.shareFailed()), TENTH) + 0.8,
                HEIGHT - 48,
                26);
        List<LogAxes.Tick> ticks = PERCENTS.stream()
                .map(percent -> new LogAxes.Tick(height(percent / 100), Words.figure(percent)))
                .filter(tick -> tick.at() >= up.low() && tick.at() <= up.high())
                .toList();
        double b10 = fit.b10().value();
        double least = requireNonNullElse(fit.b10().lower(), b10);
        double most = requireNonNullElse(fit.b10().upper(), b10);
        DoubleSummaryStatistics ages =
                DoubleStream.of(first.age(), last.age(), least, most).summaryStatistics();
        Plot plot = new Plot(
                new Svg(Svg.COMPACT, HEIGHT, "Weibull probability plot of the share of units failed against age."),
                LogAxes.scale(ages.getMin(), ages.getMax(), LogAxes.left(ticks), Svg.COMPACT - 18),
                up);
        LogAxes.draw(plot, "Age at first failure, " + measure.name(), "Units failed, %", ticks);

        double shape = fit.shape().value();
        double logScale = Math.log(fit.scale().value());
        double from = Math.max(plot.across().low(), logScale + up.low() / shape);
        double to = Math.min(plot.across().high(), logScale + up.high() / shape);
        plot.svg()
                .polyline(
                        plot.point(from, shape * (from - logScale)) + plot.point(to, shape * (to - logScale)),
                        Svg.BLUE,
                        2.2);
        plot.svg()
                .polyline(
                        plot.point(Math.log(least), TENTH) + plot.point(Math.log(most), TENTH),
                        Svg.INK,
                        4,
                        "stroke-opacity",
                        "0.7");
        plot.svg().text(plot.across().end(), up.end() - 10, "end", "Bar: bounds on the B10 life", "fill", Svg.MUTED);
        LogAxes.dots(
                plot,
                fit.points().stream()
                        .map(point -> new CurveChart.Point(Math.log(point.age()), height(point.shareFailed())))
                        .toList());
        return plot.svg().finish();
    }

    private static double height(double shareFailed) {
        return Math.log(-Math.log1p(-shareFailed));
    }
}
