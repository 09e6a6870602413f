package org.acceptline.tracker.imports;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.quarkus.qute.RawString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.chart.PlanChart;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Problem;
import org.acceptline.core.tables.DateTexts;
import org.acceptline.core.tables.Encodings;
import org.acceptline.core.tables.NumberTexts;
import org.acceptline.core.tables.Row;
import org.acceptline.core.tables.TableFile;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.demonstration.Demonstration;
import org.jspecify.annotations.Nullable;

/** A file's preview page: how it was read, each part of which can be changed, and what it would do. */
public record Preview(
        Demonstration test,
        long uploadId,
        String fileName,
        ImportOptions options,
        Report report,
        List<String> mappings,
        @Nullable Form sent) {
    private static final int SAMPLE_ROWS = 6;

    /** An option that is picked from a list. Its first choice leaves it to be found out. */
    public record Picker(String name, String label, List<Option> options) {}

    public String path() {
        return "tests/" + test.id() + "/imports/" + uploadId;
    }

    /** The options that are set, for the form that changes them. */
    public Form reading() {
        Form form = Form.named("reading");
        options.values().forEach(form::with);
        return form;
    }

    public Form confirmation() {
        return Form.named("confirmation")
                .with("saveAs", options.text(ImportOptions.MAPPING))
                .unless(sent);
    }

    public @Nullable Explanation explanation() {
        Verdict verdict = report.verdict();
        return verdict == null ? null : Explanation.of(verdict, test.settings().zone());
    }

    public RawString chart() {
        return new RawString(PlanChart.full(requireNonNull(report.verdict())));
    }

    public List<Picker> pickers() {
        Columns columns = report.columns();
        TableFile table = report.table();
        List<Picker> pickers = new ArrayList<>();
        if (!mappings.isEmpty()) {
            pickers.add(picker(ImportOptions.MAPPING, "Saved mapping", "None", mappings.stream()));
        }
        if (table != null && table.sheets().size() > 1) {
            pickers.add(picker("sheet", "Sheet", found(table.sheet()), table.sheets().stream()));
        }
        pickers.add(new Picker(
                ImportOptions.LAYOUT,
                "Layout",
                Stream.concat(
                                Stream.of(new Option("", found(columns == null ? null : columns.layout()))),
                                Arrays.stream(Layout.values())
                                        .map(layout -> new Option(layout.toString(), layout + ": " + layout.row())))
                        .toList()));
        if (columns != null) {
            pickers.add(picker(
                    ImportOptions.TIME_UNIT,
                    "Times are in",
                    found(TimeScale.ofHeader(columns)),
                    Arrays.stream(TimeScale.values())));
        }
        pickers.add(picker(DateTexts.OPTION, "Date order", found(null), Arrays.stream(DateTexts.Order.values())));
        pickers.add(picker(NumberTexts.OPTION, "Decimal mark", found(null), Arrays.stream(NumberTexts.Mark.values())));
        if (table != null && !table.isWorkbook()) {
            pickers.add(picker("encoding", "Encoding", found(null), Encodings.COMMON.stream()));
        }
        return unasked(pickers);
    }

    public List<Picker> columnPickers() {
        Columns columns = report.columns();
        return columns == null
                ? List.of()
                : unasked(columns.layout().fields().stream()
                        .map(field -> picker(
                                field.option(),
                                field.label(),
                                columns.has(field) ? found(columns.header(field)) : "Not in the file",
                                Stream.concat(columns.table().headers().stream(), Stream.of(ImportOptions.NO_COLUMN))))
                        .toList());
    }

    public boolean isUndated() {
        Columns columns = report.columns();
        return columns != null && !columns.layout().hasDates();
    }

    /** The answers already given that have no field of their own, to be sent again. */
    public Map<String, String> answers() {
        Map<String, String> answers = new TreeMap<>(options.values());
        Stream.concat(pickers().stream(), columnPickers().stream())
                .map(Picker::name)
                .forEach(answers::remove);
        report.questions().stream().map(Problem::field).forEach(answers::remove);
        answers.keySet().removeAll(Set.of("headerRow", ImportOptions.ENDS_AT, ImportOptions.CONFLICTS));
        return answers;
    }

    /** The first rows, each as wide as the header. */
    public List<Row> sample() {
        TableFile table = requireNonNull(report.table());
        return table.sample().stream()
                .limit(SAMPLE_ROWS)
                .map(row -> new Row(
                        row.number(),
                        IntStream.range(0, table.headers().size())
                                .mapToObj(row::cell)
                                .toList(),
                        row.typed()))
                .toList();
    }

    /** What a column is read as. */
    public String useOf(int column) {
        Columns columns = report.columns();
        return columns == null
                ? ""
                : columns.indexes().entrySet().stream()
                        .filter(use -> use.getValue() == column)
                        .map(use -> use.getKey().label())
                        .findFirst()
                        .orElse("Not used");
    }

    private List<Picker> unasked(List<Picker> pickers) {
        Set<String> asked = report.questions().stream().map(Problem::field).collect(toSet());
        return pickers.stream().filter(picker -> !asked.contains(picker.name())).toList();
    }

    private static String found(@Nullable Object value) {
        return value == null ? "Automatic" : "Found: " + value;
    }

    private static Picker picker(String name, String label, String unset, Stream<?> values) {
        return new Picker(
                name,
                label,
                Stream.concat(
                                Stream.of(new Option("", unset)),
                                values.map(value -> new Option(value.toString(), value.toString())))
                        .toList());
    }
}
