package org.acceptline.support;

import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.text.Hours;

public final class Simulation {
    private Simulation() {}

    /** One simulated test, with exponential times between failures, decided by the real engine. */
    public static Decision decide(Boundaries boundaries, double mtbfHours, java.util.random.RandomGenerator random) {
        long[] places = new long[boundaries.lastCount()];
        double millis = 0;
        for (int i = 0; i < places.length; i++) {
            millis += -Math.log(1 - random.nextDouble()) * mtbfHours * Hours.MILLIS;
            places[i] = (long) millis;
        }
        return boundaries.decide(places, boundaries.longestMillis());
    }
}
