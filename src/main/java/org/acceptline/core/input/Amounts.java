package org.acceptline.core.input;

import java.math.BigDecimal;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Range checks on hours, usage and trials. They compare before they round, so that 1e999999999 costs nothing. */
public final class Amounts {
    /** The most hours in one run or one repair: over eleven years. */
    public static final BigDecimal LONGEST_RUN = BigDecimal.valueOf(100_000);
    /** The most hours in an MTBF, a cap or a meter reading. */
    public static final BigDecimal MOST_HOURS = BigDecimal.valueOf(10_000_000);

    /** A rate in FIT is the failures in this many hours. */
    public static final BigDecimal FIT_HOURS = BigDecimal.valueOf(1_000_000_000);

    /** The most usage in one run, one counter reading or a requirement. */
    public static final BigDecimal MOST_USAGE = BigDecimal.valueOf(1_000_000_000_000L);

    /** The most trials in one entry, or in a plan. */
    public static final long MOST_TRIALS = 1_000_000_000;

    private static final BigDecimal LEAST_USAGE = new BigDecimal("0.0005");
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
        return setting(field, hours, MOST_HOURS);
    }

    public static BigDecimal setting(String field, @Nullable BigDecimal hours, BigDecimal most) {
        BigDecimal rounded = Hours.of(positiveMillis(field, hours, most));
        if (rounded.compareTo(SMALLEST_SETTING) < 0) {
            throw Refusal.invalid(field, "This is too small: the least is 0.01 h.");
        }
        return rounded;
    }

    /** An amount that a contract states, such as a life or each unit's share, within the limits of its measure. */
    public static BigDecimal stated(String field, @Nullable BigDecimal amount, Measure measure) {
        if (measure.isTrials()) {
            return BigDecimal.valueOf(trials(field, amount, 1));
        }
        return measure.isHours() ? setting(field, amount) : usage(field, amount, measure);
    }

    /** What a meter or a counter shows, or gained: zero or more, in the millis of a measure. */
    public static long reading(String field, @Nullable BigDecimal amount, Measure measure) {
        if (measure.isHours()) {
            return millis(field, amount, MOST_HOURS);
        }
        BigDecimal given = Texts.present(field, amount);
        if (given.signum() < 0) {
            throw Refusal.invalid(field, "This cannot be negative.");
        }
        if (given.compareTo(MOST_USAGE) > 0) {
            throw Refusal.invalid(
                    field, "This is too large: the limit is " + measure.real().format(MOST_USAGE) + ".");
        }
        return given.compareTo(LEAST_USAGE) < 0 ? 0 : measure.toMillis(given);
    }

    /** Usage above zero, to a thousandth. */
    public static BigDecimal usage(String field, @Nullable BigDecimal amount, Measure measure) {
        long millis = reading(field, amount, measure);
        if (millis == 0) {
            throw Refusal.invalid(
                    field,
                    "This must be more than zero: the least is "
                            + measure.real().exactText(1) + ".");
        }
        return measure.of(millis);
    }

    /** A whole number of trials, from {@code least} up. */
    public static long trials(String field, @Nullable BigDecimal count, long least) {
        BigDecimal given = Texts.present(field, count);
        if (given.compareTo(BigDecimal.valueOf(MOST_TRIALS)) > 0) {
            throw Refusal.invalid(field, "This is too large: the limit is " + Words.count(MOST_TRIALS, "trial") + ".");
        }
        if (given.signum() > 0 && given.stripTrailingZeros().scale() > 0) {
            throw Refusal.invalid(field, "This must be a whole number: there is no such thing as part of a trial.");
        }
        if (given.compareTo(BigDecimal.valueOf(least)) < 0) {
            throw Refusal.invalid(field, "This must be " + least + " or more.");
        }
        return given.longValueExact();
    }
}
