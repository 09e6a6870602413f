package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.beats;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.estimate;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.forAll;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.leaves;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.press;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.returns;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stop;
import static org.acceptline.core.logbook.Entries.swap;
import static org.acceptline.core.logbook.Entries.unit;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.acceptline.core.hours.Doubt;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.measure.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the entries of a log to the hours of its units, by docs/reference/hours.md. */
class StoryTest {
    private final WrittenLog log = new WrittenLog(inHours());

    @Test
    void aFailureThatIsCorrectedTakesItsStopWithIt() {
        log.add(start(A, 0), start(B, 0), forAll(Press.Action.STOP, 10, null));
        long failure = log.add(dies(A, 6));
        assertHours(6.0, 10.0);
        log.correct(failure, dies(A, 5));
        assertHours(5.0, 10.0);
        log.correct(failure, dies(B, 6));
        assertHours(10.0, 6.0);
        log.correct(failure, dies(B, 6, 7));
        assertHours(10.0, 9.0);
    }

    @Test
    void aVoidedOutageWasNeverTold() {
        log.add(start(A, 0), stop(A, 30));
        long outage = log.add(outage(A, 10));
        assertHours(10.0, 0.0);
        log.correct(outage, null);
        assertHours(30.0, 0.0);
    }

    @Test
    void aFailureOfAnyUnitOrAConfirmLogsATimersHoursAndDiscardAddsNone() {
        log.add(start(A, 0), failure(B, 4));
        assertHours(4.0, 0.0);
        log.add(press(Press.Action.CONFIRM, A, 6));
        log.add(press(Press.Action.DISCARD, A, 9), failure(B, 12));
        assertHours(6.0, 0.0);
    }

    @Test
    void startAllPassesOverARepairOnlyIfItSaysSo() {
        log.add(dies(A, 0), outage(B, 0), forAll(Press.Action.STOP, 10, null));
        long start = log.add(forAll(Press.Action.START, 2, true));
        assertHours(0.0, 8.0);
        log.correct(start, forAll(Press.Action.START, 2, null));
        assertHours(8.0, 8.0);
    }

    @Test
    void aMendThatAllRanPassesOverARepairButOneThatAllWereOffDoesNot() {
        log.add(dies(A, 4), new Mend(Fact.Said.RAN, List.of(), true, at(0), at(10), "Seen"));
        assertHours(4.0, 10.0);
        log.add(mend(Fact.Said.RAN, A, 6, 8));
        assertHours(8.0, 10.0);
        log.add(dies(A, 5, 7), new Mend(Fact.Said.OFF, List.of(), true, at(5), at(10), "Seen"));
        assertHours(4.0, 5.0);
    }

    @Test
    void aFactForAllLeavesOutAUnitThatWasAddedLater() {
        log.add(forAll(Press.Action.START, 0, null), unit("C"), forAll(Press.Action.STOP, 10, null));
        assertHours(10.0, 10.0, 0.0);
    }

    @ParameterizedTest
    @CsvSource({"0, , 6", "5, , 0", "0, false, 0", "5, true, 6"})
    void aSwapStartsItsSpareAsAskedOrElseIfTheUnitWasRunning(int started, Boolean asked, double spareHours) {
        log.add(start(A, started), swap(A, B, 4, asked, false), stop(B, 10));
        assertHours(started == 0 ? 4.0 : 0.0, spareHours);
    }

    @Test
    void onlyAReadingThatAddsItsGainGivesHours() {
        log.add(reading(A, 0, 100), new Entry.MeterReading(A, at(10), 104 * HOUR, false, null), reading(A, 20, 107));
        log.add(reading(B, 0, 100), new Entry.MeterReading(B, at(10), 104 * HOUR, true, null, true, null));
        assertHours(3.0, 0.0);
    }

    @Test
    void aReadingForSeveralUnitsAddsNothingToOneUnderRepair() {
        log.add(reading(A, 0, 100), dies(A, 1), new Entry.MeterReading(A, at(10), 104 * HOUR, false, null, true, true));
        assertHours(0.0, 0.0);
    }

    @Test
    void aFailureBeforeCountingKeepsEarlierTimedHoursInBurnIn() {
        log.add(forAll(Press.Action.START, 0, null), forAll(Press.Action.STOP, 10, null));
        log.add(failsInBurnIn(A, 4, true), failsInBurnIn(B, 4, null));
        assertHours(6.0, 10.0);
    }

    @Test
    void beatsCountWithinTheGapThatTheyCameWith() {
        log.add(beats(A, 0, 1, 60), beats(B, 0, 1, 59));
        assertHours(1.0, 0.0);
        assertThat(log.replay().current(Entry.Gap.class).values())
                .containsExactly(new Entry.Gap(B, at(0), at(1), true));
    }

    @Test
    void onlyAUnitsOwnFailureOrAStartThatNamesItDisagreesWithItsBeingOffTest() {
        log.add(leaves(A, 1), failure(B, 2), forAll(Press.Action.START, 3, null));
        long first = log.add(failure(A, 4), start(A, 5));
        assertThat(log.replay().current(Disagreement.class).values())
                .containsExactly(
                        new Disagreement(A, Doubt.Reason.FAILED_OFF_TEST, at(4), at(4), 0, List.of(first)),
                        new Disagreement(A, Doubt.Reason.STARTED_OFF_TEST, at(5), at(5), 0, List.of(first + 1)));
    }

    @Test
    void aStoryTakesEachOfItsOwnEntriesOnceAndNoOthers() {
        Story story = new Story(A, unit("A"), Measure.HOURS);
        story.add(4, run(B, 0, 1));
        story.add(5, start(B, 0));
        story.add(6, estimate(100));
        story.add(7, run(A, 0, 10));
        story.add(7, run(A, 0, 10));
        story.add(8, outage(A, 4, 6));
        assertThat(story.entries()).containsOnlyKeys(7L, 8L);
        assertThat(story.timeline().doubts()).hasSize(1);
    }

    @Test
    void movesSwapsAndBeatsAreNamedByTheStretchesThatTheyMake() {
        Story story = new Story(A, unit("A"), Measure.HOURS);
        story.add(4, run(A, 0, 10));
        story.add(5, returns(A, 1));
        story.add(6, swap(B, A, 2, null, false));
        story.add(7, beats(A, 3, 4, 60));
        story.add(8, new Entry.Gap(A, at(5), at(6), null));
        assertThat(story.timeline().stretches().get(0).entryIds()).containsExactly(4L, 5L, 6L, 7L);
    }

    @Test
    void anInstantThatIsLookedAtIsASeam() {
        Story story = new Story(A, unit("A"), Measure.HOURS);
        story.lookAt(Long.MIN_VALUE, 5, Spans.NEVER);
        assertThat(story.timeline().seams(0)).containsExactly(5L);
    }

    @Test
    void typedRunsFailuresAndStartingReadingsDoNotBearOnRuns() {
        Story story = new Story(A, unit("A"), Measure.HOURS);
        story.add(4, run(A, 0, 10));
        story.addFailure(5, A, millis(3));
        story.add(6, new Entry.MeterReading(A, at(10), HOUR, false, null));
        assertThat(story.bearsOnRuns()).isFalse();
        story.add(7, reading(A, 20, 5));
        assertThat(story.bearsOnRuns()).isTrue();
        assertThat(new Story(A, new TestUnit("A", at(1)), Measure.HOURS).bearsOnRuns())
                .isTrue();
    }

    private void assertHours(Double... hours) {
        assertThat(log.hours()).containsExactly(hours);
    }
}
