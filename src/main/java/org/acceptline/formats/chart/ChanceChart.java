package org.acceptline.formats.chart;

import java.util.List;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.statistics.ChanceHistory;
import org.acceptline.core.statistics.Prospect;
import org.jspecify.annotations.Nullable;

/** How a test's chance of passing has moved. */
public final class ChanceChart {
    private static final int HEIGHT = 200;

    private ChanceChart() {}

    /** Null while nothing has been run, and where the test has no such chance. */
    public static @Nullable String of(Verdict verdict) {
        if (verdict.nextStop() == null || verdict.totalMillis() == 0) {
            return null;
        }
        List<ChanceHistory.Point> points = ChanceHistory.of(verdict);
        ChanceHistory.Point last = points.get(points.size() - 1);
        Svg svg = new Svg(
                Svg.COMPACT,
                HEIGHT,
                "Chart of the chance of passing against " + verdict.measure().name() + ".");
        Plot plot = Plot.framed(svg, 0, 1.04 * last.exposure(), new Plot.Scale(0, 100, HEIGHT - 48, 10));
        double likelyToFail = plot.up().at(100 * Prospect.LIKELY_TO_FAIL);
        svg.rect(
                plot.across().start(),
                likelyToFail,
                plot.across().end() - plot.across().start(),
                plot.up().start() - likelyToFail,
                "fill",
                "#fbe0de");
        plot.axes(PlanChart.axisLabel(verdict.measure()), "Chance, %", 0);
        StringBuilder line = new StringBuilder();
        points.forEach(point -> line.append(plot.point(point.exposure(), 100 * point.chance())));
        svg.polyline(line.toString(), Svg.BLUE, 2.2, "stroke-linejoin", "round");
        plot.dot(last.exposure(), 100 * last.chance(), 4, Svg.BLUE);
        return svg.finish();
    }
}
