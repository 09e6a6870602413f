package org.acceptline.core.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RiskChartsTest {
    /** With no failure allowed in T hours, the chance is exp(−T / m), and the test lasts m (1 − exp(−T / m)). */
    @Test
    void aPlanThatAllowsNoFailureHasItsClosedForms() {
        Plan plan = Plan.rejectingLast(
                "No failures",
                Plan.multiples("1"),
                List.of(),
                Plan.multiples("2").get(0),
                Plan.Anchor.UPPER,
                "Made up.");
        RiskCharts charts = RiskCharts.of(Risks.of(Rules.tableOnly(plan, 100 * Hours.MILLIS)));
        assertThat(new Picture(charts.acceptance()).curve(Svg.BLUE))
                .filteredOn(point -> point.x() > 1)
                .isNotEmpty()
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(100 * Math.exp(-100 / point.x()), within(0.2)));
        assertThat(new Picture(charts.expectedTime()).curve(Svg.BLUE))
                .filteredOn(point -> point.x() > 1)
                .isNotEmpty()
                .allSatisfy(point ->
                        assertThat(point.y()).isCloseTo(point.x() * (1 - Math.exp(-100 / point.x())), within(0.2)));
    }

    @ParameterizedTest
    @ValueSource(longs = {36_000, 36_000_000_000_000L})
    void plansAreNamedAsTypedAndMarkedAtTheSmallestAndLargestRequirement(long requiredMillis) {
        Risks risks = Risks.of(Rules.tableOnly(Gimrada.PLAN, requiredMillis));
        RiskCharts charts = RiskCharts.of(new TreeMap<>(Map.of(Picture.MARKUP, risks, "Other", risks)));
        assertThat(new Picture(charts.acceptance()).texts()).contains(Picture.MARKUP, "Other", "Required", "Lower");
        assertThat(new Picture(charts.expectedTime()).texts()).contains(Picture.MARKUP, "Other");
    }
}
