package org.acceptline.core.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.statistics.Forecast;
import org.acceptline.core.statistics.LeastFactor;
import org.acceptline.core.statistics.MtbfBounds;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Logbook;
import org.acceptline.support.Refusals;
import org.acceptline.support.Rig;
import org.acceptline.tracker.terms.ExposureInput;
import org.junit.jupiter.api.Test;

class ExposureTest {
    private static Logbook accelerated(String plan, long required, String factor) {
        Acceleration model =
                new Acceleration("factor", null, null, null, null, null, null, new BigDecimal(factor), "Made up");
        return new Logbook(plan, new ExposureInput(null, BigDecimal.valueOf(required), null, model, true));
    }

    private static Run run(long unit, double from, double to, Run.Load load) {
        return new Run(unit, Rig.at(from), Rig.at(to), Math.round((to - from) * Hours.MILLIS), null).with(load);
    }

    private static Run.Load times(String factor) {
        return new Run.Load(null, null, null, new BigDecimal(factor));
    }

    /** The log with a factor of k, and the plain one that is k times as long, have the same failures at the same places. */
    @Property(tries = 150, seed = "15")
    void aFactorEqualsRunningThatManyTimesAsLong(@ForAll long seed) {
        Random random = new Random(seed);
        int factor = random.nextInt(3) == 0 ? 1 : 1 + random.nextInt(80);
        String plan = List.of("gimrada", "III-D", "XIV-D").get(random.nextInt(3));
        long required = factor * (1L + random.nextInt(40));
        Logbook fast = accelerated(plan, required, String.valueOf(factor));
        Logbook plain = new Logbook(plan, new ExposureInput(null, BigDecimal.valueOf(required), null, null, false));
        boolean capped = plain.verdict().rules().effectiveCap() != null
                && plain.verdict().rules().tableLongestMillis() > Cap.USUAL.millis();
        for (int units = 1 + random.nextInt(3); units > 0; units--) {
            long unit = fast.unit("U" + units);
            long same = plain.unit("U" + units);
            for (int end = 0, runs = random.nextInt(5); runs > 0; runs--) {
                int start = end + random.nextInt(10);
                end = start + 1 + random.nextInt(60);
                fast.add(run(unit, start, end, times(String.valueOf(factor))));
                plain.run(same, (double) factor * start, (double) factor * end);
                for (int failures = random.nextInt(4); failures > 0; failures--) {
                    double at = start + random.nextInt(end - start + 1);
                    fast.fail(unit, at);
                    plain.fail(same, factor * at);
                }
            }
        }
        Verdict expected = capped
                ? Verdict.of(
                        Rules.tableOnly(Gimrada.PLAN, required * Hours.MILLIS).boundaries(),
                        plain.replay().evidence())
                : plain.verdict();
        Verdict verdict = fast.verdict();
        assertThat(verdict.decision()).isEqualTo(expected.decision());
        assertThat(verdict.path()).isEqualTo(expected.path());
        assertThat(verdict.totalMillis())
                .isEqualTo(expected.totalMillis())
                .isEqualTo(factor * verdict.operated().millis());
        assertThat(verdict.warnings())
                .extracting(Warning::code)
                .isEqualTo(expected.warnings().stream().map(Warning::code).toList());
    }

    @Test
    void theCapAndCriticalTimeAreOnlyForPlainHours() {
        Logbook log = accelerated("gimrada", 400, "10");
        long unit = log.unit("A");
        log.add(run(unit, 0, 151, times("10")));
        log.fail(unit, 10, 20, 30);
        assertThat(log.verdict().outcome()).isEqualTo(Outcome.CONTINUE);
        assertThat(Refusals.problemOf(() ->
                                PlanInput.criticalMillis("hours", log.verdict().rules(), BigDecimal.TEN))
                        .message())
                .contains("only in plain hours");
    }

    @Test
    void theLeastFactorIsTheOneAtWhichTheAcceptJustStands() {
        // 60 h with failures at 10, 20 and 50 h. Table 2 accepts two at 358 h: a factor of 7.16 reaches that before the
        // third. It accepts three at 427 h, which 7.1167 reaches by the end.
        Function<String, Logbook> at = factor -> {
            Logbook log = accelerated("gimrada", 100, factor);
            long unit = log.unit("A");
            log.add(run(unit, 0, 60, times(factor)));
            return log.fail(unit, 10, 20, 50);
        };
        Verdict verdict = at.apply("20").verdict();
        List<Long> places =
                Stream.of(200L, 400L, 1000L).map(hours -> hours * Hours.MILLIS).toList();
        assertThat(20 * LeastFactor.share(verdict.boundaries(), places, verdict.totalMillis()))
                .isCloseTo(427.0 / 60, within(1e-9));
        assertThat(at.apply("7.1167").verdict().outcome()).isEqualTo(Outcome.ACCEPT);
        assertThat(at.apply("7.1166").verdict().outcome()).isEqualTo(Outcome.CONTINUE);
    }

