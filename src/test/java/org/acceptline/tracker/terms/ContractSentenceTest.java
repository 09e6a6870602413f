package org.acceptline.tracker.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.plans.Advice;
import org.acceptline.core.plans.OwnTable;
import org.acceptline.core.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractSentenceTest {
    private static final String HEAT =
            "'acceleration':{'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':40},'test':{'celsius':%s}}";

    @SuppressWarnings("AnnotateFormatMethod") // the sentences are variables
    private static Advice advice(String fields, Object... values) {
        return CanonicalJson.read(("{" + fields.formatted(values) + "}").replace('\'', '"'), ContractSentence.class)
                .advice();
    }

    private static Advice heated(Object units, Object days, Object celsius) {
        return advice("'requiredMtbfHours':5000,'confidence':0.9,'units':%s,'days':%s," + HEAT, units, days, celsius);
    }

    private static Advice.Choice last(Advice advice) {
        return advice.choices().get(advice.choices().size() - 1);
    }

    /** With no failure it takes 5,000 ln 10 = 11,512.9 h, which at a factor of 9.65839 is 119.2 h each. */
    @Test
    void anMtbfAtHeatNeedsNoConversion() {
        Advice advice = heated(10, 56, 70);
        assertThat(advice.choices())
                .extracting(one -> one.plan().name())
                .containsExactly("designed", "fixed-length", "fixed-length");
        assertThat(advice.shortfall()).isNull();
        assertThat(advice.choices()).allSatisfy(one -> {
            assertThat(one.figures().longestDays()).isLessThanOrEqualTo(56);
            assertThat(one.figures().consumerRisk()).isLessThanOrEqualTo(0.1);
        });
        assertThat(advice.choices().get(0).figures().goodPassProbability()).isGreaterThanOrEqualTo(0.9);
        assertThat(advice.choices().get(0).why()).contains("would save");
        Advice.Figures shortest = last(advice).figures();
        assertThat(shortest.longestExposure()).isCloseTo(11_512.9, within(0.2));
        assertThat(shortest.longestEach()).isCloseTo(119.2, within(0.05));
        assertThat(shortest.goodPassProbability()).isCloseTo(Math.sqrt(0.1), within(1e-5));
    }

    /** Two days give 463.6 equivalent hours a unit, against 1,151.3; and 0.7 eV gives 24 between 83 and 84 °C. */
    @Test
    void whereNoneFitsItSaysWhatWouldAndEachWayIsTheLeast() {
        Advice advice = heated(10, 2, 70);
        assertThat(advice.choices()).isEmpty();
        assertThat(advice.shortfall().text()).contains("25 units, or 5 days, or 84 °C on test");
        assertThat(List.of(heated(25, 2, 70), heated(10, 5, 70), heated(10, 2, 84)))
                .noneMatch(one -> one.choices().isEmpty());
        assertThat(List.of(heated(24, 2, 70), heated(10, 4.9, 70), heated(10, 2, 83)))
                .allMatch(one -> one.choices().isEmpty());
    }

    /** 231 units for 1,000 h at 125 °C show 51.086 FIT at 60%. */
    @Test
    void aRateInFitFitsJustWhereItsBoundDoes() {
        String sentence = "'requiredFit':%s,'confidence':0.6,'units':231,'days':41.66667," + HEAT.replace("40", "55");
        Advice enough = advice(sentence, 51.1, 125);
        assertThat(enough.choices()).hasSize(1);
        assertThat(enough.shortfall().text()).startsWith("To pass good equipment 90% of the time takes");
        assertThat(advice(sentence, 51.07, 125).shortfall().units()).isEqualTo(232);
    }

    /** χ²(0.9; 6) / 2 is 5.32 and χ²(0.9; 8) / 2 is 6.68, and the lab has 6 million cycles. */
    @Test
    void withLittleTimeTheBestAllowsAsManyFailuresAsFit() {
        Advice advice =
                advice("'measure':'cycles','requiredMtbf':1e6,'confidence':0.9,'units':5,'days':60,'perDay':20000");
        assertThat(advice.choices())
                .extracting(Advice.Choice::title)
                .containsExactly("Fixed length, up to 2 failures", "Fixed length, no failure");
        assertThat(advice.choices().get(0).longest()).isEqualTo("53.3 days");
    }

    @Test
    void aReliabilityIsOfferedItsSuccessRunsAndADesign() {
        Advice advice = advice("'reliability':0.95,'confidence':0.95,'units':2,'days':10,'perDay':10");
        assertThat(advice.choices())
                .extracting(one -> one.figures().longestExposure())
                .endsWith(93.0, 59.0);
        assertThat(advice.choices().get(0).why()).contains("Wald's lines");
        assertThat(last(advice).figures().goodPassProbability()).isCloseTo(Math.pow(0.995, 59), within(1e-12));
        assertThat(last(advice).longest()).isEqualTo("3 days");
        assertThat(advice("'reliability':0.95,'confidence':0.95,'units':2,'days':2,'perDay':10")
                        .shortfall()
                        .text())
                .endsWith("needs 3 units, or 3 days.");
    }

    /** ReliaSoft's: 90% at 100 h with 90% confidence, and 150 h for each unit. */
    @ParameterizedTest
    @CsvSource({"2,10", "3,7"})
    void aLifeTestHasItsPublishedSize(int shape, int units) {
        String sentence = "'reliability':0.9,'life':{'goal':100,'shape':%s},'confidence':0.9,'days':6.25,'units':%s";
        assertThat(advice(sentence, shape, 5).shortfall().units()).isEqualTo(units);
        Advice.Choice fewest = last(advice(sentence, shape, 30));
        assertThat(fewest.plan().accept()).containsExactly(BigDecimal.valueOf(units));
        double each = fewest.figures().longestEach();
        assertThat(Math.pow(0.9, units * Math.pow(each / 100, shape))).isBetween(0.099, 0.1);
        assertThat(fewest.plan().source()).startsWith("One trial is one new unit run for " + Words.figure(each) + " h");
    }

    @Property(tries = 30, seed = "1951", shrinking = ShrinkingMode.OFF)
    void everyOfferFitsGivesTheConfidenceAndCanStartATest(@ForAll long seed) {
        Random random = new Random(seed);
        String requirement = List.of(
                        "'requiredMtbfHours':300,'discriminationRatio':6",
                        "'reliability':0.97",
                        "'reliability':0.9,'life':{'goal':200,'shape':" + (3 + random.nextInt(60)) / 10.0 + "}")
                .get(random.nextInt(3));
        int percent = 60 + random.nextInt(40);
        int days = 1 + random.nextInt(40);
        String sentence = requirement + ",'confidence':0.%s,'units':%s,'days':%s,'perDay':12";
        Advice advice = advice(sentence, percent, 1 + random.nextInt(12), days);
        for (Advice.Choice choice : advice.choices()) {
            assertThat(choice.figures().longestDays()).isLessThanOrEqualTo(days + 1e-9);
            assertThat(choice.figures().consumerRisk()).isLessThanOrEqualTo(1 - percent / 100.0 + 1e-9);
            assertThat(CanonicalJson.of(OwnTable.of(choice.plan()).toPlan()))
                    .isEqualTo(CanonicalJson.of(choice.plan()));
        }
        if (advice.choices().isEmpty() && advice.shortfall().units() != null) {
            assertThat(advice(sentence, percent, advice.shortfall().units(), days)
                            .choices())
                    .isNotEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'requiredMtbfHours':5,'confidence':90,'units':1|confidence:",
                "'requiredMtbfHours':5,'confidence':0.9,'units':0|units:",
                "'requiredMtbfHours':5,'confidence':0.9,'units':1,'perDay':25|perDay:",
                "'requiredMtbfHours':5,'confidence':0.9,'units':1,'days':0|days:",
                "'requiredMtbfHours':5,'reliability':0.9,'confidence':0.9,'units':1|reliability: Give the requirement once",
                "'measure':'km','requiredMtbf':5,'confidence':0.9,'units':1,'days':9|perDay: To fit a deadline",
                "'measure':'km','reliability':0.9,'confidence':0.9,'units':1|life:",
                "'reliability':0.9,'life':{'goal':5,'shape':0},'confidence':0.9,'units':1|life.shape:",
                "'requiredMtbfHours':5,'confidence':0.9,'units':1,'acceleration':{'model':'factor','factor':0.5,'source':'A'}|confirmFactor:"
            })
    void whatMakesNoSenseIsRefusedByField(String fields, String message) {
        assertThatThrownBy(() -> advice(fields)).hasMessageStartingWith(message);
    }
}
