package org.acceptline.tracker.imports;

import static org.acceptline.support.Refusals.problemOf;
import static org.acceptline.support.Refusals.questionOf;
import static org.assertj.core.api.Assertions.assertThat;

import org.acceptline.tracker.imports.profile.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LOG|kind,unit,start,hours/run,A,2026-03-02 08:00,8",
                        "LOG|unit,start,end/A,2026-03-02 08:00,2026-03-02 09:00",
                "SHIFTS|date,unit,hours/2026-03-02,A,8", "METER|date,unit,Hobbs/2026-03-02,A,8",
                "CUMULATIVE|unit,age/A,8", "CUMULATIVE|unit,hours,event/A,8,failure/A,9,end",
                "INTERVALS|TBF/8", "INTERVALS|unit,time/A,8/A,3/A,9"
            })
    void theLayoutFollowsFromTheHeadersAndTheFigures(Layout layout, String rows) {
        assertThat(new Sheet(rows.split("/", -1)).columns().layout()).isEqualTo(layout);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "unit,hours/A,3/A,8|layout: cumulative, intervals",
                "date,unit,total hours/2026-03-02,A,8|layout: shifts, meter, cumulative",
                "colour,size/red,8|layout: log, shifts, meter, cumulative, intervals, spans, states, failures, downtime, outages, weekly, wide, life, totals",
                "date,unit,length/2026-03-02,A,8|column.hours: date, unit, length"
            })
    void whatTheHeadersLeaveOpenIsAsked(String rows, String question) {
        assertThat(questionOf(new Sheet(rows.split("/", -1))::report)).isEqualTo(question);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"DATE,Serial,Operating Hours", "Day,S/N,Run_Time (h)", "date,Aircraft,hrs", "date,Gearbox,hours"
            })
    void commonHeadersAreKnownAndTheOnlyColumnLeftIsTheUnit(String header) {
        assertThat(new Sheet(header, "2026-03-02,A,8").entries())
                .containsExactly("A ran 8 h from 03-02 00:00 to 03-02 08:00");
    }

    @Test
    void twoColumnsWithOneNameAreAskedAboutAndTheOtherIsLeftUnused() {
        Sheet sheet = new Sheet("date,unit,hours,hours", "2026-03-02,A,8,5");
        assertThat(questionOf(sheet::report)).isEqualTo("column.hours: date, unit, hours, hours (D)");
        assertThat(sheet.with("column.hours", "hours (D)").entries())
                .containsExactly("A ran 5 h from 03-02 00:00 to 03-02 05:00");
        assertThat(sheet.report().unusedColumns()).containsExactly("hours");
    }

    @Test
    void aColumnCanBeIgnoredButNotInvented() {
        Sheet sheet = new Sheet("date,unit,hours,failures", "2026-03-02,A,8,1");
        assertThat(sheet.with("column.failures", "(none)").entries())
                .containsExactly("A ran 8 h from 03-02 00:00 to 03-02 08:00");
        assertThat(problemOf(sheet.with("column.failures", "trips")::report).detail())
                .startsWith("column.failures: The file has no column “trips”");
    }

    @Test
    void withNoUnitColumnTheRowsGoToTheOnlyUnitOrTheOneNamed() {
        String[] rows = {"date,hours", "2026-03-02,8"};
        String run = " ran 8 h from 03-02 00:00 to 03-02 08:00";
        assertThat(new Sheet(rows).entries()).containsExactly("Unit 1" + run);
        assertThat(new Sheet(rows).forUnits("A").entries()).containsExactly("A" + run);
        assertThat(questionOf(new Sheet(rows).forUnits("A", "B")::report)).isEqualTo("unit: A, B");
        assertThat(new Sheet(rows).forUnits("A", "B").with("unit", "B").entries())
                .containsExactly("B" + run);
    }
}
