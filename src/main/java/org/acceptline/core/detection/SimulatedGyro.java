package org.acceptline.core.detection;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A made-up gyro's drift rate in degrees an hour, read once an hour, which behaves just as the filter assumes. */
public final class SimulatedGyro {
    private static final double NOISE = 0.002;
    private static final double RANDOM_DRIFT = 0.0003;
    private static final double NOMINAL = 0.01;
    public static final ScalarFilter.Settings FILTER = new ScalarFilter.Settings(NOMINAL, NOISE, RANDOM_DRIFT, null);

    private SimulatedGyro() {}

    /** From {@code rampFrom} on, the rate also climbs by {@code ramp} every hour. */
    public static List<Detector.Point> readings(Random random, Instant start, int hours, int rampFrom, double ramp) {
        List<Detector.Point> points = new ArrayList<>();
        double value = NOMINAL + NOISE * random.nextGaussian();
        for (int hour = 0; hour <= hours; hour++) {
            double reading = value + ramp * Math.max(0, hour - rampFrom) + NOISE * random.nextGaussian();
            points.add(new Detector.Point(
                    start.plus(Duration.ofHours(hour)).toString(),
                    Math.rint(reading * 1e6) / 1e6,
                    null,
                    null,
                    null,
                    null));
            value += RANDOM_DRIFT * random.nextGaussian();
        }
        return points;
    }
}
