package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.PlanInput;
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

    /** Ten trials with no failure allowed accept with chance (1 − p)^10. */
    @Test
    void aPlanInTrialsIsDrawnAgainstTheChanceOfFailure() {
        RiskCharts charts =
                RiskCharts.of(Risks.of(Rules.ofTrials(PlanInput.named("success-run:0.8:0.89", step -> {}))));
        Picture acceptance = new Picture(charts.acceptance());
        assertThat(acceptance.texts()).contains("True chance of failing a trial, %", "Required", "Good");
        assertThat(acceptance.curve(Svg.BLUE))
                .isNotEmpty()
                .allSatisfy(point ->
                        assertThat(point.y()).isCloseTo(100 * Math.pow(1 - point.x() / 100, 10), within(0.3)));
        assertThat(new Picture(charts.expectedTime()).texts()).contains("Expected trials");
    }

    @Test
    void theAxesFollowTheMeasure() {
        RiskCharts charts = RiskCharts.of(
                Risks.of(new Rules(Gimrada.PLAN, 500_000, null, null, Measure.counting("cycles", BigDecimal.TEN))));
        assertThat(new Picture(charts.expectedTime()).texts())
                .contains("True mean cycles between failures", "Expected equivalent cycles", "Lower");
    }
}
