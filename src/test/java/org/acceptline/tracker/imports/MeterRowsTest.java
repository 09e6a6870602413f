package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.text.Hours;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterRowsTest {
    private static final String HEADER = "date,unit,meter,event";

    @Test
    void whatAMeterGainsIsARunAndANewMeterStartsAfresh() {
        Sheet sheet = new Sheet(
                HEADER,
                "2026-03-02 08:00,A,100,",
                "2026-03-05 08:00,A,150,failure",
                "2026-03-05 09:00,A,5,meter replaced",
                "2026-03-06 09:00,A,5,",
                "2026-03-07 08:00,A,25,");
        assertThat(sheet.entries())
                .containsExactly(
                        "A ran 50 h from 03-02 08:00 to 03-05 08:00",
                        "A failed at 03-05 08:00",
                        "A ran 20 h from 03-06 09:00 to 03-07 08:00");
        assertThat(sheet.newReadings())
                .extracting(Entry.MeterReading::at, Entry.MeterReading::readingMillis)
                .endsWith(tuple(Instant.parse("2026-03-07T08:00:00Z"), 25 * Hours.MILLIS));
    }

    @Test
    void eachUnitFollowsItsOwnMeterEvenIfTheNewestRowsComeFirst() {
        Sheet sheet = new Sheet(
                HEADER,
                "2026-03-03 08:00,A,110,",
                "2026-03-03 08:00,B,7,",
                "2026-03-02 08:00,A,100,",
                "2026-03-02 08:00,B,4,");
        assertThat(sheet.entries())
                .containsExactly(
                        "A ran 10 h from 03-02 08:00 to 03-03 08:00", "B ran 3 h from 03-02 08:00 to 03-03 08:00");
    }

    @Test
    void aReadingWithOnlyADateIsAsEarlyAsItsHoursAllow() {
        Sheet sheet = new Sheet(HEADER, "2026-03-02,A,100,", "2026-03-03,A,110,", "2026-03-04,A,140,");
        assertThat(sheet.entries())
                .containsExactly(
                        "A ran 10 h from 03-02 00:00 to 03-03 00:00", "A ran 30 h from 03-03 00:00 to 03-04 06:00");
    }

    @Test
    void aFileContinuesFromTheUnitsLastLoggedReading() {
        assertThat(new Sheet(HEADER, "2026-03-03 08:00,A,112,")
                        .afterReading("A", "2026-03-02T08:00:00Z", 100)
                        .entries())
                .containsExactly("A ran 12 h from 03-02 08:00 to 03-03 08:00");
    }

    @Test
    void anOlderFileRunsUpToTheNextLoggedReading() {
        Sheet sheet = new Sheet(HEADER, "2026-03-02 08:00,A,10,", "2026-03-03 08:00,A,20,")
                .afterReading("A", "2026-04-01T08:00:00Z", 100);
        assertThat(sheet.entries())
                .containsExactly(
                        "A ran 10 h from 03-02 08:00 to 03-03 08:00", "A ran 80 h from 03-03 08:00 to 04-01 08:00");
    }

    @Test
    void replacedMeansTheMeterOnlyIfTheReadingFalls() {
        assertThat(new Sheet(HEADER, "2026-03-02,A,100,", "2026-03-03,A,0,replaced", "2026-03-04,A,6,").entries())
                .containsExactly("A ran 6 h from 03-03 00:00 to 03-04 00:00");
        assertThat(new Sheet(HEADER, "2026-03-02,A,100,", "2026-03-03,A,110,replaced").questions())
                .containsExactly("word.event.replaced: reading, failure, new-meter, skip");
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-03 08:00,90,'runs backwards, from 100 h to 90 h'",
        "2026-03-03 08:00,125,gained 25 h in only 24 h",
        "2026-03-03,141,gained 41 h in only 40 h"
    })
    void aMeterCanNeitherFallNorOutrunTheClock(String date, int reading, String why) {
        assertThat(new Sheet(HEADER, "2026-03-02 08:00,A,100,", date + ",A," + reading + ",").problems())
                .singleElement()
                .asString()
                .startsWith("3 meter:")
                .contains(why);
    }
}
