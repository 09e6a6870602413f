package org.acceptline.tracker.imports.mapping;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.formats.tables.Row;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.TimeScale;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;

/** Finds a table's layout from its headers and figures. Where two layouts would give different results, it asks. */
public record LayoutGuess(Survey survey, ImportOptions options, Predicate<String> isUnit) {
    private static final List<Field> DATED_FIELDS = Arrays.stream(Field.values())
            .filter(field -> !EnumSet.of(
                            Field.KIND,
                            Field.ENTRY_AGE,
                            Field.SURVIVED_AT,
                            Field.CENSORED,
                            Field.COUNT,
                            Field.COUNTER,
                            Field.PHASE)
                    .contains(field))
            .toList();

    private static final int LONGEST_MONTH = 31 * 24;
    private static final int TOO_MANY_RISES = 6;

    public Layout layout() {
        if (survey.measure().isTrials()) {
            return TrialColumns.layout(survey, options);
        }
        Columns seen = ColumnFinder.find(
                survey,
                Layout.SPANS,
                DATED_FIELDS.stream()
                        .filter(field -> field.isFor(survey.measure()))
                        .toList(),
                options,
                isUnit);
        boolean dated = seen.hasAny(Field.DATE, Field.WEEK, Field.WEEK_END)
                || (seen.has(Field.START)
                        && (seen.has(Field.END)
                                || survey.glance(seen.index(Field.START)).areDates()))
                || (seen.has(Field.FAILED_AT)
                        && survey.glance(seen.index(Field.FAILED_AT)).areDates()
                        && !seen.hasAmount());
        if (!dated && seen.has(Field.FAILED_AT) && !seen.hasAmount()) {
            throw ask(
                    "Does " + seen.header(Field.FAILED_AT).quoted() + " hold dates that lost their format, or hours?",
                    Layout.FAILURES,
                    Layout.CUMULATIVE,
                    Layout.LIFE);
        }
        return dated ? dated(seen) : undated(find(Layout.CUMULATIVE));
    }

    private Columns find(Layout layout) {
        return ColumnFinder.find(survey, layout, options, isUnit);
    }

    private Layout dated(Columns seen) {
        Columns log = find(Layout.LOG);
        boolean timed = seen.hasAmount() || seen.hasEnd();
        Values kinds = log.has(Field.KIND) ? survey.glance(log.index(Field.KIND)) : new Values();
        if (log.has(Field.KIND)
                && (log.isSettled(log.index(Field.KIND)) || kinds.has("own log"))
                && (log.isSettled(log.index(Field.KIND)) || !kinds.has("idle", "down"))) {
            return Layout.LOG;
        }
        if (seen.has(Field.METER)
                && (!seen.hasAmount()
                        || (seen.isSettled(seen.index(Field.METER)) && !seen.isSettled(seen.index(seen.amount()))))) {
            return Layout.METER;
        }
        if (seen.hasAny(Field.UNIT_HOURS, Field.UNIT_FAILURES)) {
            return Layout.WIDE;
        }
        if (seen.has(Field.DOWN_HOURS) || (!seen.hasAmount() && !seen.has(Field.BACK_AT) && saysWhenItWasBack(seen))) {
            return Layout.DOWNTIME;
        }
        if (beginsWithAStop(seen)) {
            return Layout.DOWNTIME;
        }
        if (!seen.hasAmount()) {
            requireNoOtherMeasure(seen);
        }
        if (!timed) {
            Layout layout = withoutHours(seen, log);
            return layout == Layout.FAILURES
                            && !seen.countsFailures()
                            && find(Layout.DOWNTIME).header(Field.DOWN_HOURS).mentions("of down time")
                    ? Layout.DOWNTIME
                    : layout;
        }
        Header hours = seen.header(seen.amount());
        if (!seen.has(Field.EVENT)
                && !seen.countsFailures()
                && (!seen.hasAmount() || hours.essence().equals("duration"))
                && describesAFailureInEveryRow()) {
            throw ask(
                    "Every row tells of a failure. Is its time spent down, or running?",
                    Layout.DOWNTIME,
                    Layout.FAILURES,
                    Layout.SPANS);
        }
        if (!seen.has(Field.EVENT) && !seen.countsFailures() && !hours.is("operating") && isTitledAsDownTime()) {
            throw ask(
                    "Its title speaks of stops. Is a row's time spent down, or running?",
                    Layout.DOWNTIME,
                    Layout.OUTAGES,
                    seen.hasEnd() ? Layout.SPANS : Layout.SHIFTS);
        }
        if (!log.has(Field.KIND) && new BareSpans(seen).leaveDoubt()) {
            throw ask(
                    "Nothing says whether the units ran in these spans, or stood still. What is a row?",
                    Layout.SPANS,
                    Layout.DOWNTIME,
                    Layout.OUTAGES);
        }
        if (hours.is("life")) {
            throw ask(
                    "Is " + hours.quoted() + " the hours of each row, or the unit's total when it failed?",
                    Layout.SHIFTS,
                    Layout.CUMULATIVE,
                    Layout.LIFE);
        }
        if ((hours.is("running total", "total", "age")
                        || (survey.measure().isUsage() && hours.is("meter"))
                        || risesLikeAMeter(seen))
                && !(seen.hasEnd() && hours.is("total"))) {
            throw ask(
                    "Is " + hours.quoted() + " the hours of each row, or a running total like a meter's?",
                    seen.hasAny(Field.WEEK, Field.WEEK_END) ? Layout.WEEKLY : Layout.SHIFTS,
                    Layout.METER,
                    Layout.CUMULATIVE);
        }
        if (seen.hasAny(Field.WEEK, Field.WEEK_END)) {
            return Layout.WEEKLY;
        }
        if (log.header(Field.KIND).essence().equals("kind") || log.has(Field.CAUSED_BY)) {
            return Layout.LOG;
        }
        if (seen.has(Field.EVENT) && seen.hasAny(Field.START, Field.END)) {
            return Layout.SPANS;
        }
        return seen.has(Field.DATE) || seen.countsFailures() || log.has(Field.KIND) ? Layout.SHIFTS : Layout.LOG;
    }

