package org.acceptline.decision;

import java.math.BigDecimal;
import java.math.RoundingMode;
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
}
