package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOT;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.atFactor;
import static org.acceptline.core.logbook.Entries.change;
import static org.acceptline.core.logbook.Entries.critical;
import static org.acceptline.core.logbook.Entries.cycles;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.estimate;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.file;
import static org.acceptline.core.logbook.Entries.inCycles;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.inTrials;
import static org.acceptline.core.logbook.Entries.line;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.number;
import static org.acceptline.core.logbook.Entries.part;
import static org.acceptline.core.logbook.Entries.partly;
import static org.acceptline.core.logbook.Entries.passes;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.standing;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stressed;
import static org.acceptline.core.logbook.Entries.unit;
import static org.acceptline.core.logbook.Entries.vague;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.hours.Fact;
import org.junit.jupiter.api.Test;

/** Each kind of entry in words: its summary, its free text and its values. */
class DescriberTest {
    private static final String ONE = "1 Jan 2024, 01:00 UTC";
    private static final String TWO = "1 Jan 2024, 02:00 UTC";
    private static final String SPAN = "Start: " + ONE + "; End: " + TWO;

    private Describer describer = of(inHours());

    @Test
    void aKindsTitleIsItsWordUnlessThatWouldNotRead() {
        assertThat(Stream.of(
                                Kind.RUN,
                                Kind.METER,
                                Kind.CRITICAL_TIME,
                                Kind.TABLE_CHECK,
                                Kind.VERDICT,
                                Kind.PRESS,
                                Kind.BEATS)
                        .map(Describer::title))
                .containsExactly(
                        "Run",
                        "Meter reading",
                        "Critical time",
                        "Check of the table",
                        "Change of verdict",
                        "Timer press",
                        "Heartbeats");
    }

    @Test
    void aRunSaysItsHoursAndHowManyOfThemCount() {
        assertWords(
                new Run(A, at(1), at(2), HOUR, "Timed", null, null, null, Run.Source.TIMER, null),
                "1 h on A",
                "Timed",
                "Unit: A; " + SPAN + "; Operating hours: 1 h; Source: timer; Note: Timed");
        assertWords(
                partly(run(A, 1, 2), part(1, 1.25, 0.25), part(1.75, 2, 0.25)),
                "1 h on A, of which 0.5 h counted",
                "",
                "Unit: A; " + SPAN + "; Operating hours: 1 h; Counted: 0.5 h");
        assertThat(describer.summary(partly(run(A, 1, 2)))).isEqualTo("1 h on A, of which none counted");
        assertThat(describer.summary(partly(run(A, 1, 3, 1), part(1, 2, 1)))).isEqualTo("1 h on A");
    }

    @Test
    void aRunUnderStressSaysWhatItCountsAsUnlessItIsBurnIn() {
        describer = of(atFactor(2, null));
        String values = SPAN + "; Operating hours: 1 h; Stress: 125 °C; Factor: 9";
        Run hot = stressed(A, 1, 2, HOT, 9);
        assertWords(hot, "1 h at 125 °C on A", "", "Unit: A; " + values + "; Counts as: 9 equivalent h");
        assertWords(
                run(A, 1, 2, 1, hot.load(), Entry.Phase.BURN_IN),
                "1 h at 125 °C on A, in burn-in",
                "",
                "Unit: A; Phase: burn-in, not counted; " + values);
    }

    @Test
    void cyclesAndTrialsAreSaidInTheirOwnWords() {
        describer = of(inCycles());
        assertWords(cycles(A, 1, 2, 1200), "1,200 cycles on A", "", "Unit: A; " + SPAN + "; Usage: 1,200 cycles");
        assertThat(describer.summary(partly(cycles(A, 1, 2, 1200), new Run.Part(at(1), at(2), 0, 600_000))))
                .isEqualTo("1,200 cycles on A, of which 600 cycles counted");
        describer = of(inTrials(null));
        assertWords(passes(A, 1, 5), "5 passed trials on A", "", "Unit: A; Time: " + ONE + "; Passed: 5");
        assertThat(describer.summary(file(4, null))).isEqualTo("Import of passed trials and 2 failures from a.csv");
    }

    @Test
    void aFailureGivesAllThatIsKnownOfIt() {
        assertWords(
                failsInBurnIn(A, 1, null),
                "Failure of A, in burn-in",
                "",
                "Unit: A; Phase: burn-in, not counted; Time: " + ONE + "; Classification: unclassified");
        describer = of(inCycles());
        assertWords(
                new Failure(
                        B,
                        at(1),
                        at(0),
                        Classification.DEPENDENT,
                        "Smoke",
                        "R4",
                        7L,
                        "Shorted",
                        "Dust",
                        "A filter",
                        HOUR / 2,
                        new Failure.Placing(new BigDecimal("1500.0"), at(2)),
                        null,
                        new Failure.Stop(at(2)),
                        null,
                        null),
                "Failure of B, dependent",
                "Smoke · R4",
                "Unit: B; Time: " + ONE + "; Counter: 1,500 cycles; Time as stated: " + TWO
                        + "; Approximate; not before: 1 Jan 2024, 00:00 UTC; Stopped its unit: yes; Back at: " + TWO
                        + "; Description: Smoke; Part: R4; Classification: dependent; Caused by: #7; Grounds: Shorted"
                        + "; Cause: Dust; Corrective action: A filter; Repair time: 0.5 h");
    }

