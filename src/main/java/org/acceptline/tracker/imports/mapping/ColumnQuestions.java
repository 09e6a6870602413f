package org.acceptline.tracker.imports.mapping;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.acceptline.core.input.Problem;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.jspecify.annotations.Nullable;

/** Checks a complete reading against its sheet: the columns that it reads here, and each of the others as an {@link UnreadColumn}. */
public record ColumnQuestions(Columns columns, Layout layout) {
    private static final List<Field> FINDINGS =
            List.of(Field.DESCRIPTION, Field.REASON, Field.CAUSE, Field.CLASSIFICATION, Field.PART);

    /** A header in the singular, such as Fault, does not say that it counts. */
    private static final int MOST_UNDER_ONE_FAILURE = 3;

    public ColumnQuestions(Columns columns) {
        this(columns, columns.layout());
    }

    /** One for each column that is in doubt. {@code failuresElsewhere} says that another sheet lists the failures. */
    public Collection<Problem> questions(boolean failuresElsewhere) {
        // A column of states that never has a failure shows none.
        boolean onlyStates = layout.hasDates()
                && !layout.listsEvents()
                && !columns.countsFailures()
                && !columns.has(Field.KIND)
                && columns.values(Field.EVENT).areAll("run", "idle", "passed", "end");
        boolean failuresShown = failuresElsewhere || (columns.showsFailures() && !onlyStates);
        Function<Column, UnreadColumn> unread =
                column -> new UnreadColumn(columns, layout, column, column.values(), failuresShown);
        List<@Nullable Problem> all = new ArrayList<>();
        if (columns.measure().isTrials()) {
            Collections.addAll(all, aboutHeaderOfTrials(), aboutOnlyPasses());
            columns.open().forEach(column -> all.add(unread.apply(column).amongTrials()));
        } else {
            columns.open().forEach(column -> all.add(unread.apply(column).question()));
            if (!failuresShown || !layout.hasDates() || layout.listsEvents()) {
                FINDINGS.stream()
                        .filter(field -> columns.has(field) && !columns.isChosen(field))
                        .forEach(
                                field -> all.add(unread.apply(columns.of(field)).asFinding(field)));
            }
            Collections.addAll(
                    all,
                    aboutFailureCounts(failuresElsewhere),
                    aboutUnitColumns(),
                    aboutUnitStates(),
                    aboutSwappedTimes());
            columns.open().forEach(column -> all.addAll(unread.apply(column).otherReadings()));
        }
        return all.stream()
                .filter(Objects::nonNull)
                .collect(toMap(Problem::field, question -> question, ColumnQuestions::joined, LinkedHashMap::new))
                .values();
    }

    /** Two doubts about one column are one question, with the choices of both. */
    private static Problem joined(Problem first, Problem second) {
        List<Problem.Choice> choices = new ArrayList<>(first.choices());
        choices.removeAll(second.choices());
        choices.addAll(second.choices());
        return new Problem(first.field(), first.message(), choices);
    }

    /** The column that counts failures can still be the wrong kind of count. */
    private @Nullable Problem aboutFailureCounts(boolean failuresElsewhere) {
        Column counts = columns.of(Field.FAILURES);
        if (!columns.has(Field.FAILURES) || columns.isSettled(counts)) {
            return null;
        }
        if (failuresElsewhere && !counts.values().sayNothing()) {
            return columns.askAbout(
                    counts,
                    "counts failures, and another sheet lists them too. Used, it adds to that list.",
                    Field.FAILURES);
        }
        if (layout.hasPeriods() && counts.is("one failure") && counts.glance().most() > MOST_UNDER_ONE_FAILURE) {
            return columns.askAbout(counts, "may hold codes, and not counts.", Field.FAILURES, Field.FAILURE_TEXT);
        }
        if (Header.isKnown(counts.name())
                && !counts.mentions("of a sum")
                && !Set.of(Layout.METER, Layout.CUMULATIVE, Layout.STATES).contains(layout)) {
            return null;
        }
        // With only one row of each unit above zero, both readings give the same.
        Column.Steps steps = columns.stepsOf(Field.FAILURES);
        return steps.onlyRise() && steps.goesOn()
                ? columns.askAbout(
                        counts, "never falls, so it may be a running total.", Field.FAILURES, Field.FAILURE_TOTAL)
                : null;
    }

