package org.acceptline.tracker.imports.mapping;

import static java.util.stream.Collectors.toMap;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.SummaryRows;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.Values;
import org.jspecify.annotations.Nullable;

/** Accounts for the columns that no field reads. Each is harmless, or is asked about because it could change the result. */
public final class UnreadColumns {
    private static final int INITIALS = 3;

    private final Columns columns;
    private final Survey survey;
    private final Layout layout;
    private final ImportOptions options;
    /** Whether the file shows its failures somewhere, perhaps on another sheet. */
    private final boolean failuresShown;

    private UnreadColumns(Columns columns, ImportOptions options, boolean failuresElsewhere) {
        this.columns = columns;
        this.options = options;
        survey = columns.survey();
        layout = columns.layout();
        // A column of states that never has a failure shows none.
        boolean onlyStates = layout.hasDates()
                && !layout.listsEvents()
                && !columns.countsFailures()
                && !columns.has(Field.KIND)
                && columns.values(Field.EVENT).areAll("run", "idle", "passed", "end");
        failuresShown = failuresElsewhere || (columns.showsFailures() && !onlyStates);
    }

    public static List<Problem> questions(Columns columns, ImportOptions options, boolean failuresElsewhere) {
        if (columns.measure().isTrials()) {
            return TrialColumns.questions(columns, options);
        }
        UnreadColumns leftovers = new UnreadColumns(columns, options, failuresElsewhere);
        return Stream.concat(
                        columns.open().stream().map(leftovers::about),
                        Stream.concat(
                                Stream.of(
                                                Field.DESCRIPTION,
                                                Field.REASON,
                                                Field.CAUSE,
                                                Field.CLASSIFICATION,
                                                Field.PART)
                                        .map(leftovers::aboutFindings),
                                Stream.concat(
                                        Stream.of(
                                                new FailureCounts(columns).question(failuresElsewhere),
                                                ExposureColumns.aboutUnitColumns(columns)),
                                        new OtherReadings(columns, options).questions())))
                .filter(Objects::nonNull)
                .collect(toMap(Problem::field, question -> question, UnreadColumns::joined, LinkedHashMap::new))
                .values()
                .stream()
                .toList();
    }

    /** Two doubts about one column are one question, with the choices of both. */
    private static Problem joined(Problem first, Problem second) {
        return new Problem(
                first.field(),
                first.message(),
                Stream.concat(
                                first.choices().stream()
                                        .filter(choice -> !second.choices().contains(choice)),
                                second.choices().stream())
                        .toList());
    }

