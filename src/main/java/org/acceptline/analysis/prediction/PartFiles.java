package org.acceptline.analysis.prediction;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.RateUnit;
import org.acceptline.core.tables.NamedColumns;
import org.acceptline.core.tables.NamedColumns.Column;
import org.acceptline.core.tables.Row;
import org.acceptline.core.tables.TableFile;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads bills of materials and rate libraries. */
final class PartFiles {
    private static final int MOST_PART_TYPES = 20_000;

    private static final Column ASSEMBLY =
            Column.ofText("assembly", "assembly|subassembly|sub assembly|module|board|block");
    private static final Column REFERENCE =
            Column.ofText("reference", "reference|references|ref|refdes|ref des|designator|designators");
    private static final Column PART =
            Column.ofText("part", "part type|component type|type|category|part|component|name");
    private static final Column QUANTITY = Column.ofNumbers("quantity", "quantity|qty|count|number");
    private static final Column STRESS = Column.ofNumbers("stress", "stress|stress ratio|derating");
    private static final Column HIGH_RATE = Column.ofNumbers("high rate", "rate at 0 5|high rate|0 5 rating");
    private static final Column RATE = Column.ofNumbers(
            "rate", "rate at 0 1|low rate|0 1 rating|rate|failure rate|own rate|lambda|λ|fit|fits|fpmh");
    private static final Column SOURCE = Column.ofText("source", "source|rate source");
    private static final Column REDUNDANCY = Column.ofText("redundancy", "redundancy");
    private static final Column CRITICAL = Column.ofText("critical", "critical");
    private static final Column LIFE = Column.ofText("life", "life|life note");

    private final NamedColumns table;
    /** What the user has said of a file. The name and source are a library's; with {@code append} lines join those that are there. */
    record Options(
            @Typed(As.INLINE) NamedColumns.Options table,
            @Nullable String rateUnit,
            boolean append,
            @Nullable String name,
            @Nullable String source) {}

    private final Options options;

    PartFiles(Path file, Options options) {
        this.options = options;
        table = new NamedColumns(
                file,
                options.table(),
                List.of(
                        ASSEMBLY,
                        REFERENCE,
                        PART,
                        QUANTITY,
                        STRESS,
                        HIGH_RATE,
                        RATE,
                        SOURCE,
                        REDUNDANCY,
                        CRITICAL,
                        LIFE));
    }

    /** The lines of a bill of materials. Their part types need not be known yet. */
    List<PartLine> lines(RateLibrary library) {
        table.require(PART, QUANTITY);
        refuseUnread(RATE, ".*\\b(rate|fits?|lambda|λ)\\b.*");
        refuseUnread(STRESS, ".*\\bstress\\b.*");
        List<PartLine> lines = new ArrayList<>();
        RateUnit ownRates = table.has(RATE) && table.hasAnyValue(RATE) ? rateUnit() : RateUnit.PER_MILLION_HOURS;
        table.forEachRow(row -> {
            BigDecimal rate = table.number(row, RATE);
            String critical = TableFile.words(requireNonNullElse(table.text(row, CRITICAL), ""));
            if (!critical.matches("|no|n|false|0|yes|y|true|1|x|critical")) {
                throw Refusal.invalid("critical", "This must be yes or no.");
            }
            PartLine line = new PartLine.Input(
                            table.text(row, ASSEMBLY),
                            table.text(row, REFERENCE),
                            table.text(row, PART),
                            table.number(row, QUANTITY),
                            stress(row),
                            rate == null ? null : BigDecimal.valueOf(ownRates.toPerMillion("rate", rate)),
                            table.text(row, SOURCE),
                            table.text(row, REDUNDANCY),
                            !critical.matches("|no|n|false|0"),
                            table.text(row, LIFE))
                    .toLine();
            if (library.knows(line.part())) {
                line.rateIn(library);
            }
            if (lines.size() >= PartsList.MOST_LINES) {
                throw Refusal.tooLarge(
                        "file", "A parts list has at most " + Words.count(PartsList.MOST_LINES, "line") + ".");
            }
            lines.add(line);
        });
        return lines;
    }

    RateLibrary library() {
        String checkedName = Texts.name("name", options.name());
        String checkedSource = Texts.paragraph("source", options.source());
        table.require(PART, RATE);
        RateUnit unit = rateUnit();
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

    /** A rate is never taken without its unit, which the user or the header has to give. */
    private RateUnit rateUnit() {
        if (options.rateUnit() != null) {
            return Texts.oneOf("rateUnit", options.rateUnit(), RateUnit.class);
        }
        String header = table.header(RATE);
        if (TableFile.words(header).matches(".*\\b(fits?)\\b.*")) {
            return RateUnit.FIT;
        }
        if (TableFile.words(header).matches(".*\\b(million|fpmh)\\b.*")) {
            return RateUnit.PER_MILLION_HOURS;
        }
        if (header.contains("%")) {
            return RateUnit.PERCENT_PER_THOUSAND_HOURS;
        }
        throw Refusal.invalid(
                "rateUnit",
                "Say which unit the rates are in: "
                        + Words.list(Arrays.stream(RateUnit.values())
                                        .map(RateUnit::toString)
                                        .toList())
                                .replace(" and ", " or ")
                        + ".");
    }

    /** Passing over such a column would give the library's rates where the user meant others. */
    private void refuseUnread(Column column, String likeIt) {
        table.unusedHeaders()
                .filter(header -> !table.has(column) && TableFile.words(header).matches(likeIt))
                .findFirst()
                .ifPresent(header -> {
                    throw Refusal.invalid(
                            "file",
                            "Is " + Texts.quote(header) + " each part's " + column.name() + "? If so, head it "
                                    + column.name() + ", with any unit in brackets. If not, rename it.");
                });
    }

    private @Nullable BigDecimal stress(Row row) {
        String text = table.text(row, STRESS);
        return text != null && (text.endsWith("%") || table.header(STRESS).contains("%"))
                ? table.number(row, STRESS, text.replace("%", "").strip()).movePointLeft(2)
                : table.number(row, STRESS);
    }
}
