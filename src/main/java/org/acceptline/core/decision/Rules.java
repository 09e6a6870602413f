package org.acceptline.core.decision;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/**
 * Everything besides the runs and failures that a verdict depends on.
 *
 * @param cap as it is set, whether or not it applies
 */
public record Rules(
        Plan plan,
        long requiredMillis,
        @Nullable Cap cap,
        @Nullable CriticalTime criticalTime) {
    public Rules {
        if (requiredMillis <= 0) {
            throw new IllegalArgumentException("The required MTBF must be more than zero.");
        }
    }

    /** The plan's table with no shortcut. */
    public static Rules tableOnly(Plan plan, long requiredMillis) {
        return new Rules(plan, requiredMillis, null, null);
    }

    /** The cap, if it applies. */
    public @Nullable Cap effectiveCap() {
        return plan.allowsShortcuts() && cap != null && cap.appliesTo(requiredMillis) ? cap : null;
    }

    /** Where a test with this many failures ends if nothing else fails. */
    Decision stop(int failures) {
        Decision stop =
                new Decision(Outcome.ACCEPT, Basis.TABLE, millisAt(plan.accept().get(failures)), failures);
        if (plan.allowsShortcuts() && criticalTime != null) {
            stop = criticalTime.shorten(stop, requiredMillis);
        }
        Cap applying = effectiveCap();
        return applying == null ? stop : applying.shorten(stop);
    }

    /** The table alone decides by this time, so no later failure can bear on a verdict or its warnings. */
    public long tableLongestMillis() {
        return millisAt(plan.accept().get(plan.accept().size() - 1));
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
        return new Rules(plan, requiredMillis, cap, new CriticalTime(millis, requiredMillis + 1));
    }

    /** Whether the cap and critical time end a test at the same points under both. */
    public boolean hasShortcutsOf(Rules other) {
        return Objects.equals(effectiveCap(), other.effectiveCap()) && stop(0).equals(other.stop(0));
    }

    public double upperHours() {
        return Hours.toDouble(requiredMillis) * plan.upperMultiple();
    }

    public double lowerHours() {
        return Hours.toDouble(requiredMillis) * plan.lowerMultiple();
    }
}
