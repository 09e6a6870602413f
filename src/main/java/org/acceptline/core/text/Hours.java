package org.acceptline.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.LongPredicate;
import org.acceptline.core.decision.Boundaries;
import org.jspecify.annotations.Nullable;

/** Operating time is held as whole milliseconds and shown as decimal hours. */
public final class Hours {
    public static final long MILLIS = 3_600_000;
    private static final BigDecimal PER_HOUR = BigDecimal.valueOf(MILLIS);

    private static final int EXACT_PLACES = 7;

    private Hours() {}

    /** To the nearest millisecond. */
    public static long toMillis(BigDecimal hours) {
        return hours.multiply(PER_HOUR).setScale(0, RoundingMode.HALF_UP).longValueExact();
    }

    /** Seven places, which is enough for {@link #toMillis} to give the same milliseconds back. */
    public static BigDecimal of(long millis) {
        return rounded(millis, EXACT_PLACES, RoundingMode.HALF_UP);
    }

    public static double toDouble(long millis) {
        return (double) millis / MILLIS;
    }

    /** The same number with no trailing zeros and no exponent. */
    public static BigDecimal plain(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }

    /** Time run, rounded down. Beside a plan, use {@link Boundaries#placeText} or {@link Boundaries#totalText}. */
    public static String text(long millis) {
        return text(millis, shown -> true);
    }

    /** Rounded down, with as many more places as it takes for the milliseconds shown to pass the test. */
    public static String text(long millis, LongPredicate faithful) {
        for (int places = millis < MILLIS / 100 ? 4 : 2; places < EXACT_PLACES; places++) {
            BigDecimal shown = rounded(millis, places, RoundingMode.DOWN);
            if (faithful.test(toMillis(shown))) {
                return format(shown);
            }
        }
        return exactText(millis);
    }

    /** Time still to run. Rounded up, so that running it is always enough. */
    public static String remainingText(long millis) {
        return format(rounded(millis, 2, RoundingMode.UP));
    }

    /** A boundary or a setting, in the fewest places that give the same millisecond back. */
    public static String exactText(long millis) {
        int places = 0;
        while (toMillis(rounded(millis, places, RoundingMode.HALF_UP)) != millis) {
            places++;
        }
        return format(rounded(millis, places, RoundingMode.HALF_UP));
    }

    /** A prediction, to four places at most. */
    public static String predictedText(BigDecimal hours) {
        return format(rounded(toMillis(hours), 4, RoundingMode.HALF_UP));
    }

    private static BigDecimal rounded(long millis, int places, RoundingMode rounding) {
        return plain(BigDecimal.valueOf(millis).divide(PER_HOUR, places, rounding));
    }

    private static String format(BigDecimal hours) {
        // Grouped here, since String.format showed in the profile of logging an entry.
        StringBuilder text = new StringBuilder(hours.toPlainString());
        int first = hours.signum() < 0 ? 1 : 0;
        for (int at = first + hours.precision() - hours.scale() - 3; at > first; at -= 3) {
            text.insert(at, ',');
        }
        return text.append(" h").toString();
    }

    public static @Nullable BigDecimal ofNullable(@Nullable Long millis) {
        return millis == null ? null : of(millis);
    }

    /** An estimate: three figures, or whole hours from 100 up. */
    public static String roughText(double hours) {
        return format(rough(hours));
    }

    /** An estimate that stands beside a requirement, with the places to show on which side of it it is. */
    public static String roughText(double hours, double required) {
        return format(Words.onItsSide(hours, rough(hours), required));
    }

    private static BigDecimal rough(double hours) {
        return hours >= 100
                ? BigDecimal.valueOf(Math.round(hours))
                : plain(BigDecimal.valueOf(hours).round(new MathContext(3)));
    }
}
