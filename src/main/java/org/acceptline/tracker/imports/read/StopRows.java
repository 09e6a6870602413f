package org.acceptline.tracker.imports.read;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** The layouts whose rows are spans in which a unit stood still: after a failure, or with none. */
final class StopRows implements Reading.Reader {
    private static final List<Meaning> EVENTS = List.of(Meaning.FAILURE, Meaning.IDLE);

    private final Reading reading;

    StopRows(Reading reading) {
        this.reading = reading;
    }

    @Override
    public void readRow() {
        Cells cells = reading.cells();
        Moments.When start = reading.moments().start();
        Moments.When end = start != null && (cells.isFilled(Field.END) || cells.isFilled(Field.END_DATE))
                ? reading.moments().end(start)
                : null;
        Quantities.Amount length =
                cells.isFilled(Field.DOWN_HOURS) ? reading.quantities().time(Field.DOWN_HOURS) : null;
        boolean failed = cells.has(Field.EVENT)
                ? cells.word(Field.EVENT, EVENTS, StopRows::sense) == Meaning.FAILURE
                : cells.columns().layout() == Layout.DOWNTIME
                        && !cells.columns().countsFailures();
        int failures = reading.failures().count(failed ? 1 : 0);
        EntryChecks.Findings findings = reading.failures().findings();
        String serial = reading.serial();
        if (start == null || serial == null || !cells.isSound()) {
            return;
        }
        Unit unit = reading.unit(serial);
        Instant at = start.instant();
        if (!start.timed() && end == null && failures > 0) {
            // A stop at a made-up time would take hours from whichever run lay there.
            reading.failures(
                    failures,
                    cells.rowNumber(),
                    unit,
                    reading.soFar(at, start.endOfDay()),
                    at,
                    length == null || failures > 1 ? findings : findings.repairedIn(length.value()));
            reading.report().doubt("Rows with no time of day stop no unit. Their down time is kept as repair time.");
            return;
        }
        Instant until =
                end != null ? end.instant() : length != null ? at.plusMillis(length.millis(Field.DOWN_HOURS)) : null;
        if (until == null && cells.columns().hasEnd()) {
            reading.report()
                    .doubt("The stop in " + reading.report().rows().place(cells.rowNumber())
                            + " has no end, so it lasts until its unit next runs.");
        }
        boolean stood = until == null ? cells.columns().hasEnd() : !until.equals(at);
        if (failures > 0) {
            reading.failures(failures, cells.rowNumber(), unit, at, null, findings);
            if (stood) {
                reading.stoppedUntil(until);
            }
        } else if (stood && (start.timed() || end != null)) {
            reading.outage(
                    unit,
                    at,
                    until,
                    Stream.of(Field.DESCRIPTION, Field.REASON, Field.CAUSE, Field.EVENT)
                            .filter(cells::isFilled)
                            .map(cells::cell)
                            .findFirst()
                            .orElse("Imported"));
        } else if (stood) {
            throw Refusal.invalid(Field.START.toString(), "An outage needs the time at which it began.");
        } else {
            cells.skip(RowTally.Skip.NOTHING);
        }
    }

    private static @Nullable Meaning sense(String plain) {
        return Vocabulary.is(plain, "failure") || Vocabulary.mentions(plain, "unplanned")
                ? Meaning.FAILURE
                : Vocabulary.mentions(plain, "routine") ? Meaning.IDLE : null;
    }
}
