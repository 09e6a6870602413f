package org.acceptline.core.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
    private static final Interval TEN = new Interval(10, 20);

    @ParameterizedTest
    @CsvSource({"0, 10, false", "0, 11, true", "19, 30, true", "20, 30, false", "15, 15, true", "10, 10, false"})
    void intervalsThatOnlyTouchDoNotOverlap(long start, long end, boolean overlaps) {
        assertThat(TEN.overlaps(new Interval(start, end))).isEqualTo(overlaps);
    }

    @Test
    void joiningGivesTheShortestThatHoldsBoth() {
        assertThat(TEN.joining(new Interval(2, 4))).isEqualTo(new Interval(2, 20));
    }

    @Test
    void whatOthersLeaveHasNoEmptyParts() {
        assertThat(TEN.without(List.of(
                        new Interval(18, 20),
                        new Interval(10, 12),
                        new Interval(13, 17),
                        new Interval(14, 15),
                        new Interval(25, 30))))
                .containsExactly(new Interval(12, 13), new Interval(17, 18));
        assertThat(TEN.without(List.of(new Interval(25, 30)))).containsExactly(TEN);
    }
}
