package org.acceptline.tracker.imports;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.support.Case;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.tracker.imports.profile.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@QuarkusTest
class LayoutsAppTest {
    private final Rig test = Lab.test(100, "'units':[]");

    @Test
    void shiftsPlaceAFailureAtTheEndOfItsHoursAsApproximate() {
        JsonNode imported = test.upload(
                        "",
                        "date,unit,hours,failures,notes\n2024-01-01,A,8,0,\n2024-01-01,A,4,2,No output\n2024-01-02,A,0,,\n")
                .created();
        assertThat(imported.toString())
                .contains("\"runs\":2,\"failures\":2", "\"layout\":\"shifts\"", "\"newUnits\":[\"A\"]");
        assertThat(test.all("entries").get(3).toString())
                .contains(
                        "\"at\":\"2024-01-01T12:00:00Z\",\"earliestAt\":\"2024-01-01T08:00:00Z\"",
                        "No output",
                        "\"accumulatedHours\":12");
    }

    @Test
    void aNightShiftEndsNextMorningInRealHours() {
        Rig warsaw = Lab.test(100, "'units':[],'timeZone':'Europe/Warsaw'");
        warsaw.upload("", "Date;S/N;Start;End\n24.10.2025;007;22:00;06:00\n25.10.2025;007;10:00 PM;6:00 AM\n")
                .created();
        assertThat(warsaw.hours()).isEqualTo(8 + 9);
        assertThat(warsaw.all("units").get(0).get("serial").asText()).isEqualTo("007");
    }

    @Test
    void aReplacedMeterCountsOnAndTheNextFileContinuesFromTheLastReading() {
        test.upload(
                        "",
                        "date,unit,meter,event\n2024-01-01,A,100,\n2024-01-05,A,150,failure\n2024-01-05,A,0,Meter replaced\n2024-01-07,A,20,\n")
                .created();
        assertThat(test.hours()).isEqualTo(70);
        assertThat(test.all("entries").stream()
                        .filter(entry -> entry.has("at"))
                        .map(entry -> entry.get("accumulatedHours").asInt()))
                .containsExactly(50);
        test.upload("", "date,unit,meter\n2024-01-09,A,30\n").created();
        assertThat(test.hours()).isEqualTo(80);
    }

    @Test
    void theNistCaseStudyImportsAsCumulativeHours() {
        Rig nist = Lab.test(200, "'units':['SN-1']");
        String file = Case.hours(Case.NIST).stream()
                .map(hour -> hour.intValue() + ",failure\n")
                .collect(joining("", "hours,event\n", "1500,end\n"));
        assertThat(Case.describe(nist.upload("", file).created().get("verdict")))
                .isEqualTo("ACCEPT CAP 1500/10");
        assertThat(nist.get("draft.csv").text()).contains("dates are nominal", Sha256.hex(file));
    }

    @Test
    void unitsWithNoDatesRunSideBySide() {
        // At 50 h each, the two have 100 h; B ends at 110 h, so A's second failure, at 170 h, comes at 280 h.
        test.upload("", "rig,time\nA,50\nA,120\nA,30\nB,110\n").created();
        assertThat(test.all("entries").stream()
                        .filter(entry -> entry.has("at"))
                        .map(entry -> entry.get("accumulatedHours").asInt()))
                .containsExactly(100, 220, 280, 310);
    }

    @ParameterizedTest
    @CsvSource({
        "days,,48",
        "time,timeUnit=days,48",
        "Time (min),,0.0333333",
        "time,timeUnit=kilohours,2000",
        "Hours (1000 h),,2000"
    })
    void timesMayBeInOtherUnits(String header, String query, double hours) {
        test.upload(requireNonNullElse(query, ""), "engine," + header + ",event\nE1,1,replacement\nE1,2,end\n")
                .created();
        assertThat(test.hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @EnumSource(
            value = Layout.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"TRIALS", "BATCHES", "OUTAGES"})
    void eachTemplateImportsAsItsLayout(Layout layout) {
        for (String format : List.of("csv", "xlsx")) {
            byte[] template = Lab.VIEWER
                    .get("import-templates/" + layout + "." + format)
                    .expect(200)
                    .bytes();
            assertThat(test.upload("dryRun=true", template).ok().get("layout").asText())
                    .isEqualTo(layout.toString());
        }
        assertThat(test.all("log")).as("a dry run stores nothing").hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "date,unit,hours/03-04-2024,A,8/04-04-2024,A,8|dateOrder|dateOrder=mdy|16",
                "hours;event/1,500;end|decimalMark|decimalMark=point|1500",
                "hours;event/1.500;end|decimalMark|decimalMark=comma|1500",
                "hours/10/20/30|layout|layout=intervals|60",
                "hours,event/10,broke/30,end|word.event.broke|word.event.broke=failure|30",
                "date,hours/2024-01-01,none/2024-01-02,8|word.hours.none|word.hours.none=zero|8",
                "date,hours,hours/2024-01-01,1,2|column.hours|column.hours=hours|1",
                "start,hours/2024-10-27 02:30,1|clockChange|clockChange=after|1"
            })
    void whatCouldMeanTwoThingsIsAskedAbout(String rows, String option, String answer, double hours) {
        Rig warsaw = Lab.test(100, "'units':[],'timeZone':'Europe/Warsaw'");
        assertThat(warsaw.upload("", rows.replace('/', '\n')).refusal(422)).contains("Set " + option);
        assertThat(warsaw.all("log")).hasSize(1);
        warsaw.upload(answer, rows.replace('/', '\n')).created();
        assertThat(warsaw.hours()).isEqualTo(hours);
    }

    @Test
    void everyProblemIsNamedByRowAndColumn() {
        assertThat(test.upload("", """
                date,unit,meter,event
                2024-01-01,A,100,
                2024-01-05,A,90,
                2024-02-30,A,N/A,exploded
                2024-03-01,,120,
                2024-03-02,A,7,5,failure
                2999-01-01,A,130,
                """).refusal(422))
                .contains(
                        "row 3, column “meter”: The meter runs backwards",
                        "row 4, column “date”: There is no such date",
                        "row 4, column “meter”: “N/A” is not a number",
                        "row 4, column “event”: “exploded”",
                        "row 5, column “unit”: This cell is empty",
                        "row 6: The row has 5 cells",
                        "row 7, column “date”: This is more than five minutes in the future");
        assertThat(test.all("units")).isEmpty();
    }

    @Test
    void overlappingRowsAreNamed() {
        assertThat(test.upload(
                                "",
                                "unit,start,end\nA,2024-01-01 08:00,2024-01-01 16:00\nA,2024-01-01 15:00,2024-01-01 17:00\n")
                        .refusal(422))
                .contains("row 3: This overlaps the run in row 2");
    }
}
