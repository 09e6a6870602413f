package org.acceptline.tracker.imports.mapping;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.measure.Measure;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.TimeScale;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;

/**
 * Finds a table's layout from its headers and figures. Where two layouts would give different results, it asks.
 *
 * @param seen the table with the fields of all dated layouts at once
 */
record LayoutGuess(Columns seen, Survey survey, Measure measure) {
    private static final Set<Field> OF_FEW_LAYOUTS = EnumSet.of(
            Field.KIND, Field.ENTRY_AGE, Field.SURVIVED_AT, Field.CENSORED, Field.COUNT, Field.COUNTER, Field.PHASE);
    private static final int LONGEST_MONTH = 31 * 24;
    private static final int TOO_MANY_RISES = 6;

    static Layout of(Survey survey, ImportOptions options) {
        Measure measure = survey.test().measure();
        if (measure.isTrials()) {
            return TrialColumns.layout(new Columns(survey, Layout.TRIALS, List.of(Field.values()), options));
        }
        Set<Field> fields = EnumSet.allOf(Field.class);
        fields.removeIf(field -> OF_FEW_LAYOUTS.contains(field) || !field.isFor(measure));
        return new LayoutGuess(ColumnFinder.find(new Columns(survey, Layout.SPANS, fields, options)), survey, measure)
                .layout();
    }

    private Columns as(Layout layout) {
        return survey.as(layout, seen.options());
    }

    private Refusal ask(String question, Layout... layouts) {
        return Layout.ask(measure, question, layouts);
    }

    private Layout layout() {
        boolean onlyFailures = seen.has(Field.FAILED_AT) && !seen.hasAmount();
        if (seen.hasAny(Field.DATE, Field.WEEK, Field.WEEK_END)
                || (seen.has(Field.START)
                        && (seen.has(Field.END) || seen.of(Field.START).glance().areDates()))
                || (onlyFailures && seen.of(Field.FAILED_AT).glance().areDates())) {
            return dated(as(Layout.LOG));
        }
        if (onlyFailures) {
            throw ask(
                    "Does " + seen.of(Field.FAILED_AT).quoted() + " hold dates that lost their format, or hours?",
                    Layout.FAILURES,
                    Layout.CUMULATIVE,
                    Layout.LIFE);
        }
        return UndatedLayout.of(as(Layout.CUMULATIVE));
    }

    private Layout dated(Columns log) {
        Values kinds = log.of(Field.KIND).glance();
        if (log.isChosen(Field.KIND) || (kinds.has("own log") && !kinds.has("idle", "down"))) {
            return Layout.LOG;
        }
        if (seen.has(Field.METER)
                && (!seen.hasAmount() || (seen.isChosen(Field.METER) && !seen.isChosen(seen.amount())))) {
            return Layout.METER;
        }
        if (seen.hasAny(Field.UNIT_HOURS, Field.UNIT_FAILURES)) {
            return Layout.WIDE;
        }
        if (seen.has(Field.DOWN_HOURS) || saysWhenItWasBack() || beginsWithAStop()) {
            return Layout.DOWNTIME;
        }
        if (!seen.hasAmount()) {
            requireNoOtherMeasure();
        }
        if (!seen.hasAmount() && !seen.hasEnd()) {
            Layout layout = withoutHours(log);
            boolean delays = layout == Layout.FAILURES
                    && (seen.has(Field.FAILED_AT) ? !seen.has(Field.DATE) : !seen.countsFailures())
                    && as(Layout.DOWNTIME).of(Field.DOWN_HOURS).mentions("of down time");
            return delays ? Layout.DOWNTIME : layout;
        }
        Column hours = seen.of(seen.amount());
        requireThatRowsRan(hours, log);
        if (hours.is("life")) {
            throw ask(
                    "Is " + hours.quoted() + " the hours of each row, or the unit's total when it failed?",
                    Layout.SHIFTS,
                    Layout.CUMULATIVE,
                    Layout.LIFE);
        }
        if ((hours.is("running total", "total", "age")
                        || (measure.isUsage() && hours.is("meter"))
                        || risesLikeAMeter(hours))
                && !(seen.hasEnd() && hours.is("total"))) {
            throw ask(
                    "Is " + hours.quoted() + " the hours of each row, or a running total like a meter's?",
                    seen.isWeekly() ? Layout.WEEKLY : Layout.SHIFTS,
                    Layout.METER,
                    Layout.CUMULATIVE);
        }
        if (seen.isWeekly()) {
            return Layout.WEEKLY;
        } else if (log.of(Field.KIND).words().equals("kind") || log.has(Field.CAUSED_BY)) {
            return Layout.LOG;
        } else if (seen.has(Field.EVENT) && seen.hasAny(Field.START, Field.END)) {
            return Layout.SPANS;
        }
        return seen.has(Field.DATE) || seen.countsFailures() || log.has(Field.KIND) ? Layout.SHIFTS : Layout.LOG;
    }

