package org.acceptline.tracker.imports.mapping;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The columns of a sheet of trials: its layout, its outcomes or counts, and what to ask about the rest. */
final class TrialColumns {
    private static final List<Field> COUNTS = List.of(Field.PASSED, Field.FAILURES, Field.TRIED);
    private static final String[] VERDICTS = {"trial passed", "trial failed", "failure"};

    private TrialColumns() {}

    /** A sheet of trials may have no figures, so a word that a cell could hold, such as "Failed", must not mark its header. */
    static boolean isKnown(Header header) {
        return !header.is(VERDICTS)
                && !header.is("passes", "fails", "yes", "no", "undecided", "run", "idle", "end")
                && (Header.isKnown(header.text()) || header.is("outcome") || countNamedBy(header) != null);
    }

    /** As "Passed", "No. failed" and "Units tested" do. A share, such as "Passed (%)", is no count. */
    static @Nullable Field countNamedBy(Header header) {
        String name = Vocabulary.without(header.essence(), "trial filler").replaceFirst("^no ", "");
        return header.written().contains("%")
                ? null
                : Vocabulary.is(name, "passes")
                        ? Field.PASSED
                        : Vocabulary.is(name, "fails") || header.is("failures")
                                ? Field.FAILURES
                                : header.is("tried")
                                                || Vocabulary.is(name, "tried")
                                                || header.essence()
                                                        .matches("(number|no) of (trials|tests|units)|trial count")
                                        ? Field.TRIED
                                        : null;
    }

    static Layout layout(Survey survey, ImportOptions options) {
        Set<Field> said = EnumSet.noneOf(Field.class);
        Set<Field> counted = EnumSet.noneOf(Field.class);
        Stream.of(Field.OUTCOME, Field.PASSED, Field.FAILURES, Field.TRIED)
                .filter(field -> options.text(field.option()) != null
                        && !ColumnUses.NO_COLUMN.equals(options.text(field.option())))
                .forEach(said::add);
        boolean kinds = false;
        boolean outcomes = false;
        boolean many = false;
        for (int column : survey.columns().toArray()) {
            Header header = survey.header(column);
            Field count = countNamedBy(header);
            if (options.hasUseFor(header)) {
                Optional.ofNullable(options.useFor(header)).ifPresent(said::add);
            } else if (count != null
                    && (!survey.values(column).areText()
                            || survey.values(column).areFlags())) {
                counted.add(count);
                many |= !survey.values(column).areFlags();
            } else {
                kinds |= header.essence().equals("kind");
                outcomes |= header.is("outcome", "unsure outcome")
                        && !survey.values(column).isEmpty();
            }
        }
        if (said.contains(Field.OUTCOME)) {
            return Layout.TRIALS;
        }
        if (said.contains(Field.KIND) || (kinds && counted.equals(Set.of(Field.PASSED)))) {
            return Layout.LOG;
        }
        return COUNTS.stream().anyMatch(said::contains)
                        || counted.size() > 1
                        || (many && !outcomes && !counted.contains(Field.TRIED))
                ? Layout.BATCHES
                : Layout.TRIALS;
    }

    static void claim(Columns columns, List<Field> fields) {
        Survey survey = columns.survey();
        COUNTS.stream()
                .filter(fields::contains)
                .forEach(field -> claim(columns, field, column -> countNamedBy(survey.header(column)) == field));
        if (fields.contains(Field.OUTCOME)) {
            claim(columns, Field.OUTCOME, column -> survey.header(column).is("outcome"));
            claim(columns, Field.OUTCOME, column -> {
                Field count = countNamedBy(survey.header(column));
                return count == Field.PASSED || count == Field.FAILURES;
            });
            claim(columns, Field.OUTCOME, column -> survey.header(column).is("unsure outcome"));
            claim(
                    columns,
                    Field.OUTCOME,
                    column -> survey.values(column).areAll(VERDICTS)
                            && !survey.values(column).hasGaps()
                            && !survey.header(column).is("notes", "unit")
                            && !survey.header(column).mentions("of a person"));
        }
    }

    private static void claim(Columns columns, Field field, Predicate<Integer> fits) {
        List<Integer> found = columns.has(field)
                ? List.of()
                : columns.open().stream().filter(fits).toList();
        if (found.size() > 1) {
            throw columns.ask(field, "More than one column could be meant.");
        }
        found.forEach(column -> columns.use(column, field));
    }

