package org.acceptline.formats.chart;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.acceptline.core.life.MeanCumulative;
import org.acceptline.core.measure.Measure;

/** A unit's mean failures by age, with the band. It is straight at a constant rate, and bends up with wear-out. */
final class MeanCumulativeChart {
    private static final int HEIGHT = 280;

    private MeanCumulativeChart() {}

    static String of(MeanCumulative function, Measure measure) {
        double top = function.steps().stream()
                .mapToDouble(step -> Math.max(step.value(), Math.max(lower(step), upper(step))))
                .max()
                .orElseThrow();
        Plot plot = Plot.framed(
                Svg.COMPACT,
                HEIGHT,
                "Mean cumulative failures of a unit against its age.",
                0,
                1.03 * function.longest(),
                0,
                1.05 * top);
        plot.axes("Age, " + measure.name(), "Mean failures a unit", 0);
        if (function.steps().stream().anyMatch(step -> step.lower() != null)) {
            List<String> back = stairs(plot, function, MeanCumulativeChart::lower);
            Collections.reverse(back);
            plot.svg()
                    .polygon(
                            String.join("", stairs(plot, function, MeanCumulativeChart::upper)) + String.join("", back),
                            Svg.BLUE,
                            "fill-opacity",
                            "0.16");
            plot.svg()
                    .text(
                            plot.across().end(),
                            plot.up().end() - 10,
                            "end",
                            "Band: bounds at each age",
                            "fill",
                            Svg.MUTED);
        }
        plot.svg().polyline(String.join("", stairs(plot, function, MeanCumulative.Step::value)), Svg.BLUE, 2.2);
        return plot.svg().finish();
    }

    private static double lower(MeanCumulative.Step step) {
        return requireNonNullElse(step.lower(), step.value());
    }

    private static double upper(MeanCumulative.Step step) {
        return requireNonNullElse(step.upper(), step.value());
    }

    /** Of the steps within one pixel only the last is drawn. */
    private static List<String> stairs(
            Plot plot, MeanCumulative function, ToDoubleFunction<MeanCumulative.Step> height) {
        Map<Integer, MeanCumulative.Step> byPixel = new TreeMap<>();
        function.steps().forEach(step -> byPixel.put((int) plot.across().at(step.age()), step));
        List<String> points = new ArrayList<>(List.of(plot.point(0, 0)));
        double level = 0;
        for (MeanCumulative.Step step : byPixel.values()) {
            points.add(plot.point(step.age(), level));
            level = height.applyAsDouble(step);
            points.add(plot.point(step.age(), level));
        }
        points.add(plot.point(function.longest(), level));
        return points;
    }
}