    @Test
    void aReadingIsOfAMeterOrOfACounter() {
        assertWords(
                new Entry.MeterReading(A, at(1), 5 * HOUR, false, 9L),
                "Meter of A at 5 h",
                "",
                "Unit: A; Time: " + ONE + "; Reading: 5 h; Logged as run: #9");
        describer = of(inCycles());
        assertWords(
                new Entry.MeterReading(A, at(1), 5000, true, null),
                "New counter of A at 5 cycles",
                "",
                "Unit: A; Time: " + ONE + "; New counter at: 5 cycles");
    }

    @Test
    void aUnitSaysWhenItWasOffTest() {
        assertWords(unit("A"), "Unit A on test", "", "Serial: A");
        assertWords(
                new TestUnit("S", at(2), List.of(new TestUnit.OffPeriod(at(1), at(2))), true, at(1)),
                "Unit S off test, after 1 period off test",
                "",
                "Serial: S; Off test since: " + TWO + "; Was off test: " + ONE + " to " + TWO + "; First swapped in: "
                        + ONE);
    }

    @Test
    void declarationsGiveTheirGrounds() {
        assertWords(
                estimate(150),
                "MTBF estimate of 150 h, final",
                "Parts count",
                "Stage: final; MTBF: 150 h; Source: Parts count");
        assertWords(critical(50), "Critical time of 50 h", "Late", "Hours available: 50 h; Grounds: Late");
        assertWords(
                new Entry.TableCheck("ab12", "Ann", "Annex B", null),
                "The plan's table was checked by Ann",
                "Annex B",
                "Checked by: Ann; Against: Annex B");
    }

    @Test
    void aRequestSaysWhatItWantsAndWhatThatWouldDo() {
        assertWords(
                new Request(
                        7L,
                        null,
                        Classification.DEPENDENT,
                        6L,
                        null,
                        null,
                        "Shorted",
                        Request.State.DECLINED,
                        null,
                        "bo",
                        null,
                        null),
                "Request to classify failure #7 as dependent, declined",
                "Shorted",
                "Asks to: classify failure #7 as dependent; Caused by: #6; Grounds: Shorted; Asked by: bo; State: declined");
        Request.Effect effect = new Request.Effect(standing(Outcome.REJECT, 80), standing(Outcome.CONTINUE, 90));
        assertWords(
                Request.toReplace(line(7, 1, run(A, 0, 1)), run(A, 1, 2), "Slip", effect),
                "Request to correct run #7, waiting",
                "Slip",
                "Asks to: correct run #7; Grounds: Slip; Would change the verdict: from Reject at 80 h to Continue at 90 h"
                        + "; State: waiting; Wanted unit: A; Wanted start: " + ONE + "; Wanted end: " + TWO
                        + "; Wanted operating hours: 1 h");
        assertAsks(Request.toReplace(line(7, 1, start(A, 0)), null, "Slip", null), "void entry #7");
        assertAsks(Request.toAdd(mend(Fact.Said.RAN, A, 1, 2), effect), "say: A ran from 1 Jan 2024, 01:00 to " + TWO);
    }

    @Test
    void aRequestForSeveralEntriesListsThem() {
        List<Long> two = List.of(8L, 7L);
        assertAsks(batch(two, B, null, null), "move entries #7 and #8 to B");
        assertAsks(batch(two, null, -HOUR, null), "make entries #7 and #8 1 h earlier");
        assertAsks(batch(two, null, HOUR, null), "make entries #7 and #8 1 h later");
        assertAsks(batch(two, null, 0L, null), "make entries #7 and #8 0 h later");
        assertAsks(batch(two, null, null, 9L), "undo what was last done to entries #7 and #8");
        assertAsks(batch(List.of(7L), null, null, null), "void entry #7");
    }

    @Test
    void filesAreNamedWithTheirHashes() {
        assertWords(
                new Entry.Import("a.ods", "ab12", "May", "events", null, 4, 1, 2, at(1), null, null),
                "Import of 1 run and 2 failures from a.ods",
                "The file has no dates, so the dates of its entries are nominal · SHA-256 ab12",
                "File: a.ods; SHA-256: ab12; Sheet: May; Layout: events; Runs: 1; Failures: 2; First entry: #4; Nominal start: "
                        + ONE);
        assertThat(Describer.detail(file(4, null))).isEqualTo("SHA-256 ab12");
        assertWords(
                new Entry.Attachment(7, "a.png", "image/png", 12, "ab12", "The crack"),
                "Attachment a.png to entry #7",
                "The crack · SHA-256 ab12",
                "File: a.png; Attached to: #7; Description: The crack; Size: 12 bytes; SHA-256: ab12");
        assertThat(describer.summary(new Entry.Attachment(1, "a.png", "image/png", 12, "ab12", null)))
                .isEqualTo("Attachment a.png to the test");
    }

