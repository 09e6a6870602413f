package org.acceptline.tracker.imports.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.SummaryRows;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for a column that no field reads. It is harmless, and its question is null, or it could change the result.
 *
 * @param failuresShown whether the file shows its failures somewhere, perhaps on another sheet
 */
record UnreadColumn(Columns columns, Layout layout, Column column, Values values, boolean failuresShown) {
    private static final int INITIALS = 3;

    @Nullable
    Problem question() {
        Problem exposure = asExposure();
        if (exposure != null
                || values.sayNothing()
                || followsFromOthers()
                || wasPassedOver()
                || (column.header().usage() && !values.areText() && !column.mentions("of failure"))) {
            return exposure;
        }
        Problem unfailed = aboutRowsThatAreNoFailures();
        if (unfailed != null || (column.is("failureTotal") && columns.has(Field.FAILURES))) {
            return unfailed;
        }
        if (isLikeAChosenColumn()) {
            return ask(
                    "is like the one that was chosen. If it is another unit's, import it afterwards.",
                    Field.MORE_HOURS,
                    Field.IDLE_HOURS,
                    values.areSmallCounts() && !failuresShown ? Field.FAILURES : Field.MORE_HOURS,
                    !columns.has(Field.UNIT) && column.couldNameUnits() ? Field.UNIT : Field.MORE_HOURS);
        } else if (hasWordsOfOtherFailures()) {
            return ask("has words such as %s, so it may say when a unit failed.", Field.EVENT, Field.FAILURE_NOTES);
        } else if (outranksTheHours()) {
            return ask("may be operating time.", Field.HOURS);
        } else if (column.numbersRows()) {
            return null;
        } else if (layout.listsEvents()
                && !columns.isLayoutSaid()
                && !columns.measure().isUsage()
                && values.areNumbers()
                && column.mentions("of time")
                && !column.mentions("of idleness", "of down time", "of repair")) {
            return ask("may be operating time.", Field.HOURS, Field.METER);
        } else if (column.mentions("of failure")) {
            return asFailures();
        } else if (column.mentions("of a person")
                || (SummaryRows.isLabel(column.name()) && !column.is("count", "minutes"))) {
            return null;
        } else if (values.areAmounts() && isHeadedAsTime()) {
            return asTime();
        }
        Problem unshown = failuresShown ? null : asOnlySignOfFailures();
        if (unshown != null) {
            return unshown;
        } else if (layout == Layout.CUMULATIVE && !failuresShown && values.areDates() && !values.hasGaps()) {
            // Dated totals that tell of no failure are more likely a meter's readings.
            return asSecondDate();
        } else if ((columns.isWide() ? column.header().isPlainlyHarmless() : column.mentions("harmless"))
                && !column.is("count")
                && !column.mentions("of state", "of identity")) {
            return asNotes();
        } else if (values.areDates() || values.areClocks()) {
            return asSecondDate();
        } else if (columns.isWide() && values.areAmounts()) {
            return ask("has figures, so it may be a unit.", Field.UNIT_HOURS, Field.UNIT_FAILURES);
        }
        Problem state = asStates();
        return state != null ? state : asNamesOrCounts();
    }

    /** A stress, or the test's usage. */
    private @Nullable Problem asExposure() {
        String plain = Vocabulary.plain(column.header().written());
        Field[] stresses = Field.STRESSES.stream()
                .filter(field ->
                        columns.possible().contains(field) && columns.isOfModel(field) && !columns.isSaid(field))
                .filter(field -> Vocabulary.mentions(plain, "of " + field, "of stress")
                        || (field == Field.CELSIUS && values.areTemperatures()))
                .toArray(Field[]::new);
        if (stresses.length > 0 && !values.isEmpty() && !values.areDates() && !values.areSentences()) {
            return ask("may be the stress that a run had.", stresses);
        }
        boolean repeats = columns.hasAmount()
                ? column.is("meter", "meterStart", "meterEnd", "running total", "total", "age")
                : columns.has(Field.METER) && column.is("amount", "operating");
        boolean chosen = layout.listsEvents()
                ? columns.isLayoutSaid()
                : Stream.of(Field.USAGE, Field.METER)
                        .anyMatch(field -> columns.options().text(field.option()) != null);
        boolean figures = column.header().usage() && !values.areText() && !values.sayNothing();
        String why = "may be the " + columns.measure().word() + " to count.";
        return figures && !repeats && !chosen && !columns.isDerived(column) && !column.mentions("of failure")
                ? columns.askAbout(column, why, Field.USAGE, Field.METER, Field.UNIT_HOURS)
                : null;
    }

