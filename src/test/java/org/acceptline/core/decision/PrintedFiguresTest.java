package org.acceptline.core.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No figure is rounded on to a boundary, or across one. */
class PrintedFiguresTest {
    private static final Boundaries TABLE =
            Rules.tableOnly(Gimrada.PLAN, 100 * Hours.MILLIS).boundaries();

    @ParameterizedTest
    @CsvSource({
        "332.004, 332.004 h",
        "332.0000003, 332.0000003 h",
        "332, 332 h",
        "331.999, 331.99 h",
        "300.004, 300.004 h",
        "123.456789, 123.45 h"
    })
    void aFailureIsPrintedOnItsOwnSideOfEachBoundary(BigDecimal hours, String printed) {
        assertThat(TABLE.placeText(Hours.toMillis(hours))).isEqualTo(printed);
    }

    @Test
    void aTotalHasReachedWhatTheTrueOneHas() {
        Boundaries odd = Rules.tableOnly(Gimrada.PLAN, Hours.toMillis(new BigDecimal("33.335")))
                .boundaries();
        assertThat(odd.totalText(Hours.toMillis(new BigDecimal("100.007")))).isEqualTo("100.007 h");
        assertThat(TABLE.totalText(300 * Hours.MILLIS - 1)).isEqualTo("299.99 h");
        assertThat(TABLE.totalText(300 * Hours.MILLIS + 3)).isEqualTo("300 h");
    }

    @Test
    void aBoundaryIsPrintedInFull() {
        assertThat(Hours.exactText(Hours.toMillis(new BigDecimal("1110.66666"))))
                .isEqualTo("1,110.66666 h");
    }

    @Test
    void anEstimateStaysOnItsSideOfTheRequirement() {
        assertThat(Hours.roughText(99.97, 100)).isEqualTo("99.97 h");
        assertThat(Hours.roughText(1000.2, 1000)).isEqualTo("1,000.2 h");
        assertThat(Hours.roughText(130.288, 100)).isEqualTo("130 h");
    }

    @Test
    void aShareBelowOneIsNeverAHundredPerCent() {
        assertThat(Words.nines(0.999996)).isEqualTo("99.9996%");
        assertThat(Words.nines(Math.nextDown(1.0))).startsWith("over 99.9");
        assertThat(Words.percent(0.9995)).isEqualTo("over 99.9%");
    }

    @ParameterizedTest
    @CsvSource({
        "60000, 1 min",
        "45900, 45 s",
        "600000, 10 min",
        "3599999, 59 min",
        "1800000, 0.5 h",
        "3660000, 1.01 h",
        "0, 0 h"
    })
    void lessThanAnHourIsInMinutesUnlessTwoPlacesGiveIt(long millis, String text) {
        assertThat(Hours.text(millis)).isEqualTo(text);
        assertThat(Measure.HOURS.text(millis)).isEqualTo(text);
    }
}