    /** A sheet of hours in a test of cycles, or the other way about, would otherwise give its failures and nothing else. */
    private void requireNoOtherMeasure(Columns seen) {
        List<Header> figures = seen.open().stream()
                .filter(column -> survey.values(column).areAmounts())
                .map(survey::header)
                .toList();
        boolean other = figures.stream().anyMatch(header -> !header.usage() && UsageWords.speaksOfSome(header.plain()));
        if (survey.measure().isHours()) {
            Values events = seen.values(Field.EVENT);
            boolean someRowsRan = !events.has("run", "idle")
                    && (seen.has(Field.FAILURES) || events.has("passed") || events.hasGaps());
            if (other
                    && someRowsRan
                    && !seen.hasEnd()
                    && figures.stream()
                            .allMatch(header -> header.mentions("harmless") && !header.mentions("of time"))) {
                throw seen.ask(Field.HOURS, seen.notCounted());
            }
        } else if (figures.stream().anyMatch(header -> header.is("meter"))) {
            throw seen.ask(Field.METER, seen.notCounted());
        } else if (other || seen.has(Field.HOURS) || seen.values(Field.EVENT).has("run", "idle")) {
            throw seen.ask(Field.USAGE, seen.notCounted());
        }
    }

    /** Hours that only rise: from zero, or for long, or all more than a month could hold. */
    private boolean risesLikeAMeter(Columns seen) {
        if (!seen.has(seen.amount())
                || seen.hasEnd()
                || survey.glance(seen.index(seen.amount())).areClocks()) {
            return false;
        }
        Survey.Steps steps = survey.steps(seen.index(seen.amount()), seen.index(Field.UNIT));
        if (survey.measure().isUsage()) {
            // No length of a day bounds a row's usage, so a counter shows only by rising.
            return steps.falls() == 0 && steps.rises() > Math.max(1, steps.stays());
        }
        boolean inHours = TimeScale.namedIn(seen.header(seen.amount()).written())
                        .filter(TimeScale::isFinerThanHours)
                        .isEmpty()
                && options.text(ImportOptions.TIME_UNIT) == null;
        boolean steady =
                steps.stays() == 0 && (steps.rises() >= TOO_MANY_RISES || (steps.rises() > 1 && steps.least() == 0));
        boolean unnamed = !Header.isKnown(seen.header(seen.amount()).text()) && steps.rises() > 1 && steps.least() > 24;
        return steps.falls() == 0
                && steps.rises() > 0
                && (steady || unnamed || (inHours && steps.least() > LONGEST_MONTH));
    }