    private boolean followsFromOthers() {
        return columns.isDerived(column)
                || (!Names.looksLikeSerial(column.name()) && column.sums(columns.all(Field.UNIT_HOURS)))
                || (values.areNumbers()
                        && !column.mentions("of failure")
                        && columns.survey().any(counts -> counts.values().areSmallCounts() && column.addsUp(counts)));
    }

    /** Whether the user has taken another column, or none, for what this header names. */
    private boolean wasPassedOver() {
        return Arrays.stream(Field.values())
                .anyMatch(field -> columns.isSaid(field) && field.words().contains(column.words()));
    }

    /** Where every row counts as a failure, any column may say that some are not. */
    private @Nullable Problem aboutRowsThatAreNoFailures() {
        if (columns.hasAny(Field.EVENT, Field.CENSORED) || columns.countsFailures() || column.mentions("of a person")) {
            return null;
        }
        if (layout.listsEvents() && values.affirmAndDenyFailure() && !values.areSentences()) {
            return ask("says of some rows that they are no failures, with %s.", Field.FAILURE_NOTES);
        }
        boolean typed =
                !values.areSentences() && columns.useOf(column) == null && !column.is("cause", "correctiveAction");
        boolean some = everyRowIsALife()
                ? values.has("survived", "still on", "end")
                        || (values.mention("tells of survival") && !columns.showsFailures())
                        || (column.mentions("of failure") && values.areWhole() && values.hasGaps())
                : (layout == Layout.DOWNTIME || (layout == Layout.FAILURES && typed)) && values.mention("routine");
        return some
                ? ask(
                        "may say that some rows are no failures, with %s.",
                        Field.EVENT, everyRowIsALife() ? Field.FAILURE_TEXT : Field.EVENT)
                : null;
    }

    /** Whether each row ends in a failure, unless a column says otherwise. */
    private boolean everyRowIsALife() {
        return !layout.hasDates() && layout != Layout.TOTALS;
    }

    /** If no header showed which column holds the hours, none shows that a second does not. */
    private boolean isLikeAChosenColumn() {
        Predicate<Field> chosen = field -> columns.isChosen(field)
                && !field.words().contains(columns.of(field).words());
        return !column.mentions("harmless", "of failure", "of idleness", "of other time")
                && !column.numbersRows()
                && !(columns.measure().isUsage() && column.mentions("of time"))
                && ((values.areAmounts() && (chosen.test(columns.amount()) || chosen.test(Field.METER)))
                        || (values.has("run", "idle") && chosen.test(Field.EVENT)));
    }

    /** Its header speaks of hours, and that of the column which was taken for them, such as Age, of no time. */
    private boolean outranksTheHours() {
        Column hours = columns.of(Field.HOURS);
        return columns.has(Field.HOURS)
                && !columns.isChosen(Field.HOURS)
                && hours.words().matches("age|life|interval")
                && hours.header().scale().isEmpty()
                && values.areAmounts()
                && column.mentions("hours")
                && !column.mentions("of idleness", "of repair");
    }

    /** Those that the columns in use do not explain. */
    private boolean hasWordsOfOtherFailures() {
        boolean initials = column.mentions("of a person") && values.texts().allMatch(cell -> cell.length() <= INITIALS);
        boolean explained = columns.hasAny(Field.KIND, Field.EVENT)
                ? !column.mentions("of state") && !values.has("passed", "idle")
                : failuresShown && column.mentions("notes", "description", "of failure");
        return values.has("failure", "down") && !initials && !explained && !layout.listsEvents();
    }

