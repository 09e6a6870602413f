package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOT;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.atFactor;
import static org.acceptline.core.logbook.Entries.beats;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.forAll;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.press;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stop;
import static org.acceptline.core.logbook.Entries.stressed;
import static org.acceptline.core.logbook.Entries.unit;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Spans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A change is followed as far as it takes hours away, and no further. Hours are read at 5 h, at 10 h and in the end. */
class FirstHoursTest {
    private static final double SECOND = 1.0 / 3600;

    private WrittenLog log = new WrittenLog(inHours());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0  | 10 | 2 | 1   | 2 | 2 | false
            5  | 10 | 4 | 0   | 4 | 4 | false
            0  | 10 | 8 | 2   | 4 | 4 | true
            0  | 5  | 4 | 2   | 4 | 4 | true
            0  | 20 | 4 | 2   | 4 | 4 | false
            0  | 20 | 5 | 2   | 4 | 4 | true
            20 | 30 | 1 | 0.5 | 1 | 1 | false
            -9 | -5 | 4 | 2   | 4 | 4 | true
            """)
    void aCorrectedRunOfFourHoursInTenGivesNoMoreAndNoneSooner(
            int from, int to, int hours, double atFive, double atTen, double inAll, boolean raised) {
        log.change(run(A, 0, 10, 4), run(A, from, to, hours));
        assertHours(atFive, atTen, inAll);
        assertThat(first().of(A)).isEqualTo(Math.round(inAll * HOUR));
        assertThat(first().raised()).hasSize(raised ? 1 : 0);
        assertThat(first().factsGaveMore()).isFalse();
        assertThat(first().mendsMovedHours()).isFalse();
    }

    @Test
    void aRunThatWasMovedToAnotherUnitStaysWithItsFirst() {
        log.add(run(B, 20, 23));
        log.change(run(A, 0, 10), run(B, 0, 10));
        assertHours(5, 10, 13);
        assertThat(List.of(first().of(A), first().of(B))).containsExactly(10 * HOUR, 3 * HOUR);
        assertThat(first().raised()).hasSize(1);
    }

    @Test
    void whereHoursAreLoggedAgainOverVoidedOnesTheLesserStand() {
        log.change(run(A, 2, 8, 3), null);
        log.add(run(A, 0, 20));
        assertHours(3.5, 7, 17);
    }

    @Test
    void aUnitThatIsAddedAgainInOtherLettersIsTheSame() {
        log.change(run(A, 0, 10, 4), null);
        log.correct(A, null);
        log.add(run(log.add(unit("a")), 0, 10));
        assertHours(2, 4, 4);
    }

    @Test
    void aRunTypedOverTimedHoursAtAHigherStressGainsNothing() {
        log = new WrittenLog(atFactor(2, null));
        log.add(start(A, 0), stop(A, 10));
        log.add(stressed(A, 0, 10, HOT, 9));
        assertHours(10, 20, 20);
    }

    @Test
    void norDoesOneTypedAfterThoseHoursWereVoided() {
        log = new WrittenLog(atFactor(2, null));
        log.add(start(A, 0), stop(A, 10));
        log.add(mend(Fact.Said.UNTIMED, A, 0, 10));
        log.add(stressed(A, 0, 10, HOT, 9));
        assertHours(10, 20, 20);
    }

    @Test
    void timedHoursThatLapsedByThemselvesLimitNothing() {
        log = new WrittenLog(atFactor(2, null));
        log.add(start(A, 0), stop(A, 10));
        log.add(stop(A, 0));
        log.add(stressed(A, 0, 10, HOT, 9));
        assertHours(45, 90, 90);
    }

    @ParameterizedTest
    @CsvSource({"0, 8, 1, 4", "6, 8, 0, 2", "4, 12, 1, 4", "6, 12, 0, 2", "0, 6, 1, 2"})
    void aTimerFromFourToEightCanBeNarrowedButNotWidened(int from, int to, double atFive, double inAll) {
        long first = log.add(start(A, 4), stop(A, 8));
        log.correct(first, start(A, from));
        log.correct(first + 1, stop(A, to));
        assertHours(atFive, inAll, inAll);
        assertThat(first().of(A)).isEqualTo(Math.round(inAll * HOUR));
        assertThat(first().factsGaveMore()).isEqualTo(from < 4 || to > 8);
    }

    @Test
    void aVoidedStopOrDiscardStands() {
        log.add(start(A, 0), start(B, 0), forAll(Press.Action.CONFIRM, 1, null), forAll(Press.Action.STOP, 10, null));
        log.change(stop(A, 2), null);
        log.change(press(Press.Action.DISCARD, B, 2), null);
        assertHours(3, 3, 3);
    }

    @Test
    void aVoidedStartMakesUpForNoOtherGain() {
        log.add(forAll(Press.Action.STOP, 10, null));
        log.change(start(A, 0), null);
        log.change(start(B, 8), start(B, 0));
        assertHours(0, 2, 2);
    }

    @Test
    void aGainOfASecondIsTakenForRounding() {
        log.add(stop(A, 10));
        long start = log.change(start(A, 0), start(A, -SECOND));
        assertThat(first().factsGaveMore()).isFalse();
        log.correct(start, start(A, -1.001 * SECOND));
        assertThat(first().factsGaveMore()).isTrue();
    }

    /** A timer runs from 0 to 10. Each stop is "none", "open" or its end. */
    @ParameterizedTest
    @CsvSource({
        "open, 4, none, 4",
        "8, 4, 5, 6",
        "5, 4, 8, 6",
        "open, 4, 6, 8",
        "open, 1, 2, 4",
        "open, 7, open, 4",
        "none, 1, 2, 9"
    })
    void theStopOfAFailureAtFourCanOnlyBeLengthenedOrGivenItsEnd(String stop, int movedTo, String then, double inAll) {
        log.add(start(A, 0), stop(A, 10));
        log.change(stopping(4, stop), stopping(movedTo, then));
        assertThat(first().accumulatedAt(Spans.NEVER)).isEqualTo(Math.round(inAll * HOUR));
    }

    @ParameterizedTest
    @CsvSource({"open, 4", "6, 8"})
    void aStopThatIsAddedToAFailureMakesUpForNoOtherGain(String stop, double inAll) {
        log.add(start(A, 0), stop(A, 10));
        log.change(failure(A, 4), stopping(4, stop));
        log.add(mend(Fact.Said.RAN, B, 0, 10));
        assertHours(4, inAll, inAll);
    }

    @Test
    void aVoidedFailureStillStopsItsUnitThoughItsTwinDoesNot() {
        log.add(start(A, 0), stop(A, 10));
        log.change(dies(A, 4), null);
        assertHours(4, 4, 4);
        log.add(failure(A, 4));
        assertHours(4, 4, 4);
    }

    @ParameterizedTest
    @CsvSource({", 4, 6, 8", ", 1, 2, 4", ", 7, , 4", "8, 4, 5, 6"})
    void anOutageAtFourCanOnlyBeLengthenedOrGivenItsEnd(Integer end, int movedTo, Integer then, double inAll) {
        log.add(start(A, 0), stop(A, 10));
        log.change(
                end == null ? outage(A, 4) : outage(A, 4, end),
                then == null ? outage(A, movedTo) : outage(A, movedTo, then));
        assertThat(first().accumulatedAt(Spans.NEVER)).isEqualTo(Math.round(inAll * HOUR));
    }

    @Test
    void anOutageThatIsGivenItsEndMakesUpForNoOtherGain() {
        log.add(start(A, 0), stop(A, 10), mend(Fact.Said.RAN, B, 0, 10));
        log.change(outage(A, 4), outage(A, 4, 6));
        assertHours(4, 8, 8);
    }

    @Test
    void aMendThatItRanGivesNothingAndAVoidedOneThatItWasOffStands() {
        log.add(start(A, 0), stop(A, 10));
        log.change(mend(Fact.Said.UNTIMED, A, 0, 2), null);
        log.change(mend(Fact.Said.RAN, B, 0, 4), mend(Fact.Said.RAN, B, 0, 6));
        assertHours(3, 8, 8);
        assertThat(first().of(B)).isZero();
    }

    @Test
    void aMendThatItWasOffPressesNoTypedHoursIntoAnEarlierTime() {
        log.add(run(A, 0, 10, 4));
        log.add(mend(Fact.Said.OFF, A, 5, 10));
        assertHours(2, 4, 4);
        assertThat(first().mendsMovedHours()).isTrue();
        assertThat(first().factsGaveMore()).isFalse();
    }

    @Test
    void aSecondThatSuchAMendMovesIsTakenForRoundingBesideAnotherGain() {
        log.add(run(A, 0, 10, 2 * SECOND), mend(Fact.Said.RAN, B, 0, 1), mend(Fact.Said.OFF, A, 5, 10));
        assertThat(first().mendsMovedHours()).isFalse();
    }

    @Test
    void beatsCountOnlyWithinTheGapThatTheTestBeganWith() {
        log.add(beats(A, 0, 1, 60), beats(B, 0, 0.125, 60));
        assertHours(0.125, 0.125, 0.125);
    }

    @ParameterizedTest
    @CsvSource({"10, 8, 2, 4", "5, 4, 2, 4", "10, 2, 1, 2"})
    void aCorrectedReadingOfFourAtTenGivesNoMoreAndNoneSooner(int hour, int shown, double atFive, double inAll) {
        log.add(reading(A, 0, 0));
        log.change(reading(A, 10, 4), reading(A, hour, shown));
        assertHours(atFive, inAll, inAll);
    }

    @Test
    void aLoweredReadingMakesUpForNoOtherGain() {
        log.add(reading(A, 0, 0), mend(Fact.Said.RAN, B, 0, 10));
        log.change(reading(A, 10, 4), reading(A, 10, 2));
        assertHours(1, 2, 2);
    }

    @ParameterizedTest
    @CsvSource({
        "10, 8, 2, 4, 4",
        "8, 8, 2, 4, 4",
        "12, 6, 2, 4, 6",
        "16, 16, 2, 4, 10",
        "10, 2, 1, 2, 2",
        "20, 4, 1, 2, 4"
    })
    void aReadingOfFourAtTenThatIsVoidedAndToldAgainKeepsTheLesserGain(
            int hour, int shown, double atFive, double atTen, double inAll) {
        log.add(reading(A, 0, 0));
        log.change(reading(A, 10, 4), null);
        log.add(reading(A, hour, shown));
        assertHours(atFive, atTen, inAll);
    }

    @Test
    void aReadingThatIsVoidedAndToldAgainForLaterMakesUpForNoOtherGain() {
        log.add(reading(A, 0, 0), mend(Fact.Said.RAN, B, 0, 10));
        log.change(reading(A, 10, 4), null);
        log.add(reading(A, 20, 4));
        assertHours(1, 2, 4);
    }

    @Test
    void aStrayReadingBetweenTwoEarlierOnesCanBeVoided() {
        log.add(reading(A, 0, 0), reading(A, 10, 8));
        log.change(reading(A, 5, 1), null);
        assertHours(4, 8, 8);
    }

    @Test
    void aNewMeterRaisesNoVoidedReading() {
        log.add(reading(A, 0, 0), mend(Fact.Said.RAN, B, 0, 10));
        log.change(reading(A, 10, 4), null);
        log.add(new Entry.MeterReading(A, at(10), 50 * HOUR, true, null, true, null));
        assertHours(0, 0, 0);
    }

    private static Failure stopping(int hour, String stop) {
        return switch (stop) {
            case "none" -> failure(A, hour);
            case "open" -> dies(A, hour);
            default -> dies(A, hour, Integer.parseInt(stop));
        };
    }

    private FirstHours first() {
        Rewrites rewrites = log.rewrites();
        return new FirstHours(
                log.replay(),
                rewrites,
                new FirstFailures(log.replay(), rewrites),
                Duration.ofMinutes(10),
                List.of(millis(5), millis(10)));
    }

    private void assertHours(double atFive, double atTen, double inAll) {
        FirstHours hours = first();
        assertThat(LongStream.of(millis(5), millis(10), Spans.NEVER)
                        .mapToObj(at -> (double) hours.accumulatedAt(at) / HOUR))
                .containsExactly(atFive, atTen, inAll);
    }
}
