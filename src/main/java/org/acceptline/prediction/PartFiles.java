package org.acceptline.prediction;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.decision.Words;
import org.acceptline.input.Problem;
import org.acceptline.input.Refusal;
import org.acceptline.input.Texts;
import org.acceptline.models.PartLine;
import org.acceptline.models.PartsList;
import org.acceptline.models.RateLibrary;
import org.acceptline.models.RateUnit;
import org.acceptline.tables.NumberTexts;
import org.acceptline.tables.Row;
import org.acceptline.tables.TableFile;
import org.acceptline.web.Form;
import org.jspecify.annotations.Nullable;

/** Reads bills of materials and rate libraries, through the product's table reader. Every problem is named by its row. */
final class PartFiles {
    private static final int MOST_PROBLEMS = 30;
    private static final int MOST_PART_TYPES = 20_000;

    private enum Column {
        ASSEMBLY("assembly|subassembly|sub assembly|module|board|block"),
        REFERENCE("reference|references|ref|refdes|ref des|designator|designators"),
        PART("part type|component type|type|category|part|component|name"),
        QUANTITY("quantity|qty|count|number"),
        STRESS("stress|stress ratio|derating"),
        HIGH_RATE("rate at 0 5|high rate|0 5 rating"),
        RATE("rate at 0 1|low rate|0 1 rating|rate|failure rate|own rate|lambda|λ|fit|fits|fpmh"),
        SOURCE("source|rate source"),
        REDUNDANCY("redundancy"),
        CRITICAL("critical"),
        LIFE("life|life note");

        private final String words;

