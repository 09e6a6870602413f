package org.acceptline.tracker.imports;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The meter layout: a row is an hour-meter reading. What the meter gained since the unit's last reading is a run. */
final class MeterRows {
    private static final List<Meaning> EVENTS = List.of(Meaning.READING, Meaning.FAILURE, Meaning.NEW_METER);
    /** These could be about the meter or a part. Only a reading that falls shows that it is the meter. */
    private static final Set<String> SOME_REPLACEMENT = Set.of("replaced", "replacement");

    private record Read(
            int row,
            Moments.When when,
            long millis,
            Meaning event,
            EntryChecks.@Nullable Findings findings,
            @Nullable String note) {}

    private final Reading reading;
    private final Map<Unit, List<Read>> byUnit = new LinkedHashMap<>();

    MeterRows(Reading reading) {
        this.reading = reading;
    }

    /** Gives the readings that are later than their units' last, for the next reading to count from. */
    List<Entry.MeterReading> read() {
        reading.forEachRow(this::readRow);
        List<Entry.MeterReading> latest = new ArrayList<>();
        byUnit.forEach((unit, reads) -> follow(unit, reads).ifPresent(latest::add));
        return latest;
    }

    private void readRow() {
        Cells cells = reading.cells();
        Moments.When when = reading.moments().start();
        BigDecimal hours = cells.hours(Field.METER);
        Meaning event = SOME_REPLACEMENT.contains(cells.essence(Field.EVENT))
                        && !cells.isTold(Field.EVENT)
                        && hours != null
                        && falls(hours)
                ? Meaning.NEW_METER
                : cells.word(Field.EVENT, EVENTS);
        EntryChecks.Findings findings = event == Meaning.FAILURE ? cells.findings() : null;
        if (when != null && event != null && cells.isSound()) {
            Read read = new Read(
                    cells.rowNumber(),
                    when,
                    Reading.millis(Field.METER, hours),
                    event,
                    findings,
                    findings == null ? cells.text(Field.DESCRIPTION) : null);
            byUnit.computeIfAbsent(reading.unit(), unit -> new ArrayList<>()).add(read);
        }
    }

    private boolean falls(BigDecimal hours) {
        List<Read> earlier = byUnit.getOrDefault(reading.unit(), List.of());
        return !earlier.isEmpty()
                && Reading.millis(Field.METER, hours)
                        < earlier.get(earlier.size() - 1).millis();
    }

    private Optional<Entry.MeterReading> follow(Unit unit, List<Read> reads) {
        if (reads.get(0)
                .when()
                .instant()
                .isAfter(reads.get(reads.size() - 1).when().instant())) {
            // Newest first, which then also goes for the rows of one date.
            Collections.reverse(reads);
        }
        reads.sort(comparing(read -> read.when().instant()));
        Optional<Entry.MeterReading> logged =
                reading.destination().lastReading().apply(unit);
        Entry.MeterReading last = logged.filter(
                        known -> known.at().isBefore(reads.get(0).when().instant()))
                .orElse(null);
        for (Read read : reads) {
            last = step(unit, last, read);
        }
        return Optional.ofNullable(last)
                .filter(newest ->
                        logged.map(known -> newest.at().isAfter(known.at())).orElse(true));
    }

    private Entry.MeterReading step(Unit unit, Entry.@Nullable MeterReading last, Read read) {
        boolean fresh = read.event() == Meaning.NEW_METER;
        long gained = last == null || fresh ? 0 : read.millis() - last.readingMillis();
        Instant at = instantOf(read, last, gained);
        reading.cells().checking(read.row(), () -> {
            Times.past(Field.START.key(), at, reading.destination().now());
            if (last != null && gained < 0) {
                throw Refusal.invalid(
                        Field.METER.key(),
                        "The meter runs backwards, from " + Hours.exactText(last.readingMillis()) + " to "
                                + Hours.exactText(read.millis())
                                + ". If it was replaced, give the new meter's first row the event “meter replaced”.");
            }
            if (last != null && gained > 0) {
                long passed = Math.max(0, Duration.between(last.at(), at).toMillis());
                if (gained > passed) {
                    throw Refusal.invalid(
                            Field.METER.key(),
                            "The meter gained " + Hours.exactText(gained) + " in only " + Hours.text(passed) + ".");
                }
                reading.run(read.row(), unit, last.at(), at, Hours.of(gained), read.note());
            }
            if (read.findings() != null) {
                reading.failure(read.row(), unit, at, null, read.findings(), null);
            }
        });
        return new Entry.MeterReading(unit.id(), at, read.millis(), fresh, null);
    }

    /** A reading with only a date was taken as early on that date as its hours allow. */
    private Instant instantOf(Read read, Entry.@Nullable MeterReading last, long gained) {
        Instant stated = read.when().instant();
        if (read.when().timed() || last == null) {
            return stated;
        }
        Instant soonest = last.at().plusMillis(Math.max(0, gained));
        Instant endOfDay = reading.moments().endOfDay(read.when());
        return soonest.isBefore(stated) ? stated : soonest.isAfter(endOfDay) ? endOfDay : soonest;
    }
}
