package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.mapping.ColumnFinder;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.mapping.ExposureColumns;
import org.acceptline.tracker.imports.mapping.LayoutGuess;
import org.acceptline.tracker.imports.mapping.Survey;
import org.acceptline.tracker.imports.mapping.UnreadColumns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** Settles how each table of a file is read, and how a workbook's sheets belong together. */
public final class Sheets {
    private static final String ONLY_UNIT = "Unit 1";
    private static final int MOST_UNITS_OFFERED = 100;

    /** A table to read. {@code serial} is the unit of all its rows, if they name none. */
    public record Part(Columns columns, @Nullable String serial) {}

    private final List<Survey> surveys;
    private final List<TableFile> tables;
    private final ImportOptions options;
    private final List<String> serials;
    private final Report report;
    private final Predicate<String> isUnit;

    private final EntryChecks test;

    Sheets(List<Survey> surveys, EntryChecks test, ImportOptions options, List<String> serials, Report report) {
        this.test = test;
        this.surveys = surveys;
        tables = surveys.stream().map(Survey::table).toList();
        this.options = options;
        this.serials = serials;
        this.report = report;
        Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        known.addAll(serials);
        isUnit = known::contains;
    }

    /** Refuses with all the questions that its columns raise. */
    public List<Part> parts() {
        report.read(tables);
        List<Columns> sheets =
                options.text(TableFile.SHEET) == null && tables.size() > 1 ? allIfTheyBelongTogether() : readAll();
        report.understand(sheets);
        sheets.forEach(Columns::requireComplete);
        if (!agreeOnDates(sheets)) {
            throw Refusal.invalid(
                    TableFile.SHEET, "Some of these sheets have dates and some have none. Import them one at a time.");
        }
        new IdleOptions(sheets, options).check(report);
        boolean listed = sheets.size() > 1 && sheets.stream().anyMatch(Sheets::listsFailures);
        List<Problem> questions = sheets.stream()
                .flatMap(sheet ->
                        UnreadColumns.questions(sheet, optionsFor(sheet.table()), listed && !listsFailures(sheet))
                                .stream())
                .distinct()
                .toList();
        if (!questions.isEmpty()) {
            throw new Refusal(Refusal.Kind.INVALID, questions);
        }
        noteSheets();
        sheets.forEach(sheet -> ExposureColumns.doubt(sheet, report::doubt));
        if (sheets.stream()
                .noneMatch(sheet -> sheet.showsFailures() || !sheet.layout().hasDates())) {
            report.note("No column tells of failures, so the file gives none.");
        }
        boolean named = sheetsNameUnits(sheets);
        return sheets.stream()
                .map(sheet -> new Part(
                        sheet,
                        !lacksUnits(sheet)
                                ? null
                                : named && !listsFailures(sheet) ? sheet.table().sheet() : onlySerial(sheet, named)))
                .toList();
    }

    private List<Columns> readAll() {
        return surveys.stream().map(this::columnsOf).toList();
    }

    private Columns columnsOf(Survey survey) {
        TableFile table = survey.table();
        ImportOptions said = optionsFor(table);
        Layout layout = said.choice(ImportOptions.LAYOUT, Layout.class);
        if (layout != null && !layout.isFor(test.measure())) {
            throw Refusal.ambiguous(
                    ImportOptions.LAYOUT,
                    "The " + layout + " layout cannot give the "
                            + test.measure().word() + " that this test counts. What is a row of this file?",
                    Layout.allFor(test.measure())
                            .map(other -> other.choice(test.measure()))
                            .toList());
        }
        boolean mayBeList = tables.size() > 1 && !test.measure().isTrials();
        if (mayBeList && isNamedForFailures(table)) {
            boolean dated =
                    ColumnFinder.find(survey, Layout.FAILURES, said, isUnit).missing() == null;
            layout = dated ? Layout.FAILURES : Layout.CUMULATIVE;
        } else if (layout == null
                && mayBeList
                && tables.stream().anyMatch(Sheets::isNamedForFailures)
                && ColumnFinder.find(survey, Layout.FAILURES, said, isUnit).missing() != null) {
            layout = Layout.TOTALS;
        }
        return ColumnFinder.find(
                survey, layout == null ? new LayoutGuess(survey, said, isUnit).layout() : layout, said, isUnit);
    }

    /** Of several sheets, each takes only the options that name its own columns. */
    private ImportOptions optionsFor(TableFile table) {
        return tables.size() == 1
                ? options
                : options.without(name -> name.startsWith(ColumnUses.COLUMN)
                        && !hasColumn(table, name)
                        && tables.stream().anyMatch(other -> hasColumn(other, name)));
    }

    private boolean hasColumn(TableFile table, String option) {
        return table.headers().stream().anyMatch(header -> header.equalsIgnoreCase(options.text(option)));
    }

    private static boolean isNamedForFailures(TableFile table) {
        String name = Vocabulary.plain(requireNonNullElse(table.sheet(), ""));
        return Vocabulary.mentions(name, "of failure") && !Vocabulary.mentions(name, "of time");
    }

