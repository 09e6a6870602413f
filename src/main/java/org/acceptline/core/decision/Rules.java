package org.acceptline.core.decision;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Everything besides the runs and failures that a verdict depends on.
 *
 * @param requiredMillis in the measure; for a plan in trials, one trial
 * @param cap as it is set, whether or not it applies
 */
public record Rules(
        Plan plan,
        long requiredMillis,
        @Nullable Cap cap,
        @Nullable CriticalTime criticalTime,
        Measure measure,
        ContractConditions conditions) {
    public Rules {
        if (requiredMillis <= 0) {
            throw new IllegalArgumentException("The required MTBF must be more than zero.");
        }
    }

    /** With no conditions. */
    public Rules(
            Plan plan, long requiredMillis, @Nullable Cap cap, @Nullable CriticalTime criticalTime, Measure measure) {
        this(plan, requiredMillis, cap, criticalTime, measure, ContractConditions.NONE);
    }

    /** In plain hours. */
    public Rules(Plan plan, long requiredMillis, @Nullable Cap cap, @Nullable CriticalTime criticalTime) {
        this(plan, requiredMillis, cap, criticalTime, Measure.HOURS);
    }

    public static Rules ofTrials(Plan plan) {
        return new Rules(plan, Measure.TRIALS.millisInOne(), null, null, Measure.TRIALS);
    }

    /** The cap and critical time are the paper's, and it speaks only of its own plan, in plain hours. */
    public boolean allowsShortcuts() {
        return plan.allowsShortcuts() && measure.isPlain();
    }

    /** False for a test that has only criteria. */
    public boolean hasPlan() {
        return !plan.equals(Plan.NONE);
    }

    /** The plan as one of a contract's terms, with no capital and no full stop. */
    public String asTerm() {
        Cap applying = effectiveCap();
        return requirementText() + plan.atConfidence() + " as a "
                + (plan.requiredIs() == Plan.Anchor.UPPER ? "target" : "minimum") + ", by " + plan.inASentence()
                + (applying == null || applying.millis() >= tableLongestMillis()
                        ? ""
                        : ", capped at " + Hours.exactText(applying.millis()));
    }

    /** "MTBF 5,000 h", or "95% reliability". */
    public String requirementText() {
        if (!hasPlan()) {
            return "the contract's criteria";
        }
        Plan.FailureChances chances = plan.failureChances();
        return chances != null
                ? Words.exactPercent(BigDecimal.ONE.subtract(chances.bad())) + " reliability"
                : measure.asMtbf(measure.real().exactText(requiredMillis));
    }

    /** The plan's table with no shortcut. */
    public static Rules tableOnly(Plan plan, long requiredMillis) {
        return new Rules(plan, requiredMillis, null, null);
    }

    /** The cap, if it applies. */
    public @Nullable Cap effectiveCap() {
        return allowsShortcuts() && cap != null && cap.appliesTo(requiredMillis) ? cap : null;
    }

    /** Where a test with this many failures ends if nothing else fails. */
    Decision stop(int failures) {
        Decision stop =
                new Decision(Outcome.ACCEPT, Basis.TABLE, millisAt(plan.accept().get(failures)), failures);
        if (allowsShortcuts() && criticalTime != null) {
            stop = criticalTime.shorten(stop, requiredMillis);
        }
        Cap applying = effectiveCap();
        return applying == null ? stop : applying.shorten(stop);
    }

    /** The table alone decides by this time, so no later failure can bear on a verdict or its warnings. */
    public long tableLongestMillis() {
        return millisAt(plan.accept().get(plan.accept().size() - 1));
    }

    /** A multiple of the required MTBF, to the nearest milli. */
    public long millisAt(BigDecimal multiple) {
        return multiple.multiply(BigDecimal.valueOf(requiredMillis))
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    public Boundaries boundaries() {
        return new Boundaries(this);
    }

    /** These rules with critical time declared, and its estimate taken to be good enough. */
    public Rules withCriticalTime(long millis) {
        return new Rules(plan, requiredMillis, cap, new CriticalTime(millis, requiredMillis + 1), measure, conditions);
    }

    /** Whether the cap and critical time end a test at the same points under both. */
    public boolean hasShortcutsOf(Rules other) {
        return Objects.equals(effectiveCap(), other.effectiveCap()) && stop(0).equals(other.stop(0));
    }

    /** The upper MTBF, in the measure. */
    public double upperMtbf() {
        return measure.toDouble(requiredMillis) * plan.upperMultiple();
    }

    public double lowerMtbf() {
        return measure.toDouble(requiredMillis) * plan.lowerMultiple();
    }
}
