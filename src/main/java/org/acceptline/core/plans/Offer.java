package org.acceptline.core.plans;

import org.acceptline.core.decision.Plan;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Words;

/**
 * A plan as it would run for one requirement.
 *
 * @param scale the exposure, between all units, in one unit of the risks' time
 * @param runsToItsEnd whether its trials all run at once, so that an early failure saves nothing
 */
record Offer(String title, String why, Risks risks, double scale, long units, boolean runsToItsEnd) {
    Plan plan() {
        return risks.rules().plan();
    }

    double goodPasses() {
        return risks.atUpper().accept();
    }

    double longest() {
        return scale * risks.probabilities().longest();
    }

    /** For good equipment. */
    double expected() {
        return runsToItsEnd ? longest() : scale * risks.atUpper().expectedTime();
    }

    double worstExpected() {
        return scale * risks.worstExpectedHours();
    }

    Offer because(String reason) {
        return new Offer(title, (reason + " " + why).strip(), risks, scale, units, runsToItsEnd);
    }

    static String fixedTitle(int allowed) {
        return "Fixed length, " + (allowed == 0 ? "no failure" : "up to " + Words.count(allowed, "failure"));
    }
}