    @Test
    void signingAndReopeningNameTheRecord() {
        assertWords(
                new Signature(
                        12, Signature.Conclusion.ACCEPT, "Ann", "Approval", "Referred", "Seen", null, "One short"),
                "Signed as record AR-000012: accepted",
                "Referred · One short · Seen",
                "Record: AR-000012; Decision: Accepted; Signer: Ann; Meaning: Approval; Grounds: Referred; Waiver: One short"
                        + "; Remarks: Seen");
        assertWords(
                new Entry.Reopening(12, "A late failure"),
                "Reopened, superseding record AR-000012",
                "A late failure",
                "Supersedes: AR-000012; Grounds: A late failure");
    }

    @Test
    void aChangeOfVerdictSaysWhetherItIsAReversal() {
        Standing rejected = standing(Outcome.REJECT, 80);
        Standing accepted = standing(Outcome.ACCEPT, 300);
        assertWords(
                new Entry.VerdictChange(rejected, accepted, 7, "voided failure #7", "Slip", true),
                "Verdict reversed from Reject to Accept",
                "Accept at 300 h, by entry #7 · Slip",
                "From: Reject at 80 h; To: Accept at 300 h; Kind: A reversal; Caused by: #7; What was done: voided failure #7"
                        + "; Grounds: Slip");
        assertThat(describer.summary(change(rejected, accepted, false)))
                .isEqualTo("Verdict changed from Reject to Accept");
    }

    @Test
    void theSettingsGiveEveryTermThatIsSet() {
        assertWords(
                inCycles(),
                "Test set up, to show 100 cycles between failures",
                "",
                "Name: A test; Required: 100 cycles between failures; Plan: gimrada; Time zone: UTC");
        assertWords(
                new TestSettings(
                        "A test",
                        "Plotter",
                        "P1",
                        "C-7",
                        number(100),
                        "UTC",
                        Gimrada.PLAN,
                        number(400),
                        AtCap.REFER,
                        30,
                        atFactor(2, null).exposure(),
                        new ContractConditions(3L, null, true),
                        new TestSettings.Retest(5, "First", 12L, "rejected", null, 2, new BigDecimal("0.1")),
                        null),
                "Test set up, with a required MTBF of 100 h",
                "",
                "Name: A test; Equipment: Plotter; Programme: P1; Contract: C-7; Required MTBF: 100 h"
                        + "; Acceleration: A typed factor of 2 (source: Made up); Plan: gimrada; Conditions: At least 3 units"
                        + "; Burn-in: logged apart; Retest: Try 2. It follows test 5, First (record AR-000012): rejected."
                        + "; Time zone: UTC; Cap: 400 h, then refer; Longest gap between heartbeats: 30 minutes");
    }

    @Test
    void aPredictedEstimateIsRoundedAndATypedOneIsNot() {
        BigDecimal hours = new BigDecimal("17535.983");
        assertThat(describer.facts(new Entry.Estimate(Entry.Estimate.Stage.FINAL, hours, "Report", 4L)))
                .containsEntry("MTBF", "17,536 h");
        assertThat(describer.facts(new Entry.Estimate(Entry.Estimate.Stage.FINAL, hours, "Typed", null)))
                .containsEntry("MTBF", "17,535.983 h");
    }

    @Test
    void aCorrectionListsOnlyTheValuesThatDiffer() {
        assertThat(describer.differences(vague(A, 0, 1), dies(B, 1)))
                .map(Describer.Difference::text)
                .containsExactly(
                        "Unit: A → B",
                        "Stopped its unit: yes",
                        "Approximate; not before: 1 Jan 2024, 00:00 UTC → none");
    }

    static Describer of(TestSettings settings) {
        return new Describer(settings, id -> String.valueOf((char) ('A' + id - A)));
    }

    private static Request batch(List<Long> ids, Long toUnit, Long shift, Long backTo) {
        return Request.toApply(new Request.Batch(ids, toUnit, shift, backTo), "Slip", null);
    }

    private void assertAsks(Request request, String what) {
        assertThat(describer.summary(request)).isEqualTo("Request to " + what + ", waiting");
    }

    private void assertWords(Entry entry, String summary, String detail, String facts) {
        assertThat(describer.summary(entry)).isEqualTo(summary);
        assertThat(Describer.detail(entry)).isEqualTo(detail);
        assertThat(describer.factsText(entry)).isEqualTo(facts);
    }
}
