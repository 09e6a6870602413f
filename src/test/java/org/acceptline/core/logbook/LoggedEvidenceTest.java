package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;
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
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Basis;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.decision.Warning;
import org.junit.jupiter.api.Test;

/** The independent method sums the entries that stand, afresh after each write. */
class LoggedEvidenceTest {
    /** At 2 h it accepts at 6, 10 and 14 h, and rejects a second failure by 4 h. Its name allows it a cap and critical time. */
    private static final Plan SHORT = Plan.rejectingLast(
            Gimrada.NAME, Plan.multiples("3 5 7"), Plan.multiples("2 7"), number(2), Plan.Anchor.UPPER, "Made up.");

    @Test
    void afterEveryWriteItIsWhatTheEntriesThatStandAddUpTo() {
        Random random = new Random(1965);
        for (int tries = 0; tries < 40; tries++) {
            WrittenLog log = new WrittenLog(settings(null)).verbatim();
            for (int writes = 0; writes < 25; writes++) {
                log.together(
                        () -> IntStream.rangeClosed(0, random.nextInt(2)).forEach(i -> changeAnything(log, random)));
                assertAddsUp(log.replay());
            }
        }
    }

    private static void assertAddsUp(Replay replay) {
        List<CountedRun> runs =
                replay.current(Run.class).values().stream().map(Run::run).toList();
        LongUnaryOperator place =
                instant -> runs.stream().mapToLong(run -> run.shareAt(instant)).sum();
        List<Evidence.Failure> counted = new ArrayList<>();
        List<Long> uncovered = new ArrayList<>();
        List<Long> unclassified = new ArrayList<>();
        replay.current(Failure.class).forEach((id, failure) -> {
            long at = failure.at().toEpochMilli();
            if (failure.counts()) {
                counted.add(new Evidence.Failure(
                        id, at, at, place.applyAsLong(at), place.applyAsLong(at), !failure.awaitsClassifying()));
            }
            if (failure.awaitsClassifying()) {
                unclassified.add(id);
            }
            if (!failure.inBurnIn()
                    && runs.stream()
                            .noneMatch(
                                    run -> run.unitId() == failure.unitId() && run.start() <= at && at <= run.end())) {
                uncovered.add(id);
            }
        });
        long longest = replay.boundaries().rules().tableLongestMillis();

        Evidence evidence = replay.evidence();
        assertThat(evidence.totalMillis())
                .isEqualTo(runs.stream().mapToLong(CountedRun::exposure).sum());
        assertThat(evidence.failures())
                .isEqualTo(counted.stream()
                        .filter(failure -> failure.place() <= longest)
                        .sorted(comparingLong(Evidence.Failure::at))
                        .toList());
        assertThat(evidence.countedFailures()).isEqualTo(counted.size());
        assertThat(evidence.unclassified()).isEqualTo(unclassified);
        assertThat(evidence.outsideRuns()).extracting(Evidence.Uncovered::id).isEqualTo(uncovered);
        assertThat(isFirmRejection(replay)).isEqualTo(replay.verdict().isFirmRejection());
    }

    @Test
    void aFailureOnEitherEndOfARunIsCoveredUntilThatRunGoes() {
        for (int hour : new int[] {0, 4}) {
            WrittenLog log = new WrittenLog(settings(null)).verbatim();
            log.correct(B, null);
            long run = log.add(run(A, 0, 4), failure(A, hour), failure(A, hour), failsInBurnIn(A, -1, true));
            assertThat(log.replay().evidence().outsideRuns()).isEmpty();
            log.correct(run, null);
            assertThat(log.replay().evidence().outsideRuns()).hasSize(2);
        }
    }

    @Test
    void aUnitWhoseLastRunEndsAtTheRejectionIsNotBehind() {
        WrittenLog log = new WrittenLog(settings(null)).verbatim();
        log.add(run(A, 0, 2), run(B, 0, 2), failure(A, 1), failure(A, 2));

        assertThat(isFirmRejection(log.replay())).isTrue();
    }

