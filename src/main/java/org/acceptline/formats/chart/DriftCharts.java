package org.acceptline.formats.chart;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.Regions;

/** A drift check's statistic against its threshold, and the two regions at one check. */
public final class DriftCharts {
    private static final int MOST_POINTS = 600;
    private static final int WIDTH = Svg.COMPACT;
    private static final int HEIGHT = 280;
    private static final String EXPECTED = "Expected with no failure";
    private static final String ESTIMATED = "The filter's estimate";

    private DriftCharts() {}

    public static String statistic(List<Detector.Check> checks, Detector.Check chosen) {
        Instant start = checks.get(0).at();
        ToDoubleFunction<Detector.Check> hour = check -> Detector.hoursBetween(start, check.at());
        List<Detector.Check> drawn = peaks(checks);
        double[] hours = drawn.stream().mapToDouble(hour).toArray();
        double[] statistics =
                drawn.stream().mapToDouble(Detector.Check::statistic).toArray();
        double[] thresholds =
                drawn.stream().mapToDouble(Detector.Check::threshold).toArray();
        double highest = Math.max(1e-6, Arrays.stream(thresholds).max().orElseThrow());
        double top = Math.min(
                4 * highest,
                1.15 * Math.max(highest, Arrays.stream(statistics).max().orElseThrow()));
        double bottom = Math.min(
                0,
                Math.min(
                        Arrays.stream(statistics).min().orElseThrow(),
                        Arrays.stream(thresholds).min().orElseThrow()));
        Plot plot = CurveChart.of(
                "Hours since the first check",
                Arrays.stream(statistics).anyMatch(statistic -> statistic > top)
                        ? "Statistic, cut off at the top"
                        : "Statistic",
                Math.max(0.001, hour.applyAsDouble(checks.get(checks.size() - 1))),
                bottom,
                top,
                List.of(
                        CurveChart.Curve.of("Statistic", hours, statistics),
                        CurveChart.Curve.of("Threshold", hours, thresholds)));
        checks.stream()
                .takeWhile(Detector.Check::settling)
                .reduce((earlier, later) -> later)
                .ifPresent(last -> {
                    double left = plot.across().start();
                    double width = plot.across().at(hour.applyAsDouble(last)) - left;
                    double height = plot.up().start() - plot.up().end();
                    plot.svg().rect(left, plot.up().end(), width, height, "fill", Svg.INK, "fill-opacity", "0.07");
                    plot.svg().text(left + 4, plot.up().end() + 14, "start", "settling", "fill", Svg.MUTED);
                });
        checks.stream()
                .filter(Detector.Check::detects)
                .limit(MOST_POINTS)
                .forEach(check -> plot.dot(hour.applyAsDouble(check), Math.min(top, check.statistic()), 4.5, Svg.RED));
        plot.mark(hour.applyAsDouble(chosen), "Check " + chosen.number());
        return plot.svg().finish();
    }

    /** A long series is drawn by the highest check of each stretch, so that no crossing is hidden. */
    private static List<Detector.Check> peaks(List<Detector.Check> checks) {
        int stretch = (checks.size() + MOST_POINTS - 1) / MOST_POINTS;
        return IntStream.iterate(0, from -> from < checks.size(), from -> from + stretch)
                .mapToObj(from -> Collections.max(
                        checks.subList(from, Math.min(checks.size(), from + stretch)),
                        Comparator.comparingDouble(check -> check.statistic() - check.threshold())))
                .toList();
    }

    /** Intervals in one dimension; in more, the regions' shadows on the two dimensions given, counted from 0. */
    public static String regions(Detector.Check check, int across, int up) {
        Regions regions = check.regions();
        double[] sideways = extent(regions, check.level(), across);
        if (regions.dimensions() == 1) {
            return intervals(regions, check.level(), sideways);
        }
        double[] upright = extent(regions, check.level(), up);
        Plot plot = Plot.framed(
                WIDTH,
                HEIGHT,
                "The two confidence regions, as ellipses.",
                sideways[0],
                sideways[1],
                upright[0],
                upright[1]);
        plot.axes("Difference " + (across + 1), "Difference " + (up + 1), 0);
        for (boolean expected : new boolean[] {true, false}) {
            List<List<Double>> covariance = expected ? regions.expectedCovariance() : regions.filterCovariance();
            double x = expected ? 0 : regions.difference().get(across);
            double y = expected ? 0 : regions.difference().get(up);
            double lean = Math.asin(Math.max(
                    -1,
                    Math.min(
                            1,
                            covariance.get(across).get(up)
                                    / (reach(covariance, 1, across) * reach(covariance, 1, up)))));
            String outline = IntStream.range(0, 90)
                    .mapToObj(step -> plot.point(
                            x + reach(covariance, check.level(), across) * Math.cos(step * Math.PI / 45),
                            y + reach(covariance, check.level(), up) * Math.sin(step * Math.PI / 45 + lean)))
                    .collect(joining());
            shape(plot, outline, expected);
            plot.svg()
                    .text(
                            expected ? 4 : WIDTH - 4,
                            16,
                            expected ? "start" : "end",
                            expected ? EXPECTED + " (dashed)" : "Estimate (solid)",
                            "fill",
                            colour(expected));
        }
        return plot.svg().finish();
    }

    private static String intervals(Regions regions, double level, double[] extent) {
        Plot plot = Plot.framed(WIDTH, 210, "The two confidence regions, as intervals.", extent[0], extent[1], 0, 4);
        plot.axisAcross("Difference from what is expected");
        for (boolean expected : new boolean[] {true, false}) {
            double centre = expected ? 0 : regions.difference().get(0);
            double reach = reach(expected ? regions.expectedCovariance() : regions.filterCovariance(), level, 0);
            double low = expected ? 2.6 : 0.6;
            shape(
                    plot,
                    plot.point(centre - reach, low)
                            + plot.point(centre + reach, low)
                            + plot.point(centre + reach, low + 0.9)
                            + plot.point(centre - reach, low + 0.9),
                    expected);
            plot.svg()
                    .centred(
                            plot.across().at(centre),
                            plot.up().at(low + 1.1),
                            expected ? EXPECTED : ESTIMATED,
                            "fill",
                            colour(expected));
        }
        return plot.svg().finish();
    }

    private static void shape(Plot plot, String outline, boolean expected) {
        plot.svg()
                .polygon(
                        outline,
                        colour(expected),
                        "fill-opacity",
                        "0.15",
                        "stroke",
                        colour(expected),
                        "stroke-width",
                        2,
                        "stroke-dasharray",
                        expected ? "8 4" : "none");
    }

    private static String colour(boolean expected) {
        return expected ? Svg.GREEN : Svg.BLUE;
    }

    private static double[] extent(Regions regions, double level, int axis) {
        double centre = regions.difference().get(axis);
        double expected = reach(regions.expectedCovariance(), level == 0 ? 1 : level, axis);
        double estimated = reach(regions.filterCovariance(), level, axis);
        double low = Math.min(-expected, centre - estimated);
        double high = Math.max(expected, centre + estimated);
        return new double[] {low - 0.08 * (high - low), high + 0.08 * (high - low)};
    }

    private static double reach(List<List<Double>> covariance, double level, int axis) {
        return Math.sqrt(level * covariance.get(axis).get(axis));
    }
}