    private static boolean listsFailures(Columns sheet) {
        return sheet.layout() == Layout.FAILURES
                || (sheet.layout() == Layout.CUMULATIVE && isNamedForFailures(sheet.table()));
    }

    private static boolean agreeOnDates(List<Columns> sheets) {
        return sheets.stream().map(Columns::hasDates).distinct().count() == 1;
    }

    private static boolean lacksUnits(Columns sheet) {
        return !sheet.has(Field.UNIT) && sheet.layout() != Layout.WIDE && sheet.layout() != Layout.LIFE;
    }

    /** One sheet of hours with one of failures, or a sheet for each unit. Any other sheets could be copies or summaries. */
    private List<Columns> allIfTheyBelongTogether() {
        try {
            List<Columns> sheets = readAll();
            List<Columns> hours =
                    sheets.stream().filter(sheet -> !listsFailures(sheet)).toList();
            boolean oneEach = hours.stream().allMatch(sheet -> lacksUnits(sheet) && isSerial(sheet.table()));
            if (!hours.isEmpty()
                    && sheets.size() - hours.size() <= 1
                    && (hours.size() == 1 || oneEach)
                    && agreeOnDates(sheets)
                    && sheets.stream().allMatch(sheet -> sheet.missing() == null)
                    && sheets.stream()
                            .filter(Sheets::listsFailures)
                            .allMatch(sheet -> isNamedForFailures(sheet.table())
                                    || sheet.survey()
                                            .columns()
                                            .anyMatch(column -> sheet.survey()
                                                    .header(column)
                                                    .mentions("of failure")))) {
                return sheets;
            }
        } catch (Refusal unclear) {
            // Which sheets are meant comes before any question about one of them.
        }
        List<Problem.Choice> together = new ArrayList<>();
        Map<List<String>, Long> alike = tables.stream().collect(groupingBy(TableFile::headers, counting()));
        List<String> most = tables.stream()
                .filter(table -> requireNonNull(alike.get(table.headers())) > 1 || isNamedForFailures(table))
                .map(table -> requireNonNull(table.sheet()))
                .toList();
        if (most.size() > 1 && most.size() < tables.size()) {
            together.add(new Problem.Choice(Words.list(most) + " together", String.join("/", most)));
        }
        together.add(new Problem.Choice("All its tables together", "*"));
        throw TableFile.askForSheet(tables.get(0).sheets(), together);
    }

    private boolean isSerial(TableFile table) {
        String name = requireNonNull(table.sheet());
        return isUnit.test(name) || Names.looksLikeSerial(name);
    }

    private boolean sheetsNameUnits(List<Columns> sheets) {
        List<TableFile> unitless = sheets.stream()
                .filter(sheet -> lacksUnits(sheet) && !listsFailures(sheet))
                .map(Columns::table)
                .toList();
        if (unitless.isEmpty()
                || options.text(ImportOptions.UNIT) != null
                || !tables.get(0).isWorkbook()) {
            return false;
        }
        if (options.text(TwoWayQuestion.SHEETS_ARE.option()) == null) {
            TableFile first = unitless.get(0);
            if (unitless.size() == 1) {
                return isUnit.test(requireNonNull(first.sheet()));
            }
            if (unitless.stream().allMatch(this::isSerial)) {
                return true;
            }
        }
        return TwoWayQuestion.SHEETS_ARE.isSecond(options, () -> "These sheets have no unit column. What are they?");
    }

    private String onlySerial(Columns sheet, boolean othersAreUnits) {
        String said = options.text(ImportOptions.UNIT);
        if (othersAreUnits && tables.size() > 2) {
            throw sheet.ask(
                    Field.UNIT,
                    "The sheet " + Texts.quote(requireNonNull(sheet.table().sheet()))
                            + " does not say which unit failed.");
        }
        if (said == null && serials.size() > 1) {
            throw Refusal.ambiguous(
                    ImportOptions.UNIT,
                    "The file has no unit column, and the test has several units. Which one is it about?",
                    serials.stream()
                            .limit(MOST_UNITS_OFFERED)
                            .map(serial -> new Problem.Choice(serial, serial))
                            .toList());
        }
        return said != null ? said : serials.isEmpty() ? ONLY_UNIT : serials.get(0);
    }

    private void noteSheets() {
        List<String> read =
                tables.stream().map(TableFile::sheet).filter(Objects::nonNull).toList();
        List<String> others = tables.get(0).sheets().stream()
                .filter(sheet -> !read.contains(sheet))
                .toList();
        if (tables.size() > 1) {
            report.note("Read together: the sheets " + Words.list(read) + ".");
        }
        if (!others.isEmpty() && !others.contains("Record")) {
            report.doubt("Not read: the " + (others.size() == 1 ? "sheet " : "sheets ") + Words.list(others) + ".");
        }
        if (tables.stream().anyMatch(TableFile::isReshaped)) {
            report.note(
                    "Its dates run across, or its rows stand in blocks, so it is read as the plain table that is shown.");
        }
        if (tables.get(0).isWindowsText()) {
            report.doubt(
                    "The file is not UTF-8, so it was read as Windows-1252. If letters look wrong, name its encoding.");
        }
    }
}
