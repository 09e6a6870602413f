package org.acceptline.tracker.notification;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeeklyStatusTest {
    @ParameterizedTest
    @CsvSource({
        "2024-01-01T00:00:00Z,2024-01-01",
        "2024-01-07T23:59:59Z,2024-01-01",
        "2024-01-08T00:00:00Z,2024-01-08",
        "2025-01-01T12:00:00Z,2024-12-30"
    })
    void aWeekStartsOnMondayInUtc(Instant now, LocalDate monday) {
        assertThat(WeeklyStatus.weekOf(now)).isEqualTo(monday);
    }
}
