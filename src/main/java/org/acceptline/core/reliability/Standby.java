package org.acceptline.core.reliability;

import java.util.function.DoubleFunction;
import org.acceptline.core.input.Refusal;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Copies that are used one after another, with a perfect switch. Its life is the sum of theirs. */
public record Standby(Block one, int copies, DoubleFunction<Chance> survival) implements Block {
    /** Each further copy of a redundant block takes a numerical convolution. */
    private static final int MOST_CONVOLVED = 8;

    public static Block of(Block one, int copies) {
        if (copies == 1 || Double.isInfinite(one.order())) {
            return one;
        }
        if (one instanceof Part part) {
            GammaDistribution life = GammaDistribution.of(copies, 1 / part.partsRate());
            return new Standby(
                    one,
                    copies,
                    hours -> new Chance(life.survivalProbability(hours), life.cumulativeProbability(hours)));
        }
        if (copies > MOST_CONVOLVED) {
            throw Refusal.invalid(
                    "redundancy",
                    "A block with redundancy inside it can have at most " + MOST_CONVOLVED + " copies in standby.");
        }
        double step = 0.1 / Math.sqrt(Math.min(one.order(), 100));
        LifeTable single = new LifeTable(one::at, 1 / one.partsRate(), step);
        LifeTable sum = single;
        for (int used = 1; used < copies; used++) {
            sum = single.followedBy(sum);
        }
        return new Standby(one, copies, sum::at);
    }

    @Override
    public Chance at(double hours) {
        return survival.apply(hours);
    }

    /** For n copies that each fail with q ∝ t^m: (q m!)^n / (nm)!. */
    @Override
    public double approximateFailure(double hours) {
        return Math.exp(copies * (Math.log(one.approximateFailure(hours)) + LogGamma.value(one.order() + 1))
                - LogGamma.value(order() + 1));
    }

    @Override
    public double order() {
        return copies * one.order();
    }

    @Override
    public double partsRate() {
        return one.partsRate();
    }
}
