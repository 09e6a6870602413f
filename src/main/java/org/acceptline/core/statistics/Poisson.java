package org.acceptline.core.statistics;

import org.apache.commons.statistics.distribution.PoissonDistribution;

/** Poisson probabilities for a run of counts, from Commons Statistics. */
public final class Poisson {
    private static final double NEGLIGIBLE = 1e-22;

    private Poisson() {}

    /**
     * Fills in the probabilities of 0 up to {@code most}, and gives how many of them are not negligible at the top.
     * The library gives the likeliest and the rest follow by ratios, so a large mean cannot underflow them all.
     */
    public static int fill(double mean, int most, double[] probabilities) {
        int likeliest = (int) Math.min(mean, most);
        probabilities[likeliest] = PoissonDistribution.of(mean).probability(likeliest);
        for (int count = likeliest; count > 0; count--) {
            probabilities[count - 1] = probabilities[count] * count / mean;
        }
        int filled = likeliest + 1;
        while (filled <= most && probabilities[filled - 1] > NEGLIGIBLE) {
            probabilities[filled] = probabilities[filled - 1] * mean / filled;
            filled++;
        }
        return filled;
    }
}
