package org.acceptline.core.acceleration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import org.acceptline.core.input.Problem;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.support.Refusals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccelerationTest {
    private static Acceleration model(String json) {
        return CanonicalJson.read(json.replace('\'', '"'), Acceleration.class).checked();
    }

    private static String arrhenius(double energy, double use, double test) {
        return "{'model':'arrhenius','activationEnergyEv':" + energy + ",'use':{'celsius':" + use
                + "},'test':{'celsius':" + test + "}}";
    }

    private static double factor(String json) {
        return model(json).testFactor().doubleValue();
    }

    /** The first is the example of the Python package reliability. Analog Devices prints 8, 77 and 258 for the next three. */
    @ParameterizedTest
    @CsvSource({
        "1.2,60,100,88.295746",
        "0.7,55,85,7.95280",
        "0.7,55,125,77.6454",
        "0.7,55,150,259.182",
        "0.7,40,70,9.65839"
    })
    void arrheniusGivesThePublishedFactors(double energy, double use, double test, double expected) {
        assertThat(factor(arrhenius(energy, use, test))).isCloseTo(expected, withinPercentage(0.0003));
    }

    @Test
    void theOtherModelsGiveTheirFormulas() {
        assertThat(
                        factor(
                                "{'model':'peck','exponent':3,'activationEnergyEv':0.8,'use':{'celsius':32,'humidity':74},'test':{'celsius':85,'humidity':85}}"))
                .isCloseTo(136.709, within(5e-4));
        assertThat(factor("{'model':'inverse-power','exponent':3,'use':{'level':12},'test':{'level':18}}"))
                .isEqualTo(3.375);
        assertThat(factor("{'model':'coffin-manson','exponent':1.9,'use':{'swing':50},'test':{'swing':180}}"))
                .isCloseTo(11.4018, within(5e-5));
    }

    @Test
    void fasterCyclingLowersNorrisLandzberg() {
        String model =
                "{'model':'norris-landzberg','exponent':1.9,'frequencyExponent':0.333333333333,'temperatureConstant':1414,"
                        + "'use':{'celsius':75,'swing':50,'cyclesPerDay':1},'test':{'celsius':125,'swing':180,'cyclesPerDay':48}}";
        assertThat(factor(model)).isCloseTo(5.22480, within(5e-6));
        assertThat(factor(model.replace(":48", ":384"))).isCloseTo(5.22480 / 2, within(5e-6));
    }

    @Test
    void aRunTakesTheTestsValuesWhereItHasNone() {
        Acceleration peck = model(
                "{'model':'peck','exponent':3,'activationEnergyEv':0,'use':{'celsius':30,'humidity':40},'test':{'celsius':85,'humidity':85}}");
        Stress own = peck.ofRun("stress", new Stress(null, BigDecimal.valueOf(80), null, null, null));
        assertThat(own.text()).isEqualTo("85 °C, 80% RH");
        assertThat(peck.factorAt("stress", own)).isEqualByComparingTo("8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':-274},'test':{'celsius':85}} | use.celsius | absolute zero
            {'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55},'test':{'celsius':1e999999}} | test.celsius | at most
            {'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55},'test':{'celsius':85,'humidity':85}} | test.humidity | takes no humidity
            {'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55}} | test | required
            {'model':'arrhenius','activationEnergyEv':7,'use':{'celsius':55},'test':{'celsius':150}} | test | over a million
            {'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55},'test':{'celsius':85},'factor':9} | factor | which is 7.9528
            {'model':'peck','exponent':3,'activationEnergyEv':0.8,'use':{'celsius':32,'humidity':101},'test':{'celsius':85,'humidity':85}} | use.humidity | at most 100
            {'model':'factor','factor':12} | source | required
            {'model':'factor','factor':0,'source':'A guess'} | factor | under 0.001
            {'model':'eyring'} | model | not one of
            """)
    void badValuesAreNamed(String json, String field, String cause) {
        Problem problem = Refusals.problemOf(() -> model(json));
        assertThat(problem.field()).isEqualTo(field);
        assertThat(problem.message()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"0.999", "10000.1"})
    void anUnusualFactorIsAskedAbout(BigDecimal factor) {
        assertThat(Refusals.questionOf(() -> Acceleration.askIfUnusual(factor, false)))
                .isEqualTo("confirmFactor: true");
    }
}
