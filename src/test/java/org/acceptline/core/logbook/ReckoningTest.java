package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.UTC;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.atFactor;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.estimate;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.forAll;
import static org.acceptline.core.logbook.Entries.judgedBy;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.unit;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.criteria.Position;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.measure.Measure;
import org.junit.jupiter.api.Test;

/** From entries to a sweep's events, and the marks that let the next sweep start late. */
class ReckoningTest {
    private static final TestSettings DOWNTIME = judgedBy("{'hours':100}", "", "{'kind':'downtime','mostHours':16}");
    private static final TestSettings NO_FAILURE = judgedBy("{'hours':100}", "", "{'kind':'failures','most':0}");

    private static Reckoning of(TestSettings settings, Map<Long, Long> lastRunEnds) {
        return new Reckoning(settings, new TreeMap<>(Map.of(A, unit("A"), B, unit("B"))), lastRunEnds);
    }

    private static List<CountedRun> hourlyRuns(int count) {
        return IntStream.range(0, count)
                .mapToObj(hour -> run(A, hour, hour + 1).run())
                .toList();
    }

    private static Verdict told(TestSettings settings, Entry... facts) {
        WrittenLog log = new WrittenLog(settings);
        log.correct(B, null);
        log.add(facts);
        return log.replay().verdict();
    }

    @Test
    void anEntryBearsFromItsOwnInstantAndTermsFromTheStart() {
        assertThat(Stream.of(DOWNTIME, unit("A"), failure(A, 5), outage(A, 7), estimate(1))
                        .map(Reckoning::bearsFrom))
                .containsExactly(Long.MIN_VALUE, Long.MIN_VALUE, millis(5), millis(7), Spans.NEVER);
    }

    @Test
    void aChangeInTheLastRunsBearsFromTheEarlierEnd() {
        Reckoning now = of(DOWNTIME, Map.of(A, 10L, B, 30L));
        assertThat(Stream.of(Map.of(A, 10L), Map.of(A, 10L, B, 30L), Map.of(A, 10L, B, 20L), Map.of(A, 10L, B, 40L))
                        .map(now::differsFrom))
                .containsExactly(Long.MIN_VALUE, Spans.NEVER, 20L, 30L);
    }

    @Test
    void aTimerIsFollowedForTwentyYearsOrAsFarAsAllUnitsCanBeCounted() {
        RunningUnits running = new RunningUnits(Map.of(A, millis(0)));
        Reckoning plain = of(DOWNTIME, Map.of(A, millis(0), B, millis(5)));
        long far = millis(1 + 20 * 365 * 24);
        assertThat(plain.with(plain.runsOf(running, at(1))).lastRunEnds()).isEqualTo(Map.of(A, far, B, millis(5)));
        assertThat(of(atFactor(1_000_000, null), Map.of())
                                .runsOf(running, at(0))
                                .get(0)
                                .end()
                        - millis(0))
                .isBetween(Measure.MOST_MILLIS / 2_000_000, Measure.MOST_MILLIS / 2_000_000 + 1);
    }

    @Test
    void aUnitThatStaysDownIsForeseenToBreakTheLimit() {
        Reckoning reckoning = of(DOWNTIME, Map.of(A, millis(10)));
        assertThat(reckoning.foresee(onceAHasFailed(reckoning)))
                .isEqualTo(new Ending(Outcome.REJECT, millis(26), 10 * HOUR, 1));
    }

    @Test
    void nothingIsForeseenPastTenYears() {
        Reckoning reckoning =
                of(judgedBy("{'exposure':100}", "", "{'kind':'downtime','mostHours':90000}"), Map.of(A, millis(10)));
        assertThat(reckoning.foresee(onceAHasFailed(reckoning))).isNull();
    }

