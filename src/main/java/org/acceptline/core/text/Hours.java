package org.acceptline.core.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Real time is held as whole milliseconds and shown as decimal hours. A test's exposure goes by its measure. */
public final class Hours {
    public static final long MILLIS = 3_600_000;

    private static final long SECOND = 1000;
    private static final long MINUTE = 60 * SECOND;

    private static final Scale HOURS = new Scale() {
        @Override
        public String text(long millis, LongPredicate faithful) {
            String brief = briefText(millis, faithful);
            return brief != null ? brief : Scale.super.text(millis, faithful);
        }

        @Override
        public long millisInOne() {
            return MILLIS;
        }

        @Override
        public String format(BigDecimal amount) {
            return Words.amount(amount, "h");
        }
    };

    private Hours() {}

    /** To the nearest millisecond. */
    public static long toMillis(BigDecimal hours) {
        return HOURS.toMillis(hours);
    }

    /** Seven places, which is enough for {@link #toMillis} to give the same milliseconds back. */
    public static BigDecimal of(long millis) {
        return HOURS.of(millis);
    }

    public static @Nullable BigDecimal ofNullable(@Nullable Long millis) {
        return millis == null ? null : of(millis);
    }

    public static double toDouble(long millis) {
        return HOURS.toDouble(millis);
    }

    /** The same number with no trailing zeros and no exponent. */
    public static BigDecimal plain(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }

    /** Time run, rounded down. */
    public static String text(long millis) {
        return HOURS.text(millis);
    }

    /** "1 min" or "45 s", rounded down, for under an hour that no two places of one can give; otherwise null. */
    public static @Nullable String briefText(long millis, LongPredicate faithful) {
        long step = millis < MINUTE ? SECOND : MINUTE;
        boolean readsAsHours =
                millis >= MILLIS || millis < SECOND || (millis >= MILLIS / 10 && millis % (MILLIS / 100) == 0);
        return readsAsHours || !faithful.test(millis / step * step)
                ? null
                : millis / step + (step == SECOND ? " s" : " min");
    }

    /** Time still to run, rounded up. */
    public static String remainingText(long millis) {
        return HOURS.remainingText(millis);
    }

    /** In the fewest places that give the same millisecond back. */
    public static String exactText(long millis) {
        return HOURS.exactText(millis);
    }

    /** A prediction, to four places at most. */
    public static String predictedText(BigDecimal hours) {
        return HOURS.predictedText(hours);
    }

    /** A predicted MTBF: as it was typed, or rounded if its places show that it was calculated. */
    public static String estimateText(BigDecimal hours) {
        return isTyped(hours) ? Words.amount(plain(hours), "h") : roughText(hours.doubleValue());
    }

    /** The same, with the places to show on which side of a requirement it is. */
    public static String estimateText(long millis, double required) {
        return isTyped(of(millis)) ? exactText(millis) : roughText(toDouble(millis), required);
    }

    private static boolean isTyped(BigDecimal hours) {
        return plain(hours).scale() <= 2;
    }

    /** An estimate: three figures, or whole hours from 100 up. */
    public static String roughText(double hours) {
        return HOURS.roughText(hours);
    }

    /** An estimate that stands beside a requirement, with the places to show on which side of it it is. */
    public static String roughText(double hours, double required) {
        return HOURS.roughText(hours, required);
    }
}
