package org.acceptline.analysis.prediction.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.acceptline.core.reliability.RateLibrary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PapersRatesTest {
    /** Tables 5 and 6 of Presser's paper, in per cent per 1,000 hours; 0.3 is halfway, and 0.05 takes the rate at 0.1. */
    @ParameterizedTest
    @CsvSource({
        "diode,0.1,0.01",
        "diode,0.5,0.021",
        "transistor,0.1,0.02",
        "transistor,0.5,0.056",
        "transistor,0.3,0.038",
        "capacitor,0.05,0.004",
        "capacitor,0.5,0.015",
        "resistor,0.1,0.0014",
        "resistor,0.5,0.003",
        "connector,,0.02",
        "crt-scanner,,4.1",
        "electron-tube,,1.5",
        "limit-switch,,0.05",
        "photomultiplier,,0.2",
        "servomotor,,1.14"
    })
    void theRevisedLibraryIsThePapers(String part, Double stress, double percent) {
        RateLibrary.Rate rate = RateLibrary.BUILT_IN.get(0).rateOf(part, stress, null);
        assertThat(new double[] {rate.low(), rate.high()}).containsOnly(new double[] {10 * percent}, within(1e-12));
    }
}
