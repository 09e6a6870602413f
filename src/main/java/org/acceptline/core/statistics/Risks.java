package org.acceptline.core.statistics;

import java.math.BigDecimal;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** How a plan treats equipment at its upper and at its lower MTBF, exactly. */
public record Risks(
        Rules rules,
        OutcomeProbabilities probabilities,
        OutcomeProbabilities.Ending atUpper,
        OutcomeProbabilities.Ending atLower) {

    public static Risks of(Rules rules) {
        OutcomeProbabilities probabilities = OutcomeProbabilities.of(rules.boundaries());
        return new Risks(
                rules,
                probabilities,
                probabilities.fromStart(rules.upperMtbf()),
                probabilities.fromStart(rules.lowerMtbf()));
    }

    /** The chance that equipment at the upper value is rejected. */
    public double producer() {
        return atUpper.reject();
    }

    /** The chance that equipment at the lower value is accepted. */
    public double consumer() {
        return atLower.accept();
    }

    public double worstExpectedHours() {
        return probabilities.worstExpectedTime(rules.lowerMtbf(), rules.upperMtbf());
    }

    public String sentence() {
        Plan.FailureChances chances = rules.plan().failureChances();
        if (chances != null) {
            return "Equipment that passes " + Words.exactPercent(BigDecimal.ONE.subtract(chances.good()))
                    + " of its trials is rejected "
                    + Words.percent(producer()) + " of the time. Equipment that passes only "
                    + Words.exactPercent(BigDecimal.ONE.subtract(chances.bad()))
                    + " is accepted " + Words.percent(consumer()) + " of the time.";
        }
        Measure measure = rules.measure().real();
        boolean upper = rules.plan().requiredIs() == Plan.Anchor.UPPER;
        return "Equipment with a true " + measure.mtbf() + " of " + measure.roughText(rules.upperMtbf())
                + " (the upper value"
                + (upper ? ", as required" : "") + ") is rejected "
                + Words.percent(producer()) + " of the time. Equipment with " + measure.roughText(rules.lowerMtbf())
                + " (the lower value" + (upper ? "" : ", as required")
                + ") is accepted " + Words.percent(consumer()) + " of the time."
                + (atUpper.refer() + atLower.refer() == 0
                        ? ""
                        : " They are referred to a manager " + Words.percent(atUpper.refer()) + " and "
                                + Words.percent(atLower.refer()) + " of the time.");
    }

    /** What the paper's own claim comes to; null for other plans. */
    public @Nullable String caution() {
        if (!rules.plan().allowsShortcuts()) {
            return null;
        }
        double unshortened =
                Risks.of(Rules.tableOnly(rules.plan(), rules.requiredMillis())).consumer();
        return "The paper's “90 per cent confidence” holds for about half the required "
                + rules.measure().mtbf() + ", not for all of it."
                + (consumer() < unshortened + 0.005
                        ? ""
                        : " The shortcut weakens it further: the table alone would accept such equipment "
                                + Words.percent(unshortened) + " of the time.");
    }
}
