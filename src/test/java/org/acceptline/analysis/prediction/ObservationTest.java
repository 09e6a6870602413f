package org.acceptline.analysis.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationTest {
    @ParameterizedTest
    @CsvSource({
        "500,500,100,900,WITHIN_BOUNDS",
        "901,901,100,900,OPTIMISTIC",
        "99,99,100,900,PESSIMISTIC",
        "50,150,100,900,WITHIN_BOUNDS",
        "50,,100,900,WITHIN_BOUNDS",
        "500,500,100,,NOT_CONTRADICTED",
        "99,99,100,,PESSIMISTIC",
        "500,500,,,NOTHING_TO_COMPARE",
        ",,100,900,NOTHING_TO_COMPARE"
    })
    void aPredictionIsPlacedAgainstTheBounds(
            Double low, Double high, Double lower, Double upper, Observation.Agreement expected) {
        assertThat(Observation.Agreement.of(low, high, lower, upper)).isEqualTo(expected);
    }
}
