package org.acceptline.core.statistics;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The observed MTBF, with bounds that are each one-sided at the confidence asked for. Null is none.
 *
 * <p>While a test runs they are the chi-square bounds for a fixed time: 2T / χ²(c; 2r + 2) and 2T / χ²(1 − c; 2r).
 * After a sequential stop those are wrong, and the exact ones apply (the approach of Bryant and Schmee), with outcomes
 * ordered from early rejection, through late rejection and acceptance with many failures, to acceptance with none.
 *
 * <p>For trials each value is one over a chance of failure, and the bounds while the test runs are Clopper and Pearson's.
 */
public record MtbfBounds(
        @Nullable Double observed,
        @Nullable Double lower,
        @Nullable Double upper,
        Method method) {

    public enum Method {
        CHI_SQUARE("chi-square, descriptive while the test runs"),
        CLOPPER_PEARSON("Clopper-Pearson, descriptive while the test runs"),
        EXACT_SEQUENTIAL("exact sequential, at the decision");

        private final String words;

        Method(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static MtbfBounds of(Verdict verdict, double confidence) {
        Decision decision = verdict.byPlan().decision();
        Measure measure = verdict.measure();
        double total = measure.toDouble(verdict.totalMillis());
        if (decision != null) {
            return sequential(verdict.boundaries(), decision, confidence);
        }
        return measure.isTrials()
                ? clopperPearson(total, verdict.failures(), confidence)
                : chiSquare(total, verdict.failures(), confidence);
    }

    public static MtbfBounds clopperPearson(double trials, int failures, double confidence) {
        if (trials == 0) {
            return new MtbfBounds(null, null, null, Method.CLOPPER_PEARSON);
        }
        double passes = trials - failures;
        return new MtbfBounds(
                failures == 0 ? null : trials / failures,
                passes == 0
                        ? 1
                        : 1 / BetaDistribution.of(failures + 1, passes).inverseCumulativeProbability(confidence),
                failures == 0
                        ? null
                        : 1 / BetaDistribution.of(failures, passes + 1).inverseSurvivalProbability(confidence),
                Method.CLOPPER_PEARSON);
    }

    public static MtbfBounds chiSquare(double hours, int failures, double confidence) {
        if (hours == 0) {
            return new MtbfBounds(null, null, null, Method.CHI_SQUARE);
        }
        return new MtbfBounds(
                failures == 0 ? null : hours / failures,
                2 * hours / ChiSquaredDistribution.of(2.0 * failures + 2).inverseCumulativeProbability(confidence),
                failures == 0
                        ? null
                        : 2 * hours / ChiSquaredDistribution.of(2.0 * failures).inverseSurvivalProbability(confidence),
                Method.CHI_SQUARE);
    }

    public static MtbfBounds sequential(Boundaries boundaries, Decision decision, double confidence) {
        OutcomeProbabilities probabilities = OutcomeProbabilities.of(boundaries);
        double hours = boundaries.measure().toDouble(decision.millis());
        int failures = decision.failures();
        if (hours == 0) {
            return new MtbfBounds(0.0, 0.0, 0.0, Method.EXACT_SEQUENTIAL);
        }
        Double observed = failures == 0 ? null : hours / failures;
        double guess = hours / (failures + 1);
        if (decision.outcome() == Outcome.REJECT) {
            // A rejection at this very trial has a chance of its own, which counts for the lower bound as no worse.
            double sooner = probabilities.countsTrials() ? hours - 1 : hours;
            boolean noneWorse = probabilities.countsTrials() && hours == failures;
            return new MtbfBounds(
                    observed,
                    noneWorse ? 1 : mtbfWhere(mtbf -> probabilities.rejectedBy(sooner, mtbf) - confidence, guess),
                    mtbfWhere(mtbf -> probabilities.rejectedBy(hours, mtbf) - (1 - confidence), guess),
                    Method.EXACT_SEQUENTIAL);
        }
        return new MtbfBounds(
                observed,
                mtbfWhere(mtbf -> 1 - confidence - probabilities.fromStart(mtbf).stoppedWithAtMost(failures), guess),
                failures == 0
                        ? null
                        : mtbfWhere(
                                mtbf -> confidence
                                        - probabilities.fromStart(mtbf).stoppedWithAtMost(failures - 1),
                                guess),
                Method.EXACT_SEQUENTIAL);
    }

    private static double mtbfWhere(DoubleUnaryOperator falling, double guess) {
        return Math.exp(
                RootSearch.zeroOfFalling(log -> falling.applyAsDouble(Math.exp(log)), Math.log(guess), 0.3, 30, 1e-10));
    }
}
