package org.acceptline.tracker.imports;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.acceptline.core.tables.TableFile;
import org.acceptline.core.text.Hours;

/** The unit of a file's operating times. */
public enum TimeScale {
    HOURS(Hours.MILLIS, "h|hr|hrs|hour|hours"),
    MINUTES(60_000, "min|mins|minute|minutes"),
    DAYS(24 * Hours.MILLIS, "d|day|days"),
    KILOHOURS(1000 * Hours.MILLIS, "kh|khr|khrs|kilohours|1000 h|1000 hours|thousands of hours|thousand hours");

    private static final List<TimeScale> LONGEST_WORDS_FIRST = List.of(KILOHOURS, HOURS, MINUTES, DAYS);

    private final long millis;
    private final String words;

    TimeScale(long millis, String words) {
        this.millis = millis;
        this.words = words;
    }

    BigDecimal toHours(BigDecimal amount) {
        return this == HOURS
                ? amount
                : amount.multiply(BigDecimal.valueOf(millis))
                        .divide(BigDecimal.valueOf(Hours.MILLIS), MathContext.DECIMAL128);
    }

    /** The unit that a header or a cell's suffix names, if it names one. */
    static Optional<TimeScale> namedIn(String text) {
        String words = " " + TableFile.words(text) + " ";
        return LONGEST_WORDS_FIRST.stream()
                .filter(scale -> words.matches(".* (" + scale.words + ") .*"))
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The unit that the header of a table's times names, or else hours. */
    static TimeScale ofHeader(Columns columns) {
        return namedIn(columns.header(columns.has(Field.METER) ? Field.METER : Field.HOURS))
                .orElse(HOURS);
    }
}