        Column(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private final TableFile table;
    private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
    private final NumberTexts numbers;
    private final Form options;

    /** The options are sheet, encoding, decimalMark and rateUnit. */
    PartFiles(Path file, Form options) {
        this.options = options;
        table = asking(() -> TableFile.open(
                file,
                new TableFile.Hints(options.text("sheet"), options.text("encoding"), null),
                header -> header.length() < Texts.NAME
                        && Arrays.stream(Column.values())
                                .anyMatch(column ->
                                        TableFile.wordsOutsideBrackets(header).matches(column.words))));
        for (Column column : Column.values()) {
            Pattern.compile("\\|")
                    .splitAsStream(column.words)
                    .flatMap(word -> IntStream.range(0, table.headers().size())
                            .boxed()
                            .filter(i -> !columns.containsValue(i)
                                    && TableFile.wordsOutsideBrackets(
                                                    table.headers().get(i))
                                            .equals(word)))
                    .findFirst()
                    .ifPresent(i -> columns.put(column, i));
        }
        String mark = options.text(NumberTexts.OPTION);
        numbers = new NumberTexts(
                table,
                Stream.of(Column.QUANTITY, Column.STRESS, Column.RATE, Column.HIGH_RATE)
                        .filter(columns::containsKey)
                        .mapToInt(this::index)
                        .toArray(),
                mark == null ? null : Texts.oneOf(NumberTexts.OPTION, mark, NumberTexts.Mark.class));
    }

    /** The lines of a bill of materials. Their part types need not be known yet. */
    List<PartLine> lines(RateLibrary library) {
        require(Column.PART, Column.QUANTITY);
        refuseUnread(Column.RATE, ".*\\b(rate|fits?|lambda|λ)\\b.*");
        refuseUnread(Column.STRESS, ".*\\bstress\\b.*");
        List<PartLine> lines = new ArrayList<>();
        RateUnit ownRates =
                columns.containsKey(Column.RATE) && hasAny(Column.RATE) ? rateUnit() : RateUnit.PER_MILLION_HOURS;
        forEachRow(row -> {
            BigDecimal rate = number(row, Column.RATE);
            String critical = TableFile.words(row.cell(index(Column.CRITICAL)));
            if (!critical.matches("|no|n|false|0|yes|y|true|1|x|critical")) {
                throw Refusal.invalid("critical", "This must be yes or no.");
            }
            PartLine line = new PartLine.Input(
                            text(row, Column.ASSEMBLY),
                            text(row, Column.REFERENCE),
                            text(row, Column.PART),
                            number(row, Column.QUANTITY),
                            number(row, Column.STRESS),
                            rate == null ? null : BigDecimal.valueOf(ownRates.toPerMillion("rate", rate)),
                            text(row, Column.SOURCE),
                            text(row, Column.REDUNDANCY),
                            !critical.matches("|no|n|false|0"),
                            text(row, Column.LIFE))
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

    RateLibrary library(@Nullable String name, @Nullable String source) {
        String checkedName = Texts.name("name", name);
        String checkedSource = Texts.paragraph("source", source);
        require(Column.PART, Column.RATE);
        RateUnit unit = rateUnit();
        SortedMap<String, RateLibrary.Rate> rates = new TreeMap<>();
        forEachRow(row -> {
            double low = unit.toPerMillion("rate", Texts.present("rate", number(row, Column.RATE)));
            BigDecimal given = number(row, Column.HIGH_RATE);
            double high = given == null ? low : unit.toPerMillion("rate at 0.5", given);
            if (high < low) {
                throw Refusal.invalid("rate at 0.5", "This is below the rate at 0.1.");
            }
            if (rates.size() >= MOST_PART_TYPES) {
                throw Refusal.tooLarge(
                        "file", "A library has at most " + Words.count(MOST_PART_TYPES, "part type") + ".");
            }
            if (rates.putIfAbsent(
                            RateLibrary.key(Texts.name("part", text(row, Column.PART))),
                            new RateLibrary.Rate(low, high))
                    != null) {
                throw Refusal.invalid("part", "This part type is listed twice.");
            }
        });
        return new RateLibrary(checkedName, checkedSource, rates);
    }

    private boolean hasAny(Column column) {
        AtomicBoolean found = new AtomicBoolean();
        table.forEachRow(row -> found.compareAndSet(false, text(row, column) != null));
        return found.get();
    }

    /** A rate is never taken without its unit, which the user or the header has to give. */
    private RateUnit rateUnit() {
        if (options.text("rateUnit") != null) {
            return Texts.oneOf("rateUnit", options.text("rateUnit"), RateUnit.class);
        }
        String header = table.headers().get(index(Column.RATE));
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
        IntStream.range(0, table.headers().size())
                .filter(i -> !columns.containsKey(column) && !columns.containsValue(i))
                .mapToObj(table.headers()::get)
                .filter(header -> TableFile.words(header).matches(likeIt))
                .findFirst()
                .ifPresent(header -> {
                    throw Refusal.invalid(
                            "file",
                            "Is " + Texts.quote(header) + " each part's " + column + "? If so, head it " + column
                                    + ", with any unit in brackets. If not, rename it.");
                });
    }

    private void require(Column... needed) {
        for (Column column : needed) {
            if (!columns.containsKey(column)) {
                throw Refusal.invalid("file", "The file has no column headed " + Texts.quote(column.toString()) + ".");
            }
        }
    }

    private void forEachRow(Consumer<Row> reader) {
        List<Problem> problems = new ArrayList<>();
        AtomicInteger rows = new AtomicInteger();
        asking(() -> {
            table.forEachRow(row -> {
                rows.incrementAndGet();
                try {
                    table.requireFits(row);
                    reader.accept(row);
                } catch (Refusal refusal) {
                    Problem problem = refusal.problems().get(0);
                    if (refusal.kind() == Refusal.Kind.TOO_LARGE
                            || !problem.choices().isEmpty()) {
                        throw refusal;
                    }
                    if (problems.size() < MOST_PROBLEMS) {
                        problems.add(new Problem(
                                "",
                                "Row " + row.number() + (problem.field().isEmpty() ? "" : ", " + problem.field()) + ": "
                                        + problem.message()));
                    }
                }
            });
            return rows;
        });
        if (rows.get() == 0) {
            throw Refusal.invalid("file", "The file has no rows but totals.");
        }
        if (!problems.isEmpty()) {
            throw new Refusal(Refusal.Kind.INVALID, problems);
        }
    }

    /** Turns a question into a message that names the option to set. */
    private static <T> T asking(Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw new Refusal(
                    refusal.kind(),
                    refusal.problems().stream()
                            .map(problem -> new Problem(problem.field(), problem.instruction()))
                            .toList());
        }
    }

    private int index(Column column) {
        return columns.getOrDefault(column, -1);
    }

    private @Nullable String text(Row row, Column column) {
        return row.cell(index(column)).isEmpty() ? null : row.cell(index(column));
    }

    private @Nullable BigDecimal number(Row row, Column column) {
        String text = text(row, column);
        if (text == null) {
            return null;
        }
        boolean percent = column == Column.STRESS
                && (text.endsWith("%") || table.headers().get(index(column)).contains("%"));
        BigDecimal number = numbers.read(
                column.toString(),
                percent ? text.replace("%", "").strip() : text,
                row.typed().get(index(column)));
        return percent ? number.movePointLeft(2) : number;
    }
}
