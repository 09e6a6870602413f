package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.critical;
import static org.acceptline.core.logbook.Entries.estimate;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.inTrials;
import static org.acceptline.core.logbook.Entries.number;
import static org.acceptline.core.logbook.Entries.passes;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.voiding;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Basis;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.junit.jupiter.api.Test;

/** The independent method is the replay, which starts afresh after each write. */
class TallyTest {
    /** At 2 h it accepts at 6, 10 and 14 h, and rejects a second failure by 4 h. Its name allows it a cap and critical time. */
    private static final Plan SHORT = Plan.rejectingLast(
            Gimrada.NAME, Plan.multiples("3 5 7"), Plan.multiples("2 7"), number(2), Plan.Anchor.UPPER, "Made up.");

    @Test
    void afterEveryWriteTheDecisionAndItsWarningOfMissingHoursAreTheReplays() {
        Random random = new Random(1965);
        for (int tries = 0; tries < 40; tries++) {
            WrittenLog log = new WrittenLog(settings(null)).verbatim();
            Tally tally = new Tally();
            int taken = 0;
            for (int writes = 0; writes < 25; writes++) {
                log.together(
                        () -> IntStream.rangeClosed(0, random.nextInt(2)).forEach(i -> changeAnything(log, random)));
                for (; taken < log.steps().size(); taken++) {
                    WrittenLog.Step step = log.steps().get(taken);
                    tally.apply(step.line(), step.before(), step.after());
                }
                Verdict verdict = log.replay().verdict();
                assertThat(tally.decision()).isEqualTo(verdict.decision());
                assertThat(tally.totalMillis()).isEqualTo(verdict.totalMillis());
                if (verdict.outcome() == Outcome.REJECT) {
                    assertThat(tally.mayLackHours(verdict.decision())).isEqualTo(!verdict.isFirmRejection());
                }
            }
        }
    }

    @Test
    void aFailureOnEitherEndOfARunIsCoveredUntilThatRunGoes() {
        for (int hour : new int[] {0, 4}) {
            WrittenLog log = new WrittenLog(settings(null)).verbatim();
            log.correct(B, null);
            long run = log.add(run(A, 0, 4), failure(A, hour), failure(A, hour), failsInBurnIn(A, -1, true));
            Tally tally = tallyOf(log);
            assertThat(tally.mayLackHours(tally.decision())).isFalse();
            tally.apply(voiding(run, Kind.RUN), run(A, 0, 4), null);
            assertThat(tally.mayLackHours(tally.decision())).isTrue();
        }
    }

    @Test
    void aUnitWhoseLastRunEndsAtTheRejectionIsNotBehind() {
        WrittenLog log = new WrittenLog(settings(null)).verbatim();
        log.add(run(A, 0, 2), run(B, 0, 2), failure(A, 1), failure(A, 2));
        Tally tally = tallyOf(log);
        assertThat(tally.mayLackHours(tally.decision())).isFalse();
    }

    @Test
    void aFailedTrialIsOneMoreTrialAndLacksNoHours() {
        WrittenLog log = new WrittenLog(inTrials(null)).verbatim();
        log.add(passes(A, 1, 1), failure(A, 2));
        Tally tally = tallyOf(log);
        assertThat(tally.decision()).isEqualTo(new Decision(Outcome.REJECT, Basis.TABLE, 2000, 1));
        assertThat(tally.mayLackHours(tally.decision())).isFalse();
    }

    @Test
    void thereIsNoDecisionBeforeTheSettings() {
        assertThat(new Tally().decision()).isNull();
        assertThat(new Tally().measure()).isEqualTo(Measure.HOURS);
    }

    private static Tally tallyOf(WrittenLog log) {
        Tally tally = new Tally();
        log.steps().forEach(step -> tally.apply(step.line(), step.before(), step.after()));
        return tally;
    }

    private static Entry.Settings settings(BigDecimal cap) {
        return new Entry.Settings("A test", null, null, null, number(2), "UTC", SHORT, cap, AtCap.REFER);
    }

    private static void changeAnything(WrittenLog log, Random random) {
        long unit = random.nextBoolean() ? A : B;
        int hour = random.nextInt(9);
        List<Long> ids = List.copyOf(log.replay().current(Entry.OfUnit.class).keySet());
        switch (random.nextInt(12)) {
            case 0, 1 -> log.add(failure(unit, hour));
            case 2 -> log.add(random.nextBoolean() ? excused(unit, hour) : failsInBurnIn(unit, hour, null));
            case 3, 4 -> {
                if (!ids.isEmpty()) {
                    long id = ids.get(random.nextInt(ids.size()));
                    log.correct(
                            id,
                            log.replay().entry(id) instanceof Entry.Failure && hour < 5 ? failure(unit, hour) : null);
                }
            }
            case 5 -> log.correct(unit, new Entry.TestUnit("U" + unit, random.nextBoolean() ? at(hour) : null));
            case 6 -> log.correct(Entry.Settings.ID, settings(number(7 + hour)));
            case 7 -> log.add(random.nextBoolean() ? critical(1 + (hour % 5)) : estimate(hour));
            default -> {
                // The new run comes before the voiding of those that it displaces, as a typed run does.
                Entry.Run run = run(unit, hour, hour + 1 + random.nextInt(4), 1);
                long added = log.add(run);
                log.replay().current(Entry.Run.class).forEach((id, other) -> {
                    if (id != added && other.unitId() == unit && other.run().overlaps(run.run())) {
                        log.correct(id, null);
                    }
                });
            }
        }
    }
}
