package org.acceptline.tracker.imports;

import static java.util.Comparator.comparingLong;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The cumulative and intervals layouts. They have no dates, so their units start side by side at a nominal instant. */
final class UndatedRows {
    private static final List<Meaning> EVENTS = List.of(Meaning.FAILURE, Meaning.END);
    /** In repair data a replacement is a failure. */
    private static final Set<String> REPAIRS = Set.of("replacement", "replaced", "repair");

    /** Something at a unit's total time; with no findings, the end of its hours. */
    private record Event(int row, long millis, EntryChecks.@Nullable Findings findings) {}

    private final Reading reading;
    private final boolean intervals;
    private final Map<Unit, List<Event>> byUnit = new LinkedHashMap<>();

    UndatedRows(Reading reading, Layout layout) {
        this.reading = reading;
        intervals = layout == Layout.INTERVALS;
    }

    /** Reads the rows, and gives the time of the unit that ran longest. */
    long read() {
        reading.forEachRow(this::readRow);
        return byUnit.values().stream()
                .flatMap(List::stream)
                .mapToLong(Event::millis)
                .max()
                .orElse(0);
    }

    private void readRow() {
        Cells cells = reading.cells();
        BigDecimal hours = cells.hours(Field.HOURS);
        boolean failure = !cells.has(Field.EVENT)
                || (REPAIRS.contains(cells.essence(Field.EVENT)) && !cells.isTold(Field.EVENT))
                || cells.word(Field.EVENT, EVENTS) == Meaning.FAILURE;
        EntryChecks.Findings findings = failure ? cells.findings() : null;
        if (cells.isSound()) {
            long millis = Reading.millis(Field.HOURS, hours);
            List<Event> events = byUnit.computeIfAbsent(reading.unit(), unit -> new ArrayList<>());
            long before = intervals && !events.isEmpty()
                    ? events.get(events.size() - 1).millis()
                    : 0;
            events.add(new Event(
                    cells.rowNumber(), Math.min(before + millis, Hours.toMillis(Amounts.MOST_HOURS)), findings));
        }
    }

    /** Makes a run up to each event, and the failures, from that start. */
    void place(Instant start) {
        byUnit.forEach((unit, events) -> {
            events.sort(comparingLong(Event::millis));
            long end = intervals
                    ? Long.MAX_VALUE
                    : events.stream()
                            .filter(event -> event.findings() == null)
                            .mapToLong(Event::millis)
                            .max()
                            .orElse(Long.MAX_VALUE);
            long reached = 0;
            for (Event event : events) {
                Instant from = start.plusMillis(reached);
                Instant at = start.plusMillis(event.millis());
                reached = event.millis();
                reading.cells().checking(event.row(), () -> {
                    if (event.millis() > end) {
                        throw Refusal.invalid(
                                Field.HOURS.key(),
                                "This failure comes after the end of " + unit.serial() + ", at " + Hours.exactText(end)
                                        + ".");
                    }
                    if (at.isAfter(from)) {
                        reading.run(event.row(), unit, from, at, null, null);
                    }
                    if (event.findings() != null) {
                        reading.failure(event.row(), unit, at, null, event.findings(), null);
                    }
                });
            }
            events.clear();
        });
    }
}
