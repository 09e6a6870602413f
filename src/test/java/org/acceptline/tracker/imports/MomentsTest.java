package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MomentsTest {
    private static final String HEADER = "date,unit,start,end";
    /** One hour ahead of UTC, and two from 29 March to 25 October 2026. */
    private static final String WARSAW = "Europe/Warsaw";

    @ParameterizedTest
    @CsvSource({
        "08:00,4:30 PM,8.5 h from 03-02 08:00 to 03-02 16:30",
        "22:00,06:00,8 h from 03-02 22:00 to 03-03 06:00",
        "08:00,08:00,24 h from 03-02 08:00 to 03-03 08:00",
        "16:00,24:00,8 h from 03-02 16:00 to 03-03 00:00"
    })
    void anEndThatIsNotAfterTheStartIsOnTheNextDay(String start, String end, String run) {
        assertThat(new Sheet(HEADER, "2026-03-02,A," + start + "," + end).entries())
                .containsExactly("A ran " + run);
    }

    @Test
    void anEndDateHasItsOwnColumnIfItNeedsOne() {
        assertThat(new Sheet(
                                "kind,unit,start date,start time,end date,end time",
                                "run,A,2026-03-02,08:00,2026-03-04,09:00")
                        .entries())
                .containsExactly("A ran 49 h from 03-02 08:00 to 03-04 09:00");
    }

    @Test
    void timesAreInTheTestsZoneUnlessTheyHaveAnOffset() {
        assertThat(new Sheet(HEADER, "2026-03-02,A,08:00,09:00", "2026-03-02,B,08:00-05:00,09:00-05:00")
                        .inZone(WARSAW)
                        .entries())
                .containsExactly(
                        "A ran 1 h from 03-02 07:00 to 03-02 08:00", "B ran 1 h from 03-02 13:00 to 03-02 14:00");
    }

    @Test
    void aNightWithAClockChangeIsAnHourShorterOrLonger() {
        assertThat(new Sheet(HEADER, "2026-03-28,A,22:00,06:00", "2026-10-24,A,22:00,06:00")
                        .inZone(WARSAW)
                        .entries())
                .containsExactly(
                        "A ran 7 h from 03-28 21:00 to 03-29 04:00", "A ran 9 h from 10-24 20:00 to 10-25 05:00");
    }

    @Test
    void aSkippedOrRepeatedTimeIsAskedAboutAndItsOwnAnswerWinsOverTheGeneralOne() {
        Sheet sheet =
                new Sheet("kind,unit,start", "failure,A,2026-03-29 02:30", "failure,A,2026-10-25 02:30").inZone(WARSAW);
        assertThat(sheet.questions())
                .containsExactly(
                        "clockChange.2026-03-29T02:30: before, after", "clockChange.2026-10-25T02:30: before, after");
        assertThat(sheet.with("clockChange", "before").entries())
                .containsExactly("A failed at 03-29 01:30", "A failed at 10-25 00:30");
        assertThat(sheet.with("clockChange.2026-10-25T02:30", "after").entries())
                .containsExactly("A failed at 03-29 01:30", "A failed at 10-25 01:30");
    }
}
