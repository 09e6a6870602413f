package org.acceptline.tracker.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.logbook.Failure;
import org.acceptline.formats.tables.Table;
import org.acceptline.formats.tables.Workbooks;
import org.acceptline.tracker.imports.report.Alternative;
import org.acceptline.tracker.imports.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small stand-ins for real files, each of which a first guess reads wrongly. The right results are worked out by hand. */
class AwkwardSheetsTest {
    private static Sheet sheet(String name) throws IOException {
        return new Sheet(Files.readAllBytes(Path.of("src/test/resources/sheets", name + ".csv")));
    }

    private static Sheet answering(Sheet sheet, Alternative reading) {
        Arrays.stream(reading.query().split("&", -1))
                .map(option -> option.split("=", 2))
                .forEach(
                        option -> sheet.with(URLDecoder.decode(option[0], UTF_8), URLDecoder.decode(option[1], UTF_8)));
        return sheet;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age-at-entry        | Unit 1 50 h 1, Unit 2 60 h 0, Unit 3 120 h 0
            watched-windows     | V1 150 h 1
            days-hours-minutes  | A 492.5 h 1, B 72 h 0
            look-alike-hyphen   | SN-1 16 h 0
            clock-with-point    | A 11.75 h 0
            clock-no-colon      | A 11.75 h 0
            duration-forms      | A 33.7083333 h 0
            fractional-seconds  | A 0.0166667 h 0
            long-life           | C1 103200 h 12, C2 74400 h 4
            failures-with-delay | T1 0 h 1, T2 0 h 1
            subtotal            | B7 16 h 1
            """)
    void theseAreReadWithNoQuestion(String name, String outcome) throws IOException {
        assertThat(sheet(name).outcome()).isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            downtime-reason          | 1 unit, 0 h, 2 failures, 408 h stood still
            downtime                 | 2 units, 0 h, 2 failures, 408 h stood still
            downtime                 | 2 units, 0 h, 0 failures, 2 outages, 408 h stood still
            downtime                 | 2 units, 408 h, 0 failures
            down-spans-with-length   | 1 unit, 0 h, 2 failures, 2.5 h stood still
            no-failure-rows          | 2 units, 0 h, 2 failures
            row-numbers-hide-unit    | 2 units, 2,400 h, 3 failures
            chamber-is-the-unit      | 2 units, 270 h, 2 failures
            ages-out-of-order        | 3 units, 2,832 h, 3 failures
            counts-per-interval      | 1 unit, 1,400 h, 13 failures
            count-headed-number      | 20 units, 27,700 h, 6 failures
            wheels-off-on            | 1 unit, 2.5 h, 0 failures
            eighty-hour-day          | 1 unit, 16 h, 0 failures
            no-header-trailing-comma | 2 units, 15.5 h, 0 failures
            """)
    void theseAreAskedAboutOnceWithTheTruthAmongTheFirstChoices(String name, String truth) throws IOException {
        assertThat(sheet(name).outcome()).startsWith("asks");
        List<Alternative> readings = sheet(name).alternatives();
        assertThat(readings.stream().limit(3).map(Alternative::summary))
                .as(readings.toString())
                .contains(truth);

        for (Alternative reading : readings) {
            Report report = answering(sheet(name), reading).report();
            assertThat(report.hasErrors()).as(reading.query()).isFalse();
            assertThat(List.of(report.summary().units().size(), report.summary().failures()))
                    .isEqualTo(List.of(reading.units(), reading.failures()));
        }
    }

