package org.acceptline.formats.chart;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.MtbfBounds;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** How the bounds on the MTBF narrowed as hours and failures came in, with the exact ones at a decision. */
public final class BoundsChart {
    private static final int MOST_STEPS = 40;

    private record Bar(double at, double lower, double upper) {}

    private BoundsChart() {}

    /** Null while nothing is logged, and with no plan. */
    public static @Nullable String of(Verdict verdict, double confidence) {
        Measure measure = verdict.measure();
        Decision decision = verdict.decision();
        double end = measure.toDouble(decision == null ? verdict.totalMillis() : decision.millis());
        if (end == 0 || !verdict.rules().hasPlan()) {
            return null;
        } else if (measure.isTrials()) {
            return ofTrials(verdict, end, confidence);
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
        return finished(
                plot,
                required,
                decision == null
                        ? null
                        : new Bar(end, requireNonNullElse(last.lower(), 0.0), requireNonNullElse(last.upper(), top)));
    }

    /** In per cent of the trials that pass. The axis starts as far below the requirement as shows the lower bound reaching it. */
    private static String ofTrials(Verdict verdict, double end, double confidence) {
        double required = reliability(verdict.rules().lowerMtbf());
        MtbfBounds last = MtbfBounds.of(verdict, confidence);
        double least = reliability(last.lower());
        double bottom = Math.max(0, 100 - Math.max(4 * (100 - required), 1.3 * (100 - least)));
        List<Double> path =
                verdict.path().stream().map(verdict.measure()::toDouble).toList();
        double[] places = DoubleStream.concat(
                        IntStream.rangeClosed(1, MOST_STEPS).mapToDouble(step -> Math.ceil(end * step / MOST_STEPS)),
                        path.stream().limit(MOST_STEPS).flatMapToDouble(place -> DoubleStream.of(place - 1, place)))
                .filter(trials -> trials > 0)
                .sorted()
                .distinct()
                .toArray();
        List<List<CurveChart.Point>> lines = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (double trials : places) {
            MtbfBounds then = MtbfBounds.clopperPearson(
                    trials, (int) path.stream().filter(place -> place <= trials).count(), confidence);
            lines.get(0).add(new CurveChart.Point(trials, Math.max(bottom, reliability(then.observed()))));
            lines.get(1).add(new CurveChart.Point(trials, Math.max(bottom, reliability(then.lower()))));
            lines.get(2).add(new CurveChart.Point(trials, Math.max(bottom, reliability(then.upper()))));
        }
        Plot plot = CurveChart.of(
                PlanChart.axisLabel(verdict.measure()),
                "Reliability, %",
                1.05 * end,
                bottom,
                100,
                List.of(
                        new CurveChart.Curve("Observed", lines.get(0)),
                        new CurveChart.Curve("Clopper-Pearson lower", lines.get(1)),
                        new CurveChart.Curve("Clopper-Pearson upper", lines.get(2))));
        return finished(
                plot, required, verdict.decision() == null ? null : new Bar(end, least, reliability(last.upper())));
    }

    /** From the mean trials to a failure, which is null with no failure. */
    private static double reliability(@Nullable Double mtbf) {
        return mtbf == null ? 100 : Math.max(0, 100 - 100 / mtbf);
    }

    private static String finished(Plot plot, double required, @Nullable Bar exact) {
        plot.svg()
                .line(
                        plot.across().start(),
                        plot.up().at(required),
                        plot.across().end(),
                        plot.up().at(required),
                        Svg.MUTED);
        plot.svg().text(plot.across().start() + 4, plot.up().at(required) - 4, "start", "Required", "fill", Svg.MUTED);
        if (exact != null) {
            double x = plot.across().at(exact.at());
            plot.svg()
                    .line(
                            x,
                            plot.up().at(exact.lower()),
                            x,
                            plot.up().at(Math.min(plot.up().high(), exact.upper())),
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
