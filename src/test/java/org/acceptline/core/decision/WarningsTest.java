package org.acceptline.core.decision;

import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.millis;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.support.Logbook;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

class WarningsTest {
    private final Logbook log = new Logbook(100);
    private final long unit = log.unit("A");

    @Test
    void aFailureOnTheEndsOfARunIsCoveredButOnePastThemIsNot() {
        assertThat(log.run(unit, 10, 20).fail(unit, 10, 20).verdict().warnings())
                .isEmpty();
        assertThat(only(log.fail(unit, 20.001), Warning.Code.FAILURE_OUTSIDE_RUN))
                .contains("failure #6");
    }

    @Test
    void aUnitOnTestWhoseLogStopsBeforeTheDecisionIsBehind() {
        assertThat(only(log.run(unit, 0, 200).run(log.unit("B"), 0, 120), Warning.Code.LOG_BEHIND))
                .contains("for B.");
    }

    @Test
    void aUnitTakenOffTestIsNotBehind() {
        long off = log.add(new TestUnit("B", Rig.at(120)));
        assertThat(log.run(unit, 0, 200).run(off, 0, 120).verdict().warnings()).isEmpty();
    }

    @Test
    void anUnclassifiedFailureCountsAndSaysWhatItCosts() {
        log.run(unit, 0, 310).fail(unit, 5).add(Logbook.failure(unit, Rig.at(9), null, Classification.UNCLASSIFIED));
        assertThat(log.verdict().outcome()).isEqualTo(Outcome.CONTINUE);
        assertThat(only(log, Warning.Code.UNCLASSIFIED_FAILURE)).contains("would be Accept at 300 h");
    }

    @Test
    void anUnclassifiedFailureThatCostsNothingSaysSo() {
        log.run(unit, 0, 50).add(Logbook.failure(unit, Rig.at(9), null, Classification.UNCLASSIFIED));
        assertThat(only(log, Warning.Code.UNCLASSIFIED_FAILURE)).contains("would still be Continue");
    }

    @Test
    void anApproximateTimeIsWarnedOfOnlyWhereItMatters() {
        log.run(unit, 0, 304).add(Logbook.failure(unit, Rig.at(104), Rig.at(96), Classification.INDEPENDENT));
        assertThat(log.verdict().warnings()).isEmpty();
        log.add(Logbook.failure(unit, Rig.at(304), Rig.at(296), Classification.INDEPENDENT));
        assertThat(only(log, Warning.Code.APPROXIMATE_TIME)).contains("would be Continue");
    }

    @Test
    void aShiftPastThePlansLongestTimeIsNotNamed() {
        log.run(unit, 0, 2000);
        for (int i = 0; i < 10; i++) {
            log.add(Logbook.failure(unit, Rig.at(400), Rig.at(1), Classification.INDEPENDENT));
        }
        log.add(Logbook.failure(unit, Rig.at(1908), Rig.at(1900), Classification.INDEPENDENT));
        assertThat(only(log, Warning.Code.APPROXIMATE_TIME)).contains("and 5 more", "would be Reject");
    }

    @Test
    void aUnitWithUnderHalfTheAverageIsUneven() {
        assertThat(log.run(unit, 0, 30).run(log.unit("B"), 0, 10).verdict().warnings())
                .isEmpty();
        assertThat(only(log.run(unit, 30, 31), Warning.Code.UNEVEN_HOURS)).startsWith("B has less than half");
    }

    @Test
    void hoursAfterTheDecisionEvenNothingOut() {
        assertThat(only(log.run(unit, 0, 300).run(log.unit("B"), 300, 600), Warning.Code.UNEVEN_HOURS))
                .isEqualTo("B had less than half the average of 150 h a unit at the decision.");
    }

    @Test
    void hoursAfterTheDecisionMakeNothingUneven() {
        assertThat(log.run(unit, 0, 2000).run(log.unit("B"), 0, 150).verdict().warnings())
                .isEmpty();
    }

    @Test
    void anAcceptSaysIfLaterFailuresWouldHaveRejected() {
        log.run(unit, 0, 310).fail(unit, 301, 302, 303, 304, 305, 306, 307);
        assertThat(Explanation.of(log.verdict(), ZoneOffset.UTC).laterFailures())
                .isNull();
        assertThat(Explanation.of(log.fail(unit, 308).verdict(), ZoneOffset.UTC).laterFailures())
                .contains("would have rejected", "8 failures at 308 h", "at or before 332 h");
        assertThat(log.verdict().warnings()).isEmpty();
    }

    private static String only(Logbook log, Warning.Code code) {
        assertThat(log.verdict().warnings()).extracting(Warning::code).containsExactly(code);
        return log.verdict().warnings().get(0).message();
    }

    @Test
    void aShiftsFailurePastThePlansLongestTimeIsNotNamed() {
        Evidence exact = Judged.evidence(Judged.TABLE, 2000, 1, 2, 3, 4, 5, 6, 7);
        List<Evidence.Failure> failures = new ArrayList<>(exact.failures());
        failures.addAll(List.of(inAShift(20, 8, 1000), inAShift(21, 1900, 1908)));
        Evidence vague = new Evidence(
                exact.units(),
                failures,
                9,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                exact.accumulation(),
                null,
                false);
        assertThat(Verdict.of(Judged.TABLE.boundaries(), vague)
                        .warnings()
                        .get(0)
                        .message())
                .startsWith("Only the shift is known for failure #20.");
    }

    private static Evidence.Failure inAShift(long id, int from, int to) {
        return new Evidence.Failure(id, millis(to), millis(from), to * HOUR, from * HOUR, true);
    }
}
