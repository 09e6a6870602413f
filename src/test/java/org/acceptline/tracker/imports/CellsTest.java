package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.acceptline.core.logbook.Run;
import org.acceptline.tracker.imports.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellsTest {
    private static final String HEADER = "date;unit;hours";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hours|7.5|450",
                "hours|7,5|450",
                "hours|1 500|90000",
                "hours|36:15|2175",
                "hours|7.5 h|450",
                "hours|90 min|90",
                "Run time (min)|90|90",
                "Run time (min)|2 h|120",
                "days|1.5|2160",
                "kilohours|0.25|15000"
            })
    void aTimeIsInHoursUnlessItsCellOrHeaderSaysOtherwise(String header, String cell, long minutes) {
        assertThat(minutesOf(new Sheet("date;unit;" + header, "2026-03-02;A;" + cell)))
                .containsExactly(minutes);
    }

    @Test
    void aStatedUnitOfTimeWinsOverTheHeader() {
        assertThat(minutesOf(new Sheet(HEADER, "2026-03-02;A;90").with("timeUnit", "minutes")))
                .containsExactly(90L);
    }

    @Test
    void theDecimalMarkIsAskedUnlessAnotherNumberSettlesIt() {
        Sheet sheet = new Sheet(HEADER, "2026-03-02;A;1,500");
        assertThat(sheet.questions()).containsExactly("decimalMark: point, comma");
        assertThat(minutesOf(sheet.with("decimalMark", "point"))).containsExactly(90_000L);
        assertThat(minutesOf(new Sheet(HEADER, "2026-03-02;A;1,500", "2026-03-02;B;0,5")))
                .containsExactly(90L, 30L);
    }

    @Test
    void theOrderOfDatesIsAskedOnceForTheWholeFile() {
        Sheet sheet = new Sheet(HEADER, "03/04/2026;A;1", "03/05/2026;A;1");
        assertThat(sheet.questions()).containsExactly("dateOrder: dmy, mdy");
        assertThat(sheet.with("dateOrder", "mdy").entries())
                .containsExactly(
                        "A ran 1 h from 03-04 00:00 to 03-04 01:00", "A ran 1 h from 03-05 00:00 to 03-05 01:00");
    }

    @ParameterizedTest
    @CsvSource({"N/A,word.hours.n/a", "'',word.hours.", "#DIV/0!,word.hours.#div/0!"})
    void aCellWithNoNumberCanBeTakenAsZeroOrLeftOut(String cell, String option) {
        Sheet sheet = new Sheet(HEADER + ";failures", "2026-03-02;A;" + cell + ";1");
        assertThat(sheet.questions()).containsExactly(option + ": zero, skip");
        assertThat(sheet.with(option, "zero").entries()).containsExactly("A failed at 03-02 00:00");
        assertThat(sheet.with(option, "skip").entries()).isEmpty();
        assertThat(sheet.report().notes()).containsExactly("Left out as asked: row 2.");
    }

    @Test
    void everyProblemIsReportedEvenTwoInOneRow() {
        Sheet sheet = new Sheet(
                HEADER,
                "2026-02-30;A;7:75",
                "2026-03-02;A;8",
                "2026-03-03;A;-1",
                "2026-03-04;A;3 moons",
                "2026-03-05;A;7;5");
        assertThat(sheet.report().problems())
                .extracting(Report.RowProblem::order, Report.RowProblem::column)
                .containsExactly(
                        tuple(2, "date"), tuple(2, "hours"), tuple(4, "hours"), tuple(5, "hours"), tuple(6, ""));
    }

    @Test
    void aRowOfTotalsIsListedAsSkipped() {
        Sheet sheet = new Sheet(HEADER, "2026-03-02;A;8", "Total;;8");
        assertThat(minutesOf(sheet)).containsExactly(480L);
        assertThat(sheet.report().doubts()).containsExactly("Skipped as totals: row 3.");
    }

    private static List<Long> minutesOf(Sheet sheet) {
        return sheet.entries(Run.class).stream()
                .map(run -> run.operatingMillis() / 60_000)
                .toList();
    }
}
