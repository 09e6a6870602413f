package org.acceptline.tracker.imports;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.input.Amounts;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.jspecify.annotations.Nullable;

/** The log layout: a row is a run or a failure. */
record LogRows(Reading reading) {
    private static final List<Meaning> KINDS = List.of(Meaning.RUN, Meaning.FAILURE);

    void read() {
        reading.forEachRow(this::readRow);
    }

    private void readRow() {
        Cells cells = reading.cells();
        // The product's own export carries the rest of the record in such rows.
        if (Meaning.SKIP.isMeantBy(cells.essence(Field.KIND))) {
            return;
        }
        Meaning kind = cells.has(Field.KIND) ? cells.word(Field.KIND, KINDS) : Meaning.RUN;
        if (kind == null) {
            return;
        }
        Moments.When start = reading.moments().start();
        if (kind == Meaning.RUN) {
            readRun(start);
        } else {
            readFailure(start);
        }
    }

    private void readRun(Moments.@Nullable When start) {
        Cells cells = reading.cells();
        boolean ended = cells.isFilled(Field.END) || cells.isFilled(Field.END_DATE) || !cells.has(Field.HOURS);
        BigDecimal hours = cells.isFilled(Field.HOURS) || !ended ? cells.hours(Field.HOURS) : null;
        Instant end = ended && start != null ? reading.moments().end(start) : null;
        if (start != null && cells.isSound()) {
            reading.run(
                    cells.rowNumber(),
                    reading.unit(),
                    start.instant(),
                    end != null
                            ? end
                            : start.instant()
                                    .plusMillis(Amounts.positiveMillis(Field.HOURS.key(), hours, Amounts.LONGEST_RUN)),
                    hours,
                    cells.text(Field.DESCRIPTION));
        }
    }

    private void readFailure(Moments.@Nullable When when) {
        Cells cells = reading.cells();
        EntryChecks.Findings findings = cells.findings();
        Instant earliest = reading.moments().earliest();
        Long fileId = cells.has(Field.CAUSED_BY) ? cells.id(Field.ID) : null;
        if (when == null || !cells.isSound()) {
            return;
        }
        Instant at = when.instant();
        if (!when.timed()) {
            // Known only to its day, so treated like one known only to its shift.
            earliest = at;
            at = reading.moments().endOfDay(when);
        }
        reading.failure(cells.rowNumber(), reading.unit(), at, earliest, findings, fileId);
    }
}
