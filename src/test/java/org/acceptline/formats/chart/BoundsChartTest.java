package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.support.Logbook;
import org.junit.jupiter.api.Test;

class BoundsChartTest {
    private final Logbook log = new Logbook(100);
    private final long unit = log.unit("A");

    @Test
    void thereIsNoChartUntilThereAreHours() {
        assertThat(BoundsChart.of(log.fail(unit, 5).verdict(), 0.9)).isNull();
    }

    @Test
    void withNoFailuresThereIsOnlyALowerBoundWhichIsTheHoursOverLnTen() {
        Picture chart = new Picture(BoundsChart.of(log.run(unit, 0, 200).verdict(), 0.9));
        assertThat(chart.curve(Svg.BLUE)).isEmpty();
        assertThat(chart.curve(Svg.GREEN)).isEmpty();
        assertThat(chart.curve(Svg.RED))
                .hasSize(2)
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(point.x() / Math.log(10), within(0.3)));
    }

    /** With no failure in n trials, the lower bound at 90% is the n-th root of 0.1. */
    @Test
    void trialsHaveTheirBoundsAsAReliability() {
        Rules rules = Rules.ofTrials(PlanInput.named("success-run:0.95:0.9", step -> {}));
        Picture chart = new Picture(BoundsChart.of(
                Verdict.ofPath(rules.boundaries(), new long[0], 40_000, 0, null, new Verdict.Operated(0, 0)), 0.9));
        assertThat(chart.curve(Svg.RED))
                .filteredOn(point -> point.x() > 12)
                .hasSizeGreaterThan(20)
                .allSatisfy(point -> assertThat(point.y())
                        .isCloseTo(100 * Math.pow(0.1, 1.0 / Math.round(point.x())), within(0.05)));
        assertThat(chart.texts()).contains("Reliability, %", "Required");
    }

    @Test
    void theObservedMtbfDropsAtEachFailure() {
        Picture chart = new Picture(
                BoundsChart.of(log.run(unit, 0, 200).fail(unit, 50, 120).verdict(), 0.9));
        assertThat(chart.curve(Svg.BLUE))
                .map(point -> Math.round(point.x()) + "/" + Math.round(point.y()))
                .containsExactly("50/50", "120/120", "120/60", "200/100");
    }

    @Test
    void anAcceptanceWithNoFailuresHasABarFromItsLowerBoundUpwards() {
        Picture chart = new Picture(BoundsChart.of(log.run(unit, 0, 400).verdict(), 0.9));
        assertThat(chart.all("line", "stroke-width", "5")).singleElement().satisfies(bar -> {
            assertThat(chart.across(Picture.number(bar, "x1"))).isCloseTo(300, within(0.3));
            assertThat(chart.up(Picture.number(bar, "y1"))).isCloseTo(300 / Math.log(10), within(0.3));
            assertThat(Picture.number(bar, "y2")).isLessThan(Picture.number(bar, "y1"));
        });
    }
}
