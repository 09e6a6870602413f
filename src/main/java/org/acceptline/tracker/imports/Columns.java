package org.acceptline.tracker.imports;

import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.tables.NumberTexts;
import org.acceptline.core.tables.TableFile;
import org.acceptline.tracker.demonstration.totals.Units;

/** How a table is read: its layout, and the column of each field. */
record Columns(TableFile table, Layout layout, Map<Field, Integer> indexes) {

    static Columns of(TableFile table, ImportOptions options) {
        Layout said = options.choice(ImportOptions.LAYOUT, Layout.class);
        return of(table, said == null ? guessLayout(table, options) : said, options);
    }

    private static Columns of(TableFile table, Layout layout, ImportOptions options) {
        Columns columns = new Columns(table, layout, new EnumMap<>(Field.class));
        List<Field> unsaid = new ArrayList<>();
        for (Field field : layout.fields()) {
            String header = options.text(field.option());
            if (header == null) {
                unsaid.add(field);
            } else if (!header.equals(ImportOptions.NO_COLUMN)) {
                columns.indexes.put(
                        field,
                        IntStream.range(0, table.headers().size())
                                .filter(i -> table.headers().get(i).equalsIgnoreCase(header))
                                .findFirst()
                                .orElseThrow(() ->
                                        columns.ask(field, "The file has no column " + Texts.quote(header) + ".")));
            }
        }
        unsaid.forEach(field -> columns.claim(field, field.words()));
        if (unsaid.contains(Field.METER) && !columns.has(Field.METER)) {
            columns.claim(Field.METER, Field.HOURS.words());
        }
        if (unsaid.contains(Field.UNIT) && !columns.has(Field.UNIT) && !columns.has(Field.CAUSED_BY)) {
            // With nothing to refer to them, ids are more likely serials than row numbers; the rule below decides.
            columns.indexes.remove(Field.ID);
        }
        List<Integer> left = columns.unused();
        Field last = !layout.hasDates()
                        && !columns.has(Field.HOURS)
                        && table.headers().size() == 1
                ? Field.HOURS
                : Field.UNIT;
        if (left.size() == 1
                && unsaid.contains(last)
                && !columns.has(last)
                && (last == Field.HOURS || columns.missing().isEmpty())) {
            columns.indexes.put(last, left.get(0));
        }
        return columns;
    }

    private void claim(Field field, List<String> words) {
        for (String word : words) {
            int[] found = IntStream.range(0, table.headers().size())
                    .filter(i -> !indexes.containsValue(i)
                            && Field.essence(table.headers().get(i)).equals(word))
                    .toArray();
            if (found.length > 1) {
                throw ask(field, "Two columns are called " + Texts.quote(word) + ".");
            }
            if (found.length == 1) {
                indexes.put(field, found[0]);
                return;
            }
        }
    }

    private static Layout guessLayout(TableFile table, ImportOptions options) {
        Columns log = of(table, Layout.LOG, options);
        Set<String> headers = table.headers().stream().map(Field::essence).collect(toSet());
        boolean metered = options.text(Field.METER.option()) != null
                || Field.METER.words().stream().anyMatch(headers::contains);
        boolean dated = log.has(Field.DATE)
                || (log.has(Field.START)
                        && log.sampleOf(Field.START)
                                .anyMatch(cell -> cell.matches(".*\\d.*[-/.].*[-/.].*|.*\\d.*\\p{L}{3}.*\\d{4}.*")))
                || (log.has(Field.START) && log.has(Field.END));
        if (dated) {
            if (log.has(Field.KIND)
                    && log.sampleOf(Field.KIND)
                            .anyMatch(cell -> Set.of("run", "note").contains(TableFile.words(cell)))) {
                return Layout.LOG;
            }
            if (metered && !log.has(Field.HOURS)) {
                return Layout.METER;
            }
            if (log.has(Field.HOURS)
                    && List.of(Layout.TOTAL_WORDS.split("\\|", -1)).contains(Field.essence(log.header(Field.HOURS)))) {
                throw askLayout(
                        "Is " + Texts.quote(log.header(Field.HOURS))
                                + " the hours of each shift, or a running total like a meter's?",
                        Layout.SHIFTS,
                        Layout.METER);
            }
            if (log.has(Field.KIND)) {
                return log.has(Field.END) || headers.contains("kind") ? Layout.LOG : askAny();
            }
            return log.has(Field.DATE) || Field.FAILURES.words().stream().anyMatch(headers::contains)
                    ? Layout.SHIFTS
                    : Layout.LOG;
        }
        return guessUndated(of(table, Layout.CUMULATIVE, options));
    }

