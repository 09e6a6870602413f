package org.acceptline.core.detection;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** The Kalman filter for one value that wanders at random from its nominal and is read with noise. */
public final class ScalarFilter {
    /**
     * Each spread is a standard deviation, in the unit of the readings.
     *
     * @param randomDrift how far a sound unit wanders in an hour; in t hours it wanders √t times as far
     * @param initialSpread how far a sound unit is from nominal at the first reading; by default, the noise
     */
    public record Settings(
            @Nullable Double nominal,
            @Nullable Double noise,
            @Nullable Double randomDrift,
            @Nullable Double initialSpread) {}

    private final double nominal;
    private final double noiseVariance;
    private final double varianceAnHour;
    private double difference;
    private double filterVariance;
    private double expectedVariance;

    public ScalarFilter(Settings settings) {
        nominal = Reals.finite("nominal", settings.nominal());
        double noise = Reals.positive("noise", settings.noise());
        noiseVariance = noise * noise;
        varianceAnHour = Math.pow(Reals.notNegative("randomDrift", settings.randomDrift()), 2);
        filterVariance =
                Math.pow(Reals.positive("initialSpread", requireNonNullElse(settings.initialSpread(), noise)), 2);
        expectedVariance = filterVariance;
    }

    public Regions next(double hoursSinceLast, double reading) {
        double wandered = varianceAnHour * hoursSinceLast;
        double predicted = filterVariance + wandered;
        double gain = predicted / (predicted + noiseVariance);
        difference += gain * (reading - nominal - difference);
        filterVariance = gain * noiseVariance;
        expectedVariance += wandered;
        return Regions.scalar(difference, filterVariance, expectedVariance);
    }
}
