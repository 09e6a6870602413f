package org.acceptline.formats.chart;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.MtbfBounds;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** How the bounds on the MTBF narrowed as hours and failures came in, with the exact ones at a decision. */
public final class BoundsChart {
    private static final int MOST_STEPS = 40;

    private BoundsChart() {}

    /** Null while nothing is logged, with no plan, and for trials, whose bounds are not those of a rate. */
    public static @Nullable String of(Verdict verdict, double confidence) {
        Measure measure = verdict.measure();
        Decision decision = verdict.decision();
        double end = measure.toDouble(decision == null ? verdict.totalMillis() : decision.millis());
        if (end == 0 || measure.isTrials() || !verdict.rules().hasPlan()) {
            return null;
        }
        List<Long> path = verdict.path();
        List<List<CurveChart.Point>> lines = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        int stride = Math.max(1, path.size() / MOST_STEPS);
        for (int count = 0; count <= path.size(); count += count + stride > path.size() ? 1 : stride) {
            // With the count fixed, all three are proportional to the hours.
            MtbfBounds perHour = MtbfBounds.chiSquare(1, count, confidence);
            for (double hours : new double[] {
                count == 0 ? 0 : measure.toDouble(path.get(count - 1)),
                count == path.size() ? end : measure.toDouble(path.get(count))
            }) {
                add(lines.get(0), hours, perHour.observed());
                add(lines.get(1), hours, perHour.lower());
                add(lines.get(2), hours, perHour.upper());
            }
        }
        MtbfBounds last = MtbfBounds.of(verdict, confidence);
        double required = measure.toDouble(verdict.rules().requiredMillis());
        double top = 1.15
                * Math.max(
                        Math.max(2 * required, requireNonNullElse(last.lower(), 0.0)),
                        Math.min(6 * required, requireNonNullElse(last.upper(), 0.0)));
        Plot plot = CurveChart.of(
                PlanChart.axisLabel(measure),
                Words.capitalised(measure.mtbfWithUnit()),
                1.05 * end,
                top,
                List.of(
                        new CurveChart.Curve("Observed", lines.get(0)),
                        new CurveChart.Curve("Chi-square lower", lines.get(1)),
                        new CurveChart.Curve("Chi-square upper", lines.get(2))));
        plot.svg()
                .line(
                        plot.across().start(),
                        plot.up().at(required),
                        plot.across().end(),
                        plot.up().at(required),
                        Svg.MUTED);
        plot.svg().text(plot.across().start() + 4, plot.up().at(required) - 4, "start", "Required", "fill", Svg.MUTED);
        if (decision != null) {
            double x = plot.across().at(end);
            plot.svg()
                    .line(
                            x,
                            plot.up().at(requireNonNullElse(last.lower(), 0.0)),
                            x,
                            plot.up().at(Math.min(top, requireNonNullElse(last.upper(), top))),
                            Svg.INK,
                            "stroke-width",
                            5);
            plot.svg().text(plot.across().end(), plot.up().end() - 10, "end", "Bar: exact bounds at the decision");
        }
        return plot.svg().finish();
    }

    private static void add(List<CurveChart.Point> line, double hours, @Nullable Double perHour) {
        if (perHour != null) {
            line.add(new CurveChart.Point(hours, hours * perHour));
        }
    }
}