    private boolean saysWhenItWasBack() {
        return !seen.hasAmount()
                && !seen.has(Field.BACK_AT)
                && survey.any(column -> !seen.isSettled(column)
                        && column.header().saysBack()
                        && column.values().areDates());
    }

    /** As under "Breakdown start". An outage may be a planned one, unless a column says which are. */
    private boolean beginsWithAStop() {
        Column start = seen.of(Field.START);
        return seen.hasEnd()
                && !seen.of(seen.amount()).is("operating")
                && (start.mentions("of failure")
                        || (start.mentions("of down time")
                                && as(Layout.DOWNTIME).values(Field.EVENT).has("unplanned")));
    }

    /** A sheet of hours in a test of cycles, or the other way about, would otherwise give its failures and nothing else. */
    private void requireNoOtherMeasure() {
        Predicate<Column> figures = column -> column.values().areAmounts();
        boolean other = seen.anyOpen(figures.and(column -> !column.header().usage()
                && UsageWords.speaksOfSome(column.header().plain())));
        Values events = seen.values(Field.EVENT);
        if (measure.isHours()) {
            boolean someRowsRan = !events.has("run", "idle")
                    && (seen.has(Field.FAILURES) || events.has("passed") || events.hasGaps());
            if (other && someRowsRan && !seen.hasEnd() && !seen.anyOpen(figures.and(LayoutGuess::mayBeTime))) {
                throw seen.askForMeasure(Field.HOURS);
            }
        } else if (seen.anyOpen(figures.and(column -> column.is("meter")))) {
            throw seen.askForMeasure(Field.METER);
        } else if (other || seen.has(Field.HOURS) || events.has("run", "idle")) {
            throw seen.askForMeasure(Field.USAGE);
        }
    }

    private static boolean mayBeTime(Column column) {
        return column.mentions("of time")
                || !(column.mentions("harmless")
                        || UsageWords.speaksOfSome(column.header().plain()));
    }

    /** A length of time, or a start and an end, does not say whether the unit ran or stood still. Something else in the sheet has to. */
    private void requireThatRowsRan(Column hours, Columns log) {
        boolean unmarked = !seen.has(Field.EVENT) && !seen.countsFailures();
        boolean titledAsStops = seen.table().titles().stream()
                .anyMatch(title -> Vocabulary.mentions(Vocabulary.plain(title), "of down time", "of failure"));
        if (unmarked
                && (!seen.hasAmount() || hours.words().equals("duration"))
                && survey.any(LayoutGuess::describesAFailureInEveryRow)) {
            throw ask(
                    "Every row tells of a failure. Is its time spent down, or running?",
                    Layout.DOWNTIME,
                    Layout.FAILURES,
                    Layout.SPANS);
        }
        boolean allFailed = titledAsStops
                && seen.has(Field.FAILURES)
                && !seen.values(Field.FAILURES).haveNone();
        if ((unmarked || allFailed)
                && !hours.is("operating")
                && (titledAsStops
                        || seen.anyOpen(column -> !column.words().equals("kind")
                                && !column.glance().hasGaps()
                                && column.glance().areAll("unplanned", "routine")))) {
            throw ask(
                    "The sheet speaks of stops. Is a row's time spent down, or running?",
                    Layout.DOWNTIME,
                    Layout.OUTAGES,
                    seen.hasEnd() ? Layout.SPANS : Layout.SHIFTS);
        }
        boolean onlySpans = !measure.isUsage()
                && seen.hasEnd()
                && (!seen.hasAmount()
                        || (hours.is("amount") && !hours.words().equals("uptime") && !seen.isSettled(hours)));
        boolean toldByRows = log.of(Field.KIND).words().equals("kind")
                || log.values(Field.KIND).has("run", "failure")
                || seen.countsFailures()
                || seen.has(Field.IDLE_HOURS)
                || seen.values(Field.EVENT).has("run", "passed", "end", "survived");
        // The headers of a shift sheet, or those of the product's own log.
        boolean ofRunning = seen.of(Field.START).is("running edge")
                || seen.has(Field.SHIFT)
                || hours.words().equals("hours")
                || seen.of(Field.UNIT).mentions("of identity");
        if (onlySpans && !toldByRows && (!ofRunning || survey.any(this::speaksOfStops))) {
            throw ask(
                    "Nothing says whether the units ran in these spans, or stood still. What is a row?",
                    Layout.SPANS,
                    Layout.DOWNTIME,
                    Layout.OUTAGES);
        }
    }

    private static boolean namesAFailure(Column column) {
        return column.mentions("of failure") || column.is("cause");
    }

    private static boolean describesAFailureInEveryRow(Column column) {
        return namesAFailure(column)
                && column.values().areText()
                && !column.values().hasGaps()
                && !column.values().areFlags();
    }

    /** A header about down time, or a reason in every row. Down time within a span is asked about as a column. */
    private boolean speaksOfStops(Column column) {
        Values values = column.values();
        return !seen.isSettled(column)
                && (column.mentions("of down time")
                        ? !values.areNumbers() && !values.isEmpty()
                        : values.areText()
                                && !values.hasGaps()
                                && (column.mentions("of why")
                                        || values.mention("of down time")
                                        || values.failureNote() != null
                                        || values.areAll("unplanned", "routine", "down", "failure")));
    }

