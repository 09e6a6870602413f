package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/** States numbered from 0, and the rates between them. Column i of the matrix holds the rates out of state i. */
public final class Chain {
    private final DMatrixSparseCSC rates;
    private final double[] exits;
    private boolean ordered;
    private @Nullable Ordering ordering;

    /** Rates between the same two states add up. */
    public static final class Builder {
        private final DMatrixSparseTriplet rates;

        public Builder(int states) {
            rates = new DMatrixSparseTriplet(states, states, 2 * states);
        }

        public void add(int from, int to, double rate) {
            if (rate > 0 && from != to) {
                rates.addItem(to, from, rate);
            }
        }

        public Chain build() {
            DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(rates, (DMatrixSparseCSC) null);
            CommonOps_DSCC.duplicatesAdd(matrix, null);
            return new Chain(matrix);
        }
    }

    private Chain(DMatrixSparseCSC rates) {
        this.rates = rates;
        exits = new double[rates.numCols];
        for (int state = 0; state < exits.length; state++) {
            for (int edge = firstEdge(state); edge < endOfEdges(state); edge++) {
                exits[state] += rate(edge);
            }
        }
    }

    public int size() {
        return exits.length;
    }

    public double rate(int from, int to) {
        return rates.get(to, from);
    }

    public double exitRate(int state) {
        return exits[state];
    }

    int edges() {
        return rates.nz_length;
    }

    int firstEdge(int state) {
        return rates.col_idx[state];
    }

    int endOfEdges(int state) {
        return rates.col_idx[state + 1];
    }

    int target(int edge) {
        return rates.nz_rows[edge];
    }

    double rate(int edge) {
        return rates.nz_values[edge];
    }

    double fastestExit() {
        return Arrays.stream(exits).max().orElse(0);
    }

    /** Found once for all questions. Null if the chain cannot be eliminated. */
    @Nullable
    Ordering ordering() {
        if (!ordered) {
            ordering = Ordering.of(this);
            ordered = true;
        }
        return ordering;
    }

    Chain reversed() {
        return new Chain(CommonOps_DSCC.transpose(rates, null, null));
    }

    /** The chances of one jump, by columns, when every state is left at the same rate, perhaps for itself. */
    DMatrixSparseCSC jumps(double uniformRate) {
        double[] stays =
                Arrays.stream(exits).map(exit -> 1 - exit / uniformRate).toArray();
        return CommonOps_DSCC.add(1 / uniformRate, rates, 1, CommonOps_DSCC.diag(stays), null, null, null);
    }

    /** The states that can be reached from the start, itself first, without entering a barred one. */
    int[] reachable(int start, IntPredicate barred) {
        int[] found = new int[size()];
        boolean[] seen = new boolean[size()];
        found[0] = start;
        seen[start] = true;
        int count = 1;
        for (int next = 0; next < count; next++) {
            for (int edge = firstEdge(found[next]); edge < endOfEdges(found[next]); edge++) {
                if (!seen[target(edge)] && !barred.test(target(edge))) {
                    seen[target(edge)] = true;
                    found[count++] = target(edge);
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Numbers these states from 0 in {@code nodeOf}, and returns it. */
    static int[] numbered(int[] states, int[] nodeOf) {
        for (int node = 0; node < states.length; node++) {
            nodeOf[states[node]] = node;
        }
        return nodeOf;
    }

    /**
     * A chain of these states, which {@code nodeOf} numbers from 0, and of further nodes that stand for the places
     * where they can be left for. Each of those leads back to node 0 at a rate of one.
     */
    Chain restarting(int[] states, int[] nodeOf, int nodes) {
        Builder part = new Builder(nodes);
        for (int state : states) {
            for (int edge = firstEdge(state); edge < endOfEdges(state); edge++) {
                part.add(nodeOf[state], nodeOf[target(edge)], rate(edge));
            }
        }
        for (int node = states.length; node < nodes; node++) {
            part.add(node, 0, 1);
        }
        return part.build();
    }
}
