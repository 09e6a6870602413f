package org.acceptline.core.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.MtbfBounds;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.statistics.Risks;
import org.acceptline.tracker.web.page.terms.PastedTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrialPlansTest {
    private static final TrialAim AIM = aim(0.01, 0.1, 0.05, 0.1);

    private static TrialAim aim(double good, double bad, double producer, double consumer) {
        return TrialAim.of(
                BigDecimal.valueOf(good),
                BigDecimal.valueOf(bad),
                BigDecimal.valueOf(producer),
                BigDecimal.valueOf(consumer));
    }

    private static Risks risks(Plan plan) {
        return Risks.of(Rules.ofTrials(plan));
    }

    private static Plan named(String recipe) {
        return PlanInput.named(recipe, step -> {});
    }

    private static Plan fromJson(String json) {
        return CanonicalJson.read(json.contains("\"") ? json : json.replace('\'', '"'), OwnTable.class)
                .toPlan(true);
    }

    /** The first three are ReliaSoft's. Two trials show 50% at exactly 75%. */
    @ParameterizedTest
    @CsvSource({
        "0.9:0.9,22",
        "0.99:0.95,299",
        "0.999:0.95,2995",
        "0.95:0.95:0,59",
        "0.95:0.95:1,93",
        "0.95:0.95:2,124",
        "0.5:0.75,2"
    })
    void aSuccessRunHasItsPublishedLength(String terms, int trials) {
        assertThat(named("success-run:" + terms).accept()).containsOnly(BigDecimal.valueOf(trials));
    }

    /** The lines are those of the Python package reliability. */
    @Test
    void waldsLinesHaveTheirPublishedPointsAndTrueRisks() {
        Plan wald = TrialPlans.wald(AIM);
        assertThat(wald.accept().subList(0, 4)).hasToString("[24, 49, 74, 100]");
        assertThat(wald.reject().subList(0, 6)).hasToString("[null, null, 19, 45, 70, 95]");
        Risks risks = risks(wald);
        assertThat(new double[] {
                    100 * risks.producer(),
                    100 * risks.consumer(),
                    risks.atUpper().expectedTime(),
                    risks.atLower().expectedTime()
                })
                .containsExactly(new double[] {2.20, 9.96, 30.21, 22.37}, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({
        "0.01,0.1,0.05,0.1",
        "0.00001,0.0001,0.05,0.1",
        "0.000000001,0.00000001,0.05,0.1",
        "0.02,0.05,0.05,0.05",
        "0.5,0.9,0.05,0.05"
    })
    void aDesignKeepsItsRisksAndBeatsWaldsLinesAtWorst(double good, double bad, double producer, double consumer) {
        TrialAim aim = aim(good, bad, producer, consumer);
        Risks risks = risks(Designer.design(aim, null, step -> {}));
        assertThat(risks.producer()).isLessThanOrEqualTo(producer);
        assertThat(risks.consumer()).isLessThanOrEqualTo(consumer);
        assertThat(risks.worstExpectedHours())
                .isLessThan(0.9 * risks(TrialPlans.wald(aim)).worstExpectedHours());
    }

    @Property(tries = 25, seed = "1947", shrinking = ShrinkingMode.OFF)
    void anyDesignKeepsItsRisksAndItsLimitAndIsATableThatCanBeSentBack(@ForAll long seed) {
        Random random = new Random(seed);
        double bad = (1 + random.nextInt(95)) / Math.pow(10, 2 + random.nextInt(3));
        TrialAim aim = aim(
                bad / (3 + random.nextInt(20)),
                bad,
                (2 + random.nextInt(40)) / 100.0,
                (2 + random.nextInt(40)) / 100.0);
        BigDecimal limit = BigDecimal.valueOf(aim.fixedTrials() * (1 + random.nextInt(3)));
        Plan plan = Designer.design(aim, limit, step -> {});
        assertThat(risks(plan).producer()).isLessThanOrEqualTo(aim.producerRisk() + 1e-12);
        assertThat(risks(plan).consumer()).isLessThanOrEqualTo(aim.consumerRisk() + 1e-12);
        assertThat(plan.accept()).allMatch(trials -> trials.compareTo(limit) <= 0);
        assertThat(CanonicalJson.of(fromJson(CanonicalJson.of(plan)))).isEqualTo(CanonicalJson.of(plan));
    }

    /** Every sequence of passes and failures is put to the verdict's own boundaries. */
    @Property(tries = 60, seed = "1945", shrinking = ShrinkingMode.OFF)
    void exactRisksAgreeWithEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        int counts = 1 + random.nextInt(5);
        Plan plan = new Draft(
                        random.doubles(counts, 1, 12).sorted().toArray(),
                        random.doubles(counts, 0, 8).sorted().toArray(),
                        true)
                .toPlan("random", AIM.chances(), "Simulated.");
        Boundaries boundaries = Rules.ofTrials(plan).boundaries();
        long one = Measure.TRIALS.millisInOne();
        int trials = (int) (boundaries.longestMillis() / one);
        double chance = 0.01 + 0.98 * random.nextDouble();
        double[] found = new double[3];
        for (int sequence = 0; sequence < 1 << trials; sequence++) {
            int failed = sequence;
            long[] places = LongStream.rangeClosed(1, trials)
                    .filter(trial -> (failed >> (trial - 1) & 1) == 1)
                    .map(trial -> trial * one)
                    .toArray();
            double weight = Math.pow(chance, places.length) * Math.pow(1 - chance, trials - places.length);
            Decision decision = boundaries.decide(places, trials * one);
            found[decision.outcome() == Outcome.ACCEPT ? 0 : 1] += weight;
            found[2] += weight * decision.millis() / one;
        }
        OutcomeProbabilities.Ending ending = OutcomeProbabilities.of(boundaries).fromStart(1 / chance);
        assertThat(new double[] {ending.accept(), ending.reject(), ending.expectedTime()})
                .containsExactly(found, within(1e-9));
    }

    /** With no failure allowed in 22 trials, 1 − 0.95^(1/22) is 0.002329 and 1 − 0.1^(1/22) is 0.09937. */
    @Test
    void aTableWithNoChancesTakesThemFromItsOperatingCurve() {
        Plan plan = fromJson("{'accept':[22],'reject':[null,22]}");
        assertThat(plan.failureChances())
                .isEqualTo(new Plan.FailureChances(new BigDecimal("0.00232"), new BigDecimal("0.0994")));
        assertThat(plan.source()).contains("From its operating curve", "accepts 95%", "accepts 10%");
        assertThat(fromJson(CanonicalJson.of(plan))).isEqualTo(plan);

        Plan pasted = PastedTable.readTrials(PastedTable.HEADER + "0,,22\n", new BigDecimal("0.9"));
        assertThat(pasted.failureChances())
                .isEqualTo(new Plan.FailureChances(new BigDecimal("0.00232"), new BigDecimal("0.1")));
        assertThat(pasted.source()).doesNotContain("required reliability");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"success-run:0.95:0.95:2", "success-run:0.999999:0.9:0:3", "designed-trials:0.01:0.1:0.05:0.1:60"
            })
    void aStoredPlanIsTakenBackAsItStands(String recipe) {
        String stored = CanonicalJson.of(named(recipe));
        assertThat(CanonicalJson.of(CanonicalJson.read(stored, OwnTable.class).toPlan()))
                .isEqualTo(stored);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'accept':[22.5],'reject':[null,23]}|accept: The accept number for 0 failures must be a whole number",
                "{'accept':[22,40],'reject':[null,3.5,40]}|reject: The reject number for 1 failure must be a whole number",
                "{'accept':[1e99],'reject':[null,22]}|accept: The accept number for 0 failures is too large",
                "{'accept':[1,1],'reject':[null,null,1]}|accept: This table accepts equipment that fails every trial",
                "{'accept':[22],'reject':[null,22],'failureChances':{'good':0.2,'bad':0.1}}|failureChances.bad: Bad equipment must fail more often",
                "{'accept':[22],'reject':[null,22],'failureChances':{'good':0.01,'bad':0.1},'discriminationRatio':2}|discriminationRatio: The failure chances give",
                "{'accept':[22],'reject':[null,22],'name':'gimrada'}|name: This table is not that of plan gimrada"
            })
    void aTableThatMakesNoSenseIsRefusedByField(String json, String message) {
        assertThatThrownBy(() -> fromJson(json)).hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource({
        "0.01:0.011:0.05:0.05,goodFailureChance: These risks",
        "1e-10:1e-9:0.05:0.1,badFailureChance: This would take",
        "0:0.1:0.05:0.1,goodFailureChance: A chance",
        "0.01:1:0.05:0.1,badFailureChance: A chance",
        "0.01:0.1:0.05:0.1:51,maxTrials: This must be at least 52 trials",
        "0.01:0.1:0.05:0.1:60.5,maxTrials: This must be a whole"
    })
    void aDesignThatCannotBeHadIsRefusedByField(String terms, String message) {
        assertThatThrownBy(() -> named("designed-trials:" + terms)).hasMessageStartingWith(message);
    }

    /** Published by the Python package reliability, for 95% two-sided. */
    @Test
    void twentyNineOfThirtyHaveTheirPublishedBounds() {
        MtbfBounds bounds = MtbfBounds.clopperPearson(30, 1, 0.975);
        assertThat(new double[] {1 - 1 / bounds.lower(), 1 - 1 / bounds.upper()})
                .containsExactly(new double[] {0.82783054, 0.99915643}, within(5e-9));
    }
}
