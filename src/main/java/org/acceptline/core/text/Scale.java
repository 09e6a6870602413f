package org.acceptline.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.LongPredicate;

/** How an amount that is held in whole "millis" is converted, rounded and printed. */
public interface Scale {
    /** The millis in one hour, cycle or trial. */
    long millisInOne();

    /** An amount as it is, with its symbol. */
    String format(BigDecimal amount);

    /** To the nearest milli. */
    default long toMillis(BigDecimal amount) {
        return amount.multiply(BigDecimal.valueOf(millisInOne()))
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    /** With enough places for {@link #toMillis} to give the same millis back. */
    default BigDecimal of(long millis) {
        return rounded(millis, exactPlaces(), RoundingMode.HALF_UP);
    }

    default double toDouble(long millis) {
        return (double) millis / millisInOne();
    }

    /** An amount run, rounded down. Beside a plan, use the texts of its boundaries. */
    default String text(long millis) {
        return text(millis, shown -> true);
    }

    /** Rounded down, with as many more places as it takes for the millis shown to pass the test. */
    default String text(long millis, LongPredicate faithful) {
        for (int places = millis < millisInOne() / 100 ? 4 : 2; places < exactPlaces(); places++) {
            BigDecimal shown = rounded(millis, places, RoundingMode.DOWN);
            if (faithful.test(toMillis(shown))) {
                return format(shown);
            }
        }
        return exactText(millis);
    }

    /** An amount still to run. Rounded up, so that running it is always enough. */
    default String remainingText(long millis) {
        return format(rounded(millis, 2, RoundingMode.UP));
    }

    /** A boundary or a setting, in the fewest places that give the same milli back. */
    default String exactText(long millis) {
        int places = 0;
        while (toMillis(rounded(millis, places, RoundingMode.HALF_UP)) != millis) {
            places++;
        }
        return format(rounded(millis, places, RoundingMode.HALF_UP));
    }

    /** An estimate: three figures, or a whole number from 100 up. */
    default String roughText(double amount) {
        return format(rough(amount));
    }

    /** An estimate that stands beside a requirement, with the places to show on which side of it it is. */
    default String roughText(double amount, double required) {
        return format(Words.onItsSide(amount, rough(amount), required));
    }

    /** A prediction, to four places at most. */
    default String predictedText(BigDecimal amount) {
        return format(rounded(toMillis(amount), 4, RoundingMode.HALF_UP));
    }

    private BigDecimal rounded(long millis, int places, RoundingMode rounding) {
        return Hours.plain(BigDecimal.valueOf(millis).divide(BigDecimal.valueOf(millisInOne()), places, rounding));
    }

    /** The fewest places that tell one milli from the next. */
    private int exactPlaces() {
        return (int) Math.ceil(Math.log10((double) millisInOne()));
    }

    private static BigDecimal rough(double amount) {
        return amount >= 100
                ? BigDecimal.valueOf(Math.round(amount))
                : Hours.plain(BigDecimal.valueOf(amount).round(new MathContext(3)));
    }
}
