package org.acceptline.tracker.rig;

import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Readings of hour meters and counters. What one has gained since the reading before becomes a run by the timeline's rules. */
public final class Meters {
    private static final String READING = "reading";

    private Meters() {}

    /** Logs a reading and gives its id. A unit's first reading, and a new meter's, only set the starting point. */
    public static long read(Ledger ledger, Unit unit, Instant at, @Nullable BigDecimal shown, boolean newMeter) {
        return read(ledger, unit, at, shown, newMeter, false);
    }

    /** One reading of a counter that these units share. If they are several, it passes over those under repair. */
    public static void readShared(
            Ledger ledger, List<Unit> units, Instant at, @Nullable BigDecimal shown, boolean newMeter) {
        units.forEach(unit -> read(ledger, unit, at, shown, newMeter, units.size() > 1));
    }

    private static long read(
            Ledger ledger, Unit unit, Instant at, @Nullable BigDecimal shown, boolean newMeter, boolean shared) {
        if (!ledger.measure().hasRuns()) {
            throw Refusal.invalid(READING, "This test counts trials, so it has no meters.");
        }
        return ledger.add(new Entry.MeterReading(
                unit.id(),
                Times.past("at", at, ledger.now()),
                Amounts.reading(READING, shown, ledger.measure()),
                newMeter,
                null,
                true,
                shared ? true : null));
    }

    /** Before a failure is placed by its counter: logs that as a reading, so that it keeps its place, unless a typed run has it. */
    static void readUpTo(Ledger ledger, Unit unit, BigDecimal shown, @Nullable Instant at) {
        Counter counter = new Counter(ledger, unit);
        long reading = counter.checked(shown);
        ledger.logBeatsOf(List.of(unit));
        boolean beyond = counter.isBeyondTheLog(reading);
        Instant shownAt = beyond || at != null ? ledger.nowOr(at) : counter.instantOf(reading, null);
        if (beyond || !counter.isTypedAt(shownAt)) {
            Refusal.renaming(READING, Counter.FIELD, () -> read(ledger, unit, shownAt, shown, false));
        }
    }

    /** Logs readings whose gains are already logged. */
    public static void noteAll(Ledger ledger, List<Entry.MeterReading> readings) {
        readings.forEach(ledger::add);
    }

    /** Voids a reading. One from before gains were derived takes its run with it. */
    public static Line withdraw(Ledger ledger, Line line, String reason) {
        Entry.MeterReading reading = line.as(Entry.MeterReading.class);
        Line voided = ledger.revise(line, null, reason);
        Optional.ofNullable(reading.addsGain() == null ? reading.runId() : null)
                .flatMap(ledger::find)
                .filter(run -> !run.voided())
                .ifPresent(run -> ledger.revise(run, null, reason));
        return voided;
    }

    /** Voids the readings that an import made, unless others of their units have been logged since. */
    public static void withdrawImported(Ledger ledger, long firstId, long lastId, String reason) {
        List<Line> all = ledger.soFar().current(Kind.METER);
        List<Line> made = all.stream()
                .filter(line -> line.id() >= firstId && line.id() <= lastId)
                .toList();
        Set<Long> units = made.stream().map(Meters::unitOf).collect(toSet());
        if (all.stream().anyMatch(line -> line.id() > lastId && units.contains(unitOf(line)))) {
            throw Refusal.conflict(
                    "", "Later readings count from this import's. Void those, or undo their import, first.");
        }
        made.forEach(line -> ledger.revise(line, null, reason));
    }

    private static long unitOf(Line reading) {
        return reading.as(Entry.MeterReading.class).unitId();
    }
}
