package org.acceptline.core.input;

import java.math.BigDecimal;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** Range checks on hours. They compare before they round, so that 1e999999999 costs nothing. */
public final class Amounts {
    /** The most hours in one run or one repair: over eleven years. */
    public static final BigDecimal LONGEST_RUN = BigDecimal.valueOf(100_000);
    /** The most hours in an MTBF, a cap or a meter reading. */
    public static final BigDecimal MOST_HOURS = BigDecimal.valueOf(10_000_000);

    private static final BigDecimal HALF_A_MILLISECOND = new BigDecimal("0.00000014");
    private static final BigDecimal SMALLEST_SETTING = new BigDecimal("0.01");

    private Amounts() {}

    /** Hours above zero, as milliseconds. */
    public static long positiveMillis(String field, @Nullable BigDecimal hours, BigDecimal most) {
        if (Texts.present(field, hours).signum() <= 0) {
            throw Refusal.invalid(field, "This must be more than zero.");
        }
        long millis = millis(field, hours, most);
        if (millis == 0) {
            throw Refusal.invalid(field, "This is less than a millisecond.");
        }
        return millis;
    }

    /** Hours of zero or more, as milliseconds. */
    public static long millis(String field, @Nullable BigDecimal hours, BigDecimal most) {
        BigDecimal given = Texts.present(field, hours);
        if (given.signum() < 0) {
            throw Refusal.invalid(field, "This cannot be negative.");
        }
        if (given.compareTo(most) > 0) {
            throw Refusal.invalid(field, "This is too large: the limit is " + Hours.text(Hours.toMillis(most)) + ".");
        }
        return given.compareTo(HALF_A_MILLISECOND) < 0 ? 0 : Hours.toMillis(given);
    }

    /** An MTBF, a cap or the like, as hours to the millisecond. */
    public static BigDecimal setting(String field, @Nullable BigDecimal hours) {
        BigDecimal rounded = Hours.of(positiveMillis(field, hours, MOST_HOURS));
        if (rounded.compareTo(SMALLEST_SETTING) < 0) {
            throw Refusal.invalid(field, "This is too small: the least is 0.01 h.");
        }
        return rounded;
    }
}
