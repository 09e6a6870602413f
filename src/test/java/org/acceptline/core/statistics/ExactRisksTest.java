package org.acceptline.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Logbook;
import org.acceptline.support.Simulation;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unless a test says otherwise, expected values were computed independently of this code, by the same recursion. */
class ExactRisksTest {
    private static final long HOUR = Hours.MILLIS;

    @ParameterizedTest
    @CsvSource({
        "100,,0.898955,0.117391,570.226,507.543",
        "200,,0.949445,0.294915,1040.589,944.395",
        "400,,0.976579,0.610136,1423.895,1330.064",
        "499,,0.987965,0.742323,1496.727,1420.829",
        "125,250,0.973489,0.634141,281.637,317.717"
    })
    void theCapAndCriticalTimeAreFoldedIn(
            int required, Integer critical, double good, double half, double hoursGood, double hoursHalf) {
        Rules rules = new Rules(Gimrada.PLAN, required * HOUR, Cap.USUAL, null);
        Risks risks = Risks.of(critical == null ? rules : rules.withCriticalTime(critical * HOUR));
        assertThat(new double[] {risks.atUpper().accept(), 1 - risks.producer(), risks.consumer()})
                .containsExactly(new double[] {good, good, half}, within(5e-7));
        assertThat(new double[] {risks.atUpper().expectedTime(), risks.atLower().expectedTime()})
                .containsExactly(new double[] {hoursGood, hoursHalf}, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "I-D,0.111330,0.119679,27.3603,24.7266,31.6608",
        "II-D,0.227018,0.231983,11.3469,9.6000,11.6125",
        "III-D,0.128345,0.128162,10.2353,7.6709,11.0671",
        "IV-D,0.223103,0.224965,4.8222,3.7205,4.8594",
        "V-D,0.111141,0.109412,6.1258,3.9798,6.4006",
        "VI-D,0.182492,0.192581,3.4310,2.5822,3.4343",
        "VII-D,0.319155,0.321601,5.0819,4.3421,5.1163",
        "VIII-D,0.292784,0.299352,2.5279,2.2650,2.5330"
    })
    void theHandbooksSequentialPlansHaveTheirTrueRisks(
            String name, double producer, double consumer, double atUpper, double atLower, double worst) {
        Risks risks = Risks.of(Rules.tableOnly(NamedPlans.named(name).orElseThrow(), HOUR));
        assertThat(new double[] {risks.producer(), risks.consumer()})
                .containsExactly(new double[] {producer, consumer}, within(5e-7));
        assertThat(new double[] {
                    risks.atUpper().expectedTime(), risks.atLower().expectedTime(), risks.worstExpectedHours()
                })
                .containsExactly(new double[] {atUpper, atLower, worst}, within(5e-5));
    }

    /** The closed form is the Poisson distribution function; at 600 failures exp(−mean) alone is below 1e-270. */
    @ParameterizedTest
    @ValueSource(strings = {"IX-D", "XII-D", "XXI-D", "fixed-length:0.9:600:1.1"})
    void aPlanOfFixedLengthHasPoissonRisks(String name) {
        Plan plan = PlanInput.named(name, step -> {});
        OutcomeProbabilities probabilities =
                OutcomeProbabilities.of(Rules.tableOnly(plan, HOUR).boundaries());
        for (double mtbf : new double[] {0.8, 1, plan.upperMultiple()}) {
            double expected = PoissonDistribution.of(probabilities.longest() / mtbf)
                    .cumulativeProbability(plan.accept().size() - 1);
            assertThat(probabilities.fromStart(mtbf).accept()).isCloseTo(expected, within(expected * 1e-9));
        }
    }

    @Test
    void whatTheCapRefersIsNeitherAcceptedNorRejected() {
        OutcomeProbabilities.Ending ending = Risks.of(
                        new Rules(Gimrada.PLAN, 400 * HOUR, new Cap(1500 * HOUR, AtCap.REFER), null))
                .atLower();
        assertThat(ending.accept() + ending.refer()).isCloseTo(0.610136, within(5e-7));
        // At most one failure by 1,200 h, or else exactly two by then and none more by 1,432 h.
        assertThat(ending.accept()).isCloseTo(7 * Math.exp(-6) + 18 * Math.exp(-7.16), within(1e-12));
    }

    @Test
    void theForecastGoesOnFromToday() {
        Logbook log = new Logbook(100);
        long unit = log.unit("A");
        Forecast forecast =
                Forecast.of(log.run(unit, 0, 200).fail(unit, 1, 2, 3).verdict());
        assertThat(forecast.scenarios().subList(0, 2).stream()
                        .map(one -> String.format(
                                Locale.ROOT,
                                "%.6f %.3f",
                                one.acceptProbability(),
                                Hours.toDouble(one.expectedMillis()))))
                .containsExactly("0.862394 518.664", "0.121885 424.077");
        assertThat(forecast.ifItFailsNowText()).contains("accepts at 496 h at the soonest, 69 h later");
        assertThat(Forecast.of(log.fail(unit, 4).verdict()).scenarios().get(0).acceptProbability())
                .isEqualTo(forecast.scenarios().get(0).acceptProbabilityIfItFailsNow());
        assertThat(Forecast.of(log.fail(unit, 5, 6, 7).verdict()).ifItFailsNow())
                .isEqualTo(Outcome.REJECT);
    }

    static Stream<Rules> simulated() {
        Rules capped = new Rules(Gimrada.PLAN, 200 * HOUR, Cap.USUAL, null);
        return Stream.of(
                capped,
                capped.withCriticalTime(400 * HOUR),
                Rules.tableOnly(NamedPlans.named("III-D").orElseThrow(), 100 * HOUR));
    }

    @ParameterizedTest
    @MethodSource("simulated")
    void simulationThroughTheEngineAgreesAndTheBoundsCover(Rules rules) {
        Boundaries boundaries = rules.boundaries();
        OutcomeProbabilities probabilities = OutcomeProbabilities.of(boundaries);
        Random random = new Random(1965);
        int tests = 20_000;
        for (double mtbf : new double[] {rules.lowerMtbf(), rules.upperMtbf()}) {
            List<Decision> decisions = Stream.generate(() -> Simulation.decide(boundaries, mtbf, random))
                    .limit(tests)
                    .toList();
            OutcomeProbabilities.Ending exact = probabilities.fromStart(mtbf);
            assertThat((double) decisions.stream()
                                    .filter(one -> one.outcome() == Outcome.ACCEPT)
                                    .count()
                            / tests)
                    .isCloseTo(exact.accept(), within(4 * Math.sqrt(exact.accept() * exact.reject() / tests)));
            assertThat(decisions.stream()
                            .mapToDouble(one -> Hours.toDouble(one.millis()))
                            .average()
                            .orElseThrow())
                    .isCloseTo(exact.expectedTime(), within(0.02 * exact.expectedTime()));

            // Where a rejection's time sets the bound it covers exactly 90%, so three standard errors are allowed.
            Map<Decision, MtbfBounds> known = new HashMap<>();
            List<MtbfBounds> bounds = decisions.stream()
                    .map(one ->
                            known.computeIfAbsent(one, decision -> MtbfBounds.sequential(boundaries, decision, 0.9)))
                    .toList();
            double least = tests * (0.9 - 3 * Math.sqrt(0.09 / tests));
            assertThat((double)
                            bounds.stream().filter(one -> one.lower() <= mtbf).count())
                    .isGreaterThan(least);
            assertThat((double) bounds.stream()
                            .filter(one -> one.upper() == null || one.upper() >= mtbf)
                            .count())
                    .isGreaterThan(least);
        }
    }
}