    private @Nullable Problem about(int column) {
        Header header = survey.header(column);
        Values values = survey.values(column);

        Problem exposure = ExposureColumns.about(columns, column, options);
        if (exposure != null
                || ExposureColumns.isDerived(columns, header)
                || values.sayNothing()
                || wasPassedOver(header)
                || (!Names.looksLikeSerial(header.text()) && survey.sumsAcross(column, columns.all(Field.UNIT_HOURS)))
                || (values.areNumbers()
                        && !header.mentions("of failure")
                        && survey.columns()
                                .anyMatch(counts ->
                                        survey.values(counts).areSmallCounts() && survey.addsUp(column, counts)))
                || (header.usage() && !values.areText() && !header.mentions("of failure"))) {
            return exposure;
        }
        Problem unfailed = aboutRowsThatAreNoFailures(column, header, values);
        if (unfailed != null || (header.is("failureTotal") && columns.has(Field.FAILURES))) {
            return unfailed;
        }
        if (isLikeAChosenColumn(header, values)) {
            return ask(
                    column,
                    "is like the one that was chosen. If it is another unit's, import it afterwards.",
                    Field.MORE_HOURS,
                    Field.IDLE_HOURS,
                    values.areSmallCounts() && !failuresShown ? Field.FAILURES : Field.MORE_HOURS,
                    !columns.has(Field.UNIT) && Names.couldNameUnits(header, values) ? Field.UNIT : Field.MORE_HOURS);
        }
        if (values.has("failure", "down")
                && !(header.mentions("of a person") && values.texts().allMatch(cell -> cell.length() <= INITIALS))
                && !isExplainedByFailures(header, values)) {
            return ask(
                    column,
                    "has words such as " + values.examples() + ", so it may say when a unit failed.",
                    Field.EVENT,
                    Field.FAILURE_NOTES);
        }
        if (Names.numbersRows(header, values)) {
            return null;
        }
        if (layout.listsEvents()
                && options.text(ImportOptions.LAYOUT) == null
                && !columns.measure().isUsage()
                && values.areNumbers()
                && header.mentions("of time")
                && !header.mentions("of idleness", "of down time", "of repair")) {
            return ask(column, "may be operating time.", Field.HOURS, Field.METER);
        }
        if (header.mentions("of failure")) {
            return aboutFailureColumn(column, header, values);
        }
        if (header.mentions("of a person") || (SummaryRows.isLabel(header.text()) && !header.is("count", "minutes"))) {
            return null;
        }
        if (values.areAmounts()
                && (header.mentions("of time")
                        || header.is("amount", "start", "end", "meter", "meterStart", "meterEnd")
                        || header.addsUnitOfTime()
                        || header.plain().matches("down ?time|breaks?|pauses?"))) {
            return aboutTimeColumn(column, header, values);
        }
        if (!failuresShown && !layout.hasDates() && values.areFlags() && values.varies()) {
            return ask(
                    column,
                    "may say which rows are failures, with " + values.examples() + ".",
                    Field.FAILURES,
                    Field.CENSORED);
        }
        if (!failuresShown
                && layout.hasDates()
                && header.is("cause", "correctiveAction", "repairHours")
                && values.hasGaps()) {
            return ask(column, "may tell of failures, such as " + values.examples() + ".", Field.FAILURE_TEXT);
        }
        if (layout == Layout.CUMULATIVE && !failuresShown && values.areDates() && !values.hasGaps()) {
            // Dated totals that tell of no failure are more likely a meter's readings.
            return aboutSecondDate(column, header, values);
        }
        if ((layout == Layout.WIDE ? header.isPlainlyHarmless() : header.mentions("harmless"))
                && !header.is("count")
                && !header.mentions("of state", "of identity")) {
            return values.areText() && header.mentions("notes", "description") ? aboutText(column, values) : null;
        }
        if (values.areDates() || values.areClocks()) {
            return aboutSecondDate(column, header, values);
        }
        if (layout == Layout.WIDE && values.areAmounts()) {
            return ask(column, "has figures, so it may be a unit.", Field.UNIT_HOURS, Field.UNIT_FAILURES);
        }
        Problem state = aboutState(column, header, values);
        return state != null ? state : aboutNamesOrCounts(column, header, values);
    }

    /** Where every row counts as a failure, any column may say that some are not. */
    private @Nullable Problem aboutRowsThatAreNoFailures(int column, Header header, Values values) {
        if (columns.hasAny(Field.EVENT, Field.CENSORED) || columns.countsFailures() || header.mentions("of a person")) {
            return null;
        }
        if (layout.listsEvents() && values.affirmAndDenyFailure() && !values.areSentences()) {
            return ask(
                    column,
                    "says of some rows that they are no failures, with " + values.examples() + ".",
                    Field.FAILURE_NOTES);
        }
        boolean some = layout.listsEvents()
                ? layout != Layout.OUTAGES
                        && values.mention("routine")
                        && (layout == Layout.DOWNTIME
                                || (!values.areSentences()
                                        && columns.useOf(column) == null
                                        && !header.is("cause", "correctiveAction")))
                : !layout.hasDates() && layout != Layout.TOTALS && values.has("survived", "still on");
        return some
                ? ask(column, "may say that some rows are no failures, with " + values.examples() + ".", Field.EVENT)
                : null;
    }

