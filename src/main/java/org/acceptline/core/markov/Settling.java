package org.acceptline.core.markov;

/**
 * Watches a chain approach its limit. The summed distance from the limit can never grow, so once it is tiny the limit
 * stands for all later times. That the chances have stopped changing would show no such thing in a stiff chain.
 */
final class Settling {
    /** No set's chance can then be off by more than half of this. */
    private static final double AT_THE_LIMIT = 1e-10;

    private static final double EVEN_PACE = 0.3;

    private final Chain chain;
    private final double[] limit;

    /** At the last forecast. */
    private final double[] gaps;

    private double distance = 2;
    private double hours;

    /** The chances when the time last doubled, and how they had changed since it doubled before. */
    private final double[] earlier;

    private final double[] earlierChanges;
    private double earlierHours;
    private int doublings;

    /** When the slowest state that creeps at an even pace should have arrived. */
    private double creepsUntil;

    Settling(Chain chain, double[] limit) {
        this.chain = chain;
        this.limit = limit;
        gaps = limit.clone();
        earlier = new double[limit.length];
        earlierChanges = new double[limit.length];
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
        if (now >= 1.99 * earlierHours) {
            watchForCreep(chances, now);
        }
        return Math.max(left, creepsUntil - now);
    }

    /**
     * States that change places quickly among themselves can still be slow to fill as a group. That shows as a chance which
     * moves at an even pace over two doublings of the time, where the front of a wave would speed up.
     */
    private void watchForCreep(double[] chances, double now) {
        creepsUntil = 0;
        for (int state = 0; state < earlier.length; state++) {
            double change = chances[state] - earlier[state];
            double gap = limit[state] - chances[state];
            double speedUp = change / earlierChanges[state] / 2;
            if (doublings >= 2
                    && Math.abs(gap) > AT_THE_LIMIT
                    && change * gap > 0
                    && Math.abs(speedUp - 1) < EVEN_PACE) {
                creepsUntil = Math.max(
                        creepsUntil, now + hoursToClose(Math.abs(gap + change), Math.abs(gap), now - earlierHours, 0));
            }
            earlier[state] = chances[state];
            earlierChanges[state] = change;
        }
        earlierHours = now;
        doublings++;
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
