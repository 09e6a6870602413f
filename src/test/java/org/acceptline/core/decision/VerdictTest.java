package org.acceptline.core.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.stream.IntStream;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Case;
import org.acceptline.support.Logbook;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VerdictTest {
    @ParameterizedTest
    @MethodSource({"org.acceptline.support.Case#worked", "org.acceptline.support.Case#aroundEachRow"})
    void givesTheKnownVerdict(Case known) {
        Logbook log = new Logbook(
                known.required(), Cap.USUAL_HOURS, AtCap.valueOf(known.atCap().toUpperCase(Locale.ROOT)));
        if (known.critical() != null) {
            declare(log, known.critical(), known.estimate());
        }
        long unit = log.unit("A");
        assertThat(Case.describe(log.run(unit, 0, known.hours())
                        .fail(unit, known.failureHours())
                        .verdict()))
                .isEqualTo(known.expected());
    }

    @Test
    void showsTheRowsAsThePaperPrintsThem() {
        assertThat(Gimrada.TABLE_2.stream()
                        .map(row -> new int[] {
                            row.multiple().movePointRight(2).intValueExact(), row.accepts(), row.rejects()
                        })
                        .toArray(int[][]::new))
                .isDeepEqualTo(Case.TABLE_2);
    }

    @Test
    void threeThousandRunsOfSixMinutesAreExactlyThreeHundredHours() {
        Logbook log = new Logbook(100);
        long unit = log.unit("A");
        IntStream.range(0, 3000).forEach(i -> log.run(unit, i, i + 0.1));
        assertThat(Case.describe(log.verdict())).isEqualTo("ACCEPT TABLE 300/0");
    }

    @Test
    void unitsRunningSideBySideAddUp() {
        Logbook log = new Logbook(100);
        long first = log.unit("A");
        long second = log.unit("B");
        Verdict verdict =
                log.run(first, 0, 200).run(second, 50, 200).fail(first, 70).verdict();
        assertThat(verdict.path()).containsExactly((70 + 20) * Hours.MILLIS);
        assertThat(verdict.decidedOn()).isEqualTo(Rig.at(175));
    }

    @Test
    void aShareOfARunRoundsDownEvenWhereItsProductOverflows() {
        assertThat(new CountedRun(1, 0, 3, 2).shareAt(2)).isEqualTo(1);
        assertThat(new CountedRun(1, 0, 300_000_000_000L, 200_000_000_000L).shareAt(100_000_000_000L))
                .isEqualTo(66_666_666_666L);
    }

    @Test
    void theTableIsTheBasisWhereItAcceptsAtTheVeryHourOfTheCap() {
        Logbook log = new Logbook(100, BigDecimal.valueOf(358), AtCap.REFER);
        long unit = log.unit("A");
        assertThat(Case.describe(log.run(unit, 0, 400).fail(unit, 1, 2).verdict()))
                .isEqualTo("ACCEPT TABLE 358/2");
    }

    @Test
    void aRunningTestSaysWhatWouldEndIt() {
        Logbook log = new Logbook(100);
        long unit = log.unit("A");
        assertThat(Explanation.of(log.run(unit, 0, 365.5).fail(unit, 10, 20, 30).verdict(), ZoneOffset.UTC))
                .isEqualTo(new Explanation(
                        "Accepts at 427 h if nothing else fails, 61.5 h from now.",
                        "Six more failures by 401 h would reject.",
                        null,
                        null));
    }

    @Test
    void aDecidedTestNamesItsRuleHourCountAndDate() {
        Logbook log = new Logbook(100);
        long unit = log.unit("A");
        Explanation explanation = Explanation.of(log.run(unit, 0, 400).verdict(), ZoneId.of("Europe/Warsaw"));
        assertThat(explanation.summary())
                .isEqualTo(
                        "Accepted by the table on reaching 300 h with 0 failures. Decided on 13 Jan 2024, 13:00 CET.");
        assertThat(explanation.change()).contains("Two more failures at or before 300 h");
    }

    @Test
    void criticalTimeSaysWhichConditionsFailed() {
        Logbook log = new Logbook(125);
        declare(log, 250, 125);
        long unit = log.unit("A");
        assertThat(Explanation.of(
                                log.run(unit, 0, 250).fail(unit, 1, 2, 3, 4, 5).verdict(), ZoneOffset.UTC)
                        .criticalTime())
                .contains("5 failures came where it allows 4", "125 h is not greater than the required 125 h");
    }

    @Test
    void criticalTimeReadsOnlyTheLatestFinalEstimate() {
        Logbook log = new Logbook(125);
        declare(log, 250, 200);
        log.add(new Entry.Estimate(Entry.Estimate.Stage.FINAL, BigDecimal.valueOf(100), "Second report", null));
        log.add(new Entry.Estimate(Entry.Estimate.Stage.INTERIM, BigDecimal.valueOf(300), "Third report", null));
        assertThat(log.run(log.unit("A"), 0, 250).verdict().outcome()).isEqualTo(Outcome.CONTINUE);
    }

    private static void declare(Logbook log, int hours, int estimate) {
        log.add(new Entry.CriticalTime(BigDecimal.valueOf(hours), "Delivery date"));
        log.add(new Entry.Estimate(Entry.Estimate.Stage.FINAL, BigDecimal.valueOf(estimate), "Parts count", null));
    }
}
