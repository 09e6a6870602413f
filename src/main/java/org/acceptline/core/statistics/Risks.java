package org.acceptline.core.statistics;

import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.text.Hours;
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
                probabilities.fromStart(rules.upperHours()),
                probabilities.fromStart(rules.lowerHours()));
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
        return probabilities.worstExpectedTime(rules.lowerHours(), rules.upperHours());
    }

    public String sentence() {
        boolean upper = rules.plan().requiredIs() == Plan.Anchor.UPPER;
        return "Equipment with a true MTBF of " + Hours.roughText(rules.upperHours()) + " (the upper value"
                + (upper ? ", as required" : "") + ") is rejected "
                + Words.percent(producer()) + " of the time. Equipment with " + Hours.roughText(rules.lowerHours())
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
        return "The paper's “90 per cent confidence” holds for about half the required MTBF, not for all of it."
                + (consumer() < unshortened + 0.005
                        ? ""
                        : " The shortcut weakens it further: the table alone would accept such equipment "
                                + Words.percent(unshortened) + " of the time.");
    }
}