    private static Layout askAny() {
        throw askLayout("What is a row of this file?", Layout.values());
    }

    private static Layout guessUndated(Columns columns) {
        if (!columns.has(Field.HOURS)) {
            return askAny();
        }
        String header = Field.essence(columns.header(Field.HOURS));
        if (header.matches(Layout.TOTAL_WORDS)) {
            return Layout.CUMULATIVE;
        }
        if (header.matches(Layout.INTERVAL_WORDS)) {
            return Layout.INTERVALS;
        }
        // Running totals never fall, and come with events; intervals are the other way about. Anything between is
        // asked.
        Set<Integer> directions = columns.directionsOfHours();
        if (columns.has(Field.EVENT) && !directions.contains(-1)) {
            return Layout.CUMULATIVE;
        }
        if (!columns.has(Field.EVENT) && directions.containsAll(Set.of(-1, 1))) {
            return Layout.INTERVALS;
        }
        throw askLayout(
                "Does " + Texts.quote(columns.header(Field.HOURS))
                        + " hold each unit's total hours, or the intervals between its failures?",
                Layout.CUMULATIVE,
                Layout.INTERVALS);
    }

    /** The signs of the steps from each of a unit's rows to its next. */
    private Set<Integer> directionsOfHours() {
        NumberTexts numbers = new NumberTexts(table, new int[] {index(Field.HOURS)}, null);
        Map<String, BigDecimal> latest = new HashMap<>();
        Set<Integer> directions = new HashSet<>();
        table.forEachRow(row -> {
            try {
                String text = NumberTexts.withoutUnit(row.cell(index(Field.HOURS)));
                BigDecimal value = text.contains(":")
                        ? Numbers.hours("", text)
                        : numbers.read("", text, row.typed().get(index(Field.HOURS)));
                BigDecimal before = latest.size() > Units.MOST ? null : latest.put(row.cell(index(Field.UNIT)), value);
                if (before != null) {
                    directions.add(value.compareTo(before));
                }
            } catch (Refusal unreadable) {
                // It is named when the rows are read.
            }
        });
        return directions;
    }

    private static Refusal askLayout(String question, Layout... layouts) {
        return Refusal.ambiguous(
                ImportOptions.LAYOUT,
                question,
                Arrays.stream(layouts)
                        .map(layout -> new Problem.Choice(layout.row(), layout.toString()))
                        .toList());
    }

    /** The fields that the layout needs and no column gives. */
    private List<Field> missing() {
        List<Field> missing = new ArrayList<>();
        if (layout.hasDates() && !has(Field.DATE) && !has(Field.START)) {
            missing.add(layout == Layout.LOG ? Field.START : Field.DATE);
        }
        if (layout == Layout.METER && !has(Field.METER)) {
            missing.add(Field.METER);
        }
        if (layout != Layout.METER && !has(Field.HOURS) && !has(Field.END) && !has(Field.KIND)) {
            missing.add(Field.HOURS);
        }
        return missing;
    }

    void requireComplete() {
        if (!missing().isEmpty()) {
            throw ask(missing().get(0), "The " + layout + " layout needs a column that was not found.");
        }
    }

    private Refusal ask(Field field, String why) {
        return Refusal.ambiguous(
                field.option(),
                why + " Which column is " + Texts.quote(field.label()) + "?",
                table.headers().stream()
                        .map(header -> new Problem.Choice(header, header))
                        .toList());
    }

    boolean has(Field field) {
        return indexes.containsKey(field);
    }

    /** −1 if no column holds it. */
    int index(Field field) {
        return indexes.getOrDefault(field, -1);
    }

    int[] indexesOf(Field... fields) {
        return Arrays.stream(fields).filter(this::has).mapToInt(this::index).toArray();
    }

    /** Empty if no column holds it. */
    String header(Field field) {
        return has(field) ? table.headers().get(index(field)) : "";
    }

    /** The columns that no field reads, less those with neither a header nor content. */
    List<Integer> unused() {
        return IntStream.range(0, table.headers().size())
                .filter(i -> !indexes.containsValue(i))
                .filter(i -> !table.headers().get(i).startsWith("Column ")
                        || table.sample().stream().anyMatch(row -> !row.cell(i).isEmpty()))
                .boxed()
                .toList();
    }

    private Stream<String> sampleOf(Field field) {
        return table.sample().stream().map(row -> row.cell(index(field))).filter(cell -> cell.length() < 60);
    }
}
