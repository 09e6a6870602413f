package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.acceptline.core.decision.Classification;
import org.acceptline.core.logbook.Failure;
import org.acceptline.tracker.imports.report.Item;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogRowsTest {
    private static final String HEADER = "kind,unit,start,end,hours,classification,description";

    @Test
    void aRunNeedsItsEndOrItsHoursAndMayHaveBoth() {
        Sheet sheet = new Sheet(
                HEADER,
                "run,A,2026-03-02 08:00,2026-03-02 16:00,7.5,,",
                "run,B,2026-03-02 08:00,2026-03-02 16:00,,,",
                "run,C,2026-03-02 08:00,,20,,");
        assertThat(sheet.entries())
                .containsExactly(
                        "A ran 7.5 h from 03-02 08:00 to 03-02 16:00",
                        "B ran 8 h from 03-02 08:00 to 03-02 16:00",
                        "C ran 20 h from 03-02 08:00 to 03-03 04:00");
    }

    @Test
    void aFailureWithOnlyADateComesAtTheEndOfThatLocalDayAndIsApproximate() {
        Sheet sheet =
                new Sheet(HEADER, "failure,A,2026-03-02 11:20,,,,", "failure,A,2026-03-04,,,,").inZone("Europe/Warsaw");
        assertThat(sheet.entries())
                .containsExactly("A failed at 03-02 10:20", "A failed within 03-03 23:00 to 03-04 23:00");
    }

    @Test
    void failuresKeepTheirFindingsAndAreUnclassifiedIfTheyHaveNone() {
        Sheet sheet = new Sheet(
                HEADER,
                "failure,A,2026-03-02 09:00,,,,No output",
                "failure,A,2026-03-02 10:00,,,Chargeable,",
                "failure,A,2026-03-02 11:00,,,Not relevant,Dropped");
        assertThat(sheet.entries(Failure.class))
                .extracting(Failure::classification, Failure::description, Failure::reason)
                .containsExactly(
                        tuple(Classification.UNCLASSIFIED, "No output", null),
                        tuple(Classification.INDEPENDENT, null, null),
                        tuple(Classification.NON_RELEVANT, "Dropped", "Dropped"));
    }

    @Test
    void aDependentFailureNamesItsCauseByTheFilesOwnId() {
        Sheet sheet = new Sheet(
                "id,kind,unit,start,classification,caused by",
                "7,failure,A,2026-03-02 09:00,,",
                "8,failure,A,2026-03-02 09:00,dependent,#7");
        assertThat(sheet.items()).extracting(Item::fileId).containsExactly(7L, 8L);
        assertThat(sheet.entries(Failure.class)).extracting(Failure::causedBy).containsExactly(null, 7L);
    }

    @Test
    void theNotesOfAnExportedRecordArePassedOver() {
        assertThat(new Sheet(HEADER, "note,,,,,,Accepted", "run,A,2026-03-02 08:00,,1,,").entries())
                .containsExactly("A ran 1 h from 03-02 08:00 to 03-02 09:00");
    }

    @Test
    void anUnknownKindIsAskedAboutAndThenTakenAsTold() {
        Sheet sheet = new Sheet(HEADER, "Trip,A,2026-03-02 08:00,,,,");
        assertThat(sheet.questions()).containsExactly("word.kind.trip: run, failure, skip");
        assertThat(sheet.with("word.kind.trip", "failure").entries()).containsExactly("A failed at 03-02 08:00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run,A,2026-03-02 08:00,2026-03-01 08:00,,,|2 end: The end is before the start",
                "run,A,2026-03-02 08:00,2026-03-02 16:00,9,,|2 hours: 9 h is more than the run is long",
                "run,A,2026-03-02 08:00,,-1,,|2 hours: This cannot be negative",
                "run,A,2027-03-02 08:00,,1,,|2 start: This is more than five minutes in the future",
                "run,,2026-03-02 08:00,,1,,|2 unit: This cell is empty",
                "run,N/A,2026-03-02 08:00,,1,,|2 unit: “N/A” is not a unit",
                "failure,A,08:00,,,,|2 start: This is a time with no date",
                "failure,A,2026-03-02 08:00,,,non-relevant,|2 : A non-relevant failure needs a reason"
            })
    void aBadRowIsReportedByItsNumberAndColumn(String row, String problem) {
        assertThat(new Sheet(HEADER, row).problems()).singleElement().asString().startsWith(problem);
    }

    @Test
    void aUnitColumnThatIsEmptyInTheFirstRowsStillNamesUnits() {
        Sheet sheet = new Sheet(HEADER, "note,,,,,,Nothing happened\n".repeat(70) + "run,B,2026-03-02 08:00,,20,,");
        assertThat(sheet.entries()).containsExactly("B ran 20 h from 03-02 08:00 to 03-03 04:00");
    }
}
