package org.acceptline.core.detection;

import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/** Range checks that keep squares and ratios within what a double holds. */
public final class Reals {
    private Reals() {}

    public static double finite(String field, @Nullable Double value) {
        double given = Texts.present(field, value);
        if (!(Math.abs(given) <= 1e50) || (given != 0 && Math.abs(given) < 1e-100)) {
            throw Refusal.invalid(field, "This is out of range: a number's size must be from 1e-100 to 1e50, or zero.");
        }
        return given;
    }

    public static double positive(String field, @Nullable Double value) {
        if (finite(field, value) <= 0) {
            throw Refusal.invalid(field, "This must be more than zero.");
        }
        return finite(field, value);
    }

    public static double notNegative(String field, @Nullable Double value) {
        if (finite(field, value) < 0) {
            throw Refusal.invalid(field, "This cannot be negative.");
        }
        return finite(field, value);
    }
}