    /** A unit's serial does not say what its column counts. One answer serves for all such columns. */
    private @Nullable Problem aboutUnitColumns() {
        List<Column> all = columns.measure().isUsage() ? columns.all(Field.UNIT_HOURS) : List.of();
        boolean answered = all.stream().anyMatch(columns::isSettled);
        String why = "does not say that it is in " + columns.measure().word() + ".";
        return all.stream()
                .filter(column -> !columns.isSettled(column) && !column.header().usage())
                .filter(column -> !answered || isOtherMeasure(column.header()))
                .findFirst()
                .map(column -> columns.askAbout(column, why, Field.UNIT_HOURS))
                .orElse(null);
    }

    private @Nullable Problem aboutUnitStates() {
        List<Column> all = columns.all(Field.UNIT_HOURS);
        boolean states = !all.isEmpty()
                && all.stream()
                        .allMatch(column -> !columns.isSettled(column)
                                && column.header().scale().isEmpty()
                                && column.values().areFlags()
                                && column.values().varies());
        return states
                ? columns.askAbout(
                        all.get(0), "has only 0 and 1, so it may be a state and no amount.", Field.UNIT_HOURS)
                : null;
    }

    private static boolean isOtherMeasure(Header header) {
        return !header.usage()
                && (header.mentions("hours", "minutes", "seconds") || UsageWords.speaksOfSome(header.plain()));
    }

    /** The end stands before the start, in the header and on the clock. */
    private @Nullable Problem aboutSwappedTimes() {
        Column start = columns.of(Field.START);
        Column end = columns.of(Field.END);
        boolean swapped = columns.has(Field.END)
                && end.index() < start.index()
                && !columns.isSettled(end)
                && !columns.isSettled(start)
                && end.alwaysPrecedes(start);
        return swapped
                ? columns.askAbout(end, "is always earlier than " + start.quoted() + ".", Field.START, Field.END)
                : null;
    }

    /** In a sheet with no header, the first trial would be taken for one. */
    private @Nullable Problem aboutHeaderOfTrials() {
        Column outcome = columns.of(Field.OUTCOME);
        boolean alike = (outcome.is(TrialColumns.VERDICTS) || outcome.is("undecided"))
                && outcome.values().has(TrialColumns.VERDICTS);
        if (!alike || columns.survey().any(column -> TrialColumns.isKnown(column.header()))) {
            return null;
        }
        return new Problem(
                ImportOptions.HEADER_ROW,
                "Row " + columns.table().headerRow() + " says " + outcome.quoted()
                        + ", as a trial would. If it is the header, change that to “Result” in the file. Or is there none?",
                List.of(new Problem.Choice("There is no header: every row is a trial", "0")));
    }

    private @Nullable Problem aboutOnlyPasses() {
        String why = "counts passes, and nothing counts failures. Used, it says that none failed.";
        return layout == Layout.BATCHES
                        && !columns.hasAny(Field.FAILURES, Field.TRIED)
                        && !columns.isChosen(Field.PASSED)
                ? columns.askAbout(columns.of(Field.PASSED), why, Field.PASSED)
                : null;
    }

    /** Tells of usage that is read against its header's word, of failures that may be listed twice, and of a counter that places nothing. */
    public void doubt(Consumer<String> doubts) {
        for (Column column : columns.holding(columns::isUsage)) {
            if (isOtherMeasure(column.header())) {
                doubts.accept("The column %s is read as %s, as was chosen, and nothing is converted."
                        .formatted(column.quoted(), columns.measure().word()));
            }
        }
        for (Column ids : columns.open(column -> layout.listsEvents()
                && (column.words().matches("ticket|work order|wo")
                        || (column.mentions("of failure") && column.words().matches(".* (ref|reference|id)")))
                && column.values().hasRepeats())) {
            doubts.accept("Some rows share their " + ids.quoted() + ", and each still counts as a failure.");
        }
        for (Column counter : columns.open(column -> column.header().usage() && column.is("meter"))) {
            if (layout.hasDates()
                    && columns.showsFailures()
                    && !counter.values().isEmpty()) {
                doubts.accept("Failures are placed by their rows and times, not by " + counter.quoted()
                        + ". The meter layout places them by a counter.");
            }
        }
    }
}
