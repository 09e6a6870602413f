package org.acceptline.core.plans;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/** Plans in trials that follow from a formula. */
public final class TrialPlans {
    /** A fixed plan's risk to the producer is stated for equipment that fails this many times less often than is allowed. */
    static final BigDecimal GOOD_RATIO = BigDecimal.TEN;

    /** The least chance of failing a trial that a plan is stated for. */
    static final double LEAST_CHANCE = 1e-12;

    private TrialPlans() {}

    public static Plan successRun(@Nullable BigDecimal reliability, @Nullable BigDecimal confidence, long allowed) {
        return successRun(reliability, confidence, allowed, null);
    }

    /** A fixed plan. Good equipment fails {@code ratio} times less often than is allowed, which only names the producer's risk. */
    public static Plan successRun(
            @Nullable BigDecimal reliability,
            @Nullable BigDecimal confidence,
            long allowed,
            @Nullable BigDecimal ratio) {
        BigDecimal shown = share("reliability", reliability);
        BigDecimal level = share("confidence", confidence);
        if (allowed < 0 || allowed > Aim.MOST_FAILURES) {
            throw Refusal.invalid("allowedFailures", "This must be from 0 to " + Aim.MOST_FAILURES + ".");
        }
        BigDecimal bad = BigDecimal.ONE.subtract(shown);
        long trials = leastTrials(
                "reliability", bad.doubleValue(), BigDecimal.ONE.subtract(level).doubleValue(), (int) allowed);
        return fixed(
                "success-run",
                trials,
                (int) allowed,
                new Plan.FailureChances(
                        bad.divide(Aim.ratio(requireNonNullElse(ratio, GOOD_RATIO)), MathContext.DECIMAL64), bad),
                "A run of " + Words.count(trials, "trial") + " that shows " + Words.exactPercent(shown)
                        + " reliability at " + Words.exactPercent(level) + " confidence with "
                        + (allowed == 0 ? "no failure." : "up to " + Words.count(allowed, "failure") + "."));
    }

    static Plan fixed(String name, long trials, int allowed, Plan.FailureChances chances, String source) {
        List<@Nullable BigDecimal> reject = new ArrayList<>(Collections.nCopies(allowed + 1, null));
        reject.add(BigDecimal.valueOf(trials));
        return Plan.ofTrials(
                name, Collections.nCopies(allowed + 1, BigDecimal.valueOf(trials)), reject, chances, source);
    }

    /** The least n with BinomialCDF(allowed; n, chance) ≤ risk. */
    static long leastTrials(String field, double chance, double risk, int allowed) {
        // The slack keeps an exact tie, such as 50% at 75% in two trials, from being lost to rounding.
        LongUnaryOperator enough = n ->
                BinomialDistribution.of((int) n, chance).cumulativeProbability(allowed) <= risk * (1 + 1e-12) ? 1 : 0;
        if (enough.applyAsLong(Amounts.MOST_TRIALS) == 0) {
            throw Refusal.invalid(
                    field,
                    "This would take more than " + Words.count(Amounts.MOST_TRIALS, "trial") + ", which is the limit.");
        }
        return AccumulatedTime.firstReaching(1, enough, allowed + 1L, Amounts.MOST_TRIALS);
    }

    /**
     * Wald's two parallel lines, to compare a design with. They never meet, so the table runs on until about one test in a
     * billion is still undecided, or to the most rows that a table has.
     */
    public static Plan wald(TrialAim aim) {
        double good = aim.chances().good().doubleValue();
        double bad = aim.chances().bad().doubleValue();
        double perTrial = Math.log1p(-good) - Math.log1p(-bad);
        double perFailure = Math.log(bad / good) + perTrial;
        double acceptAt = Math.log(aim.consumerRisk() / (1 - aim.producerRisk()));
        double rejectAt = Math.log((1 - aim.consumerRisk()) / aim.producerRisk());
        // A walk stays between lines w failures apart for f failures with a chance near exp(−π² σ² f / 2w²).
        double width = (rejectAt - acceptAt) / perFailure + 1;
        double rows = 4.3 * width * width / (1 - perTrial / perFailure);
        int counts = (int) Math.min(OwnTable.MOST_FAILURES, rows + 1);
        return new Draft(
                        IntStream.range(0, counts)
                                .mapToDouble(count -> (count * perFailure - acceptAt) / perTrial)
                                .toArray(),
                        IntStream.range(0, counts)
                                .mapToDouble(count -> (count * perFailure - rejectAt) / perTrial)
                                .toArray(),
                        true)
                .toPlan("Wald's lines", aim.chances(), "Wald's lines for " + aim.text() + ".");
    }

    /** The two chances of failing a trial, checked. */
    static Plan.FailureChances chances(
            String goodField, @Nullable BigDecimal good, String badField, @Nullable BigDecimal bad) {
        Plan.FailureChances chances = new Plan.FailureChances(chance(goodField, good), chance(badField, bad));
        if (chances.bad().doubleValue() <= 1.000001 * chances.good().doubleValue()) {
            throw Refusal.invalid(
                    badField,
                    "Bad equipment must fail more often than good equipment, which fails "
                            + Words.exactPercent(chances.good()) + " of its trials.");
        }
        return chances;
    }

    static BigDecimal chance(String field, @Nullable BigDecimal given) {
        BigDecimal chance = Texts.present(field, given);
        if (chance.doubleValue() < LEAST_CHANCE || chance.doubleValue() >= 1) {
            throw Refusal.invalid(field, "A chance of failure must be more than 0 and less than 1, such as 0.01.");
        }
        return Hours.plain(chance.round(MathContext.DECIMAL64));
    }

    public static BigDecimal share(String field, @Nullable BigDecimal given) {
        double value = Texts.present(field, given).doubleValue();
        if (value < 1e-6 || value > 1 - 1e-9) {
            throw Refusal.invalid(field, "This must be more than 0 and less than 1 (100%), such as 0.95.");
        }
        return Hours.plain(BigDecimal.valueOf(value));
    }
}
