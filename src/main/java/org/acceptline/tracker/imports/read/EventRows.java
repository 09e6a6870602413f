package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The layouts whose rows are failures or stops, each at its own time. A log has runs among them. */
record EventRows(Reading reading, PeriodRows periods) implements Reading.Reader {
    private static final List<Meaning> KINDS = List.of(Meaning.RUN, Meaning.FAILURE);
    private static final List<Meaning> EVENTS = List.of(Meaning.FAILURE, Meaning.IDLE);

    @Override
    public void read(SheetRow row) {
        Layout layout = row.columns.layout();
        if (layout == Layout.LOG) {
            Meaning kind = row.cells.has(Field.KIND) ? row.cells.word(Field.KIND, KINDS) : Meaning.RUN;
            if (kind == Meaning.RUN) {
                periods.read(row);
            } else if (kind == Meaning.FAILURE) {
                readFailures(row, row.failuresIf(true));
            }
            return;
        }
        boolean failed = row.cells.has(Field.EVENT)
                ? row.cells.word(Field.EVENT, EVENTS, plain -> sense(plain, layout)) == Meaning.FAILURE
                : layout != Layout.OUTAGES && !row.columns.countsFailures();
        if (layout.listsStops()) {
            readStop(row, row.failuresIf(failed));
            return;
        }
        int count = row.failuresIf(failed);
        if (count > 0) {
            readFailures(row, count == 1 ? row.quantities.multiple() : count);
        } else {
            row.skip(RowTally.Skip.NOTHING);
        }
    }

    private static @Nullable Meaning sense(String plain, Layout layout) {
        if (Vocabulary.is(plain, "failure") || (layout.listsStops() && Vocabulary.mentions(plain, "unplanned"))) {
            return Meaning.FAILURE;
        }
        boolean none = layout.listsStops() ? Vocabulary.mentions(plain, "routine") : Vocabulary.is(plain, "passed");
        return none ? Meaning.IDLE : null;
    }

    private void readFailures(SheetRow row, int count) {
        Moments moments = row.moments;
        boolean timeOfItsOwn = row.failures.isSaid(Field.FAILED_AT) || !row.columns.hasAny(Field.DATE, Field.START);
        Moments.When when = timeOfItsOwn
                ? moments.failedAt(row.cells.isFilled(Field.DATE) ? moments.start() : null)
                : moments.start();
        Instant notBefore = moments.instant(Field.EARLIEST);
        Instant back = moments.instant(Field.BACK_AT);
        Quantities.Amount counter = row.cells.isFilled(Field.COUNTER) ? row.quantities.time(Field.COUNTER) : null;
        Said said = row.said(row.serial(), count, false);
        if (when == null || said == null) {
            return;
        }
        for (Item failure : when.timed() ? reading.failures(said, when.instant(), notBefore) : onItsDay(said, when)) {
            if (back != null) {
                reading.stoppedUntil(back, failure);
            }
            if (counter != null && notBefore == null && when.timed()) {
                reading.placedBy(counter.millis(Field.COUNTER), failure);
            }
        }
    }

    /** A failure that is known only to its day is treated like one known only to its shift. */
    private List<Item> onItsDay(Said said, Moments.When day) {
        return reading.failures(said, reading.soFar(day.instant(), day.endOfDay()), day.instant());
    }

    private void readStop(SheetRow row, int failures) {
        Moments.When start = row.moments.start();
        Moments.When end = start != null && row.moments.hasEnd() ? row.moments.end(start) : null;
        Quantities.Amount length = row.cells.isFilled(Field.DOWN_HOURS) ? row.quantities.time(Field.DOWN_HOURS) : null;
        Said said = row.said(row.serial(), failures, false);
        if (start == null || said == null) {
            return;
        }
        Unit unit = reading.unit(said.serial());
        Instant at = start.instant();
        boolean placed = start.timed() || end != null;
        if (!placed && failures > 0) {
            // A stop at a made-up time would take hours from whichever run lay there.
            onItsDay(length == null || failures > 1 ? said : said.repairedIn(length.value()), start);
            reading.report().doubt("Rows with no time of day stop no unit. Their down time is kept as repair time.");
            return;
        }
        Instant until =
                end != null ? end.instant() : length != null ? at.plusMillis(length.millis(Field.DOWN_HOURS)) : null;
        boolean stood = until == null ? row.columns.hasEnd() : !until.equals(at);
        if (stood && until == null) {
            reading.report().doubt(said.row(), "The stop in %s has no end, so it lasts until its unit next runs.");
        }
        List<Item> failed = reading.failures(said, at, null);
        if (!stood && failures == 0) {
            row.skip(RowTally.Skip.NOTHING);
        } else if (stood && failures > 0) {
            reading.stoppedUntil(until, failed.get(failures - 1));
        } else if (stood && placed) {
            String reason = row.cells.text(Field.DESCRIPTION, Field.REASON, Field.CAUSE, Field.EVENT);
            reading.outage(unit, at, until, requireNonNullElse(reason, "Imported"));
        } else if (stood) {
            throw Field.START.refusal("An outage needs the time at which it began.");
        }
    }
}
