package org.acceptline.core.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.acceptline.core.decision.Plan;
import org.acceptline.tracker.web.page.terms.PastedTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlansTest {
    /** The handbook's true risks, longest time and worst expected time, with how much shorter a design has to be. */
    @ParameterizedTest
    @CsvSource({
        "1.5,0.111330,0.119679,49.5,31.6608,0.97",
        "1.5,0.227018,0.231983,21.9,11.6125,0.97",
        "2,0.128345,0.128162,20.6,11.0671,0.97",
        "2,0.223103,0.224965,9.74,4.8594,0.97",
        "3,0.111141,0.109412,10.35,6.4006,0.97",
        "3,0.182492,0.192581,4.5,3.4343,1.01",
        "1.5,0.319155,0.321601,6.8,5.1163,1.01",
        "2,0.292784,0.299352,4.5,2.5330,1.01"
    })
    void aDesignedPlanBeatsTheHandbooks(
            double ratio, double producer, double consumer, BigDecimal longest, double worst, double share) {
        assertThat(checkedDesign(new Aim(ratio, producer, consumer), longest).worstExpectedMultiple())
                .isLessThanOrEqualTo(worst * share);
    }

    @Property(tries = 25, seed = "1965", shrinking = ShrinkingMode.OFF)
    void anyDesignKeepsItsRisksEvenInTheShortestTime(@ForAll long seed) {
        Random random = new Random(seed);
        Aim aim = new Aim(
                random.nextInt(4) == 0 ? 4 + random.nextInt(60) : (17 + random.nextInt(20)) / 10.0,
                (1 + random.nextInt(48)) / 100.0,
                (1 + random.nextInt(48)) / 100.0);
        BigDecimal shortest = Designer.shortestMultiple(aim);
        assertThat(checkedDesign(aim, null).worstExpectedMultiple())
                .isLessThanOrEqualTo(checkedDesign(aim, shortest).worstExpectedMultiple());
        assertThatThrownBy(() -> Designer.design(aim, shortest.subtract(new BigDecimal("0.01")), step -> {}))
                .hasMessageContaining("shortest that would do is " + shortest);
    }

    private static Designer.Design checkedDesign(Aim aim, BigDecimal longest) {
        Designer.Design design = Designer.design(aim, longest, step -> {});
        assertThat(design.producerRisk()).as("%s", aim).isLessThanOrEqualTo(aim.producerRisk());
        assertThat(design.consumerRisk()).as("%s", aim).isLessThanOrEqualTo(aim.consumerRisk());
        assertThat(OwnTable.of(design.plan()).toPlan().accept())
                .allMatch(time -> longest == null || time.compareTo(longest) <= 0);
        return design;
    }

    /** The handbook's own example: intercepts −3.17 and 2.75, slope 0.00721 an hour, cut off at 15 failures or 2,060 h. */
    @Test
    void theFormulaPlanIsTheHandbooks() {
        Plan plan = FormulaPlans.handbook(new Aim(2, 0.1, 0.1));
        double slope = 1
                / (100
                        * (plan.accept().get(1).doubleValue()
                                - plan.accept().get(0).doubleValue()));
        assertThat(slope).isCloseTo(0.00721, within(5e-6));
        assertThat(-100 * slope * plan.accept().get(0).doubleValue()).isCloseTo(-3.17, within(0.005));
        assertThat(3 - 100 * slope * plan.reject().get(3).doubleValue()).isCloseTo(2.75, within(0.005));
        assertThat(plan.accept()).hasSize(15);
        assertThat(100 * plan.reject().get(15).doubleValue()).isCloseTo(2060, within(0.5));
    }

    @Test
    void aPlanOfFixedLengthWithNoFailuresRunsForTheLogOfItsRisk() {
        assertThat(PlanInput.named("fixed-length:0.9:0", step -> {}).accept())
                .containsExactly(new BigDecimal("2.3026"));
    }

    @Test
    void everyNamedPlanMakesSense() {
        NamedPlans.ALL.forEach(plan -> assertThat(OwnTable.of(plan).toPlan()).isSameAs(plan));
    }

    @Test
    void aPastedTableIsReadWithDecimalCommasAndGaps() {
        Plan plan = PastedTable.read(
                "Failures\tAccept\tReject\n0\t2,67\tN/A\n1\t4,32\t\n2\t4,5\t0,36\n3\t\t4,5\n",
                BigDecimal.valueOf(3),
                null);
        assertThat(plan.accept() + " " + plan.reject()).isEqualTo("[2.67, 4.32, 4.5] [null, null, 0.36, 4.5]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,,3/1,,2|accept time for 1 failure falls",
                "0,,3/1,4,4|regions cross at 1 failure",
                "0,1,3|No failures cannot reject",
                "0,,3/1,2,|last reject time is before",
                "0,,3/2,1,4|Row 3 should be the one for 1 failure",
                "0,,3/1,1,4/2,,5|reject time for 2 failures is missing",
                "0,,0|must be from 0.0001",
                "0,,three|not a number"
            })
    void aTableThatMakesNoSenseIsRefused(String rows, String message) {
        assertThatThrownBy(() -> PastedTable.read(PastedTable.HEADER + rows.replace('/', '\n'), BigDecimal.TEN, null))
                .hasMessageContainingAll("table:", message);
    }

    /** The plan of fixed length runs for χ²(0.9; 30) / 2 = 20.128, and III-D stops at 20.6. */
    @Test
    void aPracticalDesignStopsNearTheHandbooksAndKeepsMostOfTheSaving() {
        Aim aim = new Aim(2, 0.1, 0.1);
        BigDecimal limit = Designer.practicalMultiple(aim);
        assertThat(limit.doubleValue()).isCloseTo(20.6, withinPercentage(5));
        assertThat(20.128 - checkedDesign(aim, limit).worstExpectedMultiple())
                .isGreaterThan(0.8 * (20.128 - checkedDesign(aim, null).worstExpectedMultiple()));
    }

    /** Tests store a plan's source and compare it, so it is the released text. */
    @Test
    void theHandbooksPlansKeepTheirSourceAndNameTheirDoubtfulCells() {
        Plan plan = NamedPlans.named("II-D").orElseThrow();
        assertThat(plan.source())
                .isEqualTo(
                        "MIL-HDBK-781A plan II-D, from a third-party transcription that was not checked against the printed handbook. Check it against your contract.");
        assertThat(NamedPlans.correction(plan))
                .contains("GJB 899A", "12 failures at " + plan.accept().get(12));
        Plan first = NamedPlans.named("I-D").orElseThrow();
        assertThat(NamedPlans.correction(first))
                .contains("28 failures at " + first.reject().get(28));
        assertThat(NamedPlans.ALL)
                .filteredOn(one -> !NamedPlans.correction(one).isEmpty())
                .hasSize(8);
    }
}