    @Test
    void aTrillionCyclesDoNotOverflow() {
        Logbook log = new Logbook("gimrada", new ExposureInput("cycles", new BigDecimal("1e12"), null, null, false));
        long unit = log.unit("A");
        for (int day = 0; day < 4; day++) {
            log.add(run(unit, 24 * day, 24 * day + 24, Run.Load.NONE.withUsage(new BigDecimal("1e12"))));
        }
        Verdict verdict = log.fail(unit, 6).verdict();
        assertThat(verdict.boundaries().placeText(verdict.path().get(0))).isEqualTo("250,000,000,000 cycles");
        assertThat(Explanation.of(verdict, ZoneOffset.UTC).summary())
                .startsWith("Accepted by the table on reaching 3,000,000,000,000 cycles with 1 failure.");
        assertThat(verdict.operated()).isEqualTo(new Verdict.Operated(96 * Hours.MILLIS, 72 * Hours.MILLIS));
    }

    @Test
    void theLiveVerdictCountsTimersAtTheTestsFactor() {
        Logbook log = accelerated("gimrada", 1000, "12.5");
        Map<Long, Instant> since = Map.of(log.unit("A"), Rig.at(0), log.unit("B"), Rig.at(40));
        // 3,000 h are 240 real ones: A alone for 40, then both for 100.
        assertThat(log.live(since, Rig.at(50)).expectedAt()).isEqualTo(Rig.at(140));
        Verdict later = log.live(since, Rig.at(150)).verdict();
        assertThat(later.decidedOn()).isEqualTo(Rig.at(140));
        assertThat(later.operated()).isEqualTo(new Verdict.Operated(260 * Hours.MILLIS, 240 * Hours.MILLIS));
    }

    /** A letter for each trial: passed, failed, unclassified, or failed and excused. */
    private static Verdict tried(String plan, String trials) {
        Logbook log = new Logbook(plan, ExposureInput.NONE);
        long unit = log.unit("A");
        log.unit("Never tried");
        for (int i = 0; i < trials.length(); i++) {
            log.add(
                    switch (trials.charAt(i)) {
                        case 'p' -> Run.trials(unit, Rig.at(i), 1, null);
                        case 'f' -> Logbook.failure(unit, Rig.at(i), null, Classification.INDEPENDENT);
                        case 'u' -> Logbook.failure(unit, Rig.at(i), null, Classification.UNCLASSIFIED);
                        default -> Logbook.failure(unit, Rig.at(i), null, Classification.NON_RELEVANT);
                    });
        }
        return log.verdict();
    }

    @Test
    void aFailureIsOneMoreTrialAndAnExcusedOneIsNone() {
        String plan = "success-run:0.9:0.9";
        assertThat(tried(plan, "p".repeat(22) + "f").outcome()).isEqualTo(Outcome.ACCEPT);
        assertThat(tried(plan, "p".repeat(21) + "f").decision())
                .isEqualTo(new Decision(Outcome.REJECT, Basis.TABLE, 22_000, 1));
        assertThat(tried(plan, "p".repeat(21) + "x").totalText()).isEqualTo("21 trials");
        assertThat(tried(plan, "x" + "p".repeat(22)).warnings()).isEmpty();
        assertThat(tried(plan, "p".repeat(21) + "u").warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).endsWith("the verdict would be Continue."));
    }

    @Test
    void aFailedTrialCanBeTheLastThatIsNeeded() {
        Verdict verdict = tried("success-run:0.95:0.95:1", "p".repeat(92));
        assertThat(Forecast.of(verdict).ifItFailsNow()).isEqualTo(Outcome.ACCEPT);
        assertThat(Explanation.of(verdict, ZoneOffset.UTC).change())
                .isEqualTo("Too few trials are left for failures to reject it.");
        assertThat(tried("success-run:0.95:0.95:1", "p".repeat(92) + "f").outcome())
                .isEqualTo(Outcome.ACCEPT);
    }

    /** The interval is the example of the Python package reliability. */
    @Test
    void boundsOnTrialsAreClopperAndPearsons() {
        MtbfBounds bounds = MtbfBounds.of(tried("success-run:0.95:0.95:1", "f" + "p".repeat(29)), 0.975);
        assertThat(1 - 1 / bounds.lower()).isCloseTo(0.82783054, within(1e-8));
        assertThat(1 - 1 / bounds.upper()).isCloseTo(0.99915643, within(1e-8));
        assertThat(1
                        - 1
                                / MtbfBounds.of(tried("success-run:0.9:0.9", "p".repeat(22)), 0.9)
                                        .lower())
                .isCloseTo(Math.pow(0.1, 1.0 / 22), within(1e-8));
    }

    /** The first failure rejects, so the trials to it are geometric. */
    @Test
    void boundsAfterARejectionAreExact() {
        MtbfBounds bounds = MtbfBounds.of(tried("success-run:0.9:0.9", "ppppf"), 0.9);
        assertThat(1 - 1 / bounds.lower()).isCloseTo(Math.pow(0.1, 1.0 / 4), within(1e-8));
        assertThat(1 - 1 / bounds.upper()).isCloseTo(Math.pow(0.9, 1.0 / 5), within(1e-8));
        assertThat(MtbfBounds.of(tried("success-run:0.9:0.9", "f"), 0.9).lower())
                .isEqualTo(1);
    }
}
