package org.acceptline.core.plans;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/** The plans that follow from a formula. The required MTBF is their lower value. */
public final class FormulaPlans {
    private FormulaPlans() {}

    /**
     * The sequential plan of MIL-HDBK-781A: Wald's lines with A = (1 − β)(d + 1)/(2αd) and B = β/(1 − α), cut off at the
     * count and time of the chi-square plan of fixed length. Its true risks are only near those asked for.
     */
    public static Plan handbook(Aim aim) {
        double d = aim.ratio();
        double slope = (1 - 1 / d) / Math.log(d);
        double acceptIntercept = Math.log(aim.consumerRisk() / (1 - aim.producerRisk())) / Math.log(d);
        double rejectIntercept =
                Math.log((1 - aim.consumerRisk()) * (d + 1) / (2 * aim.producerRisk() * d)) / Math.log(d);
        int counts = aim.fixedRejectingCount();
        double longest = aim.longestFixedLength(counts);
        return new Draft(
                        IntStream.range(0, counts)
                                .mapToDouble(count -> Math.min(longest, (count - acceptIntercept) / slope))
                                .toArray(),
                        IntStream.range(0, counts)
                                .mapToDouble(count -> (count - rejectIntercept) / slope)
                                .toArray())
                .toPlan("formula", d, "The sequential formula of MIL-HDBK-781A, for " + aim.text() + ".");
    }

    /** A test of χ²(confidence; 2 × allowed + 2) / 2 times the required MTBF. The ratio only names its upper value. */
    public static Plan fixedLength(
            @Nullable BigDecimal confidence, @Nullable Long allowedFailures, @Nullable BigDecimal ratio) {
        double level = confidence(confidence);
        long allowed = Texts.present("allowedFailures", allowedFailures);
        if (allowed < 0 || allowed > Aim.MOST_FAILURES) {
            throw Refusal.invalid("allowedFailures", "This must be from 0 to " + Aim.MOST_FAILURES + ".");
        }
        double[] accept = new double[(int) allowed + 1];
        Arrays.fill(
                accept,
                Draft.roundedUp(ChiSquaredDistribution.of(2.0 * allowed + 2).inverseCumulativeProbability(level) / 2));
        return new Draft(accept, new double[accept.length])
                .toPlan(
                        "fixed-length",
                        Aim.ratio(requireNonNullElse(ratio, BigDecimal.valueOf(2)))
                                .doubleValue(),
                        "A test of fixed length that shows the required MTBF at " + Aim.percent(level)
                                + " confidence with "
                                + (allowed == 0 ? "no failure" : "up to " + Words.count(allowed, "failure")) + ".");
    }

    static double confidence(@Nullable BigDecimal given) {
        double level = Texts.present("confidence", given).doubleValue();
        if (level <= 0.5 || level > 0.999999) {
            throw Refusal.invalid("confidence", "The confidence must be more than 0.5 (50%) and less than 1.");
        }
        return level;
    }
}