    /** Hours that only rise: from zero, or for long, or all more than a month could hold. */
    private boolean risesLikeAMeter(Column hours) {
        if (hours.index() < 0 || seen.hasEnd() || hours.glance().areClocks()) {
            return false;
        }
        Column.Steps steps = hours.stepsWithin(seen.of(Field.UNIT));
        if (measure.isUsage()) {
            // No length of a day bounds a row's usage, so a counter shows only by rising.
            return steps.falls() == 0 && steps.rises() > Math.max(1, steps.stays());
        }
        boolean inHours =
                hours.header().scale().filter(TimeScale::isFinerThanHours).isEmpty()
                        && seen.options().text(ImportOptions.TIME_UNIT) == null;
        boolean steady =
                steps.stays() == 0 && (steps.rises() >= TOO_MANY_RISES || (steps.rises() > 1 && steps.least() == 0));
        boolean unnamed =
                !Header.isKnown(hours.name()) && steps.rises() > 1 && (steps.least() > 24 || !hours.is("operating"));
        return steps.onlyRise() && (steady || unnamed || (inHours && steps.least() > LONGEST_MONTH));
    }

    private Layout withoutHours(Columns log) {
        if (seen.has(Field.EVENT) ? seen.values(Field.EVENT).has("run", "idle") : hasOtherStates()) {
            return Layout.STATES;
        }
        List<Column> figures = seen.open(this::mayBeHours);
        boolean ofTime = figures.stream().anyMatch(column -> column.mentions("of time"));
        boolean unitless = !seen.isChosen(Field.UNIT)
                && !seen.of(Field.UNIT).is("unit")
                && !seen.anyOpen(
                        column -> column.repeatsSerials() && seen.splitsADate(column) && !column.mentions("of a crew"));
        List<Column> across = unitless ? as(Layout.WIDE).all(Field.UNIT_HOURS) : List.of();
        if (unitless
                && (across.stream().anyMatch(column -> column.values().areAmounts())
                        || (figures.size() > 1 && !ofTime && !seen.countsFailures() && !seen.has(Field.UNIT)))) {
            if (!across.isEmpty() && across.stream().allMatch(this::risesLikeAMeter)) {
                throw ask(
                        "Does each unit's column hold the hours of each row, or a running total like a meter's?",
                        Layout.WIDE,
                        Layout.METER);
            }
            return Layout.WIDE;
        }
        Column start = figures.stream()
                .filter(column -> column.is("start"))
                .findFirst()
                .orElse(null);
        if (start != null) {
            String why = "could hold times of day, or a meter's readings.";
            throw start.values().areBareClocks()
                    ? new Refusal(
                            Refusal.Kind.INVALID, List.of(seen.askAbout(start, why, Field.START, Field.METER_START)))
                    : seen.ask(
                            Field.METER_START, "The starts are numbers, not times of day, so they may be a meter's.");
        }
        boolean datesFailures = seen.has(Field.FAILED_AT)
                ? !seen.has(Field.DATE)
                : seen.of(Field.DATE).mentions("of failure");
        boolean timeOrAmount = seen.of(Field.START).is("amount")
                && seen.of(Field.START).glance().areClocks()
                && seen.has(Field.FAILURES);
        if (datesFailures && !ofTime) {
            return Layout.FAILURES;
        } else if (!figures.isEmpty() || timeOrAmount) {
            return seen.isWeekly() ? Layout.WEEKLY : Layout.SHIFTS;
        } else if (log.of(Field.KIND).words().equals("kind")) {
            return Layout.LOG;
        } else if (seen.countsFailures()
                || seen.values(Field.EVENT).has("failure")
                || seen.hasAny(Field.CLASSIFICATION, Field.PART)
                || (seen.has(Field.DESCRIPTION) && !seen.of(Field.DESCRIPTION).is("notes"))
                || seen.anyOpen(
                        column -> namesAFailure(column) && !column.values().haveAZero())) {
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

    /** Under another header, or as codes such as 1 and 0, whose meaning is then asked. */
    private boolean hasOtherStates() {
        Columns states = as(Layout.STATES);
        boolean coded = seen.anyOpen(column -> column.is("event", "run")
                && column.values().areWhole()
                && column.values().most() < 10);
        return (coded && seen.hasAny(Field.START, Field.DATE))
                || (states.has(Field.EVENT) && !states.values(Field.EVENT).areAll("workflow", "done"));
    }

    private boolean mayBeHours(Column column) {
        boolean unitWithNone =
                column.values().isEmpty() && !seen.has(Field.UNIT) && Names.looksLikeSerial(column.name());
        return (column.values().areAmounts() || unitWithNone)
                && mayBeTime(column)
                && !column.is("numbering", "count", "id")
                && !column.values().numberRowsFromOne()
                && !column.mentions("of idleness", "of failure", "of other time");
    }
}
