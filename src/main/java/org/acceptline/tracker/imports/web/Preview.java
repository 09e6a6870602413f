package org.acceptline.tracker.imports.web;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.RawString;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.ActivityChart;
import org.acceptline.formats.chart.PlanChart;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.SheetView;
import org.acceptline.tracker.imports.cells.Stresses;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.TimeScale;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.report.Effect;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.imports.report.Summary;
import org.acceptline.tracker.ledger.Demonstration;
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
    private static final int MOST_UNITS_LISTED = 200;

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
        return Form.named("confirmation").with("saveAs", nameToSaveAs()).unless(sent);
    }

    /** What had to be answered is remembered, unless the user empties the name. */
    private @Nullable String nameToSaveAs() {
        String saved = options.text(ImportOptions.MAPPING);
        return saved != null
                        || options.lasting().values().isEmpty()
                        || report.tables().isEmpty()
                ? saved
                : Words.shortened(String.join(", ", report.tables().get(0).headers()), Texts.NAME / 2);
    }

    public @Nullable Explanation explanation() {
        Verdict verdict = report.verdict();
        return verdict == null ? null : Explanation.of(verdict, test.settings().zone());
    }

    public RawString chart() {
        return new RawString(PlanChart.onPage(requireNonNull(report.verdict())));
    }

    /** Null if there is nothing to draw. */
    public @Nullable RawString timeline() {
        List<ActivityChart.Lane> lanes = requireNonNull(report.summary()).lanes();
        return lanes.isEmpty()
                ? null
                : new RawString(ActivityChart.of(lanes, test.settings().zone()));
    }

    public List<Summary.OfUnit> units() {
        return requireNonNull(report.summary()).units().stream()
                .limit(MOST_UNITS_LISTED)
                .toList();
    }

    private Measure measure() {
        return test.settings().measure();
    }

    /** Such as "From 200 rows, 1 of them skipped: 190 runs, 19 failures". */
    public String contents() {
        Summary summary = requireNonNull(report.summary());
        int skipped = report.rows().skipped();
        return "From %s%s: %s, %s%s"
                .formatted(
                        Words.count(report.rows().total(), "row"),
                        skipped == 0 ? "" : String.format(Locale.ROOT, ", %,d of them skipped", skipped),
                        runs(summary.runs(), requireNonNullElse(summary.total().passed(), 0L)),
                        Words.count(summary.failures(), "failure"),
                        summary.stops());
    }

    public String entriesWord() {
        return measure().isTrials() ? "entries" : "runs and failures";
    }

    public String additions() {
        Effect effect = requireNonNull(report.effect());
        return runs(effect.runs(), effect.passes())
                + (effect.outages() == 0 ? "" : ", " + Words.count(effect.outages(), "outage")) + " and "
                + Words.count(effect.failures(), "failure");
    }

    private String runs(int runs, long passes) {
        return measure().isTrials() ? Words.count(passes, "passed trial") : Words.count(runs, "run");
    }

    /** A column of amounts in the table of units. */
    public record Amount(String title, Function<Summary.OfUnit, @Nullable BigDecimal> value, Measure measure) {
        public String of(Summary.OfUnit unit) {
            BigDecimal amount = requireNonNull(value.apply(unit)).min(measure.of(Measure.MOST_MILLIS));
            String text = measure.text(measure.toMillis(amount));
            // A longer name is in the column's title, and would crowd out the failures.
            return measure.symbol().length() <= 2 ? text : text.substring(0, text.indexOf(' '));
        }
    }

    /** The real amounts, and beside them the equivalent one. */
    public List<Amount> amounts() {

        Measure real = measure().real();
        List<Amount> amounts = new ArrayList<>();
        if (real.isHours() || requireNonNull(report.summary()).total().hours().signum() > 0) {
            amounts.add(new Amount("Hours", Summary.OfUnit::hours, Measure.HOURS));
        }
        if (real.isUsage()) {
            amounts.add(new Amount(real.title(), Summary.OfUnit::usage, real));
        }
        if (real.isTrials()) {
            amounts.add(new Amount("Passed", unit -> BigDecimal.valueOf(requireNonNull(unit.passed())), real));
        }
        if (measure().isAccelerated()) {
            amounts.add(new Amount(measure().title(), Summary.OfUnit::exposure, measure()));
        }
        return amounts;
    }

    public String newUnits() {
        return Words.list(report.newUnits());
    }

    public int headerRow() {
        return report.tables().get(0).headerRow();
    }

    /** One for each set of headers that the file's sheets have. */
    public List<SheetView> sheets() {
        List<Option> meanings = Arrays.stream(Field.values())
                .filter(field ->
                        field.isFor(measure()) && field.isFor(test.settings().criteriaOrNone()))
                .map(field -> new Option(field.toString(), field.label(measure())))
                .sorted(comparing(Option::label))
                .toList();
        Set<List<String>> shown = new HashSet<>();
        Set<String> taken = new HashSet<>();
        return IntStream.range(0, report.tables().size())
                .filter(i -> shown.add(report.tables().get(i).headers()))
                .mapToObj(i -> SheetView.of(
                        report.tables().get(i),
                        column -> labelOf(i, column),
                        meanings,
                        options.values(),
                        report.questions(),
                        taken))
                .toList();
    }

    private @Nullable String labelOf(int sheet, int column) {
        Columns columns = report.sheets().isEmpty() ? null : report.sheets().get(sheet);
        Field field = columns == null ? null : columns.useOf(columns.columns().get(column));
        if (columns == null || field == null) {
            return null;
        }
        boolean amount =
                field == Field.HOURS || (field == Field.METER && measure().isHours());
        return Optional.ofNullable(options.text(ImportOptions.TIME_UNIT))
                .or(() -> columns.of(field).header().scale().map(TimeScale::toString))
                .filter(scale -> amount && !scale.equals(TimeScale.HOURS.toString()))
                .map(scale -> (field == Field.HOURS ? "Time run" : field.label()) + ", in " + scale)
                .orElse(field.label(measure()));
    }

    public List<SheetView.Picker> pickers() {
        TableFile table = report.tables().get(0);
        Layout layout =
                report.sheets().isEmpty() ? null : report.sheets().get(0).layout();
        List<SheetView.Picker> pickers = new ArrayList<>();
        pickers.add(SheetView.Picker.of(
                ImportOptions.LAYOUT,
                "A row is",
                layout == null ? null : layout.row(measure()),
                Layout.allFor(measure()).map(one -> new Option(one.toString(), one.row(measure())))));
        if (table.sheets().size() > 1) {
            pickers.add(SheetView.Picker.of(
                    TableFile.SHEET,
                    "Sheet",
                    report.tables().size() > 1 ? Words.count(report.tables().size(), "sheet") : table.sheet(),
                    Stream.of(table.sheets().stream(), Stream.ofNullable(options.text(TableFile.SHEET)), Stream.of("*"))
                            .flatMap(names -> names)
                            .distinct()
                            .map(name -> new Option(name, name.equals("*") ? "All its tables together" : name))));
        }
        if (measure().isHours() || report.sheets().stream().anyMatch(sheet -> sheet.has(Field.HOURS))) {
            pickers.add(SheetView.Picker.ofWords(
                    ImportOptions.TIME_UNIT, "Times are in", null, List.of(TimeScale.values())));
        }
        if (report.sheets().stream().anyMatch(sheet -> sheet.hasAny(Field.CELSIUS, Field.SWING))) {
            pickers.add(SheetView.Picker.ofWords(
                    ImportOptions.TEMPERATURE_UNIT, "Temperatures are in", null, List.of(Stresses.Degrees.values())));
        }
        if (!isUndated()) {
            pickers.add(SheetView.Picker.of(
                    DateTexts.OPTION,
                    "Date order",
                    null,
                    Stream.of(new Option("dmy", "Day first"), new Option("mdy", "Month first"))));
        }
        SheetView.pickersFor(table).forEach(pickers::add);
        if (!mappings.isEmpty()) {
            pickers.add(SheetView.Picker.ofWords(ImportOptions.MAPPING, "Saved mapping", null, mappings));
        }
        return pickers;
    }

    public boolean isUndated() {
        return !report.sheets().isEmpty() && !report.sheets().get(0).hasDates();
    }

    /** Whether the file looks like what is logged, and so could be another shift's that only looks alike. */
    public boolean offersMore() {
        return !options.replaces()
                && (options.addsMore()
                        || report.conflicts() > 0
                        || report.known() > 0
                        || (report.effect() != null && report.effect().importId() == null))
                && report.questions().stream()
                        .noneMatch(question -> question.field().equals(TwoWayQuestion.AGAIN.option()))
                && !options.addsOnlyWhatIsNew();
    }

    /** The answers already given that have no field of their own, to be sent again. */
    public Map<String, String> answers() {
        return report.tables().isEmpty()
                ? options.values()
                : SheetView.carried(
                        options.values(),
                        sheets(),
                        pickers(),
                        ImportOptions.HEADER_ROW,
                        ImportOptions.ENDS_AT,
                        ImportOptions.TIME_ZONE,
                        report.conflicts() > 0 ? ImportOptions.CONFLICTS : "",
                        offersMore() ? TwoWayQuestion.AGAIN.option() : "");
    }
}
