package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    private static final int STEPS_TO_DOUBLE = 6;
    private static final int WAVE_STEPS = 60;

    private ImplicitSteps() {}

    /** An estimate: an elimination and a few steps each time that the step doubles. */
    static double work(Chain chain, Ordering order, double hours) {
        double doublings = Math.log(2 + hours * chain.fastestExit()) / Math.log(2);
        return doublings * (order.workToEliminate() + STEPS_TO_DOUBLE * TERMS * order.workToSolve());
    }

    /** The limit, if it is known, serves to foresee a refusal. */
    static double[][] chances(
            Chain chain, Ordering order, int start, List<BitSet> sets, double[] hours, double @Nullable [] limit) {
        List<BitSet> byPosition = sets.stream()
                .map(set ->
                        set.stream().map(state -> order.positions[state]).collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        double[] chances = new double[chain.size()];
        chances[order.positions[start]] = 1;
        double[][] found = new double[hours.length][];
        double[][] terms = new double[TERMS][chain.size()];
        double[] rest = new double[chain.size()];
        Span span = new Span(order.positions[start]);
        double step = 0.1 / chain.fastestExit();
        long workToStepEachState = TERMS * order.workToSolve() / chain.size();
        long work = 0;
        boolean judged = false;
        double now = 0;
        Elimination factors = null;
        for (int next = 0; next < hours.length; ) {
            if (factors == null) {
                factors = new Elimination(chain, order, 1 / (GAMMA * step));
                work += order.workToEliminate();
            }
            work += workToStepEachState * span.length();
            if (limit != null && !judged && work > Work.TRIAL) {
                judged = true;
                // Steps are short only while the chances travel as a narrow wave. Its width, and the step with it,
                // grows as the root of the time.
                double growth = now < WAVE_STEPS * step ? 1 : widening(chances, limit, hours[hours.length - 1] / now);
                double states = Math.min(chain.size(), span.length() * growth * growth);
                if (2 * now / step * (growth - 1) * states * workToStepEachState > Work.MOST) {
                    throw Work.tooManyHours();
                }
            }
            if (work > Work.OVERRUN * Work.MOST) {
                throw Work.tooManyHours();
            }
            expand(chances, factors, span, terms, rest);
            double error = Arrays.stream(terms[TERMS - 1], span.first, span.last + 1)
                    .map(Math::abs)
                    .sum();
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
                            : series(sums, (hours[next] - now) / step, new double[sets.size()], 0, sets.size());
                }
            }
            series(terms, 1, chances, span.first, span.last + 1);
            Arrays.stream(terms).forEach(term -> Arrays.fill(term, span.first, span.last + 1, 0));
            span.trim(chances);
            now += step;
            // The last term grows as the seventh power of the step.
            if (error * 150 < LARGEST_LAST_TERM) {
                step *= 2;
                factors = null;
            }
        }
        return found;
    }

    /** How much wider a wave gets before the time is up, or it is as flat as the limit. */
    private static double widening(double[] chances, double[] limit, double timesLonger) {
        return Math.min(
                Math.sqrt(timesLonger),
                Arrays.stream(chances).max().orElseThrow()
                        / Arrays.stream(limit).max().orElseThrow());
    }

    private static void expand(double[] chances, Elimination factors, Span span, double[][] terms, double[] rest) {
        System.arraycopy(chances, span.first, rest, span.first, span.length());
        for (double[] term : terms) {
            System.arraycopy(rest, span.first, term, span.first, span.length());
            factors.solve(term, span);
            Transient.addTimes(-1, term, rest, span.first, span.last + 1);
        }
        Arrays.fill(rest, span.first, span.last + 1, 0);
    }

    /** Fills that stretch of the sum, and returns it. */
    private static double[] series(double[][] terms, double shareOfStep, double[] sum, int from, int to) {
        double x = shareOfStep / GAMMA;
        Arrays.fill(sum, from, to, 0);
        double before = 0;
        double laguerre = 1;
        for (int k = 0; k < TERMS; k++) {
            Transient.addTimes(laguerre, terms[k], sum, from, to);
            double after = ((2 * k + 1 - x) * laguerre - k * before) / (k + 1);
            before = laguerre;
            laguerre = after;
        }
        return sum;
    }
}
