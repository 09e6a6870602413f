package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/** What a plan in trials is asked to achieve: its two risks, at the chances that good and bad equipment fail a trial. */
public record TrialAim(Plan.FailureChances chances, double producerRisk, double consumerRisk) implements RiskTarget {
    /** The most failures that the fixed plan for an aim may allow. Past it, a design takes too long to wait for. */
    static final int MOST_FAILURES = 200;

    /** A plan of so many trials that allows so many failures. */
    record Fixed(long trials, int allowed) {
        /** It accepts as soon as the trials that are left could not reject, which changes neither risk. */
        Draft draft() {
            double[] accept = IntStream.rangeClosed(0, allowed)
                    .mapToDouble(count -> trials - allowed + count)
                    .toArray();
            return new Draft(accept, new double[accept.length], true);
        }
    }

    public static TrialAim of(
            @Nullable BigDecimal goodFailureChance,
            @Nullable BigDecimal badFailureChance,
            @Nullable BigDecimal producerRisk,
            @Nullable BigDecimal consumerRisk) {
        return new TrialAim(
                TrialPlans.chances("goodFailureChance", goodFailureChance, "badFailureChance", badFailureChance),
                Aim.risk("producerRisk", producerRisk),
                Aim.risk("consumerRisk", consumerRisk));
    }

    @Override
    public double lower() {
        return 1 / chances.bad().doubleValue();
    }

    @Override
    public double upper() {
        return 1 / chances.good().doubleValue();
    }

    @Override
    public boolean inTrials() {
        return true;
    }

    /** The length of the shortest fixed plan that keeps both risks. */
    public long fixedTrials() {
        return fixed().trials();
    }

    Fixed fixed() {
        for (int allowed = 0; allowed <= MOST_FAILURES; allowed++) {
            long trials =
                    TrialPlans.leastTrials("badFailureChance", chances.bad().doubleValue(), consumerRisk, allowed);
            if (BinomialDistribution.of((int) trials, chances.good().doubleValue())
                            .survivalProbability(allowed)
                    <= producerRisk) {
                return new Fixed(trials, allowed);
            }
        }
        throw Refusal.invalid(
                "goodFailureChance",
                "These risks at these chances need a plan of more than " + MOST_FAILURES
                        + " failures, which is the limit. Set the chances further apart, or allow higher risks.");
    }

    String text() {
        return "risks of " + Aim.percent(producerRisk) + " and " + Aim.percent(consumerRisk) + " at failure chances of "
                + Words.exactPercent(chances.good()) + " and " + Words.exactPercent(chances.bad());
    }
}
