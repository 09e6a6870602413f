package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.derived;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.file;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.line;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.part;
import static org.acceptline.core.logbook.Entries.partly;
import static org.acceptline.core.logbook.Entries.passes;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.stressed;
import static org.acceptline.core.logbook.Entries.terms;
import static org.acceptline.core.logbook.Entries.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.math.BigDecimal;
import java.util.List;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.measure.Measure;
import org.acceptline.support.Refusals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What entries work out from their own values, and the words under which they are stored. */
class EntryTest {
    @Test
    void thePartsOfARunThatCountFillItsSpanWithTheTimeBetweenThem() {
        Run run = partly(stressed(A, 0, 10, null, 3), part(0, 4, 2), part(6, 10, 1));
        assertThat(Entry.runsOf(run, Measure.HOURS))
                .containsExactly(
                        new CountedRun(A, millis(0), millis(4), 2 * HOUR, 6 * HOUR),
                        new CountedRun(A, millis(4), millis(6), 0, 0),
                        new CountedRun(A, millis(6), millis(10), HOUR, 3 * HOUR));
        assertThat(run.amountFrom(millis(6))).isEqualTo(HOUR);
        assertThat(run(A, 0, 10).amountFrom(millis(0))).isEqualTo(10 * HOUR);
        assertThat(run.asCounted()).isEqualTo(run(A, 0, 10, 3, run.load(), null));
    }

    @Test
    void burnInTakesUpItsTimeAndAddsNothing() {
        assertThat(Entry.runsOf(run(A, 0, 4, 4, null, Entry.Phase.BURN_IN), Measure.HOURS))
                .containsExactly(new CountedRun(A, millis(0), millis(4), 0, 0));
    }

    @Test
    void trialsAreRunsOfTheMillisecondThatEndsAtTheirInstant() {
        long at = millis(1);
        assertThat(Entry.runsOf(passes(A, 1, 5), Measure.TRIALS))
                .containsExactly(new CountedRun(A, at - 1, at, 0, 5000));
        assertThat(Entry.runsOf(failure(A, 1), Measure.TRIALS)).containsExactly(new CountedRun(A, at - 1, at, 0, 1000));
        assertThat(Entry.runsOf(excused(A, 1), Measure.TRIALS)).isEmpty();
    }

    @Test
    void theLongestGapIsTenMinutesUnlessItIsSet() {
        assertThat(inHours().longestGap()).hasMinutes(10);
        assertThat(terms(null, AtCap.ACCEPT, 30, null).longestGap()).hasMinutes(30);
    }

    @Test
    void theRiskOverTwoTriesIsThatOfEitherAccepting() {
        TestSettings.Retest retest =
                new TestSettings.Retest(5, "First", null, "rejected", null, 2, new BigDecimal("0.25"));
        assertThat(retest.riskWith(0.5)).isEqualTo(1 - (0.75 * 0.5));
        assertThat(retest.text()).isEqualTo("Try 2. It follows test 5, First: rejected.");
    }

    @ParameterizedTest
    @CsvSource({"1023, '1,023 bytes'", "1024, 1 KB", "1048575, 1024 KB", "1048576, 1.0 MB", "1572864, 1.5 MB"})
    void aFilesSizeIsInTheLargestUnitThatItFills(long bytes, String text) {
        assertThat(new Entry.Attachment(1, "a", "text/plain", bytes, "ab12", null).sizeText())
                .isEqualTo(text);
    }

    @Test
    void anImportNamesTheRunsThatItReplaced() {
        assertThat(file(4, null).replacedRuns()).isEmpty();
        assertThat(new Entry.Import("a", "ab12", null, "events", null, 9, 1, 0, null, List.of(4L), null).replacedRuns())
                .containsExactly(4L);
    }

    @Test
    void theStoredWordsAreThoseOfEarlierLogs() {
        assertThat(List.<Enum<?>>of(
                        Entry.Phase.BURN_IN,
                        Run.Source.BEATS,
                        Signature.Conclusion.NONE,
                        Request.State.LAPSED,
                        Press.Action.DISCARD,
                        Kind.CRITICAL_TIME,
                        Fact.Said.UNTIMED))
                .map(Object::toString)
                .containsExactly("burn-in", "beats", "none", "lapsed", "discard", "critical-time", "untimed");
    }

    @Test
    void aStreamedDocumentKeepsItsOwnOrder() {
        assertThat(CanonicalJson.streamed(new Interval(1, 2))).isEqualTo("{\"start\":1,\"end\":2}");
    }

    @Test
    void aNumberMayHaveFourHundredPlacesEitherWay() {
        assertThat(CanonicalJson.of(new BigDecimal("1e-400"))).hasSize(402);
        assertThat(CanonicalJson.of(new BigDecimal("1e400"))).hasSize(401);
    }

    @Test
    void aLineGivesItsEntryAndCanBeMadeToSayAnother() {
        Line line = line(4, 1, unit("A"));
        assertThat(line.saying(unit("B"))).isEqualTo(line(4, 1, unit("B")));
        assertThat(line.as(TestUnit.class)).isEqualTo(unit("A"));
    }

    @Test
    void aCorrectionThatTellsNothingNewIsRefused() {
        assertUnchanged(partly(run(A, 0, 4)), run(A, 0, 4));
        assertUnchanged(failsInBurnIn(A, 1, true), failsInBurnIn(A, 1, null));
        assertUnchanged(failsInBurnIn(A, 1, null), failsInBurnIn(A, 1, true));
        assertThatCode(() -> {
                    line(4, 1, run(A, 0, 4)).requireChangedBy(run(A, 0, 5));
                    line(4, 1, derived(A, 0, 4, Run.Source.TIMER)).requireChangedBy(run(A, 0, 4));
                })
                .doesNotThrowAnyException();
    }

    private static void assertUnchanged(Entry logged, Entry wanted) {
        assertThat(Refusals.problemOf(() -> line(4, 1, logged).requireChangedBy(wanted))
                        .message())
                .isEqualTo("Nothing was changed.");
    }
}
