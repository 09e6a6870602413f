package org.acceptline.core.reliability;

import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A life distribution with no closed form, as log cumulative hazard against log time. That curve is smooth and nearly
 * straight at both ends, so it interpolates to about seven figures and keeps small chances accurate.
 */
final class LifeTable {
    private static final int POINTS = 6;
    private static final double LEAST_HAZARD = 1e-120;
    private static final double MOST_HAZARD = 200;
    private static final double DECADES_BELOW = 9;
    private static final double SPLIT_RANGE = 26;

    private final double scale;
    private final double step;
    private final double start;
    private final double[] logHazards;

    /** Tabulates from well below {@code scale}, a time by which some part may have failed, until nothing survives. */
    LifeTable(DoubleFunction<Chance> survival, double scale, double step) {
        this.scale = scale;
        this.step = step;
        double logTime = Math.log(scale) - DECADES_BELOW * Math.log(10);
        while (survival.apply(Math.exp(logTime)).hazard() < LEAST_HAZARD) {
            logTime += step;
        }
        start = logTime;
        DoubleStream.Builder values = DoubleStream.builder();
        double hazard = 0;
        for (int i = 0; hazard < MOST_HAZARD || i < POINTS; i++) {
            hazard = Math.min(survival.apply(Math.exp(start + i * step)).hazard(), 700);
            values.add(Math.log(hazard));
        }
        logHazards = values.build().toArray();
    }

    Chance at(double hours) {
        return Chance.ofHazard(Math.exp(logHazard(Math.log(hours))));
    }

    /** The life of this block and then the other: their convolution, over the logit of the share of time that this one lasts. */
    LifeTable followedBy(LifeTable next) {
        double stride = 2 * step;
        return new LifeTable(
                hours -> {
                    double works = at(hours).works();
                    double fails = 0;
                    for (int i = 0; i * stride < 2 * SPLIT_RANGE; i++) {
                        double odds = Math.exp(i * stride - SPLIT_RANGE);
                        double rest = 1 / (1 + odds);
                        double weight = stride * rest * densityInLogTime(Math.log(hours * odds * rest));
                        Chance afterwards = next.at(hours * rest);
                        works += weight * afterwards.works();
                        fails += weight * afterwards.fails();
                    }
                    return new Chance(works, fails);
                },
                scale,
                step);
    }

    private double densityInLogTime(double logTime) {
        double nudge = 1e-5;
        double above = logHazard(logTime + nudge);
        double below = logHazard(logTime - nudge);
        double log = (above + below) / 2;
        return Math.exp(log - Math.exp(log)) * (above - below) / (2 * nudge);
    }

    /** Lagrange's polynomial through the nearest points, and a straight line beyond the table. */
    private double logHazard(double logTime) {
        double place = (logTime - start) / step;
        int last = logHazards.length - 1;
        if (place <= 0) {
            return logHazards[0] + place * (logHazards[1] - logHazards[0]);
        }
        if (place >= last) {
            return logHazards[last] + (place - last) * (logHazards[last] - logHazards[last - 1]);
        }
        int first = Math.max(0, Math.min((int) place - POINTS / 2 + 1, last - POINTS + 1));
        double value = 0;
        for (int i = 0; i < POINTS; i++) {
            double above = 1;
            int below = 1;
            for (int j = 0; j < POINTS; j++) {
                if (j != i) {
                    above *= place - first - j;
                    below *= i - j;
                }
            }
            value += logHazards[first + i] * above / below;
        }
        return value;
    }
}
