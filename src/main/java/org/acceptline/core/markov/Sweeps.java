package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The balance of one closed class by Gauss–Seidel sweeps, out from state 0 and back. Small changes alone prove nothing:
 * between groups of states that are barely linked, a wrong split hardly moves. So a second guess, spread at random over
 * all states, is swept beside the first. Such groups would keep the two apart, and the answer counts only if they meet.
 */
final class Sweeps {
    private static final double SETTLED = 1e-13;
    private static final double MET = 1e-11;

    /** A little damping, so that the sweeps cannot cycle. */
    private static final double KEPT = 0.02;

    /** Below this a flow is dropped, as arithmetic near underflow is very slow. */
    private static final double LEAST = 1e-290;

    private final Chain into;
    private final double[] shares;

    /** The flow through each state, which is its chance times its exit rate: by the first guess, then the second. */
    private final double[] flows;

    private Sweeps(Chain chain) {
        into = chain.reversed();
        shares = new double[into.edges()];
        Arrays.setAll(shares, edge -> into.rate(edge) / chain.exitRate(into.target(edge)));
        flows = new double[2 * chain.size()];
        flows[0] = 1;
        SplittableRandom random = new SplittableRandom(1);
        for (int state = 0; state < chain.size(); state++) {
            flows[2 * state + 1] = random.nextDouble(0.5, 1.5);
        }
    }

    /** The long-run chances to a common factor, or null if they are not sure within that much work. */
    static double @Nullable [] balance(Chain chain, double mostWork) {
        int[] outwards = chain.reachable(0, state -> false);
        int[] nodeOf = Chain.numbered(outwards, new int[chain.size()]);
        Sweeps sweeps = new Sweeps(chain.restarting(outwards, nodeOf, chain.size()));
        double workOfRound = 3.0 * (chain.edges() + 2 * chain.size());
        double apart = 2;
        for (double work = 0; work < mostWork; work += workOfRound) {
            boolean settled = sweeps.sweep(0, 1);
            settled &= sweeps.sweep(chain.size() - 1, -1);
            double before = apart;
            apart = sweeps.normalise();
            if (settled && apart < MET) {
                double[] weights = new double[chain.size()];
                Arrays.setAll(weights, state -> sweeps.flows[2 * nodeOf[state]] / chain.exitRate(state));
                return weights;
            }
            double roundsLeft = (mostWork - work) / workOfRound;
            if (work > Work.TRIAL && apart > MET && apart * Math.pow(apart / before, roundsLeft) > MET) {
                break;
            }
        }
        return null;
    }

    /** Whether no flow of the first guess changed in its thirteenth figure. */
    private boolean sweep(int first, int direction) {
        boolean settled = true;
        for (int state = first; state >= 0 && state < into.size(); state += direction) {
            double one = 0;
            double other = 0;
            for (int edge = into.firstEdge(state), end = into.endOfEdges(state); edge < end; edge++) {
                one += shares[edge] * flows[2 * into.target(edge)];
                other += shares[edge] * flows[2 * into.target(edge) + 1];
            }
            settled &= Math.abs(one - flows[2 * state]) <= SETTLED * one + 1e-280;
            flows[2 * state] = damped(flows[2 * state], one);
            flows[2 * state + 1] = damped(flows[2 * state + 1], other);
        }
        return settled;
    }

    private static double damped(double before, double inflow) {
        double flow = KEPT * before + (1 - KEPT) * inflow;
        return flow < LEAST ? 0 : flow;
    }

    /** Scales each guess to a total of one, and says how far apart they then are. */
    private double normalise() {
        double one = 0;
        double other = 0;
        for (int i = 0; i < flows.length; i += 2) {
            one += flows[i];
            other += flows[i + 1];
        }
        double apart = 0;
        for (int i = 0; i < flows.length; i += 2) {
            flows[i] *= 1 / one;
            flows[i + 1] *= 1 / other;
            apart += Math.abs(flows[i] - flows[i + 1]);
        }
        return apart;
    }
}
