package org.acceptline.decision;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Everything besides the runs and failures that a verdict depends on. Times are in milliseconds.
 *
 * @param capMillis the cap as set, whether or not it applies
 * @param criticalMillis the time declared as available
 * @param finalEstimateMillis the latest final reliability estimate
 */
public record Rules(
        Plan plan,
        long requiredMillis,
        @Nullable Long capMillis,
        AtCap atCap,
        @Nullable Long criticalMillis,
        @Nullable Long finalEstimateMillis) {

    public Rules {
        if (requiredMillis <= 0) {
            throw new IllegalArgumentException("The required MTBF must be more than zero.");
        }
    }

    /** The plan's table with no shortcut. */
    public static Rules tableOnly(Plan plan, long requiredMillis) {
        return new Rules(plan, requiredMillis, null, AtCap.ACCEPT, null, null);
    }

    /** A cap has to lie above this, and critical time below it. */
    public long shortcutLimitMillis() {
        return 3 * requiredMillis;
    }

    /** The cap, if it applies. */
    public @Nullable Long effectiveCapMillis() {
        return plan.allowsShortcuts() && capMillis != null && capMillis > shortcutLimitMillis() ? capMillis : null;
    }

    /** The most failures that critical time accepts: 2 × available time / required MTBF, or −1 with none declared. */
    public int criticalFailureLimit() {
        return criticalMillis == null ? -1 : (int) (2 * criticalMillis / requiredMillis);
    }

    public boolean estimateExceedsRequirement() {
        return finalEstimateMillis != null && finalEstimateMillis > requiredMillis;
    }

    /** The critical time, if it would accept with this many failures. */
    @Nullable
    Long acceptingCriticalMillis(int failures) {
        return plan.allowsShortcuts() && estimateExceedsRequirement() && failures <= criticalFailureLimit()
                ? criticalMillis
                : null;
    }

    /** A multiple of the required MTBF, to the nearest millisecond. */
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
        return new Rules(plan, requiredMillis, capMillis, atCap, millis, requiredMillis + 1);
    }

    /** Whether the cap and critical time end a test at the same points under both. */
    public boolean hasShortcutsOf(Rules other) {
        return Objects.equals(effectiveCapMillis(), other.effectiveCapMillis())
                && (effectiveCapMillis() == null || atCap == other.atCap)
                && Objects.equals(acceptingCriticalMillis(0), other.acceptingCriticalMillis(0));
    }

    public double upperHours() {
        return Hours.toDouble(requiredMillis) * plan.upperMultiple();
    }

    public double lowerHours() {
        return Hours.toDouble(requiredMillis) * plan.lowerMultiple();
    }
}
