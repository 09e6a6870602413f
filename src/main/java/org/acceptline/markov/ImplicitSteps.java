package org.acceptline.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * For large, stiff chains. With R = (I − γhQ)⁻¹ and the Laguerre polynomials L, exp(θhQ) = Σ L_k(θ/γ) R (I − R)^k
 * (Nørsett 1974). Eight terms are stable for any step h, and give every time within the step for nothing more. The
 * last term measures the error, and steps double as the fast rates die away.
 */
final class ImplicitSteps {
    private static final int TERMS = 8;

    /** Of order 8 and L-stable: Hairer and Wanner, Solving Ordinary Differential Equations II, Table IV.6.4. */
    private static final double GAMMA = 0.23437316;

    private static final double LARGEST_LAST_TERM = 2e-9;

    private ImplicitSteps() {}

    static double[][] chances(Chain chain, Ordering order, int start, List<BitSet> sets, double[] hours) {
        List<BitSet> byPosition = sets.stream()
                .map(set ->
                        set.stream().map(state -> order.positions[state]).collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        double[] chances = new double[chain.size()];
        chances[order.positions[start]] = 1;
        double[][] found = new double[hours.length][];
        double[][] terms = new double[TERMS][chain.size()];
        double step = 0.1 / chain.fastestExit();
        long workToStep = TERMS * order.workToSolve();
        long work = 0;
        double now = 0;
        Elimination factors = null;
        for (int next = 0; next < hours.length; ) {
            if (factors == null) {
                factors = new Elimination(chain, order, 1 / (GAMMA * step));
                work += order.workToEliminate();
            }
            work += workToStep;
            if (work > Transient.MOST_WORK) {
                throw Transient.tooLong();
            }
            expand(chances, factors, 1 / (GAMMA * step), terms);
            double error = Arrays.stream(terms[TERMS - 1]).map(Math::abs).sum();
            if (error > LARGEST_LAST_TERM) {
                step /= 2;
                factors = null;
                continue;
            }
            if (hours[next] <= now + step) {
                double[][] sums = Arrays.stream(terms)
                        .map(term -> Transient.sums(term, byPosition))
                        .toArray(double[][]::new);
                for (; next < hours.length && hours[next] <= now + step; next++) {
                    found[next] = hours[next] == now
                            ? Transient.sums(chances, byPosition)
                            : series(sums, (hours[next] - now) / step);
                }
            }
            chances = series(terms, 1);
            now += step;
            // The last term grows as the seventh power of the step.
            if (error * 150 < LARGEST_LAST_TERM) {
                step *= 2;
                factors = null;
            }
        }
        return found;
    }

    private static void expand(double[] chances, Elimination factors, double leak, double[][] terms) {
        double[] rest = chances.clone();
        for (double[] term : terms) {
            for (int i = 0; i < rest.length; i++) {
                term[i] = leak * rest[i];
            }
            factors.solve(term);
            Transient.addTimes(-1, term, rest);
        }
    }

    private static double[] series(double[][] terms, double shareOfStep) {
        double x = shareOfStep / GAMMA;
        double[] sum = new double[terms[0].length];
        double before = 0;
        double laguerre = 1;
        for (int k = 0; k < TERMS; k++) {
            Transient.addTimes(laguerre, terms[k], sum);
            double after = ((2 * k + 1 - x) * laguerre - k * before) / (k + 1);
            before = laguerre;
            laguerre = after;
        }
        return sum;
    }
}
