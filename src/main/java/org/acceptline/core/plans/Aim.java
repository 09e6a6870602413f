package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Hours;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/** What a plan is asked to achieve: its two risks, and the ratio of its upper MTBF to its lower. */
public record Aim(double ratio, double producerRisk, double consumerRisk) implements RiskTarget {
    /** The most failures that the fixed-length plan for an aim may allow. A sequential one can need twice that. */
    public static final int MOST_FAILURES = 600;

    private static final double LEAST_RISK = 1e-6;
    private static final BigDecimal MOST_RATIO = BigDecimal.valueOf(100);

    public static Aim of(
            @Nullable BigDecimal ratio, @Nullable BigDecimal producerRisk, @Nullable BigDecimal consumerRisk) {
        Aim aim = new Aim(
                ratio(ratio).doubleValue(), risk("producerRisk", producerRisk), risk("consumerRisk", consumerRisk));
        if (!aim.isMetByFixedLength(MOST_FAILURES + 1)) {
            throw Refusal.invalid(
                    "discriminationRatio",
                    "These risks at this ratio need a plan of more than " + MOST_FAILURES
                            + " failures, which is the limit. Allow a higher ratio or higher risks.");
        }
        return aim;
    }

    static BigDecimal ratio(@Nullable BigDecimal ratio) {
        BigDecimal given = Texts.present("discriminationRatio", ratio);
        if (given.doubleValue() <= 1.000001 || given.compareTo(MOST_RATIO) > 0) {
            throw Refusal.invalid(
                    "discriminationRatio", "The ratio must be more than 1, and at most " + MOST_RATIO + ".");
        }
        return Hours.plain(given.setScale(6, RoundingMode.HALF_UP));
    }

    static double risk(String field, @Nullable BigDecimal risk) {
        double value = Texts.present(field, risk).doubleValue();
        if (value < LEAST_RISK || value >= 0.5) {
            throw Refusal.invalid(
                    field, "A risk must be more than 0 and less than 0.5 (50%), and at least one in a million.");
        }
        return value;
    }

    @Override
    public double lower() {
        return 1;
    }

    @Override
    public double upper() {
        return ratio;
    }

    @Override
    public boolean inTrials() {
        return false;
    }

    /** The lowest failure count on which a test of fixed length can reject and keep both risks. */
    int fixedRejectingCount() {
        return IntStream.iterate(1, count -> count + 1)
                .filter(this::isMetByFixedLength)
                .findFirst()
                .orElseThrow();
    }

    private boolean isMetByFixedLength(int rejectingCount) {
        return longestFixedLength(rejectingCount)
                >= ChiSquaredDistribution.of(2.0 * rejectingCount).inverseSurvivalProbability(consumerRisk) / 2;
    }

    /** The longest such test that keeps the producer's risk, in multiples of the lower MTBF. */
    double longestFixedLength(int rejectingCount) {
        return ratio * ChiSquaredDistribution.of(2.0 * rejectingCount).inverseCumulativeProbability(producerRisk) / 2;
    }

    /** The recipe of its designed plan, within so many times the lower MTBF if there is a limit. */
    public String designRecipe(@Nullable BigDecimal longest) {
        return "designed:" + ratio + ":" + producerRisk + ":" + consumerRisk
                + (longest == null ? "" : ":" + Hours.plain(longest).toPlainString());
    }

    String text() {
        return "risks of " + percent(producerRisk) + " and " + percent(consumerRisk) + " at a ratio of "
                + Hours.plain(BigDecimal.valueOf(ratio));
    }

    static String percent(double chance) {
        return Hours.plain(BigDecimal.valueOf(chance).movePointRight(2)).toPlainString() + "%";
    }
}
