package org.acceptline.core.plans;

import java.util.List;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The plans that fit a contract's sentence, the best first.
 *
 * @param requirement "MTBF 5,000 h at 90% confidence"
 * @param good what good equipment is taken to have
 * @param acceleration the model and its factor, in words
 * @param shortfall null if a plan fits that passes good equipment as often as was asked
 */
public record Advice(
        String requirement,
        String good,
        @Nullable String acceleration,
        List<Choice> choices,
        @Nullable Shortfall shortfall) {
    /** A plan, why it stands where it does, and its length in words. */
    public record Choice(
            Plan plan, String title, String why, String longest, String expected, String each, Figures figures) {
        /** Whether good equipment can be accepted before the plan's end. */
        public boolean stopsEarly() {
            return plan.accept()
                            .get(0)
                            .compareTo(plan.accept().get(plan.accept().size() - 1))
                    < 0;
        }

        /** Tells this plan from any other, so that a form can name the one that it showed. */
        public String key() {
            return Sha256.hex(CanonicalJson.of(plan));
        }
    }

    /** Exposure is that of all units, times any factor; longestEach is what one unit really runs. Expected values are for good equipment. */
    public record Figures(
            double goodPassProbability,
            double consumerRisk,
            long units,
            double longestExposure,
            double expectedExposure,
            double longestEach,
            @Nullable Double longestDays,
            @Nullable Double expectedDays) {}
}
