package org.acceptline.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.text.Hours;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProspectTest {
    private static final long HOUR = Hours.MILLIS;
    private static final long TRIAL = 1000;

    private static Rules rules(String name) {
        Plan plan = PlanInput.named(name, step -> {});
        return plan.countsTrials() ? Rules.ofTrials(plan) : Rules.tableOnly(plan, 100 * HOUR);
    }

    /** 427.91 h that allow two failures, with a good MTBF of 200 h. */
    @Test
    void aFixedLengthHasTheNegativeBinomialChance() {
        Plan plan = Plan.rejectingLast(
                "fixed",
                Plan.multiples("4.2791 4.2791 4.2791"),
                Plan.multiples("4.2791"),
                BigDecimal.valueOf(2),
                Plan.Anchor.LOWER,
                "");
        assertThat(Prospect.at(Rules.tableOnly(plan, 100 * HOUR).boundaries(), 100 * HOUR, 1)
                        .accept())
                .isCloseTo(0.46669, within(5e-6));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "30, 250", "300, 2000", "400, 20000", "5, 40000"})
    void soHasOneOfHundredsOfFailures(int failures, int hours) {
        Boundaries boundaries = rules("fixed-length:0.9:400").boundaries();
        double chance = PascalDistribution.of(
                        1 + failures, (200.0 + hours) / (200 + Hours.toDouble(boundaries.longestMillis())))
                .cumulativeProbability(400 - failures);
        assertThat(Prospect.at(boundaries, hours * HOUR, failures).accept()).isCloseTo(chance, within(1e-10));
    }

    /** Of 110 h with a good MTBF of 300 h, the chance of lasting t is 300/(300 + t). */
    @Test
    void withNoFailureAllowedTheLengthHasAClosedForm() {
        Prospect prospect = Prospect.at(rules("XXI-D").boundaries(), 0, 0);
        assertThat(prospect.accept()).isCloseTo(300.0 / 410, within(1e-12));
        assertThat(Hours.toDouble(prospect.expectedMillis())).isCloseTo(300 * Math.log(410.0 / 300), within(1e-6));
        assertThat(Hours.toDouble(prospect.soonestMillis())).isCloseTo(300 / 0.9 - 300, within(0.01));
        assertThat(prospect.latestMillis()).isEqualTo(110 * HOUR);
    }

    /** Under Beta(1, b), n passes in a row have the chance b/(b + n). This run takes 59 trials, and its good chance is 0.005. */
    @Test
    void soHasASuccessRun() {
        Prospect prospect = Prospect.at(rules("success-run:0.95:0.95:0:10").boundaries(), 20 * TRIAL, 0);
        assertThat(prospect.accept()).isCloseTo(219.0 / 258, within(1e-12));
        assertThat((double) prospect.expectedMillis() / TRIAL)
                .isCloseTo(
                        LongStream.range(0, 39)
                                .mapToDouble(n -> 219.0 / (219 + n))
                                .sum(),
                        within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "150, 1", "900, 6", "1300, 9"})
    void aSequentialPlansFiguresAreTheExactOnesAveragedOverTheRate(int hours, int failures) {
        Boundaries boundaries =
                new Rules(Gimrada.PLAN, 200 * HOUR, new Cap(1500 * HOUR, AtCap.REFER), null).boundaries();
        GammaDistribution rate = GammaDistribution.of(1.0 + failures, 1.0 / (200 + hours));
        OutcomeProbabilities exact = OutcomeProbabilities.of(boundaries);
        int slices = 2000;
        double accept = 0;
        double refer = 0;
        double time = 0;
        for (int i = 0; i < slices; i++) {
            OutcomeProbabilities.Ending ending =
                    exact.from(hours, failures, 1 / rate.inverseCumulativeProbability((i + 0.5) / slices));
            accept += ending.accept() / slices;
            refer += ending.refer() / slices;
            time += ending.expectedTime() / slices;
        }
        Prospect prospect = Prospect.at(boundaries, hours * HOUR, failures);
        assertThat(prospect.accept()).isCloseTo(accept, within(1e-4));
        assertThat(prospect.refer()).isCloseTo(refer, within(1e-4));
        assertThat(Hours.toDouble(prospect.expectedMillis())).isCloseTo(time, within(0.1));
    }

    /** Each simulated test has a rate from the prior, and is looked at once, at a point that does not depend on its course. */
    @ParameterizedTest
    @ValueSource(
            strings = {"gimrada", "III-D", "XIV-D", "success-run:0.9:0.9:3:2", "designed-trials:0.05:0.15:0.1:0.1"})
    void ofSimulatedTestsShownAChanceThatShareAccepts(String plan) {
        Boundaries boundaries = rules(plan).boundaries();
        long grain = boundaries.measure().millisInOne();
        Random random = new Random(781);
        int[] seen = new int[10];
        double[] surplus = new double[10];
        double[] variance = new double[10];
        double run = 0;
        double foreseen = 0;
        int early = 0;
        int late = 0;
        for (int i = 0; i < 12_000; i++) {
            long[] places = simulated(boundaries, random);
            Decision end = boundaries.decide(places, boundaries.longestMillis());
            long look = (long) (0.6 * random.nextDouble() * boundaries.longestMillis()) / grain * grain;
            if (look < end.millis()) {
                Prospect prospect = Prospect.at(boundaries, look, (int)
                        LongStream.of(places).filter(place -> place <= look).count());
                int tenth = (int) Math.min(9, 10 * prospect.accept());
                seen[tenth]++;
                surplus[tenth] += (end.outcome() == Outcome.ACCEPT ? 1 : 0) - prospect.accept();
                variance[tenth] += prospect.accept() * (1 - prospect.accept());
                run += (double) (end.millis() - look);
                foreseen += (double) prospect.expectedMillis();
                early += end.millis() - look < prospect.soonestMillis() ? 1 : 0;
                late += end.millis() - look > prospect.latestMillis() ? 1 : 0;
            }
        }
        int all = Arrays.stream(seen).sum();
        assertThat(seen[6] + seen[7]).as("tests shown about 70%").isGreaterThan(300);
        for (int tenth = 0; tenth < 10; tenth++) {
            assertThat(Math.abs(surplus[tenth]))
                    .as("from %d0%%, of %d", tenth, seen[tenth])
                    .isLessThanOrEqualTo(3.5 * Math.sqrt(variance[tenth]));
        }
        assertThat(run / foreseen).isCloseTo(1, within(0.025));
        assertThat(List.of((double) early / all, (double) late / all))
                .allSatisfy(share -> assertThat(share).isLessThan(0.115));
    }

    /** Exponential gaps at a rate that is exponential, or geometric ones at a chance from Beta(1, θ − 1). */
    private static long[] simulated(Boundaries boundaries, Random random) {
        double theta = boundaries.rules().upperMtbf();
        boolean trials = boundaries.measure().isTrials();
        double rate = -Math.log(random.nextDouble()) / (trials ? theta - 1 : theta);
        LongStream.Builder places = LongStream.builder();
        double place = 0;
        for (int count = 0; count < boundaries.lastCount(); count++) {
            double gap = -Math.log(random.nextDouble()) / rate;
            place += trials ? Math.ceil(gap) : gap;
            places.add(Math.round(place * boundaries.measure().millisInOne()));
        }
        return places.build().filter(one -> one <= boundaries.longestMillis()).toArray();
    }

    /** XX-D runs 370 h and allows two failures, with a good MTBF of 200 h. */
    @Test
    void theHistoryRisesWhileNothingFailsAndDropsAtAFailure() {
        List<ChanceHistory.Point> points = ChanceHistory.of(Verdict.ofPath(
                rules("XX-D").boundaries(), new long[] {100 * HOUR}, 250 * HOUR, 1, null, new Verdict.Operated(0, 0)));
        assertThat(points)
                .hasSizeGreaterThan(15)
                .last()
                .extracting(ChanceHistory.Point::exposure)
                .isEqualTo(250.0);
        for (int i = 0; i < points.size(); i++) {
            ChanceHistory.Point point = points.get(i);
            int failures = i > 0 && points.get(i - 1).exposure() >= 100 ? 1 : 0;
            assertThat(point.chance())
                    .isCloseTo(
                            PascalDistribution.of(1 + failures, (200 + point.exposure()) / 570)
                                    .cumulativeProbability(2 - failures),
                            within(1e-12));
        }
    }

    /** With no failure allowed in t, the MTBF that passes one time in ten is t / ln 10. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "XXI-D | 90% confidence, only MTBF 47.8 h, not the required MTBF 100 h.",
                "fixed-length:0.8:2 | 80% confidence, the required MTBF 100 h.",
                "success-run:0.95:0.95 | 95% confidence, the required 95% reliability."
            })
    void aSentenceSaysWhatAPassWillHaveShown(String plan, String ending) {
        assertThat(Risks.of(rules(plan)).shownByAPass()).isEqualTo("A pass will have shown, with " + ending);
    }
}