    private @Nullable Problem asFailures() {
        boolean everyRowFails = layout.listsEvents() || (everyRowIsALife() && !columns.showsFailures());
        if (values.numberRowsFromOne() && everyRowFails) {
            return null;
        } else if (values.areDates() || values.areClocks() || (values.areNumbers() && column.mentions("of time"))) {
            return failuresShown ? null : ask("may say when a unit failed.", Field.FAILED_AT);
        } else if ((values.areText() && !values.areMarks())
                || (column.header().plain().matches(".* (code|no|nr|id)") && !values.areFlags())) {
            return failuresShown || everyRowFails ? null : askIfItDescribesFailures();
        }
        boolean describes = column.mentions("of failure's kind", "of other time")
                && !column.mentions("of count")
                && !(everyRowFails && values.areSmallCounts() && values.haveAZero());
        return describes && (failuresShown || everyRowFails)
                ? null
                : ask("may count or mark failures.", Field.MORE_FAILURES, Field.FAILURE_TOTAL, Field.UNIT_FAILURES);
    }

    private @Nullable Problem asOnlySignOfFailures() {
        if (layout.hasDates()) {
            return column.is("cause", "correctiveAction", "repairHours") && values.hasGaps()
                    ? askIfItDescribesFailures()
                    : null;
        }
        return values.areFlags() && values.varies()
                ? ask("may say which rows are failures, with %s.", Field.FAILURES, Field.CENSORED)
                : null;
    }

    private boolean isHeadedAsTime() {
        return column.mentions("of time")
                || column.is("amount", "start", "end", "meter", "meterStart", "meterEnd")
                || column.header().addsUnitOfTime()
                || column.header().plain().matches("down ?time|breaks?|pauses?|actual");
    }

    private @Nullable Problem asTime() {
        Column hours = columns.of(Field.HOURS);
        boolean given = columns.hasAmount() || layout == Layout.METER;
        // Hours cannot change the verdict of a test that counts usage.
        if (columns.measure().isUsage() || (layout.listsEvents() && columns.isLayoutSaid())) {
            return null;
        } else if (columns.isWide()) {
            return column.mentions("of other time", "of idleness")
                    ? null
                    : ask("has times, so it may be a unit.", Field.UNIT_HOURS);
        } else if (column.mentions("of idleness")) {
            boolean elapsed = !given
                    || hours.mentions("of other time")
                    || hours.words().matches("duration|elapsed.*")
                    || !Field.HOURS.words().contains(hours.words());
            return elapsed && layout.hasPeriods()
                    ? ask("may be time in which the unit did not run.", Field.IDLE_HOURS, Field.DOWN_HOURS)
                    : null;
        } else if (column.mentions("of other time")
                || (column.mentions("harmless") && !column.mentions("of time"))
                || (given && (column.mentions("of repair") || column.is("meter", "meterStart", "meterEnd")))
                || (given && values.areClocks() && column.is("start", "end"))
                || (layout == Layout.METER && column.is("amount", "operating"))
                || (hours.is("operating") && column.is("amount") && !column.is("minutes"))
                || (given && columns.has(Field.HOURS) && repeats(hours))) {
            return null;
        }
        return column.is("start", "end") && values.areNumbers()
                ? ask("has numbers, not times of day.", column.is("start") ? Field.METER_START : Field.METER_END)
                : ask("may be operating time.", Field.HOURS, Field.MORE_HOURS, Field.IDLE_HOURS, Field.METER);
    }

    /** Whether it is the hours over again, as they are or in minutes, seconds or days. */
    private boolean repeats(Column hours) {
        return DoubleStream.of(1, 60, 3600, 1 / 24.0, 24, 1 / 60.0)
                .anyMatch(factor -> column.always(
                        hours, (own, ran) -> Math.abs(own - factor * ran) <= 0.01 * Math.max(factor * ran, 1)));
    }

    private @Nullable Problem asSecondDate() {
        if (column.is("week", "weekEnd")
                || (layout.listsEvents() && (column.is("end", "endDate") || column.mentions("of other time")))
                || (layout.hasDates()
                        ? column.is("date") && values.areDates() && !layout.hasPeriods()
                        : columns.isLayoutSaid())) {
            return null;
        }
        return values.areDates()
                ? ask(
                        layout.hasDates() ? "is a second date." : "has dates.",
                        Field.DATE,
                        Field.END_DATE,
                        Field.FAILED_AT)
                : ask("has times.", Field.START, Field.END, Field.FAILED_AT, Field.HOURS, Field.IDLE_HOURS);
    }

