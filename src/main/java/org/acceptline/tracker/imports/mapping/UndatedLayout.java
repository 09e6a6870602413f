package org.acceptline.tracker.imports.mapping;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.formats.tables.Row;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;

/** Tells the layouts with no dates apart, by how a unit's figures move from row to row and what stands beside them. */
record UndatedLayout(Columns seen, Column hours, Column.Steps steps) {
    static Layout of(Columns seen) {
        if (!seen.hasAmount()) {
            throw seen.measure().isUsage()
                    ? seen.askForMeasure(Field.USAGE)
                    : Layout.ask(seen.measure(), "What is a row of this file?", Layout.values());
        }
        return seen.has(seen.amount())
                ? new UndatedLayout(seen, seen.of(seen.amount()), seen.stepsOf(seen.amount())).layout()
                : Layout.TOTALS;
    }

    private Layout layout() {
        boolean units = seen.has(Field.UNIT);
        if (hours.is("interval")) {
            return Layout.INTERVALS;
        } else if (seen.has(Field.FAILURE_TOTAL)) {
            return Layout.CUMULATIVE;
        } else if (seen.has(Field.SURVIVED_AT) || (!units && hours.values().markSurvivors())) {
            return Layout.LIFE;
        } else if (units && !steps.any()) {
            return oneRowForEachUnit();
        } else if ((hours.is("running total") && !(seen.has(Field.FAILURES) && steps.goUpAndDown()))
                || (hours.header().usage() && hours.is("meter"))
                || (units && hours.is("total", "age") && !(seen.countsFailures() && steps.falls() > 0))) {
            return Layout.CUMULATIVE;
        } else if (!units && isLifeData()) {
            return Layout.LIFE;
        } else if (seen.countsFailures() && !seen.has(Field.EVENT)) {
            return withCounts(units);
        }
        // Running totals never fall, and come with events; intervals are the other way about.
        Values events = seen.values(Field.EVENT);
        boolean speaksOfUnits = !units
                && steps.any()
                && (isGrouped()
                        || seen.has(Field.CENSORED)
                        || events.areWhole()
                        || events.has("survived", "unit failed", "passed", "still on"));
        if (!speaksOfUnits && (hours.is("total", "age") || (seen.has(Field.EVENT) && steps.falls() == 0))) {
            return Layout.CUMULATIVE;
        } else if (!seen.hasAny(Field.EVENT, Field.CENSORED) && steps.goUpAndDown()) {
            return Layout.INTERVALS;
        }
        throw units
                ? askIfItHolds(
                        "each unit's total hours, or the intervals between its failures",
                        Layout.CUMULATIVE,
                        Layout.INTERVALS)
                : askIfItHolds(
                        "one unit's total hours, the intervals between its failures, or the life of a different unit in each row",
                        Layout.CUMULATIVE,
                        Layout.INTERVALS,
                        Layout.LIFE);
    }

    private Layout withCounts(boolean units) {
        if (!units
                && !seen.of(Field.FAILURES).is("failures")
                && seen.values(Field.FAILURES).areFlags()
                && steps.falls() > 0) {
            throw askIfItHolds(
                    "the life of a different unit in each row, or more hours of one", Layout.LIFE, Layout.TOTALS);
        }
        // A unit's ages need not be in order, so figures that fall show nothing under a header that is silent.
        if ((steps.falls() > 0 && !hours.is("running total") && !(units && hours.is("amount")))
                || steps.rises() + steps.falls() == 0
                || (!hours.is("total") && seen.anyOpen(column -> column.words().matches("(week|month)( no)?")))) {
            return Layout.TOTALS;
        }
        throw askIfItHolds("each row's own hours, or a running total", Layout.TOTALS, Layout.CUMULATIVE, Layout.LIFE);
    }

    private Layout oneRowForEachUnit() {
        if (isGrouped()) {
            String question = "Does " + seen.of(Field.COUNT).quoted() + " count units, or one unit's failures?";
            throw Layout.ask(seen.measure(), question, Layout.LIFE, Layout.CUMULATIVE);
        } else if (seen.hasAny(Field.EVENT, Field.CENSORED) || hours.values().markSurvivors()) {
            return Layout.CUMULATIVE;
        } else if (seen.countsFailures()) {
            return seen.flagsFailures() ? Layout.LIFE : Layout.TOTALS;
        } else if (hours.is("age", "life", "failedAt")) {
            return Layout.CUMULATIVE;
        } else if (seen.anyOpen(column -> column.values().areSmallCounts() && column.mentions("of failure"))) {
            // That column is asked about next.
            return Layout.TOTALS;
        }
        String amount = "The " + seen.measure().word();
        throw Refusal.ambiguous(
                ImportOptions.LAYOUT,
                "Nothing says whether these units failed. What is " + hours.quoted() + "?",
                List.of(
                        new Problem.Choice(amount + " that each unit ran, with no failure", Layout.TOTALS.toString()),
                        new Problem.Choice(amount + " at which each unit failed", Layout.LIFE.toString())));
    }

    private boolean isGrouped() {
        return seen.values(Field.COUNT).most() > 1;
    }

    /** One unit can end only once, so several survivors are several units. */
    private boolean isLifeData() {
        boolean marked = seen.hasAny(Field.EVENT, Field.CENSORED);
        if ((hours.is("life") && (steps.falls() > 0 || marked || seen.hasAny(Field.FAILURES, Field.COUNT)))
                || (seen.has(Field.CENSORED) && seen.has(Field.FAILURES))
                || (seen.flagsFailures() && steps.falls() > 0)) {
            return true;
        }
        AtomicLong survivors = new AtomicLong();
        seen.table().forEachRow(row -> {
            if (survives(row)) {
                survivors.addAndGet(seen.of(Field.COUNT).figure(row) > 1 ? 2 : 1);
            }
        });
        return survivors.get() > 1 && (marked || steps.rises() > 0);
    }

    private boolean survives(Row row) {
        if (seen.has(Field.EVENT)) {
            return Vocabulary.is(Vocabulary.plain(seen.of(Field.EVENT).cell(row)), "survived", "end");
        }
        String cell = seen.of(seen.has(Field.CENSORED) ? Field.CENSORED : Field.FAILURES)
                .cell(row);
        boolean marked = cell.equals("1") || Meaning.markOf(cell, Vocabulary.plain(cell)) == 1;
        return seen.has(Field.CENSORED) ? marked : !marked && seen.flagsFailures();
    }

    private Refusal askIfItHolds(String either, Layout... layouts) {
        return Layout.ask(seen.measure(), "Does " + hours.quoted() + " hold " + either + "?", layouts);
    }
}
