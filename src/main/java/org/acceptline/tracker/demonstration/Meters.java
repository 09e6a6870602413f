package org.acceptline.tracker.demonstration;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.acceptline.core.decision.Pulse;
import org.acceptline.core.decision.Run;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Measure;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Readings of hour meters and counters. The gain since a unit's last reading, less any already logged, becomes a run. */
@ApplicationScoped
public class Meters {
    private static final String READING = "reading";

    @Inject
    EntryRecorder recorder;

    @Inject
    BeatenHours beaten;

    /** Logs a reading and gives its id. A unit's first reading, and a new meter's, only set the starting point. */
    public long read(Ledger ledger, Unit unit, Instant at, @Nullable BigDecimal shown, boolean newMeter) {
        if (ledger.measure().isTrials()) {
            throw Refusal.invalid(READING, "This test counts trials, so it has no meters.");
        }
        EntryChecks.of(ledger).onTest("at", unit, at);
        long reading = Amounts.reading(READING, shown, ledger.measure());
        if (ledger.measure().isUsage()) {
            beaten.log(ledger, List.of(unit));
            Pulse pulse = unit.pulse();
            if (newMeter && pulse != null) {
                ledger.units().setPulse(unit, pulse.with(null));
            }
        }
        Long runId = null;
        Entry.MeterReading last = lastOf(ledger, unit).orElse(null);
        if (last != null) {
            if (at.isBefore(last.at())) {
                throw Refusal.invalid(
                        "at",
                        "This is before the last reading of " + unit.serial() + ", on "
                                + Words.time(last.at(), ledger.zone()) + ".");
            }
            runId = newMeter ? null : logGainSince(ledger, unit, last, at, reading);
        }
        long id = ledger.add(new Entry.MeterReading(unit.id(), at, reading, newMeter, runId));
        unit.readMeter(id);
        return id;
    }

    /** Before a failure is placed by its counter: logs the usage up to that reading, if the log does not have it. */
    void readUpTo(Ledger ledger, Unit unit, BigDecimal shown, @Nullable Instant at) {
        Counter counter = new Counter(ledger, unit);
        long reading = counter.checked(shown);
        beaten.log(ledger, List.of(unit));
        if (counter.isBeyondTheLog(reading)) {
            Refusal.renaming(READING, Counter.FIELD, () -> read(ledger, unit, ledger.nowOr(at), shown, false));
        }
    }

    /** Logs readings whose gains are already logged, each unit's oldest first. Gives the last one's id. */
    public static long noteAll(Ledger ledger, List<Entry.MeterReading> readings) {
        Map<Long, Instant> latest = new HashMap<>();
        readings.forEach(reading -> latest.computeIfAbsent(
                reading.unitId(),
                unit -> lastOf(ledger, ledger.units().withId(unit))
                        .map(Entry.MeterReading::at)
                        .orElse(Instant.MIN)));
        long id = 0;
        for (Entry.MeterReading reading : readings) {
            id = ledger.add(reading);
            if (!reading.at().isBefore(latest.get(reading.unitId()))) {
                ledger.units().withId(reading.unitId()).readMeter(id);
            }
        }
        return id;
    }

    public static Optional<Entry.MeterReading> lastOf(Ledger ledger, Unit unit) {
        return Optional.ofNullable(unit.lastReadingId())
                .map(id -> ledger.latest(id, null).as(Entry.MeterReading.class));
    }

