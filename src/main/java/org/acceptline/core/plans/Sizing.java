package org.acceptline.core.plans;

import org.jspecify.annotations.Nullable;

/** The plans that show one kind of requirement at a confidence. {@link PlanFinder} chooses among them. */
interface Sizing {
    String SEQUENTIAL = "Sequential, stops once the result is clear";

    /** "MTBF 5,000 h". */
    String requirementText();

    /** The same for good equipment. */
    String goodText();

    Offer fixed(int allowed);

    default int mostAllowed() {
        return Aim.MOST_FAILURES;
    }

    /**
     * The designed plan that keeps both risks and stops near the fixed plan's length; null if none does within this exposure.
     */
    default @Nullable Sequential sequential(double most) {
        return null;
    }

    /** A design, and the same with no limit to compare it with. */
    record Sequential(Offer practical, Offer unlimited) {}

    /** A plan that takes all the time there is to spare units; null if there is none. */
    default @Nullable Offer withFewerUnits(double exposureEach) {
        return null;
    }

    /** The units that would do what this fixed plan does, if each can have only so much exposure. */
    default double unitsFor(Offer offer, double exposureEach) {
        return Math.ceil(offer.longest() / exposureEach);
    }
}
