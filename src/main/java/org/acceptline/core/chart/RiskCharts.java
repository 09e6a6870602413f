package org.acceptline.core.chart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;

/** The operating characteristic and the expected test time of one or more plans, against the true MTBF. */
public record RiskCharts(String acceptance, String expectedTime) {
    private static final int POINTS = 90;
    private static final String ACROSS = "True MTBF, hours";

    /** The first plan's two values are marked, if the others share them. */
    public static RiskCharts of(Map<String, Risks> plans) {
        double right = plans.values().stream()
                .map(Risks::rules)
                .mapToDouble(rules -> Math.min(2 * rules.upperMtbf(), 3 * rules.upperMtbf() - 2 * rules.lowerMtbf()))
                .max()
                .orElseThrow();
        List<CurveChart.Curve> chances = new ArrayList<>();
        List<CurveChart.Curve> times = new ArrayList<>();
        plans.forEach((name, risks) -> {
            List<CurveChart.Point> chance = new ArrayList<>(List.of(new CurveChart.Point(0, 0)));
            List<CurveChart.Point> time = new ArrayList<>(chance);
            for (int i = 1; i <= POINTS; i++) {
                double mtbf = right * i / POINTS;
                OutcomeProbabilities.Ending ending = risks.probabilities().fromStart(mtbf);
                chance.add(new CurveChart.Point(mtbf, 100 * ending.accept()));
                time.add(new CurveChart.Point(mtbf, ending.expectedTime()));
            }
            chances.add(new CurveChart.Curve(name, chance));
            times.add(new CurveChart.Curve(name, time));
        });
        double longest = times.stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(CurveChart.Point::y)
                .max()
                .orElseThrow();
        return new RiskCharts(
                marked(CurveChart.of(ACROSS, "Chance of acceptance, %", right, 100, chances), plans.values()),
                marked(CurveChart.of(ACROSS, "Expected test hours", right, 1.08 * longest, times), plans.values()));
    }

    public static RiskCharts of(Risks risks) {
        return of(Map.of("", risks));
    }

    private static String marked(Plot plot, Collection<Risks> plans) {
        Rules rules = plans.iterator().next().rules();
        double required = Hours.toDouble(rules.requiredMillis());
        double other = rules.plan().requiredIs() == Plan.Anchor.UPPER ? rules.lowerMtbf() : rules.upperMtbf();
        plot.mark(required, "Required");
        if (plans.stream().allMatch(risks -> risks.rules().plan().equals(rules.plan()))
                && Math.abs(plot.across().at(other) - plot.across().at(required)) > 56) {
            plot.mark(other, other < required ? "Lower" : "Upper");
        }
        return plot.svg().finish();
    }
}