    /** As under "Breakdown start". An outage may be a planned one, unless a column says which are. */
    private boolean beginsWithAStop(Columns seen) {
        Header start = seen.header(Field.START);
        return seen.hasEnd()
                && !seen.header(seen.amount()).is("operating")
                && (start.mentions("of failure")
                        || (start.mentions("of down time")
                                && find(Layout.DOWNTIME).values(Field.EVENT).has("unplanned")));
    }

    private boolean isTitledAsDownTime() {
        return survey.table().titles().stream()
                .anyMatch(title -> Vocabulary.mentions(Vocabulary.plain(title), "of down time", "of failure"));
    }

    private boolean saysWhenItWasBack(Columns seen) {
        return survey.columns()
                .anyMatch(column -> !seen.isSettled(column)
                        && Vocabulary.is(survey.header(column).plain(), "back")
                        && survey.values(column).areDates());
    }

    private boolean describesAFailureInEveryRow() {
        return survey.columns()
                .anyMatch(column -> (survey.header(column).mentions("of failure")
                                || survey.header(column).is("cause"))
                        && survey.values(column).areText()
                        && !survey.values(column).hasGaps()
                        && !survey.values(column).areFlags());
    }

    private Layout withoutHours(Columns seen, Columns log) {
        Values events = seen.values(Field.EVENT);
        if (events.has("run", "idle")
                || (seen.hasAny(Field.START, Field.DATE) && !seen.has(Field.EVENT) && hasCodedStates(seen))) {
            return Layout.STATES;
        }
        if (!seen.has(Field.EVENT)
                && find(Layout.STATES).has(Field.EVENT)
                && !find(Layout.STATES).values(Field.EVENT).areAll("workflow", "done")) {
            return Layout.STATES;
        }
        List<Integer> figures = seen.open().stream()
                .filter(column -> (survey.values(column).areAmounts()
                                || (survey.values(column).isEmpty()
                                        && !seen.has(Field.UNIT)
                                        && Names.looksLikeSerial(
                                                survey.header(column).text())))
                        && !survey.header(column).is("numbering", "count", "id")
                        && (survey.header(column).mentions("of time")
                                || !survey.header(column).mentions("harmless"))
                        && !survey.header(column).mentions("of idleness", "of failure", "of other time"))
                .toList();
        boolean unitless = !seen.has(Field.UNIT)
                || (!seen.isSettled(seen.index(Field.UNIT))
                        && !seen.header(Field.UNIT).is("unit"));
        if (unitless
                && (find(Layout.WIDE).all(Field.UNIT_HOURS).stream()
                                .anyMatch(column -> survey.values(column).areAmounts())
                        || (figures.size() > 1
                                && !seen.countsFailures()
                                && !seen.has(Field.UNIT)
                                && figures.stream()
                                        .noneMatch(
                                                column -> survey.header(column).mentions("of time"))))) {
            return Layout.WIDE;
        }
        for (int column : figures) {
            if (survey.header(column).is("start") && survey.values(column).areBareClocks()) {
                throw new Refusal(
                        Refusal.Kind.INVALID,
                        List.of(seen.askAbout(
                                column,
                                "could hold times of day, or a meter's readings.",
                                Field.START,
                                Field.METER_START)));
            }
        }
        if (figures.stream().anyMatch(column -> survey.header(column).is("start"))) {
            throw seen.ask(Field.METER_START, "The starts are numbers, not times of day, so they may be a meter's.");
        }
        boolean timeOrAmount = seen.header(Field.START).is("amount")
                && survey.glance(seen.index(Field.START)).areClocks()
                && seen.has(Field.FAILURES);
        boolean datesFailures = seen.has(Field.FAILED_AT)
                ? !seen.has(Field.DATE)
                : seen.header(Field.DATE).mentions("of failure");
        if (datesFailures
                && figures.stream().noneMatch(column -> survey.header(column).mentions("of time"))) {
            return Layout.FAILURES;
        }
        if (!figures.isEmpty() || timeOrAmount) {
            return seen.hasAny(Field.WEEK, Field.WEEK_END) ? Layout.WEEKLY : Layout.SHIFTS;
        }
        if (log.header(Field.KIND).essence().equals("kind")) {
            return Layout.LOG;
        }
        if (seen.countsFailures()
                || events.has("failure")
                || seen.hasAny(Field.CLASSIFICATION, Field.PART)
                || (seen.has(Field.DESCRIPTION)
                        && !seen.header(Field.DESCRIPTION).is("notes"))
                || seen.open().stream()
                        .anyMatch(column -> survey.header(column).mentions("of failure")
                                || survey.header(column).is("cause"))) {
            return Layout.FAILURES;
        }
        throw ask(
                "The file has dates but no hours. What is a row of it?",
                Layout.FAILURES,
                Layout.DOWNTIME,
                Layout.STATES,
                Layout.SHIFTS,
                Layout.METER);
    }

