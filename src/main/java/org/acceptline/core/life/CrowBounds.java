package org.acceptline.core.life;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.acceptline.core.statistics.RootSearch;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** What the present MTBF of a Crow-AMSAA fit is multiplied by for its one-sided bounds. */
record CrowBounds(double lower, double upper) {
    private static final int STEPS = 200;

    /** For a log that ends at a time of its own: 4n²/x², where H(x, n) = 1 − c and H(x, n − 1) = c. */
    static CrowBounds endingInTime(int failures, double confidence) {
        double lower = solve(x -> besselShare(x, failures) - (1 - confidence), 2.0 * failures);
        double upper = solve(x -> besselShare(x, failures - 1) - confidence, 2.0 * failures);
        return new CrowBounds(Math.pow(2 * failures / lower, 2), Math.pow(2 * failures / upper, 2));
    }

    /** For one that ends at a failure. The truth over the estimate is n²/ZW, for gamma variables of shapes n − 1 and n. */
    static CrowBounds endingAtFailure(int failures, double confidence) {
        GammaDistribution first = GammaDistribution.of(failures - 1, 1);
        GammaDistribution second = GammaDistribution.of(failures, 1);
        // Even steps in the logarithm, where the trapezium rule converges at once on so smooth a bell.
        double from = Math.log(second.inverseCumulativeProbability(1e-14));
        double step = (Math.log(second.inverseSurvivalProbability(1e-14)) - from) / STEPS;
        double[] values = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> Math.exp(from + i * step))
                .toArray();
        DoubleUnaryOperator chanceAbove = product -> Arrays.stream(values)
                .map(value -> step * value * second.density(value) * first.survivalProbability(product / value))
                .sum();
        double square = (double) failures * failures;
        return new CrowBounds(
                square / solve(product -> chanceAbove.applyAsDouble(product) - (1 - confidence), square),
                square / solve(product -> chanceAbove.applyAsDouble(product) - confidence, square));
    }

    private static double solve(DoubleUnaryOperator falling, double guess) {
        return Math.exp(RootSearch.zeroOfFalling(
                log -> falling.applyAsDouble(Math.exp(log)), Math.log(guess), 0.02, 30, 1e-10));
    }

    /**
     * Crow's H(x, m): the share of the series for I₁(x) that is in its first m terms. Each term is taken against the
     * largest, which is near x/2, so none overflows.
     */
    private static double besselShare(double x, int terms) {
        double square = x * x / 4;
        int peak = (int) Math.max(1, x / 2);
        double all = 0;
        double leading = 0;
        double term = 1;
        for (int j = peak; term > 1e-18; j++) {
            all += term;
            leading += j <= terms ? term : 0;
            term *= square / (j * (j + 1.0));
        }
        term = 1;
        for (int j = peak - 1; j >= 1 && term > 1e-18; j--) {
            term *= j * (j + 1.0) / square;
            all += term;
            leading += j <= terms ? term : 0;
        }
        return leading / all;
    }
}
