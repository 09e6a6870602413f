package org.acceptline.core.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the sets of states that, once entered, are never left and are all visited again (Kosaraju's two searches). */
final class ClosedClasses {
    private ClosedClasses() {}

    /** Those that can be reached from the start. */
    static List<int[]> of(Chain chain, int start) {
        int[] finished = finishingOrder(chain, start);
        Chain reversed = chain.reversed();
        boolean[] free = new boolean[chain.size()];
        for (int state : finished) {
            free[state] = true;
        }
        int[] classOf = new int[chain.size()];
        int[] queue = new int[finished.length];
        List<int[]> closed = new ArrayList<>();
        for (int i = finished.length - 1; i >= 0; i--) {
            if (!free[finished[i]]) {
                continue;
            }
            queue[0] = finished[i];
            free[finished[i]] = false;
            int count = 1;
            for (int next = 0; next < count; next++) {
                int state = queue[next];
                classOf[state] = i + 1;
                for (int edge = reversed.firstEdge(state); edge < reversed.endOfEdges(state); edge++) {
                    if (free[reversed.target(edge)]) {
                        free[reversed.target(edge)] = false;
                        queue[count++] = reversed.target(edge);
                    }
                }
            }
            int[] members = Arrays.copyOf(queue, count);
            if (isClosed(chain, members, classOf)) {
                closed.add(members);
            }
        }
        return closed;
    }

    private static boolean isClosed(Chain chain, int[] members, int[] classOf) {
        for (int state : members) {
            for (int edge = chain.firstEdge(state); edge < chain.endOfEdges(state); edge++) {
                if (classOf[chain.target(edge)] != classOf[state]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Depth first, on a stack of its own: a path may be as long as the chain. */
    private static int[] finishingOrder(Chain chain, int start) {
        int[] path = new int[chain.size()];
        int[] followed = new int[chain.size()];
        boolean[] seen = new boolean[chain.size()];
        int[] finished = new int[chain.size()];
        int count = 0;
        path[0] = start;
        seen[start] = true;
        for (int depth = 0; depth >= 0; ) {
            int state = path[depth];
            int edge = chain.firstEdge(state) + followed[state]++;
            if (edge == chain.endOfEdges(state)) {
                finished[count++] = state;
                depth--;
            } else if (!seen[chain.target(edge)]) {
                seen[chain.target(edge)] = true;
                path[++depth] = chain.target(edge);
            }
        }
        return Arrays.copyOf(finished, count);
    }
}
