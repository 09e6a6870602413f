package org.acceptline.tracker.imports.read;

import java.time.Instant;
import java.util.List;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** The log layout, where a row is a run or a failure, and the list of failures alone. */
record LogRows(Reading reading, PeriodRows periods) implements Reading.Reader {
    private static final List<Meaning> KINDS = List.of(Meaning.RUN, Meaning.FAILURE);
    private static final List<Meaning> EVENTS = List.of(Meaning.FAILURE, Meaning.IDLE);

    @Override
    public void readRow() {
        Cells cells = reading.cells();
        if (cells.columns().layout() == Layout.FAILURES) {
            readListed(cells);
            return;
        }
        // The product's own export carries the rest of the record in such rows.
        if (cells.plain(Field.KIND).equals("note")) {
            return;
        }
        Meaning kind = cells.has(Field.KIND) ? cells.word(Field.KIND, KINDS, LogRows::kindOf) : Meaning.RUN;
        if (kind == Meaning.RUN) {
            periods.readRow();
        } else if (kind == Meaning.FAILURE) {
            readFailures(reading.failures().count(reading.quantities().multiple()));
        }
    }

    private static @Nullable Meaning kindOf(String plain) {
        return Meaning.RUN.isMeantBy(plain) ? Meaning.RUN : Meaning.FAILURE.isMeantBy(plain) ? Meaning.FAILURE : null;
    }

    private void readListed(Cells cells) {
        boolean failed = cells.has(Field.EVENT)
                ? cells.word(
                                Field.EVENT,
                                EVENTS,
                                plain -> Vocabulary.is(plain, "failure")
                                        ? Meaning.FAILURE
                                        : Vocabulary.is(plain, "passed") ? Meaning.IDLE : null)
                        == Meaning.FAILURE
                : !cells.columns().countsFailures();
        int count = reading.failures().count(failed ? reading.quantities().multiple() : 0);
        if (count > 0) {
            readFailures(count == 1 ? reading.quantities().multiple() : count);
        } else if (cells.isSound()) {
            cells.skip(RowTally.Skip.NOTHING);
        }
    }

    private void readFailures(int count) {
        Cells cells = reading.cells();
        Moments moments = reading.moments();
        boolean timeOfItsOwn =
                reading.failures().isSaid(Field.FAILED_AT) || !cells.columns().hasAny(Field.DATE, Field.START);
        Moments.When when =
                timeOfItsOwn ? moments.failedAt(cells.isFilled(Field.DATE) ? moments.start() : null) : moments.start();
        EntryChecks.Findings findings = reading.failures().findings();
        Instant earliest = moments.earliest();
        Instant back = moments.backAt();
        Long fileId = cells.has(Field.CAUSED_BY) ? reading.failures().id(Field.ID) : null;
        Quantities.Amount counter =
                cells.isFilled(Field.COUNTER) ? reading.quantities().time(Field.COUNTER) : null;
        String serial = reading.serial();
        if (when == null || serial == null || !cells.isSound()) {
            return;
        }
        Instant at = when.instant();
        if (!when.timed()) {
            // Known only to its day, so treated like one known only to its shift.
            earliest = at;
            at = reading.soFar(at, when.endOfDay());
        }
        for (int i = 0; i < count; i++) {
            reading.failure(cells.rowNumber(), reading.unit(serial), at, earliest, findings, i == 0 ? fileId : null);
            if (back != null) {
                reading.stoppedUntil(back);
            }
            if (counter != null && earliest == null) {
                reading.placedBy(counter.millis(Field.COUNTER));
            }
        }
    }
}