    /** Null if nothing is. Any two counts of a batch give the third. */
    static @Nullable Field missing(Columns columns) {
        List<Field> needed = switch (columns.layout()) {
            case LOG -> List.of(Field.KIND, Field.PASSED);
            case BATCHES ->
                COUNTS.stream().filter(columns::has).count() > 1
                                || (columns.has(Field.PASSED) && columns.isSettled(columns.index(Field.PASSED)))
                        ? List.of()
                        : columns.has(Field.FAILURES) ? List.of(Field.TRIED) : List.of(Field.PASSED);
            default -> List.of(Field.OUTCOME);
        };
        return needed.stream().filter(field -> !columns.has(field)).findFirst().orElse(null);
    }

    static List<Problem> questions(Columns columns, ImportOptions options) {
        Problem onlyPasses = columns.layout() == Layout.BATCHES
                        && !columns.hasAny(Field.FAILURES, Field.TRIED)
                        && !columns.isSettled(columns.index(Field.PASSED))
                ? columns.askAbout(
                        columns.index(Field.PASSED),
                        "counts passes, and nothing counts failures. Used, it says that none failed.",
                        Field.PASSED)
                : null;
        return Stream.concat(
                        Stream.of(aboutHeader(columns), onlyPasses).filter(Objects::nonNull),
                        columns.open().stream()
                                .map(column -> about(columns, column, options))
                                .filter(Objects::nonNull))
                .toList();
    }

    /** In a sheet with no header, the first trial would be taken for one. */
    private static @Nullable Problem aboutHeader(Columns columns) {
        Survey survey = columns.survey();
        Header header = columns.header(Field.OUTCOME);
        boolean alike = (header.is(VERDICTS) || header.is("undecided"))
                && columns.values(Field.OUTCOME).has(VERDICTS);
        return alike && survey.columns().noneMatch(column -> isKnown(survey.header(column)))
                ? new Problem(
                        ImportOptions.HEADER_ROW,
                        "Row " + columns.table().headerRow() + " says " + header.quoted()
                                + ", as a trial would. If it is the header, change that to “Result” in the file. Or is there none?",
                        List.of(new Problem.Choice("There is no header: every row is a trial", "0")))
                : null;
    }

    private static @Nullable Problem about(Columns columns, int column, ImportOptions options) {
        Header header = columns.survey().header(column);
        Values values = columns.survey().values(column);
        if (values.isEmpty()
                || ExposureColumns.isDerived(columns, header)
                || header.mentions("of a person")
                || header.written().contains("%")) {
            return null;
        }
        if (values.areDates()) {
            return columns.hasDates() || options.text(Field.DATE.option()) != null
                    ? null
                    : columns.askAbout(column, "has dates.", Field.DATE);
        }
        boolean counts = countNamedBy(header) != null
                || header.is("count")
                || header.mentions("of count")
                || (header.mentions("of failure") && !header.mentions("of failure's kind"));
        if (counts
                && values.areNumbers()
                && !values.sayNothing()
                && !values.areRowNumbers()
                && (values.varies() || values.most() != 1)) {
            return columns.askAbout(column, "is a count.", Field.COUNT, Field.TRIED, Field.PASSED, Field.FAILURES);
        }
        boolean marks = values.areFlags()
                && !values.sayNothing()
                && (values.varies() || values.hasGaps())
                && !header.mentions("harmless", "of time", "of a place", "of a thing");
        // A batch's own verdict follows from its counts.
        if (columns.layout() == Layout.TRIALS && (marks || values.has("failure", "trial failed", "undecided"))) {
            return columns.askAbout(
                    column, "may say which trials failed, or count, with " + values.examples() + ".", Field.OUTCOME);
        }
        boolean unitless = !columns.has(Field.UNIT)
                && options.text(Field.UNIT.option()) == null
                && options.text(ImportOptions.UNIT) == null;
        return unitless
                        && header.mentions("of identity", "of a thing")
                        && values.varies()
                        && Names.couldNameUnits(header, values)
                ? columns.askAbout(column, "may name units, such as " + values.examples() + ".", Field.UNIT)
                : null;
    }
}
