package org.acceptline.core.markov;

/**
 * The factors of leak × I − Q, for a chain's generator Q. Each pivot is a sum of rates and never a difference
 * (Grassmann, Taksar and Heyman 1985), so 1e-9 beside 1e2 loses no digits, as it does in a general LU decomposition.
 */
final class Elimination {
    /** The last pivot of a closed class is zero, and one that has underflowed must not be divided by. */
    private static final double LEAST_PIVOT = 1e-250;

    private final Ordering order;
    private final Ordering.Links links;
    private final double[][] lower;
    private final double[][] upper;
    private final double[] pivots;
    private final double leak;

    Elimination(Chain chain, Ordering order, double leak) {
        this.order = order;
        links = order.links();
        this.leak = leak;
        int size = chain.size();
        lower = new double[size][];
        upper = new double[size][];
        pivots = new double[size];
        double[] leaks = new double[size];
        double[] row = new double[size];
        for (int position = 0; position < size; position++) {
            int state = order.states[position];
            for (int edge = chain.firstEdge(state); edge < chain.endOfEdges(state); edge++) {
                row[order.positions[chain.target(edge)]] = chain.rate(edge);
            }
            leaks[position] = leak;
            int[] earlier = links.earlier()[position];
            lower[position] = new double[earlier.length];
            for (int i = 0; i < earlier.length; i++) {
                double share = row[earlier[i]] / pivots[earlier[i]];
                row[earlier[i]] = 0;
                lower[position][i] = share;
                leaks[position] += share * leaks[earlier[i]];
                spread(share, upper[earlier[i]], links.later()[earlier[i]], row);
            }
            row[position] = 0;
            int[] later = links.later()[position];
            upper[position] = new double[later.length];
            double pivot = leaks[position];
            for (int i = 0; i < later.length; i++) {
                upper[position][i] = row[later[i]];
                pivot += row[later[i]];
                row[later[i]] = 0;
            }
            pivots[position] = Math.max(pivot, LEAST_PIVOT);
        }
    }

    /** Turns b into the x for which x (leak × I − Q) = leak × b, and widens the span to hold it. Both are by position. */
    void solve(double[] vector, Span span) {
        for (int position = span.first; position <= span.last; position++) {
            int[] later = links.later()[position];
            vector[position] = Math.abs(vector[position]) < Span.NEGLIGIBLE ? 0 : vector[position] / pivots[position];
            if (vector[position] != 0 && later.length > 0) {
                spread(vector[position], upper[position], later, vector);
                span.last = Math.max(span.last, later[later.length - 1]);
            }
        }
        for (int position = span.last; position >= span.first; position--) {
            int[] earlier = links.earlier()[position];
            // What a short stay passes on can be large, so the test is on the flow and not on the chance.
            if (Math.abs(vector[position]) * pivots[position] >= Span.NEGLIGIBLE && earlier.length > 0) {
                spread(vector[position], lower[position], earlier, vector);
                span.first = Math.min(span.first, earlier[0]);
            }
            vector[position] *= leak;
        }
    }

    /**
     * With no leak, and a chain of one closed class: its long-run chances by state, to a common factor. Each has an
     * exponent of its own on the way, since along a long chain they span far more than a double does.
     */
    double[] balance() {
        int size = pivots.length;
        double[] fractions = new double[size];
        int[] exponents = new int[size];
        fractions[size - 1] = 1;
        int greatest = 0;
        for (int position = size - 1; position >= 0; position--) {
            if (fractions[position] == 0) {
                continue;
            }
            int shift = Math.getExponent(fractions[position]);
            fractions[position] = Math.scalb(fractions[position], -shift);
            exponents[position] += shift;
            greatest = Math.max(greatest, exponents[position]);
            for (int i = 0; i < lower[position].length; i++) {
                int other = links.earlier()[position][i];
                double part = fractions[position] * lower[position][i];
                if (part > 0) {
                    int common = fractions[other] == 0
                            ? exponents[position]
                            : Math.max(exponents[other], exponents[position]);
                    fractions[other] = Math.scalb(fractions[other], exponents[other] - common)
                            + Math.scalb(part, exponents[position] - common);
                    exponents[other] = common;
                }
            }
        }
        double[] weights = new double[size];
        for (int position = 0; position < size; position++) {
            weights[order.states[position]] = Math.scalb(fractions[position], exponents[position] - greatest);
        }
        return weights;
    }

    private static void spread(double factor, double[] values, int[] places, double[] onto) {
        for (int i = 0; i < places.length; i++) {
            onto[places[i]] += factor * values[i];
        }
    }
}
