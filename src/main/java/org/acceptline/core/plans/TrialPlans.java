package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Timeline;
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
    private static final BigDecimal GOOD_RATIO = BigDecimal.TEN;

    private TrialPlans() {}

    /** The least n with BinomialCDF(allowed; n, 1 − reliability) ≤ 1 − confidence. */
    public static Plan successRun(@Nullable BigDecimal reliability, @Nullable BigDecimal confidence, long allowed) {
        BigDecimal shown = share("reliability", reliability);
        BigDecimal level = share("confidence", confidence);
        if (allowed < 0 || allowed > Aim.MOST_FAILURES) {
            throw Refusal.invalid("allowedFailures", "This must be from 0 to " + Aim.MOST_FAILURES + ".");
        }
        BigDecimal bad = BigDecimal.ONE.subtract(shown);
        // The slack keeps an exact tie, such as 50% at 75% in two trials, from being lost to rounding.
        double risk = BigDecimal.ONE.subtract(level).doubleValue() * (1 + 1e-12);
        LongUnaryOperator enough =
                n -> BinomialDistribution.of((int) n, bad.doubleValue()).cumulativeProbability((int) allowed) <= risk
                        ? 1
                        : 0;
        if (enough.applyAsLong(Amounts.MOST_TRIALS) == 0) {
            throw Refusal.invalid(
                    "reliability",
                    "This would take more than " + Words.count(Amounts.MOST_TRIALS, "trial") + ", which is the limit.");
        }
        BigDecimal trials = BigDecimal.valueOf(Timeline.firstReaching(1, enough, allowed + 1, Amounts.MOST_TRIALS));
        List<@Nullable BigDecimal> reject = new ArrayList<>(Collections.nCopies((int) allowed + 1, null));
        reject.add(trials);
        return Plan.ofTrials(
                "success-run",
                Collections.nCopies((int) allowed + 1, trials),
                reject,
                new Plan.FailureChances(bad.divide(GOOD_RATIO, MathContext.DECIMAL64), bad),
                "A run of " + Words.count(trials.longValueExact(), "trial") + " that shows " + Words.exactPercent(shown)
                        + " reliability at " + Words.exactPercent(level) + " confidence with "
                        + (allowed == 0 ? "no failure." : "up to " + Words.count(allowed, "failure") + "."));
    }

    static BigDecimal share(String field, @Nullable BigDecimal given) {
        double value = Texts.present(field, given).doubleValue();
        if (value < 1e-6 || value > 1 - 1e-9) {
            throw Refusal.invalid(field, "This must be more than 0 and less than 1 (100%), such as 0.95.");
        }
        return Hours.plain(BigDecimal.valueOf(value));
    }
}
