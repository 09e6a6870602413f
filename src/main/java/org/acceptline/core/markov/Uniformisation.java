package org.acceptline.core.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.jspecify.annotations.Nullable;

/** For large chains over few jumps: the chances after each number of jumps, weighted by Poisson's law (Jensen 1953). */
final class Uniformisation {
    private static final int JUMPS_BETWEEN_LOOKS = 64;

    /** The sums after each one are kept. */
    private static final double MOST_JUMPS = 1e6;

    private final Chain chain;
    private final double rate;

    Uniformisation(Chain chain) {
        this.chain = chain;
        // A little above the fastest exit, so that the jumps cannot cycle and do reach the limit.
        rate = Math.max(1.02 * chain.fastestExit(), 1e-18);
    }

    /** At most, to follow the chain for so long with no early stop. */
    double work(double hours) {
        return mostJumps(rate * hours) * workOfFullJump();
    }

    double mostWork() {
        return Math.min(Work.MOST, MOST_JUMPS * workOfFullJump());
    }

    private double workOfFullJump() {
        return chain.edges() + 2.0 * chain.size();
    }

    /**
     * Null if it is forecast to take more than the budget.
     *
     * @param limit lets it stop early, if it is known
     */
    double @Nullable [][] chances(
            int start, List<BitSet> sets, double[] hours, double @Nullable [] limit, double budget) {
        double wanted = mostJumps(rate * hours[hours.length - 1]);
        Settling settling = limit == null ? null : new Settling(chain, limit);
        int[][] members = sets.stream().map(set -> set.stream().toArray()).toArray(int[][]::new);
        double[] chances = new double[chain.size()];
        double[] next = new double[chain.size()];
        chances[start] = 1;
        // The last element stands for all later ones.
        List<double[]> byJumps = new ArrayList<>();
        double work = 0;
        double allowed = budget;
        for (int count = 1; count <= wanted; count++) {
            byJumps.add(sums(chances, members));
            long workOfJump = jump(chances, next);
            work += workOfJump;
            double[] emptied = chances;
            chances = next;
            next = emptied;
            if (count % JUMPS_BETWEEN_LOOKS != 0) {
                continue;
            }
            if (settling != null && settling.isOver(chances)) {
                byJumps.add(sums(settling.limit(), members));
                break;
            }
            double toSettle = settling == null ? wanted : rate * settling.hoursLeft(chances, count / rate);
            if (work > Math.min(Work.TRIAL, budget / 10)) {
                double jumpsLeft = Math.min(wanted - count, toSettle);
                if (work + jumpsLeft * workOfJump > allowed || count > Work.OVERRUN * MOST_JUMPS) {
                    return null;
                }
                allowed = Work.OVERRUN * budget;
            }
        }
        return Arrays.stream(hours)
                .mapToObj(hour -> weighted(byJumps, rate * hour))
                .toArray(double[][]::new);
    }

    /** Empties one vector into the other, and returns the work. Most states of a large model are all but impossible. */
    private long jump(double[] chances, double[] next) {
        double hoursOfJump = 1 / rate;
        long work = chances.length;
        for (int state = 0; state < chances.length; state++) {
            double chance = chances[state];
            chances[state] = 0;
            if (chance >= Span.NEGLIGIBLE) {
                double stay = chance * hoursOfJump;
                next[state] += chance - stay * chain.exitRate(state);
                int first = chain.firstEdge(state);
                int end = chain.endOfEdges(state);
                for (int edge = first; edge < end; edge++) {
                    next[chain.target(edge)] += stay * chain.rate(edge);
                }
                work += end - first + 1;
            }
        }
        return work;
    }

    private static double[] sums(double[] chances, int[][] sets) {
        double[] sums = new double[sets.length];
        for (int i = 0; i < sets.length; i++) {
            double sum = 0;
            for (int state : sets[i]) {
                sum += chances[state];
            }
            sums[i] = sum;
        }
        return sums;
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
}
