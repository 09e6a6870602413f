package org.acceptline.core.plans;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.acceptline.tracker.terms.ContractSentence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfidenceTest {
    private static final BigDecimal EIGHTY = new BigDecimal("0.8");

    @ParameterizedTest
    @CsvSource({
        "fixed-length:0.8:2, 0.8",
        "fixed-length:0.975:0, 0.975",
        "success-run:0.95:0.6:1, 0.6",
        "designed:3:0.1:0.25, 0.75",
        "designed-trials:0.05:0.3:0.1:0.2, 0.8"
    })
    void aRecipeKeepsItsConfidence(String recipe, BigDecimal confidence) {
        assertThat(PlanInput.named(recipe, step -> {}).confidence()).isEqualByComparingTo(confidence);
    }

    /** A formula's true risks are only near those that it was given. */
    @Test
    void aPlanThatWasMadeForNoneHasNone() {
        assertThat(NamedPlans.ALL).allMatch(plan -> plan.confidence() == null);
        assertThat(PlanInput.named("formula:2:0.1:0.2", step -> {}).confidence())
                .isNull();
    }

    @Test
    void everyPlanThatIsFoundForASentenceKeepsItsConfidence() {
        BigDecimal ninety = new BigDecimal("0.9");
        BigDecimal hundred = BigDecimal.valueOf(100);
        assertThat(Stream.of(
                        new ContractSentence(
                                null, hundred, null, null, null, null, EIGHTY, 4L, null, null, null, true, null, null),
                        new ContractSentence(
                                "trials", null, null, null, ninety, null, EIGHTY, 4L, null, null, null, true, null,
                                null),
                        new ContractSentence(
                                null,
                                null,
                                null,
                                null,
                                ninety,
                                new Life(hundred, BigDecimal.valueOf(2)),
                                EIGHTY,
                                4L,
                                null,
                                null,
                                null,
                                true,
                                null,
                                null)))
                .allSatisfy(sentence -> assertThat(sentence.advice().choices())
                        .isNotEmpty()
                        .allSatisfy(
                                choice -> assertThat(choice.plan().confidence()).isEqualByComparingTo(EIGHTY)));
    }
}
