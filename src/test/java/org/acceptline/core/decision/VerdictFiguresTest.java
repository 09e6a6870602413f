package org.acceptline.core.decision;

import static org.acceptline.core.logbook.Entries.FEW_TRIALS;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.UTC;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.inCycles;
import static org.acceptline.core.logbook.Entries.number;
import static org.acceptline.core.logbook.Entries.standing;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.support.Logbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is read from a verdict besides its word. */
class VerdictFiguresTest {
    private static final Rules CYCLES = inCycles().rules(Declarations.NONE);

    @Test
    void aRejectionIsDatedByItsFailureAndAnAcceptanceByItsHourOrItsLastFailure() {
        Verdict rejected = Judged.after(Judged.TABLE, 100, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(rejected.decidedOn()).isEqualTo(at(8));
        assertThat(rejected.path()).hasSize(8);
        assertThat(rejected.failures()).isEqualTo(9);
        assertThat(rejected.operated()).isEqualTo(new Verdict.Operated(100 * HOUR, 8 * HOUR));
        assertThat(rejected.laterRejection()).isNull();
        assertThat(rejected.failuresToReject()).isNull();

        Logbook log = new Logbook(100);
        long unit = log.unit("A");
        assertThat(log.run(unit, 0, 300).fail(unit, 305).verdict().decidedOn()).isEqualTo(at(305));
    }

    @Test
    void aLaterFailureRightOnARejectPointWouldHaveRejected() {
        assertThat(Judged.after(Judged.TABLE, 400, 301, 302, 303, 304, 305, 306, 307, 332)
                        .laterRejection())
                .isEqualTo(new Decision(Outcome.REJECT, Basis.TABLE, 332 * HOUR, 8));
        assertThat(Judged.after(Judged.withCap(301, AtCap.ACCEPT), 400, 1, 2, 3, 4, 5, 6, 7, 310)
                        .laterRejection())
                .isEqualTo(new Decision(Outcome.REJECT, Basis.TABLE, 310 * HOUR, 8));
    }

    @Test
    void storedFiguresGiveTheSameVerdictWithNoWarnings() {
        for (Verdict verdict : List.of(
                Judged.after(Judged.TABLE, 400, 10),
                Judged.after(Judged.TABLE, 200, 10),
                Judged.after(CYCLES, 400, 10))) {
            Verdict.Operated given = verdict.measure().isPlain() ? new Verdict.Operated(0, 0) : verdict.operated();
            long[] path = {verdict.path().get(0)};
            assertThat(Verdict.ofPath(verdict.boundaries(), path, verdict.totalMillis(), 1, at(300), given))
                    .isEqualTo(verdict);
        }
        assertThat(Judged.after(CYCLES, 200).operated()).isEqualTo(new Verdict.Operated(200 * HOUR, 200 * HOUR));
    }

    @Test
    void failuresThatComeRightOnARejectPointWouldReject() {
        assertThat(Judged.after(Judged.TABLE, 332, 1, 2).failuresToReject()).isEqualTo(6);
        assertThat(Judged.after(Judged.TABLE, 333, 1, 2).failuresToReject()).isEqualTo(7);
        // After one failed trial, the next two are the fifth and the sixth.
        Plan plan = Plan.ofTrials(
                "own",
                Plan.multiples("9 9 9 9"),
                Arrays.asList(null, null, null, number(6), number(9)),
                FEW_TRIALS.failureChances(),
                "");
        assertThat(Judged.after(Rules.ofTrials(plan), 4, 1).failuresToReject()).isEqualTo(2);
        assertThat(Judged.after(Rules.ofTrials(plan), 5, 1).failuresToReject()).isEqualTo(3);
    }

    @Test
    void beingOneFromRejectionIsNoNewsInASuccessRun() {
        Plan none =
                Plan.rejectingLast("none", Plan.multiples("5"), Plan.multiples("5"), number(2), Plan.Anchor.LOWER, "");
        assertThat(Judged.after(Judged.TABLE, 100, 1, 2, 3, 4, 5, 6, 7).isOneFromRejection())
                .isTrue();
        assertThat(Judged.after(Judged.TABLE, 100, 1, 2, 3, 4, 5, 6).isOneFromRejection())
                .isFalse();
        assertThat(Judged.after(Rules.tableOnly(none, HOUR), 1).isOneFromRejection())
                .isTrue();
        assertThat(Judged.after(Rules.ofTrials(none), 1).isOneFromRejection()).isFalse();
        assertThat(Judged.after(Judged.TRIALS, 1).isOneFromRejection()).isTrue();
    }

    @Test
    void theObservedMtbfIsTodaysHoursOverTodaysFailures() {
        assertThat(Judged.after(Judged.TABLE, 500, 1, 400).observedMtbfText()).isEqualTo("250 h");
        assertThat(Judged.after(Judged.TABLE, 500).observedMtbfText()).isEqualTo("—");
    }

    @Test
    void onlyARejectAsFirstLoggedIsCalledOne() {
        Verdict verdict = Judged.after(Judged.TABLE, 300);
        assertThat(verdict.wasRejectedAsFirstLogged()).isFalse();
        for (Outcome first : List.of(Outcome.REJECT, Outcome.CONTINUE)) {
            assertThat(verdict.withFirstLogged(new FirstLogged(first, 0, 0, 0, List.of(), List.of(), false, ""))
                            .wasRejectedAsFirstLogged())
                    .isEqualTo(first == Outcome.REJECT);
        }
    }

    @Test
    void aRejectIsFirmUnlessItWarnsOfMissingHours() {
        assertThat(Judged.after(Judged.TABLE, 300).isFirmRejection()).isFalse();
        assertThat(Judged.after(Judged.TABLE, 9, 1, 2, 3, 4, 5, 6, 7, 8).isFirmRejection())
                .isTrue();
        Logbook log = new Logbook(100);
        assertThat(log.fail(log.unit("A"), 1, 2, 3, 4, 5, 6, 7, 8).verdict().isFirmRejection())
                .isFalse();
        assertThat(Stream.of(Warning.Code.values()).filter(code -> new Warning(code, "").meansHoursMayBeMissing()))
                .containsExactly(
                        Warning.Code.FAILURE_OUTSIDE_RUN, Warning.Code.LOG_BEHIND, Warning.Code.UNEXPLAINED_DOWNTIME);
    }

    @Test
    void aPastStandingHasItsDateIfItWasDecided() {
        assertThat(new Standing(Outcome.REJECT, 80 * HOUR, at(80), null).pastText(UTC))
                .isEqualTo("Rejected on 4 Jan 2024 at 80 h");
        assertThat(standing(Outcome.CONTINUE, 80).pastText(UTC)).isEqualTo("Undecided at 80 h");
    }

    @Test
    void aStandingIsAtItsDecisionOrElseAtTodaysTotal() {
        assertThat(Standing.of(Judged.after(Judged.TABLE, 400)))
                .isEqualTo(new Standing(Outcome.ACCEPT, 300 * HOUR, at(300), null));
        assertThat(Standing.of(Judged.after(CYCLES, 200)))
                .isEqualTo(new Standing(Outcome.CONTINUE, 200_000, null, "cycles"));
    }

    @ParameterizedTest
    @CsvSource({"ACCEPT, 1.125", "REFER, 1.125", "REJECT, 1.12", "CONTINUE, 1.12"})
    void aStandingOnABoundaryIsPrintedInFullAndAnyOtherIsRoundedDown(Outcome word, String hours) {
        assertThat(new Standing(word, 9 * HOUR / 8, null, null).text()).isEqualTo(word.word() + " at " + hours + " h");
    }

    @Test
    void aTotalJustPastARejectPointOrOnAnAcceptPointIsPrintedSo() {
        assertThat(Judged.after(Judged.TABLE, 332.004, 1, 2).totalText()).isEqualTo("332.004 h");
        Boundaries odd = Rules.tableOnly(Gimrada.PLAN, 100 * HOUR + 3600).boundaries();
        assertThat(odd.totalText(odd.stop(0).millis())).isEqualTo("300.003 h");
        assertThat(odd.text(new Decision(Outcome.ACCEPT, Basis.CAP, 9 * HOUR / 8, 0)))
                .isEqualTo("1.125 h");
    }
}