    @Test
    void aFailedTrialIsOneMoreTrialAndLacksNoHours() {
        WrittenLog log = new WrittenLog(inTrials(null)).verbatim();
        log.add(passes(A, 1, 1), failure(A, 2));
        assertThat(log.replay().verdict().decision()).isEqualTo(new Decision(Outcome.REJECT, Basis.TABLE, 2000, 1));
        assertThat(isFirmRejection(log.replay())).isTrue();
    }

    @Test
    void runsOfOneUnitMayTouchButNotOverlap() {
        WrittenLog log = new WrittenLog(settings(null)).verbatim();
        log.add(run(A, 2, 3), run(A, 0, 2), run(A, 3, 5));
        assertThat(log.hours()).containsExactly(5.0, 0.0);
        log.add(run(A, 4, 6));
        assertThatThrownBy(log::hours)
                .isInstanceOf(BrokenLog.class)
                .hasMessage("Two runs of one unit overlap at " + at(4) + ".");
    }

    @Test
    void aFailureAtThePlansLongestTimeIsKeptAndALaterOneIsLeftOut() {
        WrittenLog log = new WrittenLog(settings(null)).verbatim();
        long last = log.add(failure(A, 14), failure(A, 15), run(A, 0, 30));
        // The second answer starts from the places that the first one worked out.
        for (int asked = 0; asked < 2; asked++) {
            assertThat(log.replay().evidence().failures())
                    .extracting(Evidence.Failure::id)
                    .containsExactly(last);
        }
    }

    @Test
    void realHoursStandApartOnlyWhereThereAreSomeBesideAnotherExposure() {
        WrittenLog fast = new WrittenLog(Entries.atFactor(4, null)).verbatim();
        assertThat(fast.replay().verdict().hasHoursApart()).isFalse();
        fast.add(Entries.stressed(A, 0, 10, Entries.HOT, 4));
        assertThat(fast.replay().verdict().hasHoursApart()).isTrue();
        assertThat(fast.replay().verdict().operatedAt(300 * Entries.HOUR)).isEqualTo(75 * Entries.HOUR);

        WrittenLog plain = new WrittenLog(settings(null)).verbatim();
        plain.add(run(A, 0, 1));
        assertThat(plain.replay().verdict().hasHoursApart()).isFalse();
        assertThat(new WrittenLog(Entries.inCycles()).replay().verdict().operatedAt(1000))
                .isNull();
    }

    private static boolean isFirmRejection(Replay replay) {
        return Verdict.isFirmRejection(replay.boundaries(), replay.figures());
    }

    private static TestSettings settings(BigDecimal cap) {
        return TestSettings.usual("A test")
                .requiredMtbfHours(number(2))
                .plan(SHORT)
                .capHours(cap)
                .atCap(AtCap.REFER)
                .build();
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
                    log.correct(id, log.replay().entry(id) instanceof Failure && hour < 5 ? failure(unit, hour) : null);
                }
            }
            case 5 -> log.correct(unit, new TestUnit("U" + unit, random.nextBoolean() ? at(hour) : null));
            case 6 -> log.correct(TestSettings.ID, settings(number(7 + hour)));
            case 7 -> log.add(random.nextBoolean() ? critical(1 + (hour % 5)) : estimate(hour));
            default -> {
                // The new run comes before the voiding of those that it displaces, as a typed run does.
                Run run = run(unit, hour, hour + 1 + random.nextInt(4), 1);
                long added = log.add(run);
                log.replay().current(Run.class).forEach((id, other) -> {
                    if (id != added && other.unitId() == unit && other.run().overlaps(run.run())) {
                        log.correct(id, null);
                    }
                });
            }
        }
    }

    @Test
    void whileLifeDataStandsNoUnitIsBehind() {
        WrittenLog lives = new WrittenLog(Entries.inHours());
        lives.add(Entries.run(Entries.A, 0, 400), Entries.file(4, null));
        assertThat(lives.replay().verdict().warnings()).map(Warning::code).contains(Warning.Code.LOG_BEHIND);
        Entry.Import file = new Entry.Import("a.csv", "ab12", null, "life", null, 4, 1, 0, null, null, List.of(5L));
        long id = lives.add(file);
        assertThat(file.repeatedImports()).containsExactly(5L);
        assertThat(lives.replay().verdict().warnings()).isEmpty();
        lives.correct(id, null);
        assertThat(lives.replay().evidence().ofLives()).isFalse();
    }
}
