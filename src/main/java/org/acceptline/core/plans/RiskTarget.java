package org.acceptline.core.plans;

import org.acceptline.core.statistics.OutcomeProbabilities;

/** The two risks that a design must keep, and the mean exposure to a failure at which each is stated. */
sealed interface RiskTarget permits Aim, TrialAim {
    /** That of bad equipment, in the unit of the plan's table. */
    double lower();

    /** That of good equipment. */
    double upper();

    double producerRisk();

    double consumerRisk();

    /** Whether exposure comes in whole trials. */
    boolean inTrials();

    default boolean isKeptBy(OutcomeProbabilities probabilities) {
        return probabilities.fromStart(upper()).reject() < producerRisk()
                && probabilities.fromStart(lower()).accept() < consumerRisk();
    }
}
