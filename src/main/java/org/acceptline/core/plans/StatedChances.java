package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.statistics.RootSearch;
import org.jspecify.annotations.Nullable;

/**
 * The chances that good and bad equipment fail a trial, as far as a contract's table states them. They bear on no verdict,
 * only on the risks that are shown, so one that is missing is read off the table's operating curve.
 */
public record StatedChances(
        @Nullable BigDecimal good, @Nullable BigDecimal bad) {
    static final StatedChances NONE = new StatedChances(null, null);

    // The two points at which sampling plans are usually quoted.
    private static final double GOOD_ACCEPTED = 0.95;
    private static final double BAD_ACCEPTED = 0.1;

    private static final String GOOD = "failureChances.good";
    public static final String BAD = "failureChances.bad";

    static @Nullable StatedChances of(Plan.@Nullable FailureChances chances) {
        return chances == null ? null : new StatedChances(chances.good(), chances.bad());
    }

    /** The table as a plan in trials. A ratio, if there is one, is the bad chance over the good. */
    Plan applyTo(Plan table, @Nullable BigDecimal ratio) {
        if (table.requiredIs() != Plan.Anchor.LOWER) {
            throw Refusal.invalid("requiredIs", "A plan in trials always requires its lower value. Leave this out.");
        }
        BigDecimal ofBad = bad != null
                ? TrialPlans.chance(BAD, bad)
                : good != null && ratio != null
                        ? TrialPlans.chance(GOOD, good).multiply(Aim.ratio(ratio))
                        : acceptedWith(table, BAD_ACCEPTED, RoundingMode.UP);
        BigDecimal ofGood = good != null
                ? good
                : ratio != null
                        ? ofBad.divide(Aim.ratio(ratio), MathContext.DECIMAL64)
                        : acceptedWith(table, GOOD_ACCEPTED, RoundingMode.DOWN);
        List<String> derived = new ArrayList<>();
        if (good == null && ratio == null) {
            derived.add("good equipment is taken to be what it accepts " + Aim.percent(GOOD_ACCEPTED) + " of the time");
        }
        if (bad == null && (good == null || ratio == null)) {
            derived.add("the required reliability is taken to be what it accepts " + Aim.percent(BAD_ACCEPTED)
                    + " of the time");
        }
        Plan plan = Plan.ofTrials(
                table.name(),
                table.accept(),
                table.reject(),
                TrialPlans.chances(GOOD, ofGood, BAD, ofBad),
                Texts.paragraph(
                        "source",
                        derived.isEmpty()
                                ? table.source()
                                : table.source() + " From its operating curve, " + String.join(", and ", derived)
                                        + "."));
        if (ratio != null
                && Math.abs(ratio.doubleValue() / plan.discriminationRatio().doubleValue() - 1) > 1e-6) {
            throw Refusal.invalid(
                    "discriminationRatio",
                    "The failure chances give the ratio, which is "
                            + plan.discriminationRatio().toPlainString() + ". Leave this out.");
        }
        return plan;
    }

    /** The chance of failing a trial at which the table accepts so often, to three figures. */
    private static BigDecimal acceptedWith(Plan table, double accepted, RoundingMode rounding) {
        OutcomeProbabilities curve = OutcomeProbabilities.ofTrials(
                table.accept().stream().mapToDouble(BigDecimal::doubleValue).toArray(),
                table.reject().stream()
                        .mapToDouble(by -> by == null ? Draft.NEVER : by.doubleValue())
                        .toArray());
        if (curve.fromStart(1).accept() > 0) {
            throw Refusal.invalid(
                    "accept",
                    "This table accepts equipment that fails every trial. Its numbers must count all trials, passed and failed.");
        }
        double logOdds = RootSearch.zeroOfFalling(
                log -> curve.fromStart(1 + Math.exp(-log)).accept() - accepted,
                -Math.log(curve.shortest()),
                1,
                30,
                1e-10);
        double chance = 1 / (1 + Math.exp(-logOdds));
        // Noise in the search must not tip a round chance, such as 5% in one trial, to the next figure.
        BigDecimal rounded =
                BigDecimal.valueOf(chance).round(new MathContext(8)).round(new MathContext(3, rounding));
        return rounded.compareTo(BigDecimal.ONE) < 0 ? rounded : BigDecimal.valueOf(chance);
    }
}