    /** Such as 1 and 0, whose meaning is then asked. */
    private boolean hasCodedStates(Columns seen) {
        return seen.open().stream()
                .anyMatch(column -> survey.header(column).is("event", "run")
                        && survey.values(column).areWhole()
                        && survey.values(column).most() < 10);
    }

    private Layout undated(Columns seen) {
        if (!seen.hasAmount() && survey.measure().isUsage()) {
            throw seen.ask(Field.USAGE, seen.notCounted());
        }
        if (!seen.hasAmount()) {
            throw ask("What is a row of this file?", Layout.values());
        }
        Header hours = seen.header(seen.amount());
        if (!seen.has(seen.amount())) {
            return Layout.TOTALS;
        }
        Survey.Steps steps = survey.steps(seen.index(seen.amount()), seen.index(Field.UNIT));
        boolean grouped = seen.has(Field.COUNT) && seen.values(Field.COUNT).most() > 1;
        if (hours.is("interval")) {
            return Layout.INTERVALS;
        }
        if (seen.has(Field.FAILURE_TOTAL)) {
            return Layout.CUMULATIVE;
        }
        if (seen.has(Field.SURVIVED_AT)
                || (!seen.has(Field.UNIT) && seen.values(seen.amount()).markSurvivors())) {
            return Layout.LIFE;
        }
        if (seen.has(Field.UNIT) && !steps.any()) {
            return oneRowForEachUnit(seen, hours, grouped);
        }
        boolean goesUpAndDown = seen.has(Field.FAILURES) && steps.falls() > 0 && steps.rises() > 0;
        if ((hours.is("running total") && !goesUpAndDown)
                || (hours.usage() && hours.is("meter"))
                || (seen.has(Field.UNIT)
                        && hours.is("total", "age")
                        && !(seen.countsFailures() && steps.falls() > 0))) {
            return Layout.CUMULATIVE;
        }
        if (!seen.has(Field.UNIT) && isLifeData(seen, hours, steps, grouped)) {
            return Layout.LIFE;
        }
        if (seen.countsFailures() && !seen.has(Field.EVENT)) {
            if (!seen.has(Field.UNIT)
                    && !seen.header(Field.FAILURES).is("failures")
                    && seen.values(Field.FAILURES).areFlags()
                    && steps.falls() > 0) {
                throw ask(
                        "Is each row the life of a different unit, or more hours of the same one?",
                        Layout.LIFE,
                        Layout.TOTALS);
            }
            // A unit's ages need not be in order, so figures that fall show nothing under a header that is silent.
            if ((steps.falls() > 0 && !hours.is("running total") && !(seen.has(Field.UNIT) && hours.is("amount")))
                    || steps.rises() + steps.falls() == 0
                    || (!hours.is("total")
                            && seen.open().stream()
                                    .anyMatch(column ->
                                            survey.header(column).essence().matches("(week|month)( no)?")))) {
                return Layout.TOTALS;
            }
            throw ask(
                    "Does " + hours.quoted() + " hold each row's own hours, or a running total?",
                    Layout.TOTALS,
                    Layout.CUMULATIVE,
                    Layout.LIFE);
        }
        // Running totals never fall, and come with events; intervals are the other way about.
        boolean speaksOfUnits = !seen.has(Field.UNIT)
                && steps.any()
                && (grouped
                        || seen.has(Field.CENSORED)
                        || seen.values(Field.EVENT).areWhole()
                        || seen.values(Field.EVENT).has("survived", "unit failed", "passed", "still on"));
        if (!speaksOfUnits && (hours.is("total", "age") || (seen.has(Field.EVENT) && steps.falls() == 0))) {
            return Layout.CUMULATIVE;
        }
        if (!seen.hasAny(Field.EVENT, Field.CENSORED) && steps.falls() > 0 && steps.rises() > 0) {
            return Layout.INTERVALS;
        }
        if (seen.has(Field.UNIT)) {
            throw ask(
                    "Does " + hours.quoted() + " hold each unit's total hours, or the intervals between its failures?",
                    Layout.CUMULATIVE,
                    Layout.INTERVALS);
        }
        throw ask(
                "Does " + hours.quoted()
                        + " hold one unit's total hours, the intervals between its failures, or the life of a different unit in each row?",
                Layout.CUMULATIVE,
                Layout.INTERVALS,
                Layout.LIFE);
    }

