package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftRowsTest {
    private static final String HEADER = "date,unit,hours,failures,notes";

    @Test
    void aShiftBeginsAtMidnightAndTheUnitsSecondForThatDateFollowsIt() {
        Sheet sheet =
                new Sheet(HEADER, "2026-03-02,A,8,,", "2026-03-02,B,3,,", "2026-03-02,A,7.5,,", "2026-03-03,A,1,,");
        assertThat(sheet.entries())
                .containsExactly(
                        "A ran 8 h from 03-02 00:00 to 03-02 08:00",
                        "B ran 3 h from 03-02 00:00 to 03-02 03:00",
                        "A ran 7.5 h from 03-02 08:00 to 03-02 15:30",
                        "A ran 1 h from 03-03 00:00 to 03-03 01:00");
    }

    @Test
    void failuresComeAtTheEndOfTheirRowsHoursAndAreApproximate() {
        assertThat(new Sheet(HEADER, "2026-03-02,A,8,2,").entries())
                .containsExactly(
                        "A ran 8 h from 03-02 00:00 to 03-02 08:00",
                        "A failed within 03-02 00:00 to 03-02 08:00",
                        "A failed within 03-02 00:00 to 03-02 08:00");
    }

    @Test
    void aDayWithNoHoursGivesNoRunButKeepsItsFailure() {
        assertThat(new Sheet(HEADER, "2026-03-02,A,0,0,", "2026-03-03,A,0,1,").entries())
                .containsExactly("A failed at 03-03 00:00");
    }

    @Test
    void aNoteGoesToTheRowsFailureOrElseToItsRun() {
        Sheet sheet = new Sheet(HEADER, "2026-03-02,A,8,no,Hot day", "2026-03-03,A,8,yes,No output");
        assertThat(sheet.entries(Run.class)).extracting(Run::note).containsExactly("Hot day", null);
        assertThat(sheet.entries(Failure.class))
                .extracting(Failure::description)
                .containsExactly("No output");
    }

    @ParameterizedTest
    @CsvSource({"-1", "1001", "1.5"})
    void aCountOfFailuresMustBeWholeAndReasonable(String count) {
        assertThat(new Sheet(HEADER, "2026-03-02,A,8," + count + ",").problems())
                .singleElement()
                .asString()
                .startsWith("2 failures:");
    }

    @Test
    void aShiftInTheFutureIsReportedAgainstItsDate() {
        assertThat(new Sheet(HEADER, "2027-03-02,A,8,,").problems())
                .containsExactly("2 date: This is more than five minutes in the future.");
    }
}