    private @Nullable Problem asStates() {
        if (values.areAll("run", "passed", "workflow") || (layout.listsEvents() && !values.areFlags())) {
            return null;
        }
        if (values.areMarks()
                && !column.mentions("of a place")
                && (values.varies() || values.hasGaps() || !failuresShown)) {
            return ask("has marks, such as %s.", Field.MORE_FAILURES, Field.EVENT, Field.CENSORED);
        }
        boolean stated = columns.hasAny(Field.KIND, Field.EVENT);
        boolean states = (values.has("idle", "survived")
                        && !values.areSentences()
                        && (!columns.has(Field.EVENT) || layout.hasPeriods()))
                || (column.mentions("of state") && (!stated || values.areFlags()))
                || (column.is("of doing") && !stated && !columns.hasAmount() && columns.hasEnd() && values.varies());
        return states
                ? ask("may say whether a unit ran or failed, with %s.", Field.EVENT, Field.CENSORED, Field.FAILURES)
                : null;
    }

    private @Nullable Problem asNamesOrCounts() {
        boolean dated = layout.hasDates();
        boolean unitless = columns.isUnitless() && layout != Layout.LIFE;
        boolean named = column.mentions("of identity", "of a thing", "of a place");
        if (isHeadedAsCount()) {
            boolean allOne = values.areWhole() && values.most() == 1 && !values.varies();
            return allOne && failuresShown
                    ? null
                    : ask(
                            "is a count.",
                            Field.COUNT,
                            Field.FAILURES,
                            Field.CENSORED,
                            Field.UNIT_FAILURES,
                            layout.listsEvents() ? columns.amount() : Field.COUNT);
        } else if (values.numberRowsFromOne()) {
            boolean mayBeUnits = unitless
                    && column.is("unsure unit")
                    && (dated
                            ? columns.values(columns.has(Field.DATE) ? Field.DATE : Field.START)
                                    .hasRepeats()
                            : columns.has(Field.EVENT));
            return mayBeUnits ? ask("may number the rows, or the units.", Field.UNIT) : null;
        } else if (dated
                && !column.header().written().isEmpty()
                && column.is("numbering")
                && values.areWhole()
                && !values.hasRepeats()) {
            return null;
        } else if (values.areSmallCounts() && !named && (!failuresShown || !dated)) {
            return ask(
                    "has small counts, such as %s.",
                    Field.FAILURES,
                    layout.hasPeriods() ? Field.MORE_HOURS : Field.FAILURES,
                    Field.COUNT,
                    unitless ? Field.UNIT : Field.FAILURES);
        } else if (unitless && values.varies() && column.couldNameUnits() && (values.hasRepeats() || !dated || named)) {
            return askIfItNamesUnits();
        } else if (!dated && !failuresShown && !named && values.areTwoWords()) {
            return ask("parts the rows in two, so it may say which are failures, with %s.", Field.EVENT);
        } else if (splitsAUnit()) {
            return columns.askAbout(
                    column,
                    "tells apart rows that " + columns.of(Field.UNIT).quoted() + " gives to one unit.",
                    Field.UNIT);
        }
        return values.areFlags() && values.hasGaps() && !failuresShown && !named
                ? ask("has marks, such as %s.", Field.FAILURES)
                : asNotes();
    }

    private boolean isHeadedAsCount() {
        return values.areNumbers()
                && (column.is("count")
                        || column.mentions("of count")
                        || (!layout.hasDates() && column.words().matches("number|num|no") && !values.areRowNumbers()))
                && !(values.areRowNumbers() && column.words().equals("n"));
    }

    private boolean splitsAUnit() {
        return columns.has(Field.UNIT)
                && !columns.isChosen(Field.UNIT)
                && (column.mentions("of identity")
                        || (column.mentions("of a thing")
                                && column.repeatsSerials()
                                && !columns.of(Field.UNIT).values().areSerials()))
                && !column.mentions("part")
                && values.varies()
                && columns.of(Field.UNIT).isSplitBy(column);
    }

    private @Nullable Problem asNotes() {
        String note = values.failureNote();
        if (note == null || failuresShown || everyRowIsALife()) {
            return null;
        }
        String why = "says " + Texts.quote(note) + ", and no column counts failures.";
        return columns.askAbout(column, why, Field.FAILURE_NOTES, Field.FAILURE_TEXT, Field.DESCRIPTION);
    }

