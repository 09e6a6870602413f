package org.acceptline.core.statistics;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** Binomial probabilities for a run of counts, from Commons Statistics. */
public final class Binomial {
    private static final double NEGLIGIBLE = 1e-22;

    private Binomial() {}

    /** As {@link Poisson#fill}, for so many trials that each fail with this chance. */
    public static int fill(int trials, double chance, int most, double[] probabilities) {
        int last = Math.min(most, trials);
        if (chance >= 1) {
            Arrays.fill(probabilities, 0, last + 1, 0);
            probabilities[last] = last == trials ? 1 : 0;
            return last + 1;
        }
        double odds = chance / (1 - chance);
        int likeliest = (int) Math.min((trials + 1.0) * chance, last);
        probabilities[likeliest] = BinomialDistribution.of(trials, chance).probability(likeliest);
        for (int count = likeliest; count > 0; count--) {
            probabilities[count - 1] = probabilities[count] * count / (trials - count + 1) / odds;
        }
        int filled = likeliest + 1;
        while (filled <= last && probabilities[filled - 1] > NEGLIGIBLE) {
            probabilities[filled] = probabilities[filled - 1] * odds * (trials - filled + 1) / filled;
            filled++;
        }
        return filled;
    }
}