    private static Position onceAHasFailed(Reckoning reckoning) {
        return reckoning
                .sweep(
                        new Reckoning.Tail(null, hourlyRuns(10), new TreeMap<>(Map.of(20L, dies(A, 10)))),
                        List.of(),
                        null,
                        null)
                .toTheEnd()
                .position();
    }

    /** They are 16 events apart or an eighth of those to come, and none is among the last 16. */
    @Test
    void marksThinOutWithTheirDistanceFromTheEnd() {
        assertThat(marksOf(96).keySet()).containsExactly(millis(15), millis(31), millis(47), millis(63), millis(79));
        assertThat(marksOf(95).lastKey()).isEqualTo(millis(63));
        assertThat(List.copyOf(marksOf(400).keySet())).startsWith(millis(43), millis(82));
    }

    private static SortedMap<Long, String> marksOf(int runs) {
        TreeMap<Long, String> marks = new TreeMap<>();
        of(DOWNTIME, Map.of(A, millis(runs)))
                .sweep(new Reckoning.Tail(null, hourlyRuns(runs), new TreeMap<>()), List.of(), null, marks);
        return marks;
    }

    @Test
    void aSweepFromAMarkDoesNotTakeItsInstantAgain() {
        Reckoning reckoning = of(judgedBy("{'hours':100}", "", "{'kind':'failures','most':90}"), Map.of(A, millis(40)));
        TreeMap<Long, Entry> failures = new TreeMap<>();
        IntStream.range(0, 40).forEach(hour -> failures.put(100L + hour, failure(A, hour)));
        TreeMap<Long, String> marks = new TreeMap<>();
        reckoning.sweep(new Reckoning.Tail(null, hourlyRuns(40), failures), List.of(), null, marks);
        assertThat(reckoning
                        .sweep(
                                new Reckoning.Tail(marks.lastEntry().getValue(), hourlyRuns(40), failures),
                                List.of(),
                                null,
                                null)
                        .toTheEnd()
                        .scorecard(UTC)
                        .scores()
                        .get(0)
                        .achieved())
                .isEqualTo(40);
    }

    @Test
    void aLateFailureIsJudgedThoughMarksLieAfterIt() {
        WrittenLog log = new WrittenLog(NO_FAILURE);
        log.add(IntStream.range(0, 96).mapToObj(hour -> run(A, hour, hour + 1)).toArray(Entry[]::new));
        assertThat(log.replay().verdict().outcome()).isEqualTo(Outcome.CONTINUE);
        log.add(failure(A, 5));
        assertThat(log.replay().verdict().decidedOn()).isEqualTo(at(5));
    }

    @Test
    void burnInDoesNotBeginThePeriod() {
        assertThat(told(NO_FAILURE, run(A, 0, 10, 10, null, Entry.Phase.BURN_IN), run(A, 10, 120))
                        .decidedOn())
                .isEqualTo(at(110));
    }

    @Test
    void aPressForAllHoldsEveryUnit() {
        WrittenLog log = new WrittenLog(DOWNTIME);
        log.add(forAll(Press.Action.START, 0, null), forAll(Press.Action.STOP, 50, null), new Tick(at(70)));
        assertThat(log.replay().verdict().decidedOn()).isEqualTo(at(58));
        assertThat(new Tick(at(70)).forAll()).isTrue();
    }

    @Test
    void aFailuresRepairIsAsLongAsWasTypedOrElseAsItsStop() {
        TestSettings two = judgedBy("null", "", "{'kind':'repair-time','repairs':2,'mostMeanHours':9}");
        Failure typed = new Failure(
                A,
                at(1),
                null,
                Classification.INDEPENDENT,
                null,
                null,
                null,
                null,
                null,
                null,
                2 * HOUR,
                null,
                null,
                null,
                null,
                null);
        Verdict verdict = told(two, typed, failure(A, 2), dies(A, 30, 31));
        assertThat(verdict.decidedOn()).isEqualTo(at(31));
        assertThat(verdict.scores().get(0).achieved()).isEqualTo(1.5);
    }
}
