package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.change;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.standing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.stream.IntStream;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Standing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way in which a line of the verdict's history can be false, and which fault is then named. */
class ForgedHistoryTest {
    private static final Standing UNDECIDED = standing(Outcome.CONTINUE, 0);
    private static final Standing ACCEPTED = standing(Outcome.ACCEPT, 300);

    private final WrittenLog log = new WrittenLog(inHours()).verbatim();

    @ParameterizedTest
    @CsvSource({"REFER, ACCEPT, 300", "CONTINUE, REFER, 300", "CONTINUE, ACCEPT, 310"})
    void bothWordsAndTheHoursMustBeTheLogs(Outcome from, Outcome to, int hours) {
        log.add(run(A, 0, 310), change(standing(from, 0), standing(to, hours), false));
        assertThat(fault(0))
                .isEqualTo("Line 5 says that the verdict changed from " + from.word() + " to " + to.word() + " at "
                        + hours + " h, but the log gives Continue and then Accept at 300 h.");
    }

    @Test
    void aLineThatChangesNoWordIsFalse() {
        log.add(change(UNDECIDED, UNDECIDED, false));
        assertThat(fault(0)).endsWith("the log gives Continue and then Continue at 0 h.");
    }

    @Test
    void theHistoryCannotBeRewritten() {
        log.correct(log.add(run(A, 0, 310), change(UNDECIDED, ACCEPTED, false)) + 1, change(UNDECIDED, ACCEPTED, true));
        assertThat(fault(0)).isEqualTo("Line 6 rewrites the verdict's history.");
    }

    @Test
    void aChangeThatTheLastWriteLeavesOutIsFound() {
        log.add(run(A, 0, 310));
        assertThat(fault(3))
                .isEqualTo("The verdict changed from Continue to Accept at line 4, and its history leaves that out.");
    }

    @Test
    void ofTwoFaultsAtOneLineTheFirstIsNamed() {
        long id = log.add(change(UNDECIDED, UNDECIDED, false));
        log.together(() -> {
            log.add(run(A, 0, 310));
            log.correct(id, null);
        });
        assertThat(fault(0)).isEqualTo("Line 6 rewrites the verdict's history.");
    }

    @ParameterizedTest
    @CsvSource({
        "true,",
        "false, 'Line 6 says that the verdict changed from Continue to Accept at 300 h in the ordinary way, but that was a reversal.'"
    })
    void anAcceptByACorrectionMustBeCalledAReversal(boolean called, String fault) {
        long run = log.add(run(A, 0, 200));
        log.together(() -> {
            log.correct(run, run(A, 0, 300));
            log.add(change(UNDECIDED, ACCEPTED, called));
        });
        assertThat(fault(5)).isEqualTo(fault);
    }

    @Test
    void aRejectThatStoodFirmOnlyBeforeTheHistoryWasKeptMayBeLeftByHours() {
        log.add(run(A, 0, 90), run(B, 89, 90));
        IntStream.rangeClosed(1, 8).forEach(i -> log.add(failure(A, 10 * i)));
        log.add(run(B, -400, 0), change(standing(Outcome.REJECT, 80), ACCEPTED, false));
        assertThat(fault(12)).isNotNull();
        assertThat(fault(13)).isNull();
    }

    @Test
    void aRejectIsNotFirmForAnEarlierOneThatWas() {
        log.add(run(A, 0, 90), run(B, 89, 90));
        IntStream.rangeClosed(1, 8).forEach(i -> log.add(failure(A, 10 * i)));
        log.correct(13, null);
        log.add(failure(A, 95));
        log.add(run(B, -400, 0), change(standing(Outcome.REJECT, 91), ACCEPTED, false));
        assertThat(fault(0)).startsWith("The verdict changed from Continue to Reject at line 15");
    }

    @Test
    void anEmptyLogHasATrueHistory() {
        assertThatCode(() -> new HistoryAudit(new Replay()).finish(0)).doesNotThrowAnyException();
    }

    private String fault(long keptAfter) {
        HistoryAudit audit = new HistoryAudit(new Replay());
        log.steps().forEach(step -> audit.add(step.line()));
        try {
            audit.finish(keptAfter);
            return null;
        } catch (BrokenLog broken) {
            return broken.getMessage();
        }
    }
}
