package org.acceptline.core.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeAllowedTest {
    private static BigDecimal days(String typed) {
        return TimeAllowed.days("within", typed, LocalDate.of(2028, 2, 1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"8 weeks|56", "40d|40", "1,5 Weeks|10.5", "1 200 h|50", "2 months|60", "2028-03-01|29"})
    void aTimeIsReadInDays(String typed, BigDecimal days) {
        assertThat(days(typed)).isEqualByComparingTo(days);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "8|hours, days or weeks?",
                "1,200 h|1200 or 1.2?",
                "2028-02-01|after today",
                "2028-02-30|not a time",
                "8 m|not a time",
                "soon|not a time",
                "1.2.3 d|not a time"
            })
    void whatIsUnclearIsAskedOrRefused(String typed, String message) {
        assertThatThrownBy(() -> days(typed)).hasMessageContaining(message);
    }
}
