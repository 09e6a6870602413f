package org.acceptline.core.statistics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Searches along one variable. */
public final class RootSearch {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private RootSearch() {}

    /**
     * Where a falling function crosses zero, by Brent's method once steps out from the guess have bracketed it.
     * If it does not within {@code reach} of the guess, that end is the answer.
     */
    public static double zeroOfFalling(
            DoubleUnaryOperator function, double guess, double firstStep, double reach, double accuracy) {
        Map<Double, Double> known = new HashMap<>();
        DoubleUnaryOperator remembered = x -> known.computeIfAbsent(x, function::applyAsDouble);
        double direction = Math.signum(remembered.applyAsDouble(guess));
        if (direction == 0) {
            return guess;
        }
        double inner = guess;
        for (double step = firstStep; ; step *= 3) {
            double outer = guess + direction * Math.min(step, reach);
            if (remembered.applyAsDouble(outer) * direction <= 0) {
                return new BrentSolver(1e-15, accuracy, 0)
                        .findRoot(remembered, Math.min(inner, outer), Math.max(inner, outer));
            }
            if (step >= reach) {
                return outer;
            }
            inner = outer;
        }
    }

    /** The lowest point of a function with one valley, by golden section. It is evaluated {@code rounds} + 2 times. */
    public static double minimum(DoubleUnaryOperator function, double from, double to, int rounds) {
        double low = from;
        double high = to;
        double left = high - GOLDEN * (high - low);
        double right = low + GOLDEN * (high - low);
        double atLeft = function.applyAsDouble(left);
        double atRight = function.applyAsDouble(right);
        for (int round = 0; round < rounds; round++) {
            if (atLeft <= atRight) {
                high = right;
                right = left;
                atRight = atLeft;
                left = high - GOLDEN * (high - low);
                atLeft = function.applyAsDouble(left);
            } else {
                low = left;
                left = right;
                atLeft = atRight;
                right = low + GOLDEN * (high - low);
                atRight = function.applyAsDouble(right);
            }
        }
        return atLeft <= atRight ? left : right;
    }
}
