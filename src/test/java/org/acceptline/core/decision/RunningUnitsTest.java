package org.acceptline.core.decision;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.atFactor;
import static org.acceptline.core.logbook.Entries.inCycles;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.number;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.terms;
import static org.acceptline.core.logbook.Entries.vague;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.support.Logbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Timers and beating rigs in the live verdict. */
class RunningUnitsTest {
    private static final Pulse BEATEN_FOR_TEN = new Pulse(millis(20), millis(10), null, "");
    private static final Pulse JUST_LOGGED = new Pulse(millis(20), millis(20), null, "");

    /** A has a timer and a rig, and B only a rig. */
    private final RunningUnits running =
            new RunningUnits(Map.of(A, millis(5)), Map.of(A, JUST_LOGGED, B, BEATEN_FOR_TEN));

    @Test
    void aTimerCountsUntilNowAndARigUntilItsLastBeat() {
        assertThat(running.runsUntil(millis(25), atFactor(2, null).measure()))
                .containsExactly(
                        new CountedRun(A, millis(5), millis(25), 20 * HOUR, 40 * HOUR),
                        new CountedRun(B, millis(10), millis(20), 10 * HOUR, 20 * HOUR));
        assertThat(running.beatenMillis()).isEqualTo(10 * HOUR);
        assertThat(new RunningUnits(Map.of(), Map.of(B, BEATEN_FOR_TEN)).beating())
                .isEqualTo(1);
    }

    @Test
    void withNoFurtherBeatOnlyTimersReachAnything() {
        assertThat(running.instantReaching(30 * HOUR, Measure.HOURS)).isEqualTo(at(25));
        assertThat(running.withoutTimers().instantReaching(30 * HOUR, Measure.HOURS))
                .isNull();
        assertThat(running.instantReaching(30_000, inCycles().measure())).isNull();
    }

    @Test
    void theLiveVerdictExpectsRigsToGoOnFromNow() {
        Logbook log = new Logbook(100);
        log.run(log.unit("A"), 0, 5).unit("B");
        Live live = Live.of(log.replay().boundaries(), log.replay().evidence(), running, at(25));
        assertThat(live.unloggedMillis()).isEqualTo(30 * HOUR);
        assertThat(live.units()).isEqualTo(2);
        // Two units share the 265 h that are left.
        assertThat(live.expectedAt()).isEqualTo(at(25 + 132.5));
    }

    @Test
    void theInstantIsTheFirstAtWhichThereIsEnough() {
        assertThat(RunningUnits.expected(List.of(0L, 0L, 0L), 0, Instant.EPOCH, 10, Measure.HOURS))
                .isEqualTo(Instant.ofEpochMilli(4));
        assertThat(RunningUnits.expected(List.of(7L, 9L), 0, Instant.EPOCH, -5, Measure.HOURS))
                .isEqualTo(Instant.ofEpochMilli(7));
        assertThat(RunningUnits.gainedBy(new long[] {1, 1, 3, 20}, 10, Measure.HOURS))
                .isEqualTo(9 + 9 + 7);
    }

    @Test
    void timersThatAreForgottenForAgesStayWithinALong() {
        assertThat(RunningUnits.gainedBy(new long[10], Measure.MOST_MILLIS, Measure.HOURS))
                .isEqualTo(4 * Measure.MOST_MILLIS);
        assertThat(RunningUnits.expected(List.of(), 10, Instant.EPOCH, Measure.MOST_MILLIS, Measure.HOURS))
                .isEqualTo(Instant.ofEpochMilli(Measure.MOST_MILLIS / 10));
    }

    @Test
    void theLiveVerdictIsToTheSecond() {
        assertThat(Live.instantFor(at(1).plusMillis(999))).isEqualTo(at(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 100, 400})
    void theLiveVerdictIsTheLoggedOneAfterStoppingAllUnits(int hour) {
        Boundaries boundaries = terms(null, AtCap.ACCEPT, null, new ContractConditions(3L, number(100), null))
                .rules(Declarations.NONE)
                .boundaries();
        List<Run> runs = List.of(run(A, 10, hour), run(B, 16, hour), run(B + 1, 29, 30));
        Evidence live = evidenceWith(List.of()).with(runs.stream().map(Run::run).toList());
        Evidence stopped = evidenceWith(runs);
        assertThat(live.failures()).isEqualTo(stopped.failures());
        assertThat(live.units().all()).isEqualTo(stopped.units().all());
        assertThat(live.accumulation().operatingUntil(millis(20))).isEqualTo(24 * HOUR);
        assertThat(Verdict.of(boundaries, live)).isEqualTo(Verdict.of(boundaries, stopped));
    }

    private static Evidence evidenceWith(List<Run> runs) {
        Logbook log = new Logbook(100);
        Stream.of("A", "B", "C").forEach(log::unit);
        log.run(A, 0, 10).fail(A, 15, 500).add(vague(B, 12, 18));
        runs.forEach(log::add);
        return log.replay().evidence();
    }
}
