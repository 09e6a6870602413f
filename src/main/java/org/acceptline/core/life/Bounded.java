package org.acceptline.core.life;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleFunction;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** A value with bounds that are each one-sided. A bound is null if the data does not set one. */
public record Bounded(
        double value, @Nullable Double lower, @Nullable Double upper) {
    /** "1.72 (1.14 to 2.45)". */
    String text(DoubleFunction<String> format) {
        String bounds;
        if (lower == null) {
            bounds = upper == null ? "no bounds" : "at most " + format.apply(upper);
        } else {
            bounds = upper == null
                    ? "at least " + format.apply(lower)
                    : format.apply(lower) + " to " + format.apply(upper);
        }
        return format.apply(value) + " (" + bounds + ")";
    }

    /** A number with no unit, to three figures. */
    static String figure(double value) {
        return Hours.plain(BigDecimal.valueOf(value).round(new MathContext(3))).toPlainString();
    }
}
