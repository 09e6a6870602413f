package org.acceptline.core.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** For large chains over few jumps: the chances after each number of jumps, weighted by Poisson's law (Jensen 1953). */
final class Uniformisation {
    private static final int JUMPS_BEFORE_LOOKING = 200;
    private static final int MOST_JUMPS = 1_000_000;
    private static final double AT_THE_LIMIT = 1e-11;

    private Uniformisation() {}

    static double[][] chances(Chain chain, int start, List<BitSet> sets, double[] hours) {
        // A little above the fastest exit, so that the jumps cannot cycle and do reach the limit.
        double rate = Math.max(1.05 * chain.fastestExit(), 1e-18);
        List<double[]> byJumps = jump(chain, rate, start, sets, mostJumps(rate * hours[hours.length - 1]));
        return Arrays.stream(hours)
                .mapToObj(hour -> weighted(byJumps, rate * hour))
                .toArray(double[][]::new);
    }

    /** Stops early once the chain is at its limit, so the last element stands for all later ones. */
    private static List<double[]> jump(Chain chain, double rate, int start, List<BitSet> sets, double wanted) {
        DMatrixSparseCSC jumps = chain.jumps(rate);
        DMatrixRMaj chances = new DMatrixRMaj(chain.size(), 1);
        DMatrixRMaj next = chances.copy();
        chances.set(start, 1);
        double[] limit = wanted > 5 * JUMPS_BEFORE_LOOKING ? LongRun.chances(chain, start) : null;
        List<double[]> found = new ArrayList<>();
        for (int count = 0; count <= wanted; count++) {
            found.add(Transient.sums(chances.data, sets));
            if (limit != null && count % JUMPS_BEFORE_LOOKING == 0 && distance(chances.data, limit) < AT_THE_LIMIT) {
                break;
            }
            if (count > MOST_JUMPS || (double) count * jumps.nz_length > Transient.MOST_WORK / 2) {
                throw Transient.tooLong();
            }
            CommonOps_DSCC.mult(jumps, chances, next);
            for (int state = 0; state < chain.size(); state++) {
                chances.data[state] = next.data[state] < 1e-250 ? 0 : next.data[state];
            }
        }
        return found;
    }

    private static double[] weighted(List<double[]> byJumps, double mean) {
        int last = byJumps.size() - 1;
        double fewest = Math.max(0, 2 * mean - mostJumps(mean));
        if (mean == 0 || fewest >= last) {
            return byJumps.get(mean == 0 ? 0 : last);
        }
        PoissonDistribution jumps = PoissonDistribution.of(mean);
        double[] sums = new double[byJumps.get(0).length];
        for (int count = (int) fewest; count < Math.min(last, mostJumps(mean)); count++) {
            Transient.addTimes(jumps.probability(count), byJumps.get(count), sums, 0, sums.length);
        }
        Transient.addTimes(jumps.survivalProbability(last - 1), byJumps.get(last), sums, 0, sums.length);
        return sums;
    }

    /** More than this have a chance below 1e-15. */
    private static double mostJumps(double mean) {
        return mean + 8.5 * Math.sqrt(mean) + 20;
    }

    private static double distance(double[] one, double[] other) {
        return IntStream.range(0, other.length)
                .mapToDouble(i -> Math.abs(one[i] - other[i]))
                .sum();
    }
}
