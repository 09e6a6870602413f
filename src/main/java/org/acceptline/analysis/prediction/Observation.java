package org.acceptline.analysis.prediction;

import static java.util.Objects.requireNonNullElse;

import org.acceptline.core.reliability.PartsCount;
import org.jspecify.annotations.Nullable;

/**
 * What one test observed, beside what was predicted for it. Null is none.
 *
 * @param report the one that is attached to the test; null if it is compared with the prediction as it now stands
 * @param predictedHours the low end of a range; null if there is no finite prediction
 * @param predictedHighHours the high end; null if it is infinite
 * @param confidence that of each one-sided bound
 */
public record Observation(
        long testId,
        String testName,
        @Nullable IssuedReport report,
        @Nullable Double predictedHours,
        @Nullable Double predictedHighHours,
        @Nullable Double observedMtbfHours,
        @Nullable Double lowerBoundHours,
        @Nullable Double upperBoundHours,
        double confidence,
        Agreement agreement) {
    /** Where the prediction lies against the test's bounds. */
    public enum Agreement {
        NOTHING_TO_COMPARE("Nothing to compare yet"),
        NOT_CONTRADICTED("No failure yet, so the test sets no upper bound"),
        WITHIN_BOUNDS("The prediction is within the bounds"),
        OPTIMISTIC("The prediction is above the upper bound: optimistic"),
        PESSIMISTIC("The prediction is below the lower bound: pessimistic");

        private final String words;

        Agreement(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }

        static Agreement of(
                @Nullable Double low, @Nullable Double high, @Nullable Double lowerBound, @Nullable Double upperBound) {
            if (low == null || lowerBound == null) {
                return NOTHING_TO_COMPARE;
            }
            if (high != null && high < lowerBound) {
                return PESSIMISTIC;
            }
            if (upperBound == null) {
                return NOT_CONTRADICTED;
            }
            return low > upperBound ? OPTIMISTIC : WITHIN_BOUNDS;
        }
    }

    public String predictedText() {
        return predictedHours == null
                ? "none"
                : PartsCount.mtbfText(predictedHours, requireNonNullElse(predictedHighHours, Double.POSITIVE_INFINITY));
    }

    public String observedText() {
        return observedMtbfHours == null ? "none" : PartsCount.hoursText(observedMtbfHours);
    }

    public String boundsText() {
        if (lowerBoundHours == null) {
            return "none";
        }
        return upperBoundHours == null
                ? "at least " + PartsCount.hoursText(lowerBoundHours)
                : PartsCount.mtbfText(lowerBoundHours, upperBoundHours);
    }
}
