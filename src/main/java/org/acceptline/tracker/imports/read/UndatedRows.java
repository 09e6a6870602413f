package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The layouts with no dates: total hours with events, intervals, life data and totals by unit. Each row becomes an event at its unit's total. */
final class UndatedRows implements Reading.Reader {
    private static final List<Meaning> EVENTS = List.of(Meaning.FAILURE, Meaning.END, Meaning.BEGIN);
    private static final List<Meaning> SUREST_FIRST = List.of(Meaning.FAILURE, Meaning.BEGIN, Meaning.END);

    /** In repair data a replacement is a failure. */
    private static final Set<String> REPAIRS = Set.of("replacement", "replaced", "repair");

    /** A row as it was read. The serial of a life that names no unit is empty. */
    record Stated(
            Said said,
            Layout layout,
            long millis,
            @Nullable Long failedAt,
            int multiple,
            boolean ends,
            boolean begins) {
        /** The same row, with so much less before it. */
        Stated less(long unwatched, boolean isLast) {
            return new Stated(said, layout, millis - unwatched, failedAt, multiple, ends && isLast, false);
        }
    }

    private final Reading reading;
    private final NominalRuns runs;
    private final List<Stated> rows = new ArrayList<>();
    private @Nullable Columns lastSheet;
    private int unnamedUnits;

    UndatedRows(Reading reading) {
        this.reading = reading;
        runs = new NominalRuns(reading);
    }

    @Override
    public void read(SheetRow row) {
        Cells cells = row.cells;
        Columns columns = row.columns;
        Quantities quantities = row.quantities;
        Layout layout = columns.layout();
        lastSheet = columns;
        if (cells.isFilled(Field.SURVIVED_AT)) {
            Quantities.Amount life = quantities.time(Field.SURVIVED_AT);
            Said said = said(row, 0);
            if (said != null) {
                rows.add(new Stated(said, layout, life.millis(Field.SURVIVED_AT), null, 1, true, false));
            }
            if (!quantities.hasOperating()) {
                return;
            }
        }
        Quantities.Amount failedAt = row.failures.isSaid(Field.FAILED_AT) ? quantities.time(Field.FAILED_AT) : null;
        Quantities.Amount amount = failedAt != null && !quantities.hasOperating() ? failedAt : quantities.operating();
        int multiple = quantities.multiple();
        int survivors = cells.cell(columns.amount()).endsWith("+") ? 1 : quantities.units(Field.CENSORED);
        Meaning event = cells.has(Field.EVENT) ? cells.word(Field.EVENT, EVENTS, plain -> sense(plain, columns)) : null;
        boolean failed = event != null
                ? event == Meaning.FAILURE
                : !columns.countsFailures() && survivors == 0 && (layout != Layout.TOTALS || cells.has(Field.CENSORED));
        boolean counted = cells.has(Field.FAILURES) && !columns.flagsFailures();
        int failures = row.failures.count(failed ? 1 : 0) * (counted || addsUp(layout) ? 1 : multiple);
        Said said = said(row, failures);
        if (said == null) {
            return;
        }
        if (event == Meaning.BEGIN && layout != Layout.CUMULATIVE) {
            throw Field.EVENT.refusal(
                    "Only among a unit's total hours can a row begin its watch. Is the layout cumulative?");
        }
        if (layout == Layout.LIFE && !cells.has(Field.COUNT)) {
            multiple = cells.has(Field.CENSORED) ? failures + survivors : Math.max(1, failures);
        }
        long millis = amount.plus(quantities.idle(), -1).millis(columns.amount());
        Long failedMillis = failedAt == null ? null : failedAt.millis(Field.FAILED_AT);
        boolean ends = event == Meaning.END || survivors > 0;
        rows.add(new Stated(said, layout, millis, failedMillis, multiple, ends, event == Meaning.BEGIN));
    }

    private static @Nullable Said said(SheetRow row, int failures) {
        boolean unnamed = row.columns.layout() == Layout.LIFE && !row.cells.has(Field.UNIT);
        Said said = row.said(unnamed ? "" : row.serial(), failures, true);
        // A nominal run has no note.
        return said == null ? null : said.ranWith(null, said.stress());
    }

