package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;

/** The chance of being in each of some sets of states at given times, by the method that should cost least. */
final class Transient {
    private static final int MOST_DENSE_STATES = 200;

    private Transient() {}

    /** By time, in the order given, and then by set. */
    static double[][] chances(Chain chain, int start, List<BitSet> sets, double[] hours, LongRun longRun) {
        double[] ascending = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(hours))
                .sorted()
                .distinct()
                .toArray();
        double[][] found = solve(chain, start, sets, ascending, longRun);
        return Arrays.stream(hours)
                .mapToObj(hour -> Arrays.stream(found[Arrays.binarySearch(ascending, hour)])
                        .map(chance -> Math.max(0, Math.min(1, chance)))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] solve(Chain chain, int start, List<BitSet> sets, double[] hours, LongRun longRun) {
        if (chain.size() <= MOST_DENSE_STATES) {
            return Squaring.chances(chain, start, sets, hours);
        }
        double last = hours[hours.length - 1];
        Uniformisation jumps = new Uniformisation(chain);
        boolean slight = jumps.work(last) < Work.SLIGHT;
        Ordering order = slight ? null : chain.ordering();
        double bySteps = order == null ? Double.POSITIVE_INFINITY : ImplicitSteps.work(chain, order, last);
        double budget = Math.min(bySteps, jumps.mostWork());
        double[] limit = !slight && longRun.isQuick() ? longRun.chances() : null;
        // Jumps that would cost too much are still tried if they can stop at the limit, which may come early.
        if (limit != null || jumps.work(last) <= budget) {
            double[][] found = jumps.chances(start, sets, hours, limit, budget);
            if (found != null) {
                return found;
            }
        }
        if (order == null || bySteps > Work.MOST) {
            throw Work.tooManyHours();
        }
        return ImplicitSteps.chances(chain, order, start, sets, hours, limit);
    }

    static double[] sums(double[] byState, List<BitSet> sets) {
        double[] sums = new double[sets.size()];
        for (int i = 0; i < sums.length; i++) {
            BitSet set = sets.get(i);
            for (int state = set.nextSetBit(0); state >= 0; state = set.nextSetBit(state + 1)) {
                sums[i] += byState[state];
            }
        }
        return sums;
    }

    static void addTimes(double weight, double[] values, double[] onto, int from, int to) {
        for (int i = from; i < to; i++) {
            onto[i] += weight * values[i];
        }
    }
}
