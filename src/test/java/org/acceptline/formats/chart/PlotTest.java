package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
    @Test
    void aScaleIsLinearAndMayRunUpThePicture() {
        assertThat(new Plot.Scale(10, 30, 300, 100).at(15)).isEqualTo(250);
    }

    @ParameterizedTest
    @CsvSource({"0,100,0,0 20 40 60 80 100", "-0.5,2.5,1,0 1 2", "-12,12,0,-10 -5 0 5 10", "0,0.3,0,0 0.1 0.2 0.3"})
    void ticksAreRoundValuesWithinTheScale(double low, double high, double leastStep, String ticks) {
        assertThat(new Plot.Scale(low, high, 0, 100).ticks(5, leastStep))
                .map(tick -> tick.stripTrailingZeros().toPlainString())
                .containsExactly(ticks.split(" ", -1));
    }
}
