package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.tables.TableFile;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Refusals;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.acceptline.tracker.demonstration.totals.UnstoredUnits;

/** A small file, and what the readers make of it for a test that is only in memory. */
final class Sheet {
    private static final Instant NOW = Instant.parse("2026-12-01T00:00:00Z");
    private static final Instant NOMINAL_START = Instant.parse("2026-01-01T00:00:00Z");
    private static final DateTimeFormatter IN_UTC =
            DateTimeFormatter.ofPattern("MM-dd HH:mm").withZone(ZoneOffset.UTC);

    private final String text;
    private final Map<String, String> options = new HashMap<>();
    private final List<Unit> units = new ArrayList<>();
    private final Map<Unit, Entry.MeterReading> loggedReadings = new HashMap<>();
    private ZoneId zone = ZoneOffset.UTC;
    private Report report;
    private List<Item> items;
    private List<Entry.MeterReading> newReadings;
    private long longestMillis;

    Sheet(String... rows) {
        text = String.join("\n", rows);
    }

    Sheet with(String option, String value) {
        options.put(option, value);
        return this;
    }

    Sheet inZone(String name) {
        zone = ZoneId.of(name);
        return this;
    }

    Sheet forUnits(String... serials) {
        List.of(serials).forEach(this::unitNamed);
        return this;
    }

    Sheet afterReading(String serial, String at, int hours) {
        Unit unit = unitNamed(serial);
        loggedReadings.put(
                unit, new Entry.MeterReading(unit.id(), Instant.parse(at), hours * Hours.MILLIS, false, null));
        return this;
    }

    /** The runs and failures in words, with times in UTC. */
    List<String> entries() {
        return items().stream().map(item -> describe(item.entry())).toList();
    }

    <E extends Entry> List<E> entries(Class<E> type) {
        return items().stream()
                .map(Item::entry)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Fails if anything is wrong or asked. */
    List<Item> items() {
        assertThat(problems()).isEmpty();
        assertThat(report.questions()).isEmpty();
        return items;
    }

    List<String> problems() {
        return report().problems().stream()
                .map(one -> one.row() + " " + one.column() + ": " + one.message())
                .toList();
    }

    List<String> questions() {
        return report().questions().stream().map(Refusals::question).toList();
    }

    List<Entry.MeterReading> newReadings() {
        report();
        return newReadings;
    }

    long longestMillis() {
        report();
        return longestMillis;
    }

    Columns columns() {
        return report().columns();
    }

    /** Reads the file afresh, with the options given so far. */
    Report report() {
        report = new Report();
        TableFile.ofText(text, Field::isKnown, this::read);
        return report;
    }

    private void read(TableFile table) {
        ImportOptions said = ImportOptions.of(options);
        Columns columns = Columns.of(table, said);
        report.read(columns);
        columns.requireComplete();
        Destination destination =
                new Destination(zone, NOW, this::unitNamed, unit -> Optional.ofNullable(loggedReadings.get(unit)));
        String onlySerial = columns.has(Field.UNIT) ? null : Reading.onlySerial(units, said);
        Reading reading = new Reading(destination, columns, onlySerial, said, report, new Progress.Job());
        switch (columns.layout()) {
            case LOG -> new LogRows(reading).read();
            case SHIFTS -> new ShiftRows(reading).read();
            case METER -> newReadings = new MeterRows(reading).read();
            case CUMULATIVE, INTERVALS -> {
                UndatedRows rows = new UndatedRows(reading, columns.layout());
                longestMillis = rows.read();
                rows.place(NOMINAL_START);
            }
        }
        items = reading.items();
    }

    private Unit unitNamed(String serial) {
        return units.stream()
                .filter(unit -> unit.serial().equals(serial))
                .findFirst()
                .orElseGet(() -> {
                    units.add(UnstoredUnits.unit(units.size(), serial));
                    return units.get(units.size() - 1);
                });
    }

    private String describe(Entry.OfUnit entry) {
        String serial = units.get((int) entry.unitId()).serial();
        if (entry instanceof Entry.Operation run) {
            return serial + " ran " + Hours.of(run.operatingMillis()) + " h from " + span(run.start(), run.end());
        }
        Instant earliest = ((Entry.Failure) entry).earliestAt();
        return serial
                + (earliest == null
                        ? " failed at " + IN_UTC.format(entry.at())
                        : " failed within " + span(earliest, entry.at()));
    }

    private static String span(Instant from, Instant to) {
        return IN_UTC.format(from) + " to " + IN_UTC.format(to);
    }
}
