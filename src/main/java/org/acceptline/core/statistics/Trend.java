package org.acceptline.core.statistics;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Whether the failure rate looks constant, for n failures at accumulated times t in a total T.
 *
 * @param laplace (mean t − T/2) / (T √(1/12n)), which is about standard normal; negative is improving
 * @param handbookStatistic 2 Σ ln(T/t) of MIL-HDBK-189, chi-square on 2n degrees of freedom; null if a t is zero
 * @param pValue two-sided, for the Laplace statistic
 */
public record Trend(
        double laplace,
        double pValue,
        @Nullable Double handbookStatistic,
        int degreesOfFreedom,
        @Nullable String warning) {
    /** With fewer the normal approximation is too rough to warn on. */
    private static final int FEWEST_FAILURES = 4;

    static final double SIGNIFICANCE = 0.05;

    /** Null with no failures or no hours. */
    public static @Nullable Trend of(FailureSums failures, double totalHours) {
        int count = failures.count();
        if (count == 0 || totalHours == 0) {
            return null;
        }
        double laplace = (failures.hours() / count - totalHours / 2) / (totalHours * Math.sqrt(1.0 / (12.0 * count)));
        double pValue = 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(laplace));
        Double logHours = failures.logHours();
        return new Trend(
                laplace,
                pValue,
                logHours == null ? null : 2 * (count * Math.log(totalHours) - logHours),
                2 * count,
                count < FEWEST_FAILURES || pValue >= SIGNIFICANCE
                        ? null
                        : "The failure rate does not look constant: it is " + (laplace < 0 ? "falling" : "rising")
                                + ". The risks, the forecast and the bounds all assume that it is.");
    }
}
