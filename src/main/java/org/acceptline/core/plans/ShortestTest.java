package org.acceptline.core.plans;

import java.util.Arrays;
import org.acceptline.core.statistics.RootSearch;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * The least time in which any plan can keep both risks.
 *
 * <p>By the Neyman–Pearson lemma nothing beats a test of fixed length T that accepts below some count c, and a share g
 * of the tests with exactly c. A table can do just that with no dice: given c failures, the last came at or before r
 * with chance (r/T)^c whatever the MTBF, so it rejects those.
 */
record ShortestTest(Aim aim) {

    private record Split(int count, double acceptedShare) {}

    /** In multiples of the lower MTBF, rounded up with a little to spare for the table's own rounding. */
    double time() {
        double least = Math.exp(RootSearch.zeroOfFalling(
                log -> consumerRisk(Math.exp(log)) - aim.consumerRisk(),
                Math.log(aim.longestFixedLength(aim.fixedRejectingCount())),
                0.1,
                30,
                1e-10));
        // Even with no failures a test has to run long enough to keep the consumer's risk.
        return Draft.roundedUp(Math.max(least * (1 + 1e-4) + 2e-4, -Math.log(aim.consumerRisk()) + 1e-6));
    }

    /** A plan of that length. */
    Draft draft() {
        double time = time();
        Split split = split(time);
        double[] accept = new double[split.count() + 1];
        double[] reject = new double[split.count() + 1];
        Arrays.fill(accept, time);
        if (split.count() > 0) {
            reject[split.count()] =
                    Draft.roundedUp(time * Math.pow(1 - split.acceptedShare(), 1.0 / split.count())) - 1e-4;
        }
        return new Draft(accept, reject);
    }

    /** The count and share that use up the producer's risk exactly. */
    private Split split(double time) {
        PoissonDistribution good = PoissonDistribution.of(time / aim.ratio());
        int count = good.inverseSurvivalProbability(aim.producerRisk());
        return new Split(
                count,
                Math.max(0, 1 - (aim.producerRisk() - good.survivalProbability(count)) / good.probability(count)));
    }

    private double consumerRisk(double time) {
        Split split = split(time);
        PoissonDistribution bad = PoissonDistribution.of(time);
        return bad.cumulativeProbability(split.count() - 1) + split.acceptedShare() * bad.probability(split.count());
    }
}
