package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.beats;
import static org.acceptline.core.logbook.Entries.forAll;
import static org.acceptline.core.logbook.Entries.inCycles;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.leaves;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.returns;
import static org.acceptline.core.logbook.Entries.stop;
import static org.acceptline.core.logbook.Entries.swap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.acceptline.core.hours.Doubt;
import org.acceptline.core.hours.Fact;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happened at the rig, in words. */
class RigWordsTest {
    private static final String ONE = "1 Jan 2024, 01:00 UTC";
    private static final String TWO = "1 Jan 2024, 02:00 UTC";
    private static final String DURING = "from 1 Jan 2024, 01:00 to " + TWO;
    private static final String SPAN = "Start: " + ONE + "; End: " + TWO;

    private Describer describer = DescriberTest.of(inHours());

    @Test
    void aPressNamesItsUnitsAndThoseThatItPassesOver() {
        assertWords(stop(A, 1), "Stop of A on " + ONE, "Action: stop; Unit: A; Time: " + ONE);
        assertWords(
                forAll(Press.Action.START, 1, true),
                "Start of all units not under repair on " + ONE,
                "Action: start; Units: all units; Time: " + ONE + "; Passes over: units under repair");
        assertThat(describer.pressed(Press.of(
                        Press.Action.CONFIRM, LongStream.range(A, A + 8).boxed().toList(), at(1))))
                .isEqualTo("Confirm of A, B, C, D, E and 3 more");
    }

    @Test
    void anOutageAndAMoveSayHowLongTheyLastAndWhy() {
        assertWords(outage(A, 1), "Outage of A from " + ONE, "Units: A; Start: " + ONE + "; Grounds: Power cut");
        assertWords(outage(A, 1, 2), "Outage of A " + DURING, "Units: A; " + SPAN + "; Grounds: Power cut");
        assertWords(
                leaves(A, 1),
                "A off test from " + ONE,
                "Unit: A; Start: " + ONE + "; Says: A off test from " + ONE + "; Grounds: On loan");
        assertWords(
                returns(A, 1),
                "A back on test on " + ONE,
                "Unit: A; Time: " + ONE + "; Says: A back on test on " + ONE);
        assertThat(Describer.detail(outage(A, 1))).isEqualTo("Power cut");
    }

    @ParameterizedTest
    @CsvSource({"true, '; Spare started: yes'", "false, '; Spare started: no'", ", ''"})
    void aSwapSaysWhetherItStartedTheSpare(Boolean started, String said) {
        assertWords(
                swap(A, B, 1, null, started),
                "B swapped in for A on " + ONE,
                "Unit: A; Spare: B; Time: " + ONE + said + "; Grounds: Worn");
    }

    @Test
    void beatsAreCountedAndAGapSaysWhatBecomesOfIt() {
        String silence = "No heartbeat from A between 1 Jan 2024, 01:00 and " + TWO;
        Entry gap = new Entry.Gap(A, at(1), at(2), true);
        assertWords(beats(A, 1, 2, 10), "Heartbeats of A " + DURING, "Unit: A; " + SPAN + "; Beats: 2");
        assertWords(gap, silence + ", not counted", "Unit: A; " + SPAN);
        assertThat(DescriberTest.of(inCycles()).summary(gap))
                .isEqualTo(silence + "; only what its counter gained is counted");
    }

    @ParameterizedTest
    @CsvSource({
        "OFF, , A did not run",
        "OFF, true, All units did not run",
        "RAN, , A ran",
        "RAN, true, All units ran",
        "UNTIMED, , No timed or beaten hours count for A",
        "UNMETERED, , No metered run counts for A"
    })
    void aMendSaysWhatReallyHappened(Fact.Said said, Boolean all, String words) {
        Mend mend = new Mend(said, List.of(A), all, at(1), at(2), "Seen");
        assertThat(describer.summary(mend)).isEqualTo(words + " " + DURING);
        assertThat(describer.facts(mend))
                .containsEntry("Says", words + " " + DURING)
                .containsEntry("Grounds", "Seen");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            FAILED_OFF_TEST  | Failure #7 is dated AT, when A was off test
            STARTED_OFF_TEST | Start #7 is dated AT, when A was off test, and does not run it
            RAN_WHILE_DOWN   | Run #7 says that A ran while it was stopped or off test, DURING. Not counted: 1 h
            RAN_IN_BURN_IN   | A was still in burn-in, by a later failure, so its running DURING is not counted
            METER_BACKWARDS  | The meter of A runs backwards at #7, on AT, so that reading is left out. \
            If it was replaced, log the new one's starting reading
            METER_TOO_MUCH   | The meter of A gained 1 h more than there was time for, DURING. That is not counted
            METER_TOO_LITTLE | The meter of A gained 1 h less than is logged another way, DURING
            """)
    void eachDisagreementHasItsSentence(Doubt.Reason reason, String sentence) {
        assertThat(describer.facts(new Disagreement(A, reason, at(1), at(2), HOUR, List.of(7L))))
                .containsEntry("Says", sentence.replace("AT", ONE).replace("DURING", DURING));
    }

    @Test
    void inCyclesACounterIsInDoubtByCyclesAndBeatsByHours() {
        describer = DescriberTest.of(inCycles());
        assertThat(describer.summary(new Disagreement(A, Doubt.Reason.METER_TOO_MUCH, at(1), at(2), 5000, List.of(7L))))
                .startsWith("The counter of A gained 5 cycles more");
        assertThat(describer.summary(new Disagreement(A, Doubt.Reason.RAN_WHILE_DOWN, at(1), at(2), HOUR, List.of())))
                .startsWith("Heartbeats say that A ran")
                .endsWith("Not counted: 1 h");
    }

    private void assertWords(Entry entry, String summary, String facts) {
        assertThat(describer.summary(entry)).isEqualTo(summary);
        assertThat(describer.factsText(entry)).isEqualTo(facts);
    }
}
