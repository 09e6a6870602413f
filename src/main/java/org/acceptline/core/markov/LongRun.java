package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a chain ends up, and how long it takes to leave a set of states. Each question is put as the balance of one
 * closed class, by sending whatever leaves back to the start. The chain need not be ergodic.
 */
final class LongRun {
    private final Chain chain;
    private final List<int[]> classes;

    /** Of each class by itself; null for a single state. */
    private final @Nullable Balance[] within;

    /** Of the way to the classes, with a last node for each; null if there is only one. */
    private final @Nullable Balance between;

    LongRun(Chain chain, int start) {
        this.chain = chain;
        List<int[]> closed = ClosedClasses.of(chain, start);
        // A chain that is all one class keeps its numbers, and so shares its ordering with the curve.
        boolean whole = closed.get(0).length == chain.size();
        classes = whole ? List.of(IntStream.range(0, chain.size()).toArray()) : closed;
        within = new Balance[classes.size()];
        int[] nodeOf = new int[chain.size()];
        for (int i = 0; i < within.length; i++) {
            int[] members = classes.get(i);
            if (members.length > 1) {
                within[i] = new Balance(
                        whole ? chain : chain.restarting(members, Chain.numbered(members, nodeOf), members.length));
            }
        }
        between = classes.size() == 1 ? null : new Balance(wayTo(classes, chain, start));
    }

    /** Whether the chances can be had without a long elimination. Refuses if they cannot be had at all. */
    boolean isQuick() {
        boolean quick = between == null || between.isQuick();
        for (Balance balance : within) {
            quick &= balance == null || balance.isQuick();
        }
        return quick;
    }

    /** Each state's chance after a very long time. */
    double[] chances() {
        double[] shares = {1};
        if (between != null) {
            double[] way = between.chances();
            shares = Balance.normalised(Arrays.copyOfRange(way, way.length - classes.size(), way.length));
        }
        double[] chances = new double[chain.size()];
        for (int i = 0; i < shares.length; i++) {
            int[] members = classes.get(i);
            Balance balance = within[i];
            double[] inClass = balance == null ? new double[] {1} : balance.chances();
            for (int node = 0; node < members.length; node++) {
                chances[members[node]] = shares[i] * inClass[node];
            }
        }
        return chances;
    }

    /** Infinite if there is any chance of staying for ever. */
    static double meanHoursToLeave(Chain chain, int start, BitSet states) {
        if (!states.get(start)) {
            return 0;
        }
        int[] visited = chain.reachable(start, state -> !states.get(state));
        int outside = visited.length;
        int[] nodeOf = new int[chain.size()];
        Arrays.fill(nodeOf, outside);
        Chain cycle = chain.restarting(visited, Chain.numbered(visited, nodeOf), outside + 1);
        if (cycle.reversed().reachable(outside, node -> false).length <= outside) {
            return Double.POSITIVE_INFINITY;
        }
        // Each cycle spends an hour outside.
        double[] chances = new Balance(cycle).chances();
        return Arrays.stream(chances, 0, outside).sum() / chances[outside];
    }

    private static Chain wayTo(List<int[]> classes, Chain chain, int start) {
        BitSet ends = new BitSet();
        classes.forEach(members -> Arrays.stream(members).forEach(ends::set));
        int[] passing = chain.reachable(start, ends::get);
        int[] nodeOf = Chain.numbered(passing, new int[chain.size()]);
        for (int i = 0; i < classes.size(); i++) {
            for (int state : classes.get(i)) {
                nodeOf[state] = passing.length + i;
            }
        }
        return chain.restarting(passing, nodeOf, passing.length + classes.size());
    }
}