    private Layout oneRowForEachUnit(Columns seen, Header hours, boolean grouped) {
        if (grouped) {
            throw ask(
                    "Does " + seen.header(Field.COUNT).quoted() + " count units, or one unit's failures?",
                    Layout.LIFE,
                    Layout.CUMULATIVE);
        }
        if (seen.hasAny(Field.EVENT, Field.CENSORED)
                || seen.values(seen.amount()).markSurvivors()) {
            return Layout.CUMULATIVE;
        }
        if (seen.countsFailures()) {
            return hasFailedFlags(seen) ? Layout.LIFE : Layout.TOTALS;
        }
        if (hours.is("age", "life", "failedAt")) {
            return Layout.CUMULATIVE;
        }
        // A column that may count failures is asked about next.
        if (seen.open().stream()
                .anyMatch(column -> survey.values(column).areSmallCounts()
                        && survey.header(column).mentions("of failure"))) {
            return Layout.TOTALS;
        }
        throw Refusal.ambiguous(
                ImportOptions.LAYOUT,
                "Nothing says whether these units failed. What is " + hours.quoted() + "?",
                List.of(
                        new Problem.Choice(
                                "The " + survey.measure().word() + " that each unit ran, with no failure",
                                Layout.TOTALS.toString()),
                        new Problem.Choice(
                                "The " + survey.measure().word() + " at which each unit failed",
                                Layout.LIFE.toString())));
    }

    private static boolean hasFailedFlags(Columns seen) {
        return seen.header(Field.FAILURES).is("one failure")
                && seen.values(Field.FAILURES).areFlags();
    }

    /** One unit can end only once, so several survivors are several units. */
    private boolean isLifeData(Columns seen, Header hours, Survey.Steps steps, boolean grouped) {
        if (hours.is("life")
                && (steps.falls() > 0 || seen.hasAny(Field.EVENT, Field.CENSORED, Field.FAILURES, Field.COUNT))) {
            return true;
        }
        if ((seen.has(Field.CENSORED) && seen.has(Field.FAILURES)) || (hasFailedFlags(seen) && steps.falls() > 0)) {
            return true;
        }
        AtomicLong survivors = new AtomicLong();
        survey.table().forEachRow(row -> {
            if (survives(seen, row)) {
                survivors.addAndGet(grouped && row.cell(seen.index(Field.COUNT)).matches("[2-9].*|1\\d.*") ? 2 : 1);
            }
        });
        return survivors.get() > 1 && (seen.hasAny(Field.EVENT, Field.CENSORED) || steps.rises() > 0);
    }

    private static boolean survives(Columns seen, Row row) {
        if (seen.has(Field.EVENT)) {
            return Vocabulary.is(Vocabulary.plain(row.cell(seen.index(Field.EVENT))), "survived", "end");
        }
        String cell = row.cell(seen.index(seen.has(Field.CENSORED) ? Field.CENSORED : Field.FAILURES));
        boolean marked = cell.equals("1") || Meaning.markOf(cell, Vocabulary.plain(cell)) == 1;
        return seen.has(Field.CENSORED) ? marked : hasFailedFlags(seen) && !marked;
    }

    private Refusal ask(String question, Layout... layouts) {
        return Refusal.ambiguous(
                ImportOptions.LAYOUT,
                survey.measure().isUsage()
                        ? question.replaceAll(
                                "\\bhours\\b(?![^“]*”)",
                                Matcher.quoteReplacement(survey.measure().word()))
                        : question,
                Arrays.stream(layouts)
                        .filter(layout -> layout.isFor(survey.measure()))
                        .map(layout -> layout.choice(survey.measure()))
                        .toList());
    }
}