    /** What is said about a failure is read only where there is one, but it can be all that shows it. */
    @Nullable
    Problem asFinding(Field field) {
        Problem unfailed = aboutRowsThatAreNoFailures();
        if (unfailed != null || failuresShown) {
            return unfailed;
        }
        boolean onlyOfFailures = column.mentions("of failure")
                || (field != Field.DESCRIPTION && field != Field.REASON && values.hasGaps());
        return onlyOfFailures && !values.sayNothing() && !everyRowIsALife() ? askIfItDescribesFailures() : asNotes();
    }

    /** What its figures alone suggest in a table with no dates, whatever its header says. */
    List<Problem> otherReadings() {
        List<Problem> questions = new ArrayList<>();
        if (layout.hasDates() || column.mentions("harmless", "of other time", "of stress") || !values.varies()) {
            return questions;
        }
        Column unit = columns.of(Field.UNIT);
        Column amount = columns.of(columns.amount());
        boolean eachUnitOnce = columns.has(Field.UNIT)
                ? !unit.mentions("of identity") && unit.values().areRowNumbers()
                : layout == Layout.LIFE;
        if (eachUnitOnce
                && !columns.isSaid(Field.UNIT)
                && !columns.isLayoutSaid()
                && !amount.is("life")
                && !column.mentions("of a batch")
                && values.hasRepeats()
                && column.couldNameUnits()) {
            questions.add(ask("groups the rows, so it may name the units.", Field.UNIT));
        }
        if (layout == Layout.TOTALS
                && columns.isUnitless()
                && column.mentions("of a person")
                && !values.hasRepeats()
                && !values.hasGaps()
                && values.areSerials()) {
            questions.add(ask("differs in every row, so it may name the units.", Field.UNIT));
        }
        if (columns.has(columns.amount())
                && !columns.has(Field.ENTRY_AGE)
                && !columns.measure().isAccelerated()
                && column.header().usage() == amount.header().usage()
                && values.areAmounts()
                && !values.areRowNumbers()
                && !column.is("numbering")
                && !column.mentions("of identity", "of a thing", "of a place", "of failure", "of repair")
                && column.always(amount, (entry, age) -> entry <= age)) {
            questions.add(columns.askAbout(
                    column,
                    "is never more than " + amount.quoted() + ", so it may be an age at entry.",
                    Field.ENTRY_AGE));
        }
        return questions;
    }

    /** Its question in a sheet of trials, where only dates, counts, outcomes and units matter. */
    @Nullable
    Problem amongTrials() {
        if (values.isEmpty()
                || columns.isDerived(column)
                || column.mentions("of a person")
                || column.header().written().contains("%")) {
            return null;
        } else if (values.areDates()) {
            return columns.hasDates() || columns.isSaid(Field.DATE) ? null : ask("has dates.", Field.DATE);
        }
        boolean counts = TrialColumns.countNamedBy(column.header()) != null
                || column.is("count")
                || column.mentions("of count")
                || (column.mentions("of failure") && !column.mentions("of failure's kind"));
        if (counts
                && values.areNumbers()
                && !values.sayNothing()
                && !values.areRowNumbers()
                && (values.varies() || values.most() != 1)) {
            return ask("is a count.", Field.COUNT, Field.TRIED, Field.PASSED, Field.FAILURES);
        }
        boolean marks = values.areFlags()
                && !values.sayNothing()
                && (values.varies() || values.hasGaps())
                && !column.mentions("harmless", "of time", "of a place", "of a thing");
        // A batch's own verdict follows from its counts.
        if (layout == Layout.TRIALS && (marks || values.has("failure", "trial failed", "undecided"))) {
            return ask("may say which trials failed, or count, with %s.", Field.OUTCOME);
        }
        boolean names = column.mentions("of identity", "of a thing") && values.varies() && column.couldNameUnits();
        return names && columns.isUnitless() ? askIfItNamesUnits() : null;
    }

    private Problem askIfItDescribesFailures() {
        return ask("may tell of failures, such as %s.", Field.FAILURE_TEXT);
    }

    private Problem askIfItNamesUnits() {
        return ask("may name units, such as %s.", Field.UNIT);
    }

    /** A few of its cells take the place of any %s. */
    private Problem ask(String why, Field... meanings) {
        return columns.askAbout(column, why.replace("%s", values.examples()), meanings);
    }
}
