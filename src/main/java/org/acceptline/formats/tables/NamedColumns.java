package org.acceptline.formats.tables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A table whose columns are found by their headers. It is read whole or not at all, with each problem named by its row. */
public final class NamedColumns {
    private static final int MOST_PROBLEMS = 30;
    private static final int MOST_VALUES = 200;

    /** The headers are the words that may head it, between bars, the likeliest first. */
    public record Column(String name, String headers, boolean numeric) {
        public static Column ofText(String name, String headers) {
            return new Column(name, headers, false);
        }

        public static Column ofNumbers(String name, String headers) {
            return new Column(name, headers, true);
        }
    }

    /** What the user has said about the file. */
    public record Options(
            @Nullable String sheet,
            @Nullable String encoding,
            @Nullable String decimalMark,
            @Nullable String dateOrder) {}

    private final TableFile table;
    private final ColumnMap<Column, TableColumn> found;
    private final BitSet read = new BitSet();
    private final List<String> skipped = new ArrayList<>();
    private final NumberTexts numbers;
    private @Nullable Map<Integer, Set<String>> values;
    private final boolean asksPlainly;

    /** For a caller that has found the columns itself, and can put questions to its user. */
    public NamedColumns(TableFile table, Map<Column, Integer> places, @Nullable String decimalMark) {
        this.table = table;
        found = new ColumnMap<>(TableColumn.allOf(table), places.keySet());
        places.forEach((column, index) -> found.use(found.columns().get(index), column));
        numbers = numbersOf(decimalMark);
        asksPlainly = false;
    }

    public NamedColumns(Path file, Options options, List<Column> columns) {
        asksPlainly = true;
        Set<String> known =
                columns.stream().flatMap(column -> headersOf(column).stream()).collect(toSet());
        table = asking(() -> TableFile.open(
                file,
                new TableFile.Hints(options.sheet(), options.encoding(), null),
                header -> header.length() < Texts.NAME && known.contains(TableFile.wordsOutsideBrackets(header))));
        found = new ColumnMap<>(TableColumn.allOf(table), columns);
        for (Column column : columns) {
            found.headed(headersOf(column)).findFirst().ifPresent(place -> found.use(place, column));
        }
        numbers = numbersOf(options.decimalMark());
    }

    private NumberTexts numbersOf(@Nullable String mark) {
        return new NumberTexts(
                table,
                found.fields().stream()
                        .filter(Column::numeric)
                        .mapToInt(this::index)
                        .toArray(),
                mark == null ? null : Texts.oneOf(NumberTexts.OPTION, mark, NumberTexts.Mark.class));
    }

    private static List<String> headersOf(Column column) {
        return List.of(column.headers().split("\\|", -1));
    }

    public boolean has(Column column) {
        return found.has(column);
    }

    public boolean hasAnyValue(Column column) {
        AtomicBoolean any = new AtomicBoolean();
        table.forEachRow(row -> any.compareAndSet(false, text(row, column) != null));
        return any.get();
    }

    /** Empty if there is no such column. */
    public String header(Column column) {
        return has(column) ? table.headers().get(index(column)) : "";
    }

    public Stream<String> unusedHeaders() {
        return found.open().stream().map(TableColumn::name);
    }

    /** The headers of the unused columns that are not empty, and whose every filled cell fits. */
    public Stream<String> unusedHeadersOf(Predicate<String> fits) {
        List<TableColumn> open = found.open();
        Map<String, Boolean> allFit = new TreeMap<>();
        if (!open.isEmpty()) {
            table.forEachRow(row -> open.stream()
                    .filter(column -> !column.cell(row).isEmpty())
                    .forEach(column -> allFit.merge(column.name(), fits.test(column.cell(row)), Boolean::logicalAnd)));
        }
        return allFit.keySet().stream().filter(header -> allFit.getOrDefault(header, false));
    }

    /** Refuses a second column under a header that is in use, since either could be the one meant. */
    public void refuseTwins() {
        for (TableColumn used : found.columns()) {
            if (found.useOf(used) != null
                    && found.anyOpen(other -> other.words().equals(used.words()))) {
                throw Refusal.invalid(
                        "file", "Two columns are headed " + used.quoted() + ". Rename the one that is not meant.");
            }
        }
    }

    public void require(Column... needed) {
        for (Column column : needed) {
            if (!has(column)) {
                throw Refusal.invalid("file", "The file has no column headed " + Texts.quote(column.name()) + ".");
            }
        }
    }

