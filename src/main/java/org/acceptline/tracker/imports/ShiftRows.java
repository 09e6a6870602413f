package org.acceptline.tracker.imports;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.totals.Unit;

/**
 * The shifts layout: a row is a unit's day or shift. With no start time its hours begin at midnight, or where the
 * unit's previous row for that date ended. Its failures come at the end of its hours, marked approximate.
 */
final class ShiftRows {
    private static final int MOST_FAILURES = 1000;

    private record Day(long unitId, LocalDate date) {}

    private final Reading reading;
    private final Map<Day, Instant> filledUntil = new HashMap<>();

    ShiftRows(Reading reading) {
        this.reading = reading;
    }

    void read() {
        reading.forEachRow(this::readRow);
    }

    private void readRow() {
        Cells cells = reading.cells();
        Moments.When when = reading.moments().start();
        boolean ended = cells.isFilled(Field.END) || !cells.has(Field.HOURS);
        BigDecimal hours = cells.isFilled(Field.HOURS) || !ended ? cells.hours(Field.HOURS) : null;
        Long failures = cells.count(Field.FAILURES, MOST_FAILURES);
        EntryChecks.Findings findings = failures == null || failures == 0 ? null : cells.findings();
        Instant givenEnd = ended && when != null ? reading.moments().end(when) : null;
        if (when == null || failures == null || !cells.isSound()) {
            return;
        }

        Unit unit = reading.unit();
        Day day = new Day(unit.id(), when.date());
        Instant start = when.timed() ? when.instant() : filledUntil.getOrDefault(day, when.instant());
        Instant end = givenEnd != null ? givenEnd : start.plusMillis(Reading.millis(Field.HOURS, hours));
        if (!when.timed()) {
            filledUntil.put(day, end);
        }
        if (hours == null || hours.signum() != 0) {
            reading.run(
                    cells.rowNumber(),
                    unit,
                    start,
                    end,
                    hours,
                    findings == null ? cells.text(Field.DESCRIPTION) : null);
        }
        for (int i = 0; findings != null && i < failures; i++) {
            reading.failure(cells.rowNumber(), unit, end, start, findings, null);
        }
    }
}
