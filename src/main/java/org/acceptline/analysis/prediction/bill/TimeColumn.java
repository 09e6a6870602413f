package org.acceptline.analysis.prediction.bill;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.formats.tables.Row;
import org.acceptline.tracker.imports.profile.TimeScale;
import org.jspecify.annotations.Nullable;

/** A column of MTBFs or repair times, in the unit that each cell names, or else its header, or else hours. */
final class TimeColumn {
    private static final Pattern WITH_A_UNIT = Pattern.compile("([\\d.,]+) ?(\\p{L}+)\\.?");

    /** What is in its brackets, or else its last word. */
    private static final Pattern OF_A_HEADER =
            Pattern.compile("[(\\[（]([^)\\]）]*)|(?:[\\d^][\\d,^e]* ?|(?i:million|thousand) )?\\p{L}+(?=\\W*$)");

    private record Unit(String name, BigDecimal hours) {}

    private static final Unit HOURS = new Unit("hours", BigDecimal.ONE);

    private final NamedColumns table;
    private final NamedColumns.Column column;
    private final String header;
    private final Unit unit;
    private boolean wentByTheHeader;

    TimeColumn(NamedColumns table, NamedColumns.Column column) {
        this.table = table;
        this.column = column;
        header = table.header(column);
        unit = OF_A_HEADER
                .matcher(header)
                .results()
                .flatMap(found -> unitIn(found.group(1) == null ? found.group() : found.group(1)).stream())
                .findFirst()
                .orElse(HOURS);
    }

    static boolean isATime(String cell) {
        Matcher own = WITH_A_UNIT.matcher(cell);
        return own.matches() ? unitIn(own.group(2)).isPresent() : cell.matches("[\\d.,]+");
    }

    private static Optional<Unit> unitIn(String text) {
        String words =
                text.toLowerCase(Locale.ROOT).strip().replaceFirst("^in ", "").replace("⁶", "^6");
        if (words.matches("y|a|yrs?|years?|jahren?|ans?|années?|años?|anni|年")) {
            return Optional.of(new Unit("years of 8,760 hours", BigDecimal.valueOf(8760)));
        } else if (words.matches("mo|months?|monaten?|mois|meses|mesi")) {
            return Optional.of(new Unit("months of 730 hours", BigDecimal.valueOf(730)));
        } else if (words.matches("([x×] ?)?(m|mio\\.?|million|10\\^6|1e6) ?(h|hrs?|hours)")) {
            return Optional.of(new Unit("millions of hours", BigDecimal.valueOf(1_000_000)));
        }
        return TimeScale.namedIn(words).map(scale -> new Unit(scale.toString(), scale.toHours(BigDecimal.ONE)));
    }

    @Nullable
    BigDecimal hoursIn(Row row) {
        String text = table.text(row, column);
        if (text == null) {
            return null;
        }
        Matcher own = WITH_A_UNIT.matcher(text);
        boolean namesItsUnit = own.matches();
        wentByTheHeader |= !namesItsUnit;
        return namesItsUnit
                ? inHours(
                        table.number(row, column, own.group(1)),
                        unitIn(own.group(2))
                                .orElseThrow(() -> Refusal.invalid(
                                        column.name(), Texts.quote(own.group(2)) + " is not a unit of time.")))
                : inHours(table.number(row, column, text), unit);
    }

    private static BigDecimal inHours(BigDecimal amount, Unit unit) {
        return amount.multiply(unit.hours(), MathContext.DECIMAL64);
    }

    /** Says how a header was taken, unless it leaves no room for doubt. */
    Stream<String> note() {
        boolean plain =
                header.matches("(?i)(mt[bt][fr]|(mean )?(time to repair|repair( time)?))\\W*(in )?(h|hrs?|hours)?\\W*");
        return wentByTheHeader && !plain
                ? Stream.of(Texts.quote(header) + " is read in " + unit.name() + ".")
                : Stream.empty();
    }
}