    private static @Nullable Meaning sense(String plain, Columns columns) {
        if (plain.isEmpty() && columns.countsFailures()) {
            return Meaning.END;
        }
        return REPAIRS.contains(plain) ? Meaning.FAILURE : Meaning.among(SUREST_FIRST, plain);
    }

    /** Whether a row's time comes on top of its unit's earlier rows. */
    private static boolean addsUp(Layout layout) {
        return layout == Layout.INTERVALS || layout == Layout.TOTALS;
    }

    @Override
    public void finish() {
        if (lastSheet == null) {
            return;
        }
        new UnlabelledTotals(reading, rows, !lastSheet.has(Field.UNIT)).drop();
        new WatchedTime(reading, rows).dropTheRest();
        // A list of failures is placed within totals, so those are added up first.
        rows.sort(comparing(row -> row.layout() == Layout.CUMULATIVE));
        rows.forEach(row -> reading.checking(row.said().row(), () -> add(row)));
        rows.clear();
        runs.place(lastSheet.of(lastSheet.amount()).is("total", "running total", "age"));
    }

    private void add(Stated row) {
        Said said = row.said();
        if (row.layout() == Layout.LIFE) {
            addLives(row);
            return;
        }
        if (row.layout() == Layout.CUMULATIVE && row.ends() && said.failures() == 0 && row.multiple() > 1) {
            throw Field.COUNT.refusal("One unit cannot end " + row.multiple()
                    + " times. If these are several units, the layout is life.");
        }
        // Several totals are of as many units, and several intervals are of one.
        for (int number = 1; number <= (addsUp(row.layout()) ? row.multiple() : 1); number++) {
            int unit = row.layout() == Layout.TOTALS ? number : 1;
            addEvents(row, said.of(Said.numbered(said.serial(), unit), unit == 1 ? said.failures() : 0));
        }
        reading.unit(said.serial());
    }

    private void addLives(Stated row) {
        Said said = row.said();
        if (said.failures() > row.multiple()) {
            throw Field.FAILURES.refusal("This is more than the row's " + Words.count(row.multiple(), "unit") + ".");
        }
        for (int number = 1; number <= row.multiple(); number++) {
            Unit unit = said.serial().isEmpty() ? nextUnnamed() : reading.unit(Said.numbered(said.serial(), number));
            if (runs.has(unit)) {
                throw Field.UNIT.refusal("In life data a unit has one row, and " + unit.serial()
                        + " has another. Is the layout cumulative?");
            }
            addEvents(row, said.of(unit.serial(), number <= said.failures() ? 1 : 0));
        }
    }

    private Unit nextUnnamed() {
        Supplier<String> question = () -> "The test already has "
                + reading.measure().word() + " for units with no serials. What are the file's rows?";
        Unit unit = reading.unit("Unit " + ++unnamedUnits);
        while (!reading.logged().runsOf(unit).isEmpty()
                && TwoWayQuestion.AGAIN.is("more", reading.options(), question)) {
            unit = reading.unit("Unit " + ++unnamedUnits);
        }
        return unit;
    }

    private void addEvents(Stated row, Said said) {
        Measure measure = reading.measure();
        Unit unit = reading.unit(said.serial());
        long before = addsUp(row.layout()) ? runs.lastTotalOf(unit) : 0;
        long total = measure.isUsage()
                ? Amounts.reading(Field.USAGE.toString(), measure.of(before + row.millis()), measure)
                : Math.min(before + row.millis(), Hours.toMillis(Amounts.MOST_HOURS));
        Long failedAt = row.failedAt();
        if (failedAt != null && said.failures() > 0) {
            if (failedAt > row.millis()) {
                throw Field.FAILED_AT.refusal("This is more than the row's " + measure.exactText(row.millis()) + ".");
            }
            runs.add(unit, new NominalRuns.Event(said, before + failedAt, before + failedAt, false));
        }
        Said rest = failedAt == null ? said : said.of(said.serial(), 0);
        long since = row.layout() == Layout.TOTALS ? before : total;
        runs.add(unit, new NominalRuns.Event(rest, since, total, row.ends() && !addsUp(row.layout())));
    }
}
