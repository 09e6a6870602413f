package org.acceptline.core.plans;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * How sure a test must be, both ways.
 *
 * @param confidence that equipment which only just meets the requirement is not accepted
 * @param ratio how many times less often good equipment fails than is allowed
 * @param producerRisk the most that good equipment should be rejected
 */
public record Assurance(BigDecimal confidence, BigDecimal ratio, BigDecimal producerRisk) {
    private static final BigDecimal USUAL_RATIO = BigDecimal.valueOf(2);
    private static final BigDecimal USUAL_RISK = new BigDecimal("0.1");

    public static Assurance of(
            @Nullable BigDecimal confidence,
            @Nullable BigDecimal ratio,
            @Nullable BigDecimal producerRisk,
            boolean inTrials) {
        return new Assurance(
                BigDecimal.valueOf(FormulaPlans.confidence(confidence)),
                Aim.ratio(requireNonNullElse(ratio, inTrials ? TrialPlans.GOOD_RATIO : USUAL_RATIO)),
                BigDecimal.valueOf(Aim.risk("producerRisk", requireNonNullElse(producerRisk, USUAL_RISK))));
    }

    BigDecimal consumerRisk() {
        return BigDecimal.ONE.subtract(confidence);
    }

    /** The chance of passing that good equipment should have, as text. */
    String passText() {
        return Words.exactPercent(BigDecimal.ONE.subtract(producerRisk));
    }
}