    /** If no header showed which column holds the hours, none shows that a second does not. */
    private boolean isLikeAChosenColumn(Header header, Values values) {
        return !header.mentions("harmless", "of failure", "of idleness", "of other time")
                && !Names.numbersRows(header, values)
                && !(columns.measure().isUsage() && header.mentions("of time"))
                && Stream.of(columns.amount(), Field.METER, Field.EVENT)
                        .anyMatch(field -> columns.has(field)
                                && columns.isSettled(columns.index(field))
                                && !field.words().contains(columns.header(field).essence())
                                && (field == Field.EVENT ? values.has("run", "idle") : values.areAmounts()));
    }

    /** Whether the user has taken another column, or none, for what this header names. */
    private boolean wasPassedOver(Header header) {
        return Arrays.stream(Field.values())
                .filter(field -> field.words().contains(header.essence()))
                .anyMatch(field -> options.text(field.option()) != null
                        || (columns.has(field) && columns.isSettled(columns.index(field))));
    }

    private boolean isExplainedByFailures(Header header, Values values) {
        return layout.listsEvents()
                || (failuresShown
                        && !columns.hasAny(Field.KIND, Field.EVENT)
                        && header.mentions("notes", "description", "of failure"))
                || (columns.hasAny(Field.KIND, Field.EVENT)
                        && !header.mentions("of state")
                        && !values.has("passed", "idle"));
    }

    private boolean mayBeCount(Header header, Values values) {
        return !layout.hasDates() && header.essence().matches("number|num|no") && !values.areRowNumbers();
    }

    private @Nullable Problem aboutFailureColumn(int column, Header header, Values values) {
        boolean everyRowFails =
                layout.listsEvents() || (!layout.hasDates() && layout != Layout.TOTALS && !columns.showsFailures());
        if (values.areRowNumbers() && values.startAtOne() && everyRowFails) {
            return null;
        }
        if (values.areDates() || values.areClocks() || (values.areNumbers() && header.mentions("of time"))) {
            return failuresShown ? null : ask(column, "may say when a unit failed.", Field.FAILED_AT);
        }
        if ((values.areText() && !values.areMarks())
                || (header.plain().matches(".* (code|no|nr|id)") && !values.areFlags())) {
            return failuresShown || everyRowFails
                    ? null
                    : ask(column, "may tell of failures, such as " + values.examples() + ".", Field.FAILURE_TEXT);
        }
        if ((failuresShown || everyRowFails)
                && header.mentions("of failure's kind", "of other time")
                && !header.mentions("of count")) {
            return null;
        }
        return ask(
                column,
                "may count or mark failures.",
                columns.has(Field.FAILURES) ? Field.MORE_FAILURES : Field.FAILURES,
                Field.FAILURE_TOTAL,
                Field.UNIT_FAILURES);
    }

    private @Nullable Problem aboutTimeColumn(int column, Header header, Values values) {
        // Hours cannot change the verdict of a test that counts usage.
        if (columns.measure().isUsage() || (layout.listsEvents() && options.text(ImportOptions.LAYOUT) != null)) {
            return null;
        }
        if (layout == Layout.WIDE) {
            return header.mentions("of other time", "of idleness")
                    ? null
                    : ask(column, "has times, so it may be a unit.", Field.UNIT_HOURS);
        }
        boolean given = columns.hasAmount() || layout == Layout.METER;
        if (header.mentions("of idleness")) {
            boolean elapsed = !given
                    || columns.header(Field.HOURS).mentions("of other time")
                    || columns.header(Field.HOURS).essence().matches("duration|elapsed.*");
            return elapsed && layout.hasPeriods()
                    ? ask(column, "may be time in which the unit did not run.", Field.IDLE_HOURS, Field.DOWN_HOURS)
                    : null;
        }
        if (header.mentions("of other time")
                || (given && header.mentions("of repair"))
                || (header.mentions("harmless") && !header.mentions("of time"))
                || (given && (header.is("meter", "meterStart", "meterEnd") || repeatsTheHours(column)))
                || (given && values.areClocks() && header.is("start", "end"))
                || (layout == Layout.METER && header.is("amount", "operating"))
                || (columns.header(Field.HOURS).is("operating") && header.is("amount") && !header.is("minutes"))) {
            return null;
        }
        if (header.is("start", "end") && values.areNumbers()) {
            return ask(
                    column, "has numbers, not times of day.", header.is("start") ? Field.METER_START : Field.METER_END);
        }
        return ask(column, "may be operating time.", Field.HOURS, Field.MORE_HOURS, Field.IDLE_HOURS, Field.METER);
    }

