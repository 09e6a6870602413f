package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.change;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.line;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.standing;
import static org.acceptline.core.logbook.Entries.stressed;
import static org.acceptline.core.logbook.Entries.unit;
import static org.acceptline.core.logbook.Entries.vague;
import static org.acceptline.core.logbook.Entries.voiding;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Reversal;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.hours.Doubt;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

/** The chain of a log, and what is read from it for the verdict. */
class ReplayTest {
    private final WrittenLog log = new WrittenLog(inHours()).verbatim();
    private final Replay replay = log.replay();

    @Test
    void aLineThatIsMissingChangedOrOutOfTurnBreaksTheLog() {
        assertBroken(line(5, 1, unit("C")).chainedTo(replay.head()), "Line 4 of the log is missing or out of order.");
        assertBroken(
                line(4, 1, unit("C")).chainedTo(Line.ORIGIN),
                "Line 4 of the log was changed after it was written: it does not match its hash.");
        assertBroken(line(4, 2, unit("C")).chainedTo(replay.head()), "Line 4 of the log skips or repeats a revision.");
        log.correct(B, unit("C"));
        assertBroken(
                new Line(5, B, 2, Kind.UNIT, null, "ann", Rig.START, "Slip", "").chainedTo(replay.head()),
                "Line 5 of the log skips or repeats a revision.");
    }

    @Test
    void anEntryIsItsLatestRevision() {
        log.correct(A, null);
        log.correct(B, unit("C"));
        log.correct(B, unit("D"));
        assertThat(replay.current(TestUnit.class)).isEqualTo(Map.of(B, unit("D")));
        assertThat(replay.length()).isEqualTo(6);
    }

    @Test
    void aLogMustStartWithItsSettings() {
        assertThatThrownBy(() -> new Replay().settings())
                .hasMessage("The log does not start with the test's settings.");
    }

    @Test
    void failuresArePlacedInOrderOfTimeAndThoseInBurnInNeedNoRun() {
        log.add(run(A, 0, 10, 5), vague(A, 4, 8), failure(A, 2, Classification.UNCLASSIFIED), excused(B, 3));
        log.add(failsInBurnIn(B, 1, true));
        Evidence evidence = replay.evidence();
        assertThat(evidence.failures())
                .containsExactly(
                        new Evidence.Failure(6, millis(2), millis(2), HOUR, HOUR, false),
                        new Evidence.Failure(5, millis(8), millis(4), 4 * HOUR, 2 * HOUR, true));
        assertThat(evidence.unclassified()).containsExactly(6L);
        assertThat(evidence.outsideRuns()).containsExactly(new Evidence.Uncovered(7, B, millis(3)));
    }

    @Test
    void aUnitsTotalsEndAtItsLatestRunOrFailure() {
        log.add(stressed(A, 6, 9, null, 2), stressed(A, 0, 1, null, 2), failure(A, 2), failure(B, 3));
        log.add(new TestUnit("C", at(0)));
        assertThat(replay.unitTotals())
                .containsExactly(
                        new Evidence.UnitTotal(A, "A", 4 * HOUR, 8 * HOUR, millis(9), true),
                        new Evidence.UnitTotal(B, "B", 0, 0, millis(3), true),
                        new Evidence.UnitTotal(8, "C", 0, 0, null, false));
    }

    @Test
    void runsThatAreNotLoggedYetBringAnAmountSooner() {
        log.add(run(A, 0, 10));
        assertThat(replay.evidence()
                        .accumulation()
                        .instantReaching(8 * HOUR, List.of(run(B, 0, 10).run())))
                .isEqualTo(millis(4));
    }

    @Test
    void aDisagreementNamesItsUnitEvenIfThatWasRemoved() {
        log.add(
                new Disagreement(A, Doubt.Reason.METER_TOO_LITTLE, at(1), at(2), HOUR, List.of(7L)),
                new Disagreement(9, Doubt.Reason.METER_TOO_LITTLE, at(1), at(2), HOUR, List.of(7L)));
        assertThat(replay.evidence().disagreements())
                .map(sentence -> sentence.substring(0, sentence.indexOf(" gained")))
                .containsExactly("The meter of A", "The meter of unit #9");
    }

    @Test
    void theHistorysReversalsSayWhoDidWhatAndWhy() {
        Standing rejected = new Standing(Outcome.REJECT, 80 * HOUR, at(80), null);
        Standing accepted = standing(Outcome.ACCEPT, 300);
        log.add(change(rejected, accepted, false), change(rejected, accepted, true));
        log.add(new Entry.VerdictChange(standing(Outcome.REFER, 301), accepted, 1, "removed the cap", "Agreed!", true));
        assertThat(replay.evidence().reversals())
                .containsExactly(
                        new Reversal(
                                Outcome.REJECT, "Rejected on 4 Jan 2024 at 80 h; changed by ann, who logged run #3."),
                        new Reversal(Outcome.REFER, "Referred at 301 h; changed by ann, who removed the cap: Agreed!"));
    }

    @Test
    void aSpoiltLineIsLeftOutOfTheHistory() {
        Line spoilt = new Line(4, 4, 1, Kind.VERDICT, "{", "ann", Rig.START, null, "");
        assertThat(VerdictHistory.of(List.of(spoilt, voiding(5, Kind.VERDICT))).items())
                .isEmpty();
    }

    private void assertBroken(Line line, String message) {
        assertThatThrownBy(() -> replay.add(line)).isInstanceOf(BrokenLog.class).hasMessage(message);
    }
}
