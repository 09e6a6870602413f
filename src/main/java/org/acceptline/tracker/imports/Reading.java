package org.acceptline.tracker.imports;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.tables.TableLimits;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** One reading of a file into runs and failures, for one test. Each layout's reader works through it. */
final class Reading {
    private static final String ONLY_UNIT = "Unit 1";
    private static final int MOST_ENTRIES = 2 * TableLimits.ROWS;

    private final Destination destination;
    private final Cells cells;
    private final Moments moments;
    private final EntryChecks checks;
    private final Progress.Job progress;
    private final @Nullable Unit onlyUnit;
    private final List<Item> items = new ArrayList<>();

    Reading(
            Destination destination,
            Columns columns,
            @Nullable String onlySerial,
            ImportOptions options,
            Report report,
            Progress.Job progress) {
        this.destination = destination;
        this.progress = progress;
        cells = new Cells(
                columns,
                options,
                report,
                destination.now().atZone(destination.zone()).getYear());
        moments = new Moments(cells, destination.zone(), options);
        checks = new EntryChecks(destination.now(), destination.zone());
        onlyUnit = onlySerial == null ? null : destination.unitNamed().apply(onlySerial);
    }

    /** The unit that the rows of a file with no unit column belong to. */
    static String onlySerial(List<Unit> units, ImportOptions options) {
        List<String> serials = units.stream().map(Unit::serial).toList();
        String said = options.text(ImportOptions.UNIT);
        if (said == null && serials.size() > 1) {
            throw Refusal.ambiguous(
                    ImportOptions.UNIT,
                    "The file has no unit column, and the test has several units. Which one is it about?",
                    serials.stream()
                            .map(serial -> new Problem.Choice(serial, serial))
                            .toList());
        }
        return said != null ? said : serials.isEmpty() ? ONLY_UNIT : serials.get(0);
    }

    Destination destination() {
        return destination;
    }

    Cells cells() {
        return cells;
    }

    Moments moments() {
        return moments;
    }

    List<Item> items() {
        return items;
    }

    void forEachRow(Runnable reader) {
        cells.forEachRow(progress, reader);
    }

    /** The present row's unit, which is created if the test lacks it. */
    Unit unit() {
        if (onlyUnit != null) {
            return onlyUnit;
        }
        if (!cells.isFilled(Field.UNIT)) {
            throw Refusal.invalid(Field.UNIT.key(), "This cell is empty.");
        }
        if (cells.essence(Field.UNIT).equals("n a")) {
            throw Refusal.invalid(Field.UNIT.key(), Texts.quote(cells.cell(Field.UNIT)) + " is not a unit.");
        }
        return destination.unitNamed().apply(cells.cell(Field.UNIT));
    }

    void run(int row, Unit unit, Instant start, Instant end, @Nullable BigDecimal hours, @Nullable String note) {
        add(new Item(row, checks.run(unit, start, end, hours, note), null));
    }

    void failure(
            int row,
            Unit unit,
            Instant at,
            @Nullable Instant earliest,
            EntryChecks.Findings findings,
            @Nullable Long fileId) {
        add(new Item(row, checks.failure(unit, at, earliest, findings), fileId));
    }

    private void add(Item item) {
        if (items.size() >= MOST_ENTRIES) {
            throw Refusal.tooLarge(
                    "file",
                    String.format(
                            Locale.ROOT,
                            "The file gives more than %,d runs and failures, which is the limit. Split it.",
                            MOST_ENTRIES));
        }
        items.add(item);
    }

    /** Milliseconds from a cell's hours, which may be zero. */
    static long millis(Field field, @Nullable BigDecimal hours) {
        return Amounts.millis(field.key(), hours, Amounts.MOST_HOURS);
    }
}
