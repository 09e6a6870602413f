package org.acceptline.core.statistics;

import static java.util.Objects.requireNonNullElse;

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

    private static final BigDecimal USUAL_CONFIDENCE = new BigDecimal("0.9");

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

    /** What any acceptance will have shown: the value that passes only as often as the confidence leaves room for. */
    public String shownByAPass() {
        BigDecimal confidence = requireNonNullElse(rules.plan().confidence(), USUAL_CONFIDENCE);
        double least = Math.exp(RootSearch.zeroOfFalling(
                log -> 1
                        - confidence.doubleValue()
                        - probabilities.fromStart(Math.exp(log)).accept(),
                Math.log(rules.lowerMtbf()),
                0.3,
                30,
                1e-9));
        Measure measure = rules.measure().real();
        double required = measure.isTrials() ? rules.lowerMtbf() : measure.toDouble(rules.requiredMillis());
        String opening = "A pass will have shown, with " + Words.exactPercent(confidence) + " confidence, ";
        if (least >= required * (1 - 1e-6)) {
            return opening + "the required " + rules.requirementText() + ".";
        }
        return opening + "only "
                + (measure.isTrials()
                        ? Words.reliability(Math.max(0, 1 - 1 / least), 1 - 1 / required) + " reliability"
                        : measure.asMtbf(measure.roughText(least, required)))
                + ", not the required " + rules.requirementText() + ".";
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
