package org.acceptline.formats.chart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.statistics.Risks;

/** The operating characteristic and the expected test time of one or more plans, against the true MTBF or chance of failure. */
public record RiskCharts(String acceptance, String expectedTime) {
    private static final int POINTS = 90;

    /** The first plan's two values are marked, if the others share them. */
    public static RiskCharts of(Map<String, Risks> plans) {
        Measure measure = plans.values().iterator().next().rules().measure();
        double right = plans.values().stream()
                .map(Risks::rules)
                .mapToDouble(RiskCharts::rightEnd)
                .max()
                .orElseThrow();
        List<CurveChart.Curve> chances = new ArrayList<>();
        List<CurveChart.Curve> times = new ArrayList<>();
        boolean byChance = measure.isTrials();
        plans.forEach((name, risks) -> {
            // At the left edge nothing ever fails if the axis is a chance, and all fails at once if it is an MTBF.
            List<CurveChart.Point> chance = new ArrayList<>(List.of(new CurveChart.Point(0, byChance ? 100 : 0)));
            List<CurveChart.Point> time = new ArrayList<>(List.of(
                    new CurveChart.Point(0, byChance ? risks.probabilities().shortest() : 0)));
            for (int i = 1; i <= POINTS; i++) {
                double across = right * i / POINTS;
                OutcomeProbabilities.Ending ending = risks.probabilities().fromStart(byChance ? 100 / across : across);
                chance.add(new CurveChart.Point(across, 100 * ending.accept()));
                time.add(new CurveChart.Point(across, ending.expectedTime()));
            }
            chances.add(new CurveChart.Curve(name, chance));
            times.add(new CurveChart.Curve(name, time));
        });
        double longest = times.stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(CurveChart.Point::y)
                .max()
                .orElseThrow();
        String across = byChance ? "True chance of failing a trial, %" : "True " + measure.mtbfWithUnit();
        String expected = "Expected " + (measure.isPlain() ? "test hours" : measure.name());
        return new RiskCharts(
                marked(CurveChart.of(across, "Chance of acceptance, %", right, 100, chances), plans.values()),
                marked(CurveChart.of(across, expected, right, 1.08 * longest, times), plans.values()));
    }

    private static double rightEnd(Rules rules) {
        return rules.measure().isTrials()
                ? Math.min(100, 160 / rules.lowerMtbf())
                : Math.min(2 * rules.upperMtbf(), 3 * rules.upperMtbf() - 2 * rules.lowerMtbf());
    }

    public static RiskCharts of(Risks risks) {
        return of(Map.of("", risks));
    }

    private static String marked(Plot plot, Collection<Risks> plans) {
        Rules rules = plans.iterator().next().rules();
        boolean byChance = rules.measure().isTrials();
        double required = byChance ? 100 / rules.lowerMtbf() : rules.measure().toDouble(rules.requiredMillis());
        double other = byChance
                ? 100 / rules.upperMtbf()
                : rules.plan().requiredIs() == Plan.Anchor.UPPER ? rules.lowerMtbf() : rules.upperMtbf();
        plot.mark(required, "Required");
        if (plans.stream().allMatch(risks -> risks.rules().plan().equals(rules.plan()))
                && Math.abs(plot.across().at(other) - plot.across().at(required)) > 56) {
            plot.mark(other, byChance ? "Good" : other < required ? "Lower" : "Upper");
        }
        return plot.svg().finish();
    }
}