    private @Nullable Long logGainSince(Ledger ledger, Unit unit, Entry.MeterReading last, Instant at, long reading) {
        Measure measure = ledger.measure().real();
        String meter = measure.isHours() ? "meter" : "counter";
        long gained = reading - last.readingMillis();
        if (gained < 0) {
            throw Refusal.invalid(
                    READING,
                    "The " + meter + " last read " + measure.exactText(last.readingMillis())
                            + " and cannot run backwards. If it was replaced, log the new " + meter
                            + "'s starting reading as that.");
        }
        long from = last.at().toEpochMilli();
        long to = at.toEpochMilli();
        long start = from;
        ledger.flush();
        List<Run> runs = new Counter(ledger, unit).runs(from, to);
        long logged = Counter.gained(runs, from, to);
        for (Run run : runs) {
            start = Math.max(start, Math.min(run.end(), to));
        }
        for (Entry.OffPeriod period : unit.offPeriods()) {
            if (period.interval().start() < to) {
                start = Math.max(start, Math.min(period.interval().end(), to));
            }
        }
        String gain = "The " + meter + " gained " + measure.exactText(gained);
        if (logged > gained) {
            throw Refusal.invalid(
                    READING,
                    gain + ", but " + measure.exactText(logged)
                            + " are already logged since its last reading. Correct those first.");
        }
        if (measure.isHours() ? gained - logged > to - start : gained > logged && to == start) {
            throw Refusal.invalid(
                    READING,
                    gain + (logged == 0 ? "" : ", of which " + measure.exactText(logged) + " are logged")
                            + ", but only "
                            + Hours.text(to - start) + " have passed since "
                            + Words.time(Instant.ofEpochMilli(start), ledger.zone()) + ".");
        }
        if (gained == logged) {
            return null;
        }
        String note = Words.capitalised(meter) + " from " + measure.exactText(last.readingMillis()) + " to "
                + measure.exactText(reading)
                + (logged == 0 ? "" : ", less " + measure.exactText(logged) + " already logged");
        return recorder.log(
                        ledger,
                        List.of(EntryChecks.of(ledger)
                                .metered(unit, Instant.ofEpochMilli(start), at, gained - logged, note)))
                .get(0);
    }

    /** Voids a reading and its run. The reading before it is the last again. */
    static Line withdraw(Ledger ledger, Line line, String reason) {
        Entry.MeterReading reading = line.as(Entry.MeterReading.class);
        Unit unit = ledger.units().withId(reading.unitId());
        if (!Objects.equals(unit.lastReadingId(), line.id())) {
            throw Refusal.conflict("", "Later readings count from this one. Void those first, or correct the runs.");
        }
        Optional.ofNullable(reading.runId())
                .flatMap(ledger::find)
                .filter(run -> !run.voided())
                .ifPresent(run -> ledger.revise(run, null, reason));
        Line voided = ledger.revise(line, null, reason);
        fallBack(ledger, Set.of(unit.id()), ledger.current(Kind.METER));
        return voided;
    }

    /** Voids the readings that an import made, unless others of their units have been logged since. */
    static void withdrawImported(Ledger ledger, long firstId, long lastId, String reason) {
        List<Line> all = ledger.current(Kind.METER);
        List<Line> made = all.stream()
                .filter(line -> line.id() >= firstId && line.id() <= lastId)
                .toList();
        Set<Long> units = made.stream().map(Meters::unitOf).collect(toSet());
        if (all.stream().anyMatch(line -> line.id() > lastId && units.contains(unitOf(line)))) {
            throw Refusal.conflict(
                    "", "Later readings count from this import's. Void those, or undo their import, first.");
        }
        made.forEach(line -> ledger.revise(line, null, reason));
        fallBack(ledger, units, all.stream().filter(line -> line.id() < firstId).toList());
    }

    /** Makes the latest of these readings each unit's last. */
    private static void fallBack(Ledger ledger, Set<Long> units, List<Line> readings) {
        units.forEach(unit -> ledger.units().withId(unit).readMeter(null));
        readings.stream()
                .filter(line -> units.contains(unitOf(line)))
                .sorted(comparing(
                                (Line line) -> line.as(Entry.MeterReading.class).at())
                        .thenComparingLong(Line::id))
                .forEach(line -> ledger.units().withId(unitOf(line)).readMeter(line.id()));
    }

    private static long unitOf(Line reading) {
        return reading.as(Entry.MeterReading.class).unitId();
    }
}
