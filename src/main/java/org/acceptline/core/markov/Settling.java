package org.acceptline.core.markov;

/**
 * Watches a chain approach its limit. The summed distance from the limit can never grow, so once it is tiny the limit
 * stands for all later times. That the chances have stopped changing would show no such thing in a stiff chain.
 */
final class Settling {
    /** No set's chance can then be off by more than half of this. */
    private static final double AT_THE_LIMIT = 1e-10;

    private final Chain chain;
    private final double[] limit;

    /** At the last forecast. */
    private final double[] gaps;

    private double distance = 2;
    private double hours;

    Settling(Chain chain, double[] limit) {
        this.chain = chain;
        this.limit = limit;
        gaps = limit.clone();
    }

    double[] limit() {
        return limit;
    }

    boolean isOver(double[] chances) {
        return distance(chances) < AT_THE_LIMIT;
    }

    /** A forecast from the progress since the last one. It chooses a method or a refusal, and never touches an answer. */
    double hoursLeft(double[] chances, double now) {
        double elapsed = now - hours;
        double distanceNow = distance(chances);
        double left = hoursToClose(distance, distanceNow, elapsed, 0);
        // A state that is slow to leave shows long before the quicker ones have stopped hiding it in the sum.
        for (int state = 0; state < gaps.length; state++) {
            double gap = Math.abs(chances[state] - limit[state]);
            if (gap > AT_THE_LIMIT) {
                left = Math.max(left, hoursToClose(gaps[state], gap, elapsed, chain.exitRate(state)));
            }
            gaps[state] = gap;
        }
        distance = distanceNow;
        hours = now;
        return left;
    }

    private static double hoursToClose(double before, double gap, double elapsed, double leastRate) {
        return Math.log(gap / AT_THE_LIMIT) / Math.max(leastRate, Math.log(before / gap) / elapsed);
    }

    private double distance(double[] chances) {
        double sum = 0;
        for (int state = 0; state < limit.length; state++) {
            sum += Math.abs(chances[state] - limit[state]);
        }
        return sum;
    }
}
