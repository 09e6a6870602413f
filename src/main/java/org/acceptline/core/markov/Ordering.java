package org.acceptline.core.markov;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An order in which to eliminate a chain's states that makes few new links, and what that would cost. */
final class Ordering {
    private static final long MOST_WORK = 4_000_000_000L;
    private static final long MOST_LINKS = 7_000_000;

    /** For each position, the later and the earlier positions that it comes to be linked to, ascending. */
    @SuppressWarnings("ArrayRecordComponent")
    record Links(int[][] later, int[][] earlier) {}

    private interface Visitor {
        void link(int earlier, int later);
    }

    /** The state at each position, and the position of each state. */
    final int[] states;

    final int[] positions;

    private final int[][] neighbours;
    private final int[] laterCounts;
    private @Nullable Links links;

    private Ordering(int[] states, int[][] neighbours) {
        this.states = states;
        this.neighbours = neighbours;
        positions = new int[states.length];
        laterCounts = new int[states.length];
        for (int position = 0; position < states.length; position++) {
            positions[states[position]] = position;
        }
    }

    /** Null if the states are so closely linked that elimination would take too much time or memory. */
    static @Nullable Ordering of(Chain chain) {
        int[][] neighbours = neighbours(chain);
        int[] states = MinimumDegree.order(neighbours, MOST_LINKS);
        if (states == null) {
            return null;
        }
        Ordering order = new Ordering(states, neighbours);
        boolean fits = order.visitLinks((earlier, later) -> order.laterCounts[earlier]++);
        return fits && order.workToEliminate() <= MOST_WORK ? order : null;
    }

    /** The multiplications in one solution, with an allowance for reaching each row. */
    long workToSolve() {
        return Arrays.stream(laterCounts).mapToLong(count -> 2L * count + 8).sum();
    }

    long workToEliminate() {
        return Arrays.stream(laterCounts)
                .mapToLong(count -> (long) count * count + 30)
                .sum();
    }

    /** Listed only when elimination is chosen, since they can fill 50 MB. */
    Links links() {
        if (links == null) {
            int size = states.length;
            int[][] later = new int[size][];
            Arrays.setAll(later, position -> new int[laterCounts[position]]);
            int[] filled = new int[size];
            int[] counts = new int[size];
            visitLinks((first, second) -> {
                later[first][filled[first]++] = second;
                counts[second]++;
            });
            int[][] earlier = new int[size][];
            Arrays.setAll(earlier, position -> new int[counts[position]]);
            for (int position = size - 1; position >= 0; position--) {
                for (int other : later[position]) {
                    earlier[other][--counts[other]] = position;
                }
            }
            links = new Links(later, earlier);
        }
        return links;
    }

    /** An eliminated position hands its links on to the first later one that it has. False if there are too many. */
    private boolean visitLinks(Visitor visitor) {
        int[] heirs = new int[states.length];
        int[] linkedTo = new int[states.length];
        long count = 0;
        for (int position = 0; position < states.length && count <= MOST_LINKS; position++) {
            for (int state : neighbours[states[position]]) {
                for (int other = positions[state]; other < position && linkedTo[other] != position; ) {
                    linkedTo[other] = position;
                    visitor.link(other, position);
                    count++;
                    if (heirs[other] == 0) {
                        heirs[other] = position;
                    }
                    other = heirs[other];
                }
            }
        }
        return count <= MOST_LINKS;
    }

    /** Linked in either direction. */
    private static int[][] neighbours(Chain chain) {
        Chain[] directions = {chain, chain.reversed()};
        int[][] neighbours = new int[chain.size()][];
        int[] found = new int[chain.size()];
        int[] foundFor = new int[chain.size()];
        Arrays.fill(foundFor, -1);
        for (int state = 0; state < chain.size(); state++) {
            int count = 0;
            for (Chain direction : directions) {
                for (int edge = direction.firstEdge(state); edge < direction.endOfEdges(state); edge++) {
                    if (foundFor[direction.target(edge)] != state) {
                        foundFor[direction.target(edge)] = state;
                        found[count++] = direction.target(edge);
                    }
                }
            }
            neighbours[state] = Arrays.copyOf(found, count);
        }
        return neighbours;
    }
}