    public DateTexts dates(Options options, int thisYear, Column... columns) {
        String order = options.dateOrder();
        return new DateTexts(
                table,
                Arrays.stream(columns).filter(this::has).mapToInt(this::index).toArray(),
                order == null ? null : Texts.oneOf(DateTexts.OPTION, order, DateTexts.Order.class),
                thisYear);
    }

    public void forEachRow(Consumer<Row> reader) {
        skipped.clear();
        forEachRow(reader, summary -> skipped.add(String.valueOf(summary.number())));
    }

    public void forEachRow(Consumer<Row> reader, Consumer<Row> summaries) {
        List<Problem> problems = new ArrayList<>();
        AtomicInteger rows = new AtomicInteger();
        Supplier<AtomicInteger> read = () -> {
            table.forEachRow(
                    row -> {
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
                            problems.add(new Problem(
                                    "",
                                    "Row " + row.number() + (problem.field().isEmpty() ? "" : ", " + problem.field())
                                            + ": " + problem.message()));
                            if (problems.size() == MOST_PROBLEMS) {
                                throw new Refusal(Refusal.Kind.INVALID, problems);
                            }
                        }
                    },
                    summaries);
            return rows;
        };
        if ((asksPlainly ? asking(read) : read.get()).get() == 0) {
            throw Refusal.invalid("file", "The file has no rows but totals.");
        }
        if (!problems.isEmpty()) {
            throw new Refusal(Refusal.Kind.INVALID, problems);
        }
    }

    public @Nullable String text(Row row, Column column) {
        if (has(column)) {
            read.set(index(column));
        }
        return row.cell(index(column)).isEmpty() ? null : row.cell(index(column));
    }

    public @Nullable BigDecimal number(Row row, Column column) {
        String text = text(row, column);
        return text == null ? null : number(row, column, text);
    }

    /** From the cell's text less whatever the caller has taken off it. */
    public BigDecimal number(Row row, Column column, String text) {
        return numbers.read(column.name(), text, row.typed().get(index(column)));
    }

    public double requiredReal(Row row, Column column) {
        return Texts.present(column.name(), number(row, column)).doubleValue();
    }

    /**
     * Gives a column of text its place by what it holds.
     *
     * @param fits takes the words of an unclaimed column's header, and its first different values
     */
    public boolean claim(Column column, BiPredicate<String, Set<String>> fits) {
        Map<Integer, Set<String>> cells = values();
        for (TableColumn open : found.open(one -> cells.containsKey(one.index()))) {
            if (!has(column) && fits.test(open.words(), requireNonNull(cells.get(open.index())))) {
                found.use(open, column);
            }
        }
        return has(column);
    }

    /** Of each column that was not read when this was first asked, and is not empty. */
    private Map<Integer, Set<String>> values() {
        if (values == null) {
            Map<Integer, Set<String>> seen = new TreeMap<>();
            int[] open = IntStream.range(0, table.headers().size())
                    .filter(index -> !read.get(index))
                    .toArray();
            if (open.length > 0) {
                table.forEachRow(row -> {
                    for (int index : open) {
                        if (!row.cell(index).isEmpty()
                                && seen.computeIfAbsent(index, first -> new HashSet<>())
                                                .size()
                                        < MOST_VALUES) {
                            requireNonNull(seen.get(index)).add(row.cell(index));
                        }
                    }
                });
            }
            values = seen;
        }
        return values;
    }

    /** Once its rows are read: in sentences, all that the file holds and nobody has asked for. */
    public List<String> unused() {
        List<String> columns = values().keySet().stream()
                .filter(index -> !read.get(index))
                .map(index -> Texts.quote(table.headers().get(index)))
                .toList();
        List<String> notes = new ArrayList<>();
        if (!columns.isEmpty()) {
            notes.add("Not used: the column" + (columns.size() == 1 ? " " : "s ") + String.join(", ", columns) + ".");
        }
        if (!skipped.isEmpty()) {
            notes.add("Skipped as totals: row " + Words.list(skipped) + ".");
        }
        notes.addAll(table.unusedAround());
        return notes;
    }

    private int index(Column column) {
        return found.index(column);
    }

    /** Turns a question into a message that names the option to set. */
    public static <T> T asking(Supplier<T> work) {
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
}
