package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNullElse;
import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.mapping.ColumnQuestions;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.mapping.Survey;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.Report;
import org.jspecify.annotations.Nullable;

/** Settles how each table of a file is read, and how a workbook's sheets belong together. {@code serials} are the test's units. */
public record Sheets(List<Survey> surveys, ImportOptions options, List<String> serials, Report report) {
    private static final String ONLY_UNIT = "Unit 1";
    private static final int MOST_UNITS_OFFERED = 100;

    /** A table to read. {@code serial} is the unit of all its rows, if they name none. */
    public record Part(Columns columns, @Nullable String serial) {}

    /** Refuses with all the questions that its columns raise. */
    List<Part> parts() {
        report.read(surveys.stream().map(Survey::table).toList());
        List<Columns> sheets =
                options.text(TableFile.SHEET) == null && surveys.size() > 1 ? allIfTheyBelongTogether() : readAll();
        report.understand(sheets);
        sheets.forEach(Columns::requireComplete);
        if (!agreeOnDates(sheets)) {
            throw Refusal.invalid(
                    TableFile.SHEET, "Some of these sheets have dates and some have none. Import them one at a time.");
        }
        new IdleOptions(sheets, options).check(report);
        boolean listed = sheets.size() > 1 && sheets.stream().anyMatch(Sheets::listsFailures);
        List<Problem> questions = sheets.stream()
                .flatMap(sheet -> new ColumnQuestions(sheet).questions(listed && !listsFailures(sheet)).stream())
                .distinct()
                .toList();
        if (!questions.isEmpty()) {
            throw new Refusal(Refusal.Kind.INVALID, questions);
        }
        noteSheets(report.tables());
        sheets.forEach(sheet -> new ColumnQuestions(sheet).doubt(report::doubt));
        if (sheets.stream().allMatch(sheet -> sheet.hasDates() && !sheet.showsFailures())) {
            report.note("No column tells of failures, so the file gives none.");
        }
        boolean named = sheetsNameUnits(sheets);
        return sheets.stream()
                .map(sheet -> new Part(sheet, lacksUnits(sheet) ? onlySerial(sheet, named) : null))
                .toList();
    }

    private List<Columns> readAll() {
        List<Columns> sheets = surveys.stream().map(this::columnsOf).toList();
        // A header that names the units of one sheet names those of all.
        Set<String> naming =
                sheets.stream().map(sheet -> sheet.of(Field.UNIT).name()).collect(toSet());
        sheets.forEach(sheet -> sheet.claim(Field.UNIT, column -> naming.contains(column.name())));
        return sheets;
    }

    private Columns columnsOf(Survey survey) {
        Measure measure = survey.test().measure();
        // Of several sheets, each takes only the options that name its own columns.
        ImportOptions said = options.without(name -> name.startsWith(ColumnUses.COLUMN)
                && !hasColumn(survey, name)
                && surveys.stream().anyMatch(other -> hasColumn(other, name)));
        Layout layout = said.choice(ImportOptions.LAYOUT, Layout.class);
        if (layout != null && !layout.isFor(measure)) {
            String question = "The %s layout cannot give the %s that this test counts. What is a row of this file?";
            throw Layout.ask(measure, question.formatted(layout, measure.word()), Layout.values());
        }
        boolean listed =
                surveys.size() > 1 && !measure.isTrials() && surveys.stream().anyMatch(Sheets::isNamedForFailures);
        BooleanSupplier dated = () -> survey.as(Layout.FAILURES, said).missing() == null;
        if (listed && isNamedForFailures(survey)) {
            layout = dated.getAsBoolean() ? Layout.FAILURES : Layout.CUMULATIVE;
        } else if (listed && layout == null && !dated.getAsBoolean()) {
            layout = Layout.TOTALS;
        }
        return survey.as(layout, said);
    }

    private boolean hasColumn(Survey survey, String option) {
        return survey.any(column -> column.name().equalsIgnoreCase(options.text(option)));
    }

    private static String nameOf(Survey survey) {
        return requireNonNullElse(survey.table().sheet(), "");
    }

    private static boolean isNamedForFailures(Survey survey) {
        String name = Vocabulary.plain(nameOf(survey));
        return Vocabulary.mentions(name, "of failure") && !Vocabulary.mentions(name, "of time");
    }

    private static boolean isNamedAsAUnit(Columns sheet) {
        return sheet.survey().isUnit(nameOf(sheet.survey())) || Names.looksLikeSerial(nameOf(sheet.survey()));
    }

