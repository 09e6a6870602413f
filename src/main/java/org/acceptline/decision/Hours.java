package org.acceptline.decision;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Operating time is held as whole milliseconds and shown as decimal hours. */
public final class Hours {
    public static final long MILLIS = 3_600_000;
    private static final BigDecimal PER_HOUR = BigDecimal.valueOf(MILLIS);

    private Hours() {}

    /** To the nearest millisecond. */
    public static long toMillis(BigDecimal hours) {
        return hours.multiply(PER_HOUR).setScale(0, RoundingMode.HALF_UP).longValueExact();
    }

    /** Seven places, which is enough for {@link #toMillis} to give the same milliseconds back. */
    public static BigDecimal of(long millis) {
        return plain(BigDecimal.valueOf(millis).divide(PER_HOUR, 7, RoundingMode.HALF_UP));
    }

    public static double toDouble(long millis) {
        return (double) millis / MILLIS;
    }

    /** The same number with no trailing zeros and no exponent. */
    public static BigDecimal plain(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }

    /** Time run. Rounded down, so that a test just short of a boundary never looks as if it were on it. */
    public static String text(long millis) {
        return format(millis, millis < MILLIS / 100 ? 4 : 2, RoundingMode.DOWN);
    }

    /** Time still to run. Rounded up, so that running it is always enough. */
    public static String remainingText(long millis) {
        return format(millis, 2, RoundingMode.UP);
    }

    /** A boundary or a setting, with the places that people typed. */
    public static String exactText(long millis) {
        return format(millis, 4, RoundingMode.HALF_UP);
    }

    private static String format(long millis, int places, RoundingMode rounding) {
        BigDecimal hours = plain(BigDecimal.valueOf(millis).divide(PER_HOUR, places, rounding));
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
        BigDecimal rounded = hours >= 100
                ? BigDecimal.valueOf(Math.round(hours))
                : plain(BigDecimal.valueOf(hours).round(new MathContext(3)));
        return String.format(Locale.ROOT, "%,." + rounded.scale() + "f h", rounded);
    }
}
