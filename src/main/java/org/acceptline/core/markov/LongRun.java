package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.acceptline.core.input.Refusal;

/**
 * Where a chain ends up, and how long it takes to leave a set of states. Each question is put as the balance of one
 * closed class, by sending whatever leaves back to the start.
 */
public final class LongRun {
    private static final long MOST_SWEPT_EDGES = 1_500_000_000L;
    private static final double SETTLED = 1e-13;

    private LongRun() {}

    /** Each state's chance after a very long time. The chain need not be ergodic. */
    public static double[] chances(Chain chain, int start) {
        List<int[]> classes = ClosedClasses.of(chain, start);
        double[] shares = classes.size() == 1 ? new double[] {1} : shares(chain, start, classes);
        double[] chances = new double[chain.size()];
        int[] nodeOf = new int[chain.size()];
        for (int i = 0; i < shares.length; i++) {
            int[] members = classes.get(i);
            double[] within = members.length == 1
                    ? new double[] {1}
                    : balance(chain.restarting(members, numbered(members, nodeOf), members.length));
            for (int node = 0; node < members.length; node++) {
                chances[members[node]] = shares[i] * within[node];
            }
        }
        return chances;
    }

    /** Infinite if there is any chance of staying for ever. */
    public static double meanHoursToLeave(Chain chain, int start, BitSet states) {
        if (!states.get(start)) {
            return 0;
        }
        int[] visited = chain.reachable(start, state -> !states.get(state));
        int outside = visited.length;
        int[] nodeOf = new int[chain.size()];
        Arrays.fill(nodeOf, outside);
        Chain cycle = chain.restarting(visited, numbered(visited, nodeOf), outside + 1);
        if (cycle.reversed().reachable(outside, node -> false).length <= outside) {
            return Double.POSITIVE_INFINITY;
        }
        // Each cycle spends an hour outside.
        double[] chances = balance(cycle);
        return Arrays.stream(chances, 0, outside).sum() / chances[outside];
    }

    /** The chance of ending in each class. */
    private static double[] shares(Chain chain, int start, List<int[]> classes) {
        BitSet ends = new BitSet();
        classes.forEach(members -> Arrays.stream(members).forEach(ends::set));
        int[] passing = chain.reachable(start, ends::get);
        int[] nodeOf = numbered(passing, new int[chain.size()]);
        for (int i = 0; i < classes.size(); i++) {
            for (int state : classes.get(i)) {
                nodeOf[state] = passing.length + i;
            }
        }
        double[] chances = balance(chain.restarting(passing, nodeOf, passing.length + classes.size()));
        return normalised(Arrays.copyOfRange(chances, passing.length, chances.length));
    }

    private static int[] numbered(int[] states, int[] nodeOf) {
        for (int node = 0; node < states.length; node++) {
            nodeOf[states[node]] = node;
        }
        return nodeOf;
    }

    private static double[] balance(Chain chain) {
        Ordering order = Ordering.of(chain);
        return order == null ? bySweeps(chain) : normalised(new Elimination(chain, order, 0).balance());
    }

    /** Gauss–Seidel, a little damped so that it cannot cycle, until no chance changes in its thirteenth figure. */
    static double[] bySweeps(Chain chain) {
        Chain into = chain.reversed();
        double[] chances = new double[chain.size()];
        chances[0] = 1;
        for (long work = 0; work < MOST_SWEPT_EDGES; work += chain.edges()) {
            boolean settled = true;
            for (int state = 0; state < chances.length; state++) {
                double inflow = 0;
                for (int edge = into.firstEdge(state); edge < into.endOfEdges(state); edge++) {
                    inflow += chances[into.target(edge)] * into.rate(edge);
                }
                double change = inflow / chain.exitRate(state) - chances[state];
                chances[state] += 0.95 * change;
                settled &= Math.abs(change) <= SETTLED * chances[state] + 1e-280;
            }
            chances = normalised(chances);
            if (settled) {
                return chances;
            }
        }
        throw Refusal.tooLarge(
                "transitions",
                "This model is too large and too closely linked to solve in reasonable time. Merge states that are alike.");
    }

    private static double[] normalised(double[] weights) {
        double total = Arrays.stream(weights).sum();
        if (!(total > 0 && Double.isFinite(total))) {
            throw Refusal.invalid("transitions", "This model's chances are too far apart to compute.");
        }
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