    /** Whether it is the hours over again, as they are or in minutes, seconds or days. */
    private boolean repeatsTheHours(int column) {
        int hours = columns.index(Field.HOURS);
        return hours >= 0
                && DoubleStream.of(1, 60, 3600, 1 / 24.0, 24, 1 / 60.0)
                        .anyMatch(factor -> survey.table().sample().stream().allMatch(row -> {
                            try {
                                double expected = factor
                                        * Numbers.hours("", row.cell(hours)).doubleValue();
                                return Math.abs(Numbers.hours("", row.cell(column))
                                                        .doubleValue()
                                                - expected)
                                        <= 0.01 * Math.max(expected, 1);
                            } catch (Refusal unreadable) {
                                return row.cell(column).isEmpty()
                                                == row.cell(hours).isEmpty()
                                        && row.cell(column).isEmpty();
                            }
                        }));
    }

    private @Nullable Problem aboutSecondDate(int column, Header header, Values values) {
        if (layout.listsEvents() && (header.is("end", "endDate") || header.mentions("of other time"))) {
            return null;
        }
        if (header.is("date", "week", "weekEnd") && values.areDates() && layout.hasDates() && !layout.hasPeriods()) {
            return null;
        }
        if (header.is("week", "weekEnd") || (!layout.hasDates() && options.text(ImportOptions.LAYOUT) != null)) {
            return null;
        }
        return values.areDates()
                ? ask(
                        column,
                        layout.hasDates() ? "is a second date." : "has dates.",
                        Field.DATE,
                        Field.END_DATE,
                        Field.FAILED_AT)
                : ask(column, "has times.", Field.START, Field.END, Field.FAILED_AT, Field.HOURS, Field.IDLE_HOURS);
    }

    private @Nullable Problem aboutState(int column, Header header, Values values) {
        if (values.areAll("run", "passed", "workflow") || (layout.listsEvents() && !values.areFlags())) {
            return null;
        }
        boolean stated = columns.hasAny(Field.KIND, Field.EVENT);
        if (values.areMarks()
                && !header.mentions("of a place")
                && (values.varies() || values.hasGaps() || !failuresShown)) {
            return ask(
                    column,
                    "has marks, such as " + values.examples() + ".",
                    columns.has(Field.FAILURES) ? Field.MORE_FAILURES : Field.FAILURES,
                    Field.EVENT,
                    Field.CENSORED);
        }
        if ((values.has("idle", "survived")
                        && !values.areSentences()
                        && !(stated && columns.has(Field.EVENT) && !layout.hasPeriods()))
                || (header.mentions("of state") && (!stated || values.areFlags()))
                || (header.is("of doing") && !stated && !columns.hasAmount() && columns.hasEnd() && values.varies())) {
            return ask(
                    column,
                    "may say whether a unit ran or failed, with " + values.examples() + ".",
                    Field.EVENT,
                    Field.CENSORED,
                    Field.FAILURES);
        }
        return null;
    }

