package org.acceptline.core.statistics;

import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The Laplace test over one or more things watched: (Σ ages − Σ nT/2) / √(Σ nT²/12), which is about standard normal.
 *
 * @param count the failures that it rests on
 */
record Laplace(int count, double excess, double variance) {
    static final Laplace NONE = new Laplace(0, 0, 0);

    /**
     * If the watch ended at a failure, that one is left out: it chose the end, so it is late whatever the rate does.
     *
     * @param trial the length of a failed trial, which stands at its middle; zero where a failure is an instant
     */
    static Laplace of(FailureTimes.Ages ages, double trial) {
        boolean ended = ages.last() >= ages.end();
        int count = ages.count() - (ended ? 1 : 0);
        double end = ended ? ages.last() - trial : ages.end();
        double sum = ages.sum() - (ended ? ages.last() : 0) - count * trial / 2;
        return count <= 0 || end <= 0 ? NONE : new Laplace(count, sum - count * end / 2, count * end * end / 12);
    }

    Laplace plus(Laplace other) {
        return new Laplace(count + other.count, excess + other.excess, variance + other.variance);
    }

    /** Positive if failures come late. */
    double statistic() {
        return count == 0 ? 0 : excess / Math.sqrt(variance);
    }

    /** Two-sided. */
    double pValue() {
        return 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(statistic()));
    }
}
