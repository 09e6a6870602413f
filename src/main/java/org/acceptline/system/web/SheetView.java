package org.acceptline.system.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.Encodings;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** A table's first rows with a picker over each column, as every import's preview shows them. */
public record SheetView(@Nullable String name, List<Column> columns, List<Line> lines) {
    private static final int ROWS = 8;
    private static final String ANSWER = "answer.";

    /**
     * A column and its picker.
     *
     * @param option the name of its picker; null if a column of the same header on another sheet has that
     * @param found what it is read as
     */
    public record Column(
            String header,
            @Nullable String option,
            String found,
            boolean used,
            boolean asked,
            List<Option> choices,
            String chosen) {}

    public record Line(int number, List<String> cells, boolean skipped) {}

    /** An option that is picked from a list. Its first choice leaves it to be found out. */
    public record Picker(String name, String label, List<Option> options) {
        public static Picker of(String name, String label, @Nullable Object found, Stream<Option> options) {
            return new Picker(
                    name,
                    label,
                    Stream.concat(Stream.of(new Option("", found == null ? "Automatic" : "Found: " + found)), options)
                            .toList());
        }

        public static Picker ofWords(String name, String label, @Nullable Object found, Collection<?> words) {
            return of(name, label, found, words.stream().map(word -> new Option(word.toString(), word.toString())));
        }
    }

    /**
     * The view of a table.
     *
     * @param useOf the label of what a column is read as; null if it is not read
     * @param taken the pickers that the page has already, to which this sheet's are added
     */
    public static SheetView of(
            TableFile table,
            IntFunction<@Nullable String> useOf,
            List<Option> meanings,
            Map<String, String> options,
            List<Problem> questions,
            Set<String> taken) {
        List<Option> choices = Stream.concat(
                        meanings.stream(), Stream.of(new Option(ColumnUses.IGNORE, "Leave it out")))
                .toList();
        List<Column> columns = new ArrayList<>();
        for (String header : table.headers()) {
            String option = ColumnUses.USE + header;
            String use = useOf.apply(columns.size());
            boolean asked =
                    questions.stream().anyMatch(question -> question.field().equals(option));
            columns.add(new Column(
                    header,
                    taken.add(option) ? option : null,
                    use != null ? use : asked ? "What is it?" : "Not used",
                    use != null,
                    asked,
                    choices,
                    options.getOrDefault(option, "")));
        }
        return new SheetView(
                table.sheet(),
                columns,
                table.sample().stream()
                        .limit(ROWS)
                        .map(row -> new Line(
                                row.number(),
                                IntStream.range(0, columns.size())
                                        .mapToObj(row::cell)
                                        .toList(),
                                table.isSummary(row)))
                        .toList());
    }

    /** The pickers that every table has. */
    public static Stream<Picker> pickersFor(TableFile table) {
        Picker decimalMark =
                Picker.ofWords(NumberTexts.OPTION, "Decimal mark", null, List.of(NumberTexts.Mark.values()));
        return table.isWorkbook()
                ? Stream.of(decimalMark)
                : Stream.of(decimalMark, Picker.ofWords("encoding", "Encoding", null, Encodings.COMMON));
    }

    /** A preview's options from its form, where the answer to a question goes before the picker of the same option. */
    public static Map<String, String> optionsIn(Map<String, String> form) {
        Map<String, String> options = new TreeMap<>(form);
        options.keySet()
                .removeAll(Set.of(
                        "csrf",
                        "once",
                        "form",
                        "revision",
                        "saveAs",
                        "signInName",
                        "signInPassword",
                        "next",
                        "resume"));
        options.keySet().removeIf(name -> name.startsWith(ANSWER));
        form.forEach((name, value) -> {
            if (name.startsWith(ANSWER)) {
                options.put(name.substring(ANSWER.length()), value);
            }
        });
        options.values().removeIf(String::isBlank);
        return options;
    }

    /** The options that no picker holds, which the form has to carry along. */
    public static Map<String, String> carried(
            Map<String, String> options, List<SheetView> sheets, List<Picker> pickers, String... fields) {
        Map<String, String> carried = new TreeMap<>(options);
        sheets.stream()
                .flatMap(sheet -> sheet.columns().stream())
                .map(Column::option)
                .filter(Objects::nonNull)
                .forEach(carried::remove);
        pickers.forEach(picker -> carried.remove(picker.name()));
        Arrays.stream(fields).forEach(carried::remove);
        return carried;
    }
}