    private @Nullable Problem aboutNamesOrCounts(int column, Header header, Values values) {
        boolean unitless = !columns.has(Field.UNIT)
                && options.text(Field.UNIT.option()) == null
                && options.text(ImportOptions.UNIT) == null
                && layout != Layout.LIFE;
        if (values.areNumbers()
                && (header.is("count") || header.mentions("of count") || mayBeCount(header, values))
                && !(values.areRowNumbers() && header.essence().equals("n"))) {
            return values.areWhole() && values.most() == 1 && !values.varies() && failuresShown
                    ? null
                    : ask(column, "is a count.", Field.COUNT, Field.FAILURES, Field.UNIT_FAILURES);
        }
        if (values.areRowNumbers() && values.startAtOne()) {
            boolean sharedDates = layout.hasDates()
                    && columns.values(columns.has(Field.DATE) ? Field.DATE : Field.START)
                            .hasRepeats();
            return unitless
                            && header.is("unsure unit")
                            && (sharedDates || (columns.has(Field.EVENT) && !layout.hasDates()))
                    ? ask(column, "may number the rows, or the units.", Field.UNIT)
                    : null;
        }
        if (layout.hasDates()
                && !header.written().isEmpty()
                && header.is("numbering")
                && values.areWhole()
                && !values.hasRepeats()) {
            return null;
        }
        boolean named = header.mentions("of identity", "of a thing", "of a place");
        if (values.areSmallCounts() && !named && (!failuresShown || !layout.hasDates())) {
            return ask(
                    column,
                    "has small counts, such as " + values.examples() + ".",
                    Field.FAILURES,
                    layout.hasPeriods() ? Field.MORE_HOURS : Field.FAILURES,
                    Field.COUNT,
                    unitless ? Field.UNIT : Field.FAILURES);
        }
        if (unitless
                && values.varies()
                && Names.couldNameUnits(header, values)
                && (values.hasRepeats() || !layout.hasDates() || named)) {
            return ask(column, "may name units, such as " + values.examples() + ".", Field.UNIT);
        }
        if (!layout.hasDates()
                && !failuresShown
                && !named
                && values.areText()
                && values.hasRepeats()
                && values.texts().count() == 2
                && !values.hasGaps()
                && !values.areSentences()) {
            return ask(
                    column,
                    "parts the rows in two, so it may say which are failures, with " + values.examples() + ".",
                    Field.EVENT);
        }
        if (columns.has(Field.UNIT)
                && !columns.isSettled(columns.index(Field.UNIT))
                && header.mentions("of identity")
                && !header.mentions("part")
                && values.varies()
                && survey.isSplitBy(columns.index(Field.UNIT), column)) {
            return ask(
                    column,
                    "tells apart rows that " + columns.header(Field.UNIT).quoted() + " gives to one unit.",
                    Field.UNIT);
        }
        if (values.areFlags() && values.hasGaps() && !failuresShown && !named) {
            return ask(column, "has marks, such as " + values.examples() + ".", Field.FAILURES);
        }
        return aboutText(column, values);
    }

    private @Nullable Problem aboutText(int column, Values values) {
        String note = values.failureNote();
        return note == null || failuresShown || (!layout.hasDates() && layout != Layout.TOTALS)
                ? null
                : ask(
                        column,
                        "says " + Texts.quote(note) + ", and no column counts failures.",
                        Field.FAILURE_NOTES,
                        Field.FAILURE_TEXT,
                        Field.DESCRIPTION);
    }

    /** What is said about a failure can be all that shows it. */
    private @Nullable Problem aboutFindings(Field field) {
        int column = columns.index(field);
        if (column < 0 || columns.isSettled(column) || (failuresShown && layout.hasDates() && !layout.listsEvents())) {
            return null;
        }
        Header header = survey.header(column);
        Values values = survey.values(column);
        Problem unfailed = aboutRowsThatAreNoFailures(column, header, values);
        if (unfailed != null || failuresShown) {
            return unfailed;
        }
        boolean onlyOfFailures = header.mentions("of failure")
                || (field != Field.DESCRIPTION && field != Field.REASON && values.hasGaps());
        if (!onlyOfFailures || values.sayNothing() || (!layout.hasDates() && layout != Layout.TOTALS)) {
            return aboutText(column, values);
        }
        return ask(column, "may tell of failures, such as " + values.examples() + ".", Field.FAILURE_TEXT);
    }

    private Problem ask(int column, String why, Field... meanings) {
        return columns.askAbout(column, why, meanings);
    }
}
