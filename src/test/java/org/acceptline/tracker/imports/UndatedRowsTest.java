package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.acceptline.core.text.Hours;
import org.junit.jupiter.api.Test;

class UndatedRowsTest {
    @Test
    void unitsWithTotalHoursStartSideBySide() {
        Sheet sheet = new Sheet("unit,hours,event", "A,5,failure", "B,30,end", "A,12,replacement", "A,20,end");
        assertThat(sheet.entries())
                .containsExactly(
                        "A ran 5 h from 01-01 00:00 to 01-01 05:00",
                        "A failed at 01-01 05:00",
                        "A ran 7 h from 01-01 05:00 to 01-01 12:00",
                        "A failed at 01-01 12:00",
                        "A ran 8 h from 01-01 12:00 to 01-01 20:00",
                        "B ran 30 h from 01-01 00:00 to 01-02 06:00");
        assertThat(sheet.longestMillis()).isEqualTo(30 * Hours.MILLIS);
    }

    @Test
    void totalsMayComeInAnyOrderAndShareAnHour() {
        assertThat(new Sheet("unit,total hours,event", "A,9,end", "A,4,failure", "A,4,failure").entries())
                .containsExactly(
                        "A ran 4 h from 01-01 00:00 to 01-01 04:00",
                        "A failed at 01-01 04:00",
                        "A failed at 01-01 04:00",
                        "A ran 5 h from 01-01 04:00 to 01-01 09:00");
    }

    @Test
    void intervalsAddUpForEachUnit() {
        Sheet sheet = new Sheet("unit,time between failures", "A,10", "B,12", "A,4");
        assertThat(sheet.entries())
                .containsExactly(
                        "A ran 10 h from 01-01 00:00 to 01-01 10:00",
                        "A failed at 01-01 10:00",
                        "A ran 4 h from 01-01 10:00 to 01-01 14:00",
                        "A failed at 01-01 14:00",
                        "B ran 12 h from 01-01 00:00 to 01-01 12:00",
                        "B failed at 01-01 12:00");
        assertThat(sheet.longestMillis()).isEqualTo(14 * Hours.MILLIS);
    }

    @Test
    void aFailureAfterItsUnitsEndIsRefused() {
        assertThat(new Sheet("unit,hours,event", "A,20,end", "A,25,failure").problems())
                .containsExactly("3 hours: This failure comes after the end of A, at 20 h.");
    }

    @Test
    void anUnknownEventIsAskedAboutAndThenTakenAsTold() {
        Sheet sheet = new Sheet("unit,hours,event", "A,20,retired");
        assertThat(sheet.questions()).containsExactly("word.event.retired: failure, end, begin, skip");
        assertThat(sheet.with("word.event.retired", "end").entries())
                .containsExactly("A ran 20 h from 01-01 00:00 to 01-01 20:00");
    }
}
