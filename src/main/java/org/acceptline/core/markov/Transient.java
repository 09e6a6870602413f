package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.acceptline.core.input.Refusal;

/** The chance of being in each of some sets of states at given times, by the method that suits the chain's size. */
public final class Transient {
    private static final int MOST_DENSE_STATES = 200;
    private static final double QUICK_WORK = 3e8;

    /** Several seconds' worth of multiplications. */
    static final double MOST_WORK = 8e9;

    private Transient() {}

    /** By time, in the order given, and then by set. */
    public static double[][] chances(Chain chain, int start, List<BitSet> sets, double[] hours) {
        double[] ascending = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(hours))
                .sorted()
                .distinct()
                .toArray();
        double[][] found = solve(chain, start, sets, ascending);
        return Arrays.stream(hours)
                .mapToObj(hour -> Arrays.stream(found[Arrays.binarySearch(ascending, hour)])
                        .map(chance -> Math.max(0, Math.min(1, chance)))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] solve(Chain chain, int start, List<BitSet> sets, double[] hours) {
        if (chain.size() <= MOST_DENSE_STATES) {
            return Squaring.chances(chain, start, sets, hours);
        }
        double jumpsWork = chain.fastestExit() * hours[hours.length - 1] * (chain.edges() + chain.size());
        Ordering order = jumpsWork < QUICK_WORK ? null : Ordering.of(chain);
        // Implicit steps take about a thousand solutions and twenty eliminations, whatever the rates.
        return order == null || jumpsWork < 1000.0 * order.workToSolve() + 20.0 * order.workToEliminate()
                ? Uniformisation.chances(chain, start, sets, hours)
                : ImplicitSteps.chances(chain, order, start, sets, hours);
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

    static Refusal tooLong() {
        return Refusal.tooLarge(
                "hours",
                "A model this large cannot be followed for so many hours in reasonable time. Ask for fewer hours, or merge states that are alike.");
    }
}
