package org.acceptline.core.plans;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a lab can put into a test.
 *
 * @param measure what its rigs really count, with no factor
 * @param days null if there is no deadline
 * @param perDay what one unit runs in a day; null if it is not known
 */
public record Capacity(
        Measure measure,
        long units,
        @Nullable Double days,
        @Nullable Double perDay,
        @Nullable Acceleration acceleration) {
    static final long MOST_UNITS = 10_000;
    private static final double MOST_DAYS = 36_500;
    private static final BigDecimal DAY = BigDecimal.valueOf(24);

    /** The acceleration is already checked. A test in hours runs round the clock unless it says otherwise. */
    public static Capacity of(
            Measure measure,
            @Nullable Long units,
            @Nullable BigDecimal days,
            @Nullable BigDecimal perDay,
            @Nullable Acceleration acceleration) {
        long count = Texts.present("units", units);
        if (count < 1 || count > MOST_UNITS) {
            throw Refusal.invalid("units", "This must be from 1 to " + Words.count(MOST_UNITS, "unit") + ".");
        }
        if (days != null) {
            requireInRange("days", days);
        }
        Double daily = null;
        if (measure.isHours()) {
            daily = Hours.toDouble(Amounts.positiveMillis("perDay", requireNonNullElse(perDay, DAY), DAY));
        } else if (perDay != null) {
            daily = Amounts.usage("perDay", perDay, measure).doubleValue();
        } else if (days != null) {
            throw Refusal.invalid(
                    "perDay", "To fit a deadline, say how many " + measure.word() + " one unit does in a day.");
        }
        return new Capacity(measure, count, days == null ? null : days.doubleValue(), daily, acceleration);
    }

    static void requireInRange(String field, BigDecimal days) {
        if (days.doubleValue() < 1e-4 || days.doubleValue() > MOST_DAYS) {
            throw Refusal.invalid(field, "The time must be more than zero, and at most 100 years.");
        }
    }

    double factor() {
        return acceleration == null ? 1 : acceleration.testFactor().doubleValue();
    }

    /** The exposure that one unit can have by the deadline. */
    double exposureEach() {
        if (days == null || perDay == null) {
            return Double.POSITIVE_INFINITY;
        }
        // The slack lets a plan fit the very time that it was said to need.
        double each = days * perDay * factor() * (1 + 1e-12);
        return measure.isTrials() ? Math.floor(each) : each;
    }

    /** What each of so many units really runs, to give this exposure between them. */
    double realEach(double exposure, long sharing) {
        double each = exposure / sharing / factor();
        return measure.isTrials() ? Math.ceil(each) : each;
    }

    @Nullable
    Double daysFor(double exposure, long sharing) {
        return perDay == null ? null : realEach(exposure, sharing) / perDay;
    }

    /** Rounded up, so that the time is always enough. */
    static String daysText(double days) {
        BigDecimal rounded =
                Hours.plain(BigDecimal.valueOf(days * (1 - 1e-12)).setScale(days < 100 ? 1 : 0, RoundingMode.UP));
        return Words.amount(rounded, rounded.compareTo(BigDecimal.ONE) == 0 ? "day" : "days");
    }
}
