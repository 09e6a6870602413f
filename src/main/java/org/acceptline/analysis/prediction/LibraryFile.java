package org.acceptline.analysis.prediction;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.RateUnit;
import org.acceptline.core.tables.NamedColumns;
import org.acceptline.core.tables.NamedColumns.Column;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads a library of failure rates. */
final class LibraryFile {
    private static final int MOST_PART_TYPES = 20_000;

    private static final Column PART =
            Column.ofText("part", "part type|component type|type|category|part|component|name");
    private static final Column HIGH_RATE = Column.ofNumbers("high rate", "rate at 0 5|high rate|0 5 rating");
    private static final Column RATE = Column.ofNumbers(
            "rate", "rate at 0 1|low rate|0 1 rating|rate|failure rate|own rate|lambda|λ|fit|fits|fpmh");

    /** What the user has said of a file. */
    record Options(
            @Typed(As.INLINE) NamedColumns.Options table,
            @Nullable String rateUnit,
            @Nullable String name,
            @Nullable String source) {}

    private LibraryFile() {}

    static RateLibrary read(Path file, Options options) {
        NamedColumns table = new NamedColumns(file, options.table(), List.of(PART, HIGH_RATE, RATE));
        String checkedName = Texts.name("name", options.name());
        String checkedSource = Texts.paragraph("source", options.source());
        table.require(PART, RATE);
        RateUnit unit = options.rateUnit() != null
                ? Texts.oneOf(RateUnit.OPTION, options.rateUnit(), RateUnit.class)
                : NamedColumns.asking(() -> RateUnit.namedIn(table.header(RATE)));
        SortedMap<String, RateLibrary.Rate> rates = new TreeMap<>();
        table.forEachRow(row -> {
            double low = unit.toPerMillion("rate", Texts.present("rate", table.number(row, RATE)));
            BigDecimal given = table.number(row, HIGH_RATE);
            double high = given == null ? low : unit.toPerMillion("rate at 0.5", given);
            if (high < low) {
                throw Refusal.invalid("rate at 0.5", "This is below the rate at 0.1.");
            }
            if (rates.size() >= MOST_PART_TYPES) {
                throw Refusal.tooLarge(
                        "file", "A library has at most " + Words.count(MOST_PART_TYPES, "part type") + ".");
            }
            if (rates.putIfAbsent(
                            RateLibrary.key(Texts.name("part", table.text(row, PART))), new RateLibrary.Rate(low, high))
                    != null) {
                throw Refusal.invalid("part", "This part type is listed twice.");
            }
        });
        return new RateLibrary(checkedName, checkedSource, rates);
    }
}