    private static boolean listsFailures(Columns sheet) {
        return sheet.layout() == Layout.FAILURES
                || (sheet.layout() == Layout.CUMULATIVE && isNamedForFailures(sheet.survey()));
    }

    private static boolean agreeOnDates(List<Columns> sheets) {
        return sheets.stream().map(Columns::hasDates).distinct().count() == 1;
    }

    static boolean lacksUnits(Columns sheet) {
        return !sheet.has(Field.UNIT) && !sheet.isWide() && sheet.layout() != Layout.LIFE;
    }

    private List<Columns> allIfTheyBelongTogether() {
        try {
            List<Columns> sheets = readAll();
            if (belongTogether(sheets)) {
                return sheets;
            }
        } catch (Refusal unclear) {
            // Which sheets are meant comes before any question about one of them.
        }
        List<Problem.Choice> together = new ArrayList<>();
        Map<List<String>, Long> alike = report.tables().stream().collect(groupingBy(TableFile::headers, counting()));
        List<String> most = surveys.stream()
                .filter(survey -> alike.getOrDefault(survey.table().headers(), 0L) > 1 || isNamedForFailures(survey))
                .map(Sheets::nameOf)
                .toList();
        if (most.size() > 1 && most.size() < surveys.size()) {
            together.add(new Problem.Choice(Words.list(most) + " together", String.join("/", most)));
        }
        together.add(new Problem.Choice("All its tables together", "*"));
        throw TableFile.askForSheet(surveys.get(0).table().sheets(), together);
    }

    /** One sheet of hours with one of failures, or a sheet for each unit. Any other sheets could be copies or summaries. */
    private static boolean belongTogether(List<Columns> sheets) {
        List<Columns> hours = sheets.stream().filter(not(Sheets::listsFailures)).toList();
        List<Survey> lists = sheets.stream()
                .filter(Sheets::listsFailures)
                .map(Columns::survey)
                .toList();
        return !hours.isEmpty()
                && lists.size() <= 1
                && (hours.size() == 1 || hours.stream().allMatch(sheet -> lacksUnits(sheet) && isNamedAsAUnit(sheet)))
                && agreeOnDates(sheets)
                && sheets.stream().allMatch(sheet -> sheet.missing() == null)
                && lists.stream()
                        .allMatch(
                                list -> isNamedForFailures(list) || list.any(column -> column.mentions("of failure")));
    }

    private boolean sheetsNameUnits(List<Columns> sheets) {
        List<Columns> unitless = sheets.stream()
                .filter(sheet -> lacksUnits(sheet) && !listsFailures(sheet))
                .toList();
        if (unitless.isEmpty()
                || options.text(ImportOptions.UNIT) != null
                || sheets.get(0).table().sheet() == null) {
            return false;
        }
        boolean unsaid = TwoWayQuestion.SHEETS_ARE.answerIn(options) == null;
        Survey first = unitless.get(0).survey();
        if (unsaid && unitless.size() == 1) {
            return first.isUnit(nameOf(first));
        }
        return (unsaid && unitless.stream().allMatch(Sheets::isNamedAsAUnit))
                || TwoWayQuestion.SHEETS_ARE.is(
                        "units", options, () -> "These sheets have no unit column. What are they?");
    }

    private String onlySerial(Columns sheet, boolean sheetsAreUnits) {
        String said = options.text(ImportOptions.UNIT);
        String name = nameOf(sheet.survey());
        if (sheetsAreUnits && !listsFailures(sheet)) {
            return name;
        } else if (sheetsAreUnits
                ? surveys.size() > 2
                : said == null && serials.isEmpty() && report.sheets().stream().anyMatch(not(Sheets::lacksUnits))) {
            throw sheet.ask(
                    Field.UNIT, "The sheet " + Texts.quote(name) + " does not say which unit its rows are about.");
        } else if (said == null && serials.size() > 1) {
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

    private void noteSheets(List<TableFile> tables) {
        List<String> read = surveys.stream().map(Sheets::nameOf).toList();
        List<String> others =
                tables.get(0).sheets().stream().filter(not(read::contains)).toList();
        if (tables.size() > 1) {
            report.note("Read together: the " + (tables.get(0).sheets().isEmpty() ? "tables " : "sheets ")
                    + Words.list(read) + ".");
        }
        if (!others.isEmpty() && !others.contains("Record")) {
            report.doubt("Not read: the " + (others.size() == 1 ? "sheet " : "sheets ") + Words.list(others) + ".");
        }
        tables.stream()
                .filter(TableFile::hasFiguresAbove)
                .forEach(table -> report.doubt("Not read: the figures above the header in row " + table.headerRow()
                        + ". If they are another table, put it on a sheet of its own."));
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