    @Test
    void aDelayStopsItsUnitAndNoDelayDoesNot() throws IOException {
        assertThat(sheet("failures-with-delay").entries(Failure.class))
                .extracting(Failure::stop)
                .containsExactly(new Failure.Stop(Instant.parse("2026-03-02T09:35:00Z")), null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Stopped,Restarted", "Off,On", "Hora de parada,Hora de arranque", "Down at,Back up at"})
    void aStopLastsFromItsFirstTimeToItsSecond(String headers) {
        Sheet stops = new Sheet("Date,Unit," + headers, "2026-03-02,A,08:00,09:30").with("layout", "downtime");

        assertThat(stops.entries()).containsExactly("A failed at 03-02 08:00");
        assertThat(stops.entries(Failure.class).get(0).until()).isEqualTo(Instant.parse("2026-03-02T09:30:00Z"));
    }

    @Test
    void aListOfFailuresKeepsItsDownTimeUnderAnyHeaderOfItsDates() {
        Sheet calls = new Sheet("Unit,Failure date,Downtime (h)", "A,2026-03-02,1.5");

        assertThat(calls.entries(Failure.class))
                .extracting(Failure::repairMillis)
                .containsExactly(5_400_000L);
    }

    private static Sheet hoursAndFailures(String header) {
        return new Sheet(Workbooks.write(
                "",
                List.of(
                        new Table(
                                "Running",
                                List.of("Date", "Scanner", "Hours"),
                                List.of(
                                        Table.row("2026-03-02", "S-1", 8),
                                        Table.row("2026-03-02", "S-2", 7),
                                        Table.row("2026-03-03", "S-1", 6))),
                        new Table(
                                "Faults",
                                List.of("Date", header, "Fault", "Action"),
                                List.of(Table.row("2026-03-02", "S-2", "No output", "Replaced"))))));
    }

    @Test
    void aSheetOfFailuresIsNotGivenAUnitOfItsOwn() {
        assertThat(hoursAndFailures("Scanner").outcome()).isEqualTo("S-1 14 h 0, S-2 7 h 1");
        assertThat(hoursAndFailures("Which").outcome()).isEqualTo("asks column.unit");
        assertThat(hoursAndFailures("Which").forUnits("S-1", "S-2").outcome()).isEqualTo("S-1 14 h 0, S-2 7 h 1");
    }

    @Test
    void aColumnThatHappensToHoldASerialLeavesTheChosenUnitAlone() {
        Sheet graded = new Sheet("Date,Hours,Grade,Operator", "2026-03-02,8,B,AK").forUnits("A", "B");

        assertThat(graded.with("unit", "A").outcome()).isEqualTo("A 8 h 0");
    }

    @Test
    void theFirstReadingIsTheOneThatTheHeadersSpeakFor() {
        Sheet sheet = new Sheet(
                "Year,Day,Thing,Output,OPHRS,Trips",
                "2026,1,P-1,310,7.5,0",
                "2026,1,P-2,290,6,1",
                "2026,2,P-1,300,4,2");

        assertThat(sheet.with("layout", "totals").alternatives().get(0).summary())
                .isEqualTo("2 units, 17.5 h, 3 failures");
    }

    @Test
    void aTableAboveTheHeaderIsPointedOut() {
        Sheet two = new Sheet("Week,Hours", "9,80", "10,70", "", "Date,Unit,Description", "2026-03-03,A,No output");
        Sheet titled = new Sheet("Job 17,Target,1500", "Date,Hours", "2026-03-02,8");

        assertThat(two.report().doubts()).anyMatch(doubt -> doubt.contains("figures above the header in row 5"));
        assertThat(titled.report().doubts()).isEmpty();
    }

    @Test
    void failuresThatShareAReferenceArePointedOut() {
        String rows = "Date,Unit,Description,Failure ref\n2026-03-02,A,No output,F-1\n2026-03-02,A,No output,";

        assertThat(new Sheet(rows + "F-1").report().doubts()).anyMatch(doubt -> doubt.contains("share their"));
        assertThat(new Sheet(rows + "F-2").report().doubts()).isEmpty();
    }

    @Test
    void aTotalThatDisagreesIsPointedOut() {
        String rows = "Date,Unit,Hours\n2026-03-02,A,8\n2026-03-03,A,7\n2026-03-02,B,6\n,Total A,15\nTotal,,";

        assertThat(new Sheet(rows + "21").report().doubts()).noneMatch(doubt -> doubt.contains("add up"));
        assertThat(new Sheet(rows + "29").report().doubts())
                .anyMatch(doubt -> doubt.contains("row 6 has “29”") && doubt.contains("add up to 21"));
    }
}
