package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.press;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stop;
import static org.assertj.core.api.Assertions.assertThat;

import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes that seem only to take hours away, and give some through the facts beside them. The plan accepts no failure at 300 h. */
class NeighbouringFactsTest {
    private final WrittenLog log = new WrittenLog(inHours());

    private FirstLogged acceptsButWouldContinue() {
        assertThat(log.replay().verdict().outcome()).isEqualTo(Outcome.ACCEPT);
        assertThat(log.asFirstLogged().text()).contains("would continue. It differs by 1 ");
        return log.asFirstLogged();
    }

    @Test
    void aLowerFirstReading() {
        log.correct(log.add(reading(A, 0, 200), reading(A, 400, 400)), reading(A, 0, 80));
        assertThat(acceptsButWouldContinue().totalMillis()).isEqualTo(200 * HOUR);
    }

    @Test
    void aLowerFirstReadingThatIsAlsoPutOff() {
        log.correct(log.add(reading(A, 0, 200), reading(A, 400, 400)), reading(A, 1, 80));
        assertThat(acceptsButWouldContinue().totalMillis()).isEqualTo(200 * HOUR);
    }

    @ParameterizedTest
    @CsvSource({"0, 400, 0", "200, 200, 200"})
    void aFirstReadingAfterWhichTheUnitRanNeverOrAlways(int at, int typed, int hours) {

        log.correct(log.add(reading(A, at, typed), reading(A, 400, 400)), reading(A, 0, 80));
        assertThat(acceptsButWouldContinue().totalMillis()).isEqualTo(hours * HOUR);
    }

    @Test
    void aFirstReadingThatIsVoidedAndToldLower() {
        log.correct(log.add(reading(A, 0, 200), reading(A, 400, 400)), null);
        log.add(reading(A, 0, 80));
        assertThat(acceptsButWouldContinue().totalMillis()).isEqualTo(200 * HOUR);
    }

    @Test
    void aLowerReadingThatIsMovedBeforeTheFailures() {
        long last = log.add(reading(A, 1000, 320), reading(A, 0, 0), failure(A, 500), failure(A, 600), failure(A, 700));
        log.correct(last, reading(A, 400, 319));
        acceptsButWouldContinue();
    }

    @Test
    void aNeedlessStartThatIsMovedPastAStop() {
        log.correct(log.add(start(A, 50), start(A, 0), stop(A, 100), stop(A, 400)), start(A, 101));
        assertThat(acceptsButWouldContinue().totalMillis()).isEqualTo(100 * HOUR);
    }

    @Test
    void aStopThatIsMovedBeforeItsStart() {
        log.correct(log.add(stop(A, 200), start(A, 100), stop(A, 450)), stop(A, 50));
        assertThat(acceptsButWouldContinue().totalMillis()).isEqualTo(100 * HOUR);
    }

    @Test
    void aConfirmThatIsPutOff() {
        long confirm = log.add(press(Press.Action.CONFIRM, A, 100), start(A, 0), press(Press.Action.DISCARD, A, 400));
        log.correct(confirm, press(Press.Action.CONFIRM, A, 350));
        assertThat(acceptsButWouldContinue().totalMillis()).isEqualTo(100 * HOUR);
    }

    /** Each is more than there was time for, or more than the next reading, or only moves hours that it also takes away. */
    @ParameterizedTest
    @CsvSource({"24, 200, 20, 320", "24, 2000, 20, 320", "350, 340, 34, 320", "100, 90, 9, 320"})
    void aReadingThatWasMistypedUpwardsAddsNothing(int at, int typed, int meant, int last) {
        long mistyped = log.add(reading(A, at, typed), reading(A, 0, 0));
        log.correct(mistyped, reading(A, at, meant));
        log.add(reading(A, at + 315, last));
        assertThat(log.replay().verdict().outcome()).isEqualTo(Outcome.ACCEPT);
        assertThat(log.asFirstLogged()).isNull();
    }
}
