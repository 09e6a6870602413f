package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An order in which to eliminate a chain's states that makes few new links: the fewest neighbours first. */
final class Ordering {
    private static final long MOST_WORK = 2_000_000_000;
    private static final long MOST_LINKS = 6_000_000;

    /** The state at each position, and the position of each state. */
    final int[] states;

    final int[] positions;

    /** For each position, the later and the earlier positions that it comes to be linked to, ascending. */
    final int[][] later;

    final int[][] earlier;

    private Ordering(int[] states, int[][] neighbours) {
        int size = states.length;
        this.states = states;
        positions = new int[size];
        for (int position = 0; position < size; position++) {
            positions[states[position]] = position;
        }
        later = new int[size][];
        int[] counts = new int[size];
        for (int position = 0; position < size; position++) {
            int[] linked = neighbours[states[position]];
            for (int i = 0; i < linked.length; i++) {
                linked[i] = positions[linked[i]];
                counts[linked[i]]++;
            }
            Arrays.sort(linked);
            later[position] = linked;
        }
        earlier = new int[size][];
        Arrays.setAll(earlier, position -> new int[counts[position]]);
        for (int position = size - 1; position >= 0; position--) {
            for (int other : later[position]) {
                earlier[other][--counts[other]] = position;
            }
        }
    }

    /** Null if the states are so closely linked that elimination would take too much time or memory. */
    static @Nullable Ordering of(Chain chain) {
        int size = chain.size();
        int[][] neighbours = neighbours(chain);
        // A state linked to very many goes last, and its own list is not kept up, which would cost more than all else.
        boolean[] hub = new boolean[size];
        int mostNeighbours = (int) (10 * Math.sqrt(size));
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int state = 0; state < size; state++) {
            hub[state] = neighbours[state].length > mostNeighbours;
            if (!hub[state]) {
                queue.add(key(neighbours, state));
            }
        }
        int[] states = new int[size];
        boolean[] done = new boolean[size];
        int[] scratch = new int[size];
        int count = 0;
        long work = 0;
        long links = 0;
        while (!queue.isEmpty()) {
            long next = queue.remove();
            int state = (int) next;
            if (done[state] || next != key(neighbours, state)) {
                continue;
            }
            done[state] = true;
            states[count++] = state;
            for (int other : neighbours[state]) {
                if (!hub[other]) {
                    int before = neighbours[other].length;
                    neighbours[other] = union(neighbours[other], neighbours[state], state, other, scratch);
                    work += neighbours[other].length;
                    links += Math.max(0, neighbours[other].length - before);
                    if (neighbours[other].length != before) {
                        queue.add(key(neighbours, other));
                    }
                }
            }
            if (work > MOST_WORK || links > 2 * MOST_LINKS) {
                return null;
            }
        }
        int[] hubs = IntStream.range(0, size).filter(state -> hub[state]).toArray();
        for (int i = 0; i < hubs.length; i++) {
            states[count++] = hubs[i];
            neighbours[hubs[i]] = Arrays.copyOfRange(hubs, i + 1, hubs.length);
        }
        return new Ordering(states, neighbours);
    }

    /** The multiplications in one solution. */
    long workToSolve() {
        return Arrays.stream(later).mapToLong(linked -> 2L * linked.length + 2).sum();
    }

    long workToEliminate() {
        return Arrays.stream(later)
                .mapToLong(linked -> (long) linked.length * linked.length + 30)
                .sum();
    }

    private static long key(int[][] neighbours, int state) {
        return ((long) neighbours[state].length << 32) | state;
    }

    private static int[][] neighbours(Chain chain) {
        Chain reversed = chain.reversed();
        int[][] neighbours = new int[chain.size()][];
        int[] scratch = new int[chain.size()];
        Arrays.setAll(
                neighbours, state -> union(targets(chain, state), targets(reversed, state), state, state, scratch));
        return neighbours;
    }

    private static int[] targets(Chain chain, int state) {
        int[] targets = new int[chain.endOfEdges(state) - chain.firstEdge(state)];
        Arrays.setAll(targets, i -> chain.target(chain.firstEdge(state) + i));
        Arrays.sort(targets);
        return targets;
    }

    /** Of two ascending lists, less two states. */
    private static int[] union(int[] first, int[] second, int without, int andWithout, int[] scratch) {
        int count = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; ) {
            int one = i < first.length ? first[i] : Integer.MAX_VALUE;
            int other = j < second.length ? second[j] : Integer.MAX_VALUE;
            int least = Math.min(one, other);
            i += one == least ? 1 : 0;
            j += other == least ? 1 : 0;
            if (least != without && least != andWithout) {
                scratch[count++] = least;
            }
        }
        return Arrays.copyOf(scratch, count);
    }
}
