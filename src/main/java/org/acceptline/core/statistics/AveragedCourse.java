package org.acceptline.core.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.acceptline.core.decision.Boundaries;
import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.PascalDistribution;

/**
 * The course of {@link OutcomeProbabilities} with the failure rate averaged out, as {@link Prospect} defines it.
 *
 * <p>With c failures at time t the next comes at the rate (1 + c)/(θ + t), whatever the path was. So the same walk between
 * boundary times is still exact, with negative binomial steps in place of Poisson ones, and beta-binomial ones in trials.
 */
final class AveragedCourse {
    private static final double NEGLIGIBLE = 1e-22;
    private static final int HALVINGS = 14;

    /** Times are from where it started. {@code quantiles} are those by which the shares asked for have ended. */
    record Ending(double accept, double refer, double expectedTime, List<Double> quantiles) {}

    /** The counts from {@code lowest} up to before {@code rejecting} are still running, from the time {@code start} on. */
    private record Leg(double start, int lowest, int rejecting) {
        double running(double[] chance) {
            return Arrays.stream(chance, lowest, rejecting).sum();
        }
    }

    private final OutcomeProbabilities plan;
    private final double theta;

    AveragedCourse(Boundaries boundaries) {
        plan = OutcomeProbabilities.of(boundaries);
        theta = boundaries.rules().upperMtbf();
    }

    /** The shares must ascend. */
    Ending from(double start, int failures, double... shares) {
        double[] chance = new double[plan.counts()];
        chance[failures] = 1;
        List<Double> quantiles = new ArrayList<>();
        double expected = 0;
        int lowest = failures;
        int rejecting = failures + 1;
        double now = start;
        while (lowest < rejecting) {
            double next = plan.boundaryAfter(now);
            rejecting = plan.rejectingUntil(next, rejecting);
            Leg leg = new Leg(now, lowest, rejecting);
            double[] before = chance;
            chance = carried(before, leg, next - now);
            expected += timeSpent(before, chance, leg, next - now);
            while (lowest < rejecting && plan.stopAt(lowest) <= next) {
                lowest++;
            }
            double ended = 1 - new Leg(next, lowest, rejecting).running(chance);
            while (quantiles.size() < shares.length && shares[quantiles.size()] <= ended) {
                double share = shares[quantiles.size()];
                boolean byRejection = 1 - leg.running(chance) > share;
                quantiles.add(now - start + (byRejection ? spanEnding(share, before, leg, next - now) : next - now));
            }
            now = next;
        }
        int referred = Math.min(lowest, plan.firstReferred());
        return new Ending(
                Math.min(1, Arrays.stream(chance, 0, referred).sum()),
                Arrays.stream(chance, referred, lowest).sum(),
                Math.max(0, Math.min(expected, now - start)),
                quantiles);
    }

    /** How far into a leg this share of all tests has ended. */
    private double spanEnding(double share, double[] before, Leg leg, double span) {
        double low = 0;
        double high = span;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = plan.countsTrials() ? Math.ceil((low + high) / 2) : (low + high) / 2;
            if (1 - leg.running(carried(before, leg, middle)) < share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The chances a span later. Counts that have stopped keep theirs, and what reaches the rejecting count is lost. */
    private double[] carried(double[] before, Leg leg, double span) {
        double[] after = before.clone();
        Arrays.fill(after, leg.lowest(), leg.rejecting(), 0);
        for (int count = leg.lowest(); count < leg.rejecting(); count++) {
            if (before[count] > NEGLIGIBLE) {
                spread(before[count], count, leg, span, after);
            }
        }
        return after;
    }

    /** The library gives one likely number of further failures, and the rest follow by ratios. */
    private void spread(double chance, int count, Leg leg, double span, double[] after) {
        int shape = 1 + count;
        double seen = theta + leg.start();
        boolean trials = plan.countsTrials();
        int most = (int) Math.min(leg.rejecting() - 1.0 - count, trials ? span : Double.MAX_VALUE);
        int likely = (int) Math.min(most, shape * span / seen);
        double passes = seen - shape;
        double ofLikely = trials
                ? Math.exp(LogBinomialCoefficient.value((int) span, likely)
                        + LogBeta.value((double) shape + likely, passes + span - likely)
                        - LogBeta.value(shape, passes))
                : PascalDistribution.of(shape, seen / (seen + span)).probability(likely);
        IntToDoubleFunction ratio = more -> (shape + more)
                / (more + 1.0)
                * (trials ? (span - more) / (passes + span - more - 1) : span / (seen + span));
        double term = chance * ofLikely;
        for (int more = likely - 1; more >= 0; more--) {
            term /= ratio.applyAsDouble(more);
            after[count + more] += term;
        }
        term = chance * ofLikely;
        for (int more = likely; more <= most && term > NEGLIGIBLE; more++) {
            after[count + more] += term;
            term *= ratio.applyAsDouble(more);
        }
    }

    /**
     * The mean time that a leg is run for. With w = θ + t, or one less in trials, the time O(c) spent at a count follows from
     * the change in w × P(c), which is c × (O(c − 1) − O(c)). With no failure, w × P(0) stays as it is.
     */
    private double timeSpent(double[] before, double[] after, Leg leg, double span) {
        double weight = theta + leg.start() - (plan.countsTrials() ? 1 : 0);
        double atCount = 0;
        double total = 0;
        for (int count = leg.lowest(); count < leg.rejecting(); count++) {
            if (count > 0) {
                atCount -= ((weight + span) * after[count] - weight * before[count]) / count;
            } else if (plan.countsTrials()) {
                atCount = weight * before[0] * (Digamma.value(weight + span) - Digamma.value(weight));
            } else {
                atCount = weight * before[0] * Math.log1p(span / weight);
            }
            total += atCount;
        }
        return total;
    }
}
