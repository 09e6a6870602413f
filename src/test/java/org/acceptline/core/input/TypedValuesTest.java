package org.acceptline.core.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acceptline.core.text.Hours;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedValuesTest {
    private static final ZoneId WARSAW = ZoneId.of("Europe/Warsaw");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "7.5|7.5",
                "7,5|7.5",
                "7:30|7.5",
                "7.5 h|7.5",
                "36:15|36.25",
                "0,125|0.125",
                "1.500|1.5",
                "1 500|1500",
                "1,500.25|1500.25",
                "1.500,25|1500.25",
                "1,500,000|1500000",
                "1234,500|1234.5",
                "0:00:36|0.01"
            })
    void hoursAreReadAsPeopleTypeThem(String typed, BigDecimal hours) {
        assertThat(Numbers.hours("hours", typed)).isEqualByComparingTo(hours);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "7:75", "seven", "1,50,0", "1..5", "0x10", "1e99999999999"})
    void whatIsNotANumberIsRefused(String typed) {
        assertThatThrownBy(() -> Numbers.hours("hours", typed)).hasMessageContainingAll("hours:", "is not a number");
    }

    @Test
    void aCommaBeforeThreeDigitsIsAskedAbout() {
        assertThat(choices(() -> Numbers.hours("hours", "1,500"))).containsExactly("1500", "1.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2025-10-26T02:30", "2025-03-30T02:30"})
    void aLocalTimeThatAClockChangeRepeatsOrSkipsIsAskedAbout(String typed) {
        assertThat(choices(() -> Times.local("start", typed, WARSAW)))
                .containsExactlyInAnyOrder(typed + "+01:00", typed + "+02:00");
    }

    @Test
    void elapsedTimeIsRealTimeAcrossAClockChange() {
        assertThat(Duration.between(
                        Times.local("start", "2025-10-25 22:00", WARSAW),
                        Times.local("end", "2025-10-26 06:00", WARSAW)))
                .hasHours(9);
    }

    @Property(tries = 500, seed = "1965")
    void hoursInTheApiGiveTheSameMillisecondsBack(
            @ForAll @net.jqwik.api.constraints.LongRange(max = 36_000_000_000_000L) long millis) {
        assertThat(Hours.toMillis(Hours.of(millis))).isEqualTo(millis);
    }

    private static List<String> choices(Runnable reading) {
        return Assertions.assertThrows(Refusal.class, reading::run).problems().get(0).choices().stream()
                .map(Problem.Choice::value)
                .toList();
    }
}
