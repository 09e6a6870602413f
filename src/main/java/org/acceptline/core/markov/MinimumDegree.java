package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a graph's nodes by the fewest neighbours first, where taking one links all of its neighbours. Those are kept
 * as one clique and not pair by pair, and degrees are upper bounds (Amestoy, Davis and Duff 1996), so the order costs
 * far less than the elimination that it plans.
 */
final class MinimumDegree {
    private static final long MOST_VISITS = 60_000_000;
    private static final int NONE = -1;
    private static final int[] EMPTY = {};

    /** For each node, the first so many of its own neighbours, and of its cliques, that still count. */
    private final int[][] neighbours;

    private final int[] neighbourCounts;
    private final int[][] cliquesOf;
    private final int[] cliqueCounts;

    /** By the node whose taking made it; empty once a later clique holds it all. */
    private final int[][] cliques;

    /** The last node whose clique each node was in, and whose clique each clique met, with how much lay outside. */
    private final int[] joined;

    private final int[] met;
    private final int[] outside;

    /** A doubly linked list of the waiting nodes for each degree. */
    private final int[] degrees;

    private final int[] heads;
    private final int[] next;
    private final int[] previous;
    private int least;
    private long visits;

    private MinimumDegree(int[][] neighbours) {
        int size = neighbours.length;
        this.neighbours = neighbours;
        neighbourCounts =
                Arrays.stream(neighbours).mapToInt(list -> list.length).toArray();
        cliquesOf = new int[size][];
        Arrays.fill(cliquesOf, EMPTY);
        cliques = cliquesOf.clone();
        cliqueCounts = new int[size];
        outside = new int[size];
        degrees = new int[size];
        heads = new int[size];
        Arrays.fill(heads, NONE);
        joined = heads.clone();
        met = heads.clone();
        next = heads.clone();
        previous = heads.clone();
    }

    /** Null once it is plain that there will be more links than that. */
    static int @Nullable [] order(int[][] neighbours, long mostLinks) {
        int size = neighbours.length;
        // A node linked to very many goes last, since keeping up its lists would cost more than all else.
        int most = (int) (10 * Math.sqrt(size));
        boolean[] hub = new boolean[size];
        int[] order = new int[size];
        int ordinary = size;
        for (int node = size - 1; node >= 0; node--) {
            hub[node] = neighbours[node].length > most;
            if (hub[node]) {
                order[--ordinary] = node;
            }
        }
        boolean hubs = ordinary < size;
        MinimumDegree graph = new MinimumDegree(Arrays.stream(neighbours)
                .map(list ->
                        hubs ? IntStream.of(list).filter(node -> !hub[node]).toArray() : list.clone())
                .toArray(int[][]::new));
        for (int node = size - 1; node >= 0; node--) {
            if (!hub[node]) {
                graph.enqueue(node, graph.neighbourCounts[node]);
            }
        }
        int[] scratch = new int[size];
        long links = 0;
        for (int position = 0; position < ordinary; position++) {
            order[position] = graph.take(scratch, ordinary - position - 1);
            int degree = graph.cliques[order[position]].length;
            links += degree;
            // Each node that is left has about as many neighbours, or more.
            if (links + (long) degree * (ordinary - position - 1) / 2 > mostLinks || graph.visits > MOST_VISITS) {
                return null;
            }
        }
        return order;
    }

    private int take(int[] scratch, int othersLeft) {
        while (heads[least] == NONE) {
            least++;
        }
        int taken = heads[least];
        dequeue(taken);
        joined[taken] = taken;
        int count = join(taken, neighbours[taken], neighbourCounts[taken], scratch, 0);
        for (int i = 0; i < cliqueCounts[taken]; i++) {
            int[] members = cliques[cliquesOf[taken][i]];
            count = join(taken, members, members.length, scratch, count);
            cliques[cliquesOf[taken][i]] = EMPTY;
        }
        int[] clique = Arrays.copyOf(scratch, count);
        cliques[taken] = clique;
        for (int node : clique) {
            for (int i = 0; i < cliqueCounts[node]; i++) {
                int other = cliquesOf[node][i];
                outside[other] = (met[other] == taken ? outside[other] : cliques[other].length) - 1;
                met[other] = taken;
            }
        }
        for (int node : clique) {
            visits += neighbourCounts[node] + cliqueCounts[node] + 1;
            int beyond = Math.min(degrees[node] - 1, pruneNeighbours(node, taken) + pruneCliques(node, taken));
            dequeue(node);
            enqueue(node, Math.min(othersLeft - 1, count - 1 + beyond));
        }
        return taken;
    }

    private int join(int taken, int[] nodes, int length, int[] clique, int countSoFar) {
        int count = countSoFar;
        for (int i = 0; i < length; i++) {
            if (joined[nodes[i]] != taken) {
                joined[nodes[i]] = taken;
                clique[count++] = nodes[i];
            }
        }
        return count;
    }

    /** Keeps, and counts, those outside the new clique. */
    private int pruneNeighbours(int node, int taken) {
        int kept = 0;
        for (int i = 0; i < neighbourCounts[node]; i++) {
            if (joined[neighbours[node][i]] != taken) {
                neighbours[node][kept++] = neighbours[node][i];
            }
        }
        neighbourCounts[node] = kept;
        return kept;
    }

    /** Puts the new clique in place of those that it holds, and counts what the others have outside it. */
    private int pruneCliques(int node, int taken) {
        int kept = 0;
        int beyond = 0;
        for (int i = 0; i < cliqueCounts[node]; i++) {
            int other = cliquesOf[node][i];
            if (outside[other] > 0) {
                cliquesOf[node][kept++] = other;
                beyond += outside[other];
            } else {
                cliques[other] = EMPTY;
            }
        }
        if (kept == cliquesOf[node].length) {
            cliquesOf[node] = Arrays.copyOf(cliquesOf[node], 2 * kept + 2);
        }
        cliquesOf[node][kept] = taken;
        cliqueCounts[node] = kept + 1;
        return beyond;
    }

    private void enqueue(int node, int degree) {
        degrees[node] = degree;
        previous[node] = NONE;
        next[node] = heads[degree];
        if (next[node] != NONE) {
            previous[next[node]] = node;
        }
        heads[degree] = node;
        least = Math.min(least, degree);
    }

    private void dequeue(int node) {
        if (previous[node] == NONE) {
            heads[degrees[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
    }
}
