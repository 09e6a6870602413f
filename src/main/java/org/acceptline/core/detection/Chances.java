package org.acceptline.core.detection;

import org.acceptline.core.input.Refusal;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * False alarms and detections at one check, in one dimension. An optimal filter's difference w has the variance
 * P2 − P1, so a threshold K = b² (σ2 − σ1) / (σ2 + σ1) is passed when w lies b standard deviations from zero.
 */
public record Chances(Regions regions) {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    public static boolean existFor(Regions regions) {
        return regions.dimensions() == 1 && regions.expectedSpread() > regions.filterSpread();
    }

    public static Chances of(Regions regions) {
        if (regions.dimensions() > 1) {
            throw Refusal.invalid(
                    "falseAlarmProbability",
                    "This gives a threshold in one dimension only. Give the threshold itself.");
        }
        if (!existFor(regions)) {
            throw Refusal.invalid(
                    "filterCovariance",
                    "A false-alarm probability gives a threshold only where the filter's variance is below the expected one.");
        }
        return new Chances(regions);
    }

    public static double probability(@Nullable Double falseAlarm) {
        if (falseAlarm == null || !(falseAlarm >= 1e-100 && falseAlarm < 1)) {
            throw Refusal.invalid("falseAlarmProbability", "This must be between 0 and 1, such as 0.001.");
        }
        return falseAlarm;
    }

    public double threshold(double falseAlarm) {
        double deviations = NORMAL.inverseSurvivalProbability(falseAlarm / 2);
        return deviations * deviations * narrowing();
    }

    /** Of passing the threshold when the difference is this on average; at zero, a false alarm. Null with no closed form. */
    public static @Nullable Double ofDetecting(Regions regions, @Nullable Double drift, double threshold) {
        return drift == null || !existFor(regions)
                ? null
                : new Chances(regions).ofPassing(Reals.finite("driftToDetect", drift), threshold);
    }

    private double ofPassing(double drift, double threshold) {
        double deviations = Math.sqrt(threshold / narrowing());
        double signal =
                Math.abs(drift) / (Math.sqrt(narrowing()) * (regions.expectedSpread() + regions.filterSpread()));
        return NORMAL.cumulativeProbability(signal - deviations) + NORMAL.cumulativeProbability(-signal - deviations);
    }

    private double narrowing() {
        return (regions.expectedSpread() - regions.filterSpread())
                / (regions.expectedSpread() + regions.filterSpread());
    }
}
