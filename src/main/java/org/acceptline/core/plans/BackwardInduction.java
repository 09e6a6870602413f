package org.acceptline.core.plans;

import java.util.Arrays;
import org.acceptline.core.statistics.Binomial;
import org.acceptline.core.statistics.Poisson;

/**
 * The plan that minimises E[time at a middle MTBF] + a × producer's risk + b × consumer's risk, by backward induction
 * over a grid of times and failure counts. Under the middle MTBF, stopping costs the weight of the wrong decision
 * times its likelihood ratio. Only the counts near those at which the test continues are visited.
 */
final class BackwardInduction {
    private static final int FEWEST_STEPS = 600;
    private static final double LONGEST_STEP = 0.125;
    private static final int TERMS = 7;
    private static final int MARGIN = 2;

    private final double longest;
    private final int steps;
    private final double step;
    private final double first;
    private final boolean inTrials;
    private final double[] failuresInAStep = new double[TERMS];
    private final Cost rejecting;
    private final Cost accepting;

    /** The logarithm of a likelihood ratio is {@code perFailure} × count − {@code perTime} × time. */
    private record Cost(double perFailure, double perTime) {

        double logAt(double logWeight, double time, int count) {
            return logWeight + perFailure * count - perTime * time;
        }
    }

    /** Times and MTBFs are in the unit of the target's table. */
    BackwardInduction(RiskTarget target, double middleMtbf, double longest) {
        this.longest = longest;
        inTrials = target.inTrials();
        int wanted = (int) Math.max(FEWEST_STEPS, longest / target.lower() / LONGEST_STEP);
        if (inTrials) {
            // Rare failures are stepped over in blocks of trials, so the work does not grow as the chances shrink.
            step = Math.max(1, Math.floor(longest / wanted));
            steps = (int) (longest / step);
            first = longest - steps * step;
            Binomial.fill((int) step, 1 / middleMtbf, TERMS - 1, failuresInAStep);
        } else {
            step = longest / wanted;
            steps = wanted;
            first = 0;
            Poisson.fill(step / middleMtbf, TERMS - 1, failuresInAStep);
        }
        rejecting = cost(target.upper(), middleMtbf);
        accepting = cost(target.lower(), middleMtbf);
    }

    private Cost cost(double mtbf, double middleMtbf) {
        if (!inTrials) {
            return new Cost(Math.log(middleMtbf / mtbf), 1 / mtbf - 1 / middleMtbf);
        }
        double perTrial = Math.log1p(-1 / middleMtbf) - Math.log1p(-1 / mtbf);
        return new Cost(Math.log(middleMtbf / mtbf) + perTrial, perTrial);
    }

    Draft best(double logA, double logB) {
        return new Pass(logA, logB).run();
    }

    private final class Pass {
        private final double logA;
        private final double logB;
        private final double[] accept;
        private final double[] reject;
        /** At the step after the present one: the cost from each count on, and how far each decision led the other choices. */
        private final double[] value;

        private final double[] acceptLead;
        private final double[] rejectLead;
        private int visitedLow;
        private int visitedHigh = -1;

        Pass(double logA, double logB) {
            this.logA = logA;
            this.logB = logB;
            int counts = evenCount(longest) + 1;
            accept = new double[counts];
            reject = new double[counts];
            Arrays.fill(accept, Double.NaN);
            Arrays.fill(reject, Double.NaN);
            value = new double[counts + TERMS];
            acceptLead = new double[counts];
            rejectLead = new double[counts];
        }

        /** The highest count at which accepting costs no more than rejecting. */
        private int evenCount(double time) {
            return (int) Math.max(
                    0,
                    (rejecting.logAt(logA, time, 0) - accepting.logAt(logB, time, 0))
                            / (accepting.perFailure() - rejecting.perFailure()));
        }

        Draft run() {
            int low = accept.length - 1;
            int high = low;
            for (int index = steps - 1; index >= 0; index--) {
                double time = first + index * step;
                int even = evenCount(time);
                int from = Math.max(0, Math.min(low, even) - MARGIN);
                int to = Math.min(accept.length - 1, Math.max(high, even) + MARGIN);
                fillUnvisited(time + step, from, to + TERMS - 1);
                low = even;
                high = even;
                double acceptCost = Math.exp(accepting.logAt(logB, time, from));
                double rejectCost = Math.exp(rejecting.logAt(logA, time, from));
                double acceptFactor = Math.exp(accepting.perFailure());
                double rejectFactor = Math.exp(rejecting.perFailure());
                for (int count = from; count <= to; count++, acceptCost *= acceptFactor, rejectCost *= rejectFactor) {
                    if (decide(time, count, acceptCost, count == 0 ? Double.MAX_VALUE : rejectCost)) {
                        low = Math.min(low, count);
                        high = Math.max(high, count);
                    }
                }
                visitedLow = from;
                visitedHigh = to;
            }
            Arrays.setAll(accept, count -> Double.isNaN(accept[count]) ? 0 : accept[count]);
            Arrays.setAll(reject, count -> Double.isNaN(reject[count]) ? Draft.NEVER : reject[count]);
            return new Draft(accept, reject, inTrials);
        }

        private void fillUnvisited(double time, int from, int to) {
            for (int count = from; count <= to; count++) {
                if (count < visitedLow || count > visitedHigh) {
                    double logAccept = accepting.logAt(logB, time, count);
                    value[count] =
                            Math.exp(count == 0 ? logAccept : Math.min(logAccept, rejecting.logAt(logA, time, count)));
                    if (count < accept.length) {
                        acceptLead[count] = 0;
                        rejectLead[count] = -1;
                    }
                }
            }
        }

        /** Whether the test continues here. A boundary is put where a lead passes zero, so it moves smoothly with the weights. */
        private boolean decide(double time, int count, double acceptCost, double rejectCost) {
            double goOn = step;
            for (int more = 0; more < TERMS; more++) {
                goOn += failuresInAStep[more] * value[count + more];
            }
            double accepts = Math.min(goOn, rejectCost) - acceptCost;
            double rejects = Math.min(goOn, acceptCost) - rejectCost;
            if (accepts < 0 && Double.isNaN(accept[count])) {
                accept[count] = time + step * accepts / (accepts - acceptLead[count]);
            }
            if (rejects > 0 && Double.isNaN(reject[count])) {
                reject[count] = time + step * rejects / (rejects - rejectLead[count]);
            }
            acceptLead[count] = accepts;
            rejectLead[count] = rejects;
            value[count] = Math.min(goOn, Math.min(acceptCost, rejectCost));
            return accepts < 0 && rejects <= 0;
        }
    }
}
