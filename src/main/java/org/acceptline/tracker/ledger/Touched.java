package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Beats;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Move;
import org.acceptline.core.logbook.Run;
import org.acceptline.tracker.ledger.totals.StoredEvents;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** The span of each unit's timeline that a write's entries bear on, until that has been worked out again. */
final class Touched {
    private final Ledger ledger;
    private final SortedMap<Long, Interval> spans = new TreeMap<>();
    private final SortedSet<Long> moved = new TreeSet<>();
    private @Nullable Interval failures;
    private @Nullable Boolean anythingTimed;

    Touched(Ledger ledger) {
        this.ledger = ledger;
    }

    boolean isEmpty() {
        return spans.isEmpty() && moved.isEmpty() && failures == null;
    }

    /** Takes what an entry said before a line, or says after it. */
    void by(long id, @Nullable Entry entry) {
        if (entry instanceof Run run) {
            unit(run.unitId())
                    .filter(unit -> run.source() != null || run.counted() != null || !unit.isQuietFrom(run.start()))
                    .ifPresent(unit -> add(unit, run.start(), run.end()));
        } else if (entry instanceof Failure failure) {
            byFailure(failure);
        } else if (entry instanceof Entry.MeterReading reading) {
            unit(reading.unitId()).ifPresent(unit -> {
                unit.noteReading(reading.at());
                // An import's readings come with their runs, and can wait for a fact that counts from them.
                if (reading.addsGain() != null || unit.lastFactAt() != null) {
                    add(unit, reading.at(), reading.at());
                }
            });
        } else if (entry instanceof Entry.RigEvent event) {
            byEvent(id, event);
        }
    }

    private void byFailure(Failure failure) {
        unit(failure.unitId())
                .filter(unit -> failure.stop() != null || failure.marksBurnIn() || unit.wasEverOffTest())
                .ifPresent(unit -> add(
                        unit,
                        failure.marksBurnIn() ? Times.EARLIEST : failure.at(),
                        requireNonNullElse(failure.until(), failure.at())));
        if (anythingTimed == null) {
            anythingTimed =
                    ledger.test().lastDiscardAt() != null || ledger.units().timers() != null;
        }
        if (anythingTimed) {
            long at = failure.at().toEpochMilli();
            failures = failures == null ? new Interval(at, at) : failures.joining(new Interval(at, at));
        }
    }

    private void byEvent(long id, Entry.RigEvent event) {
        List<Unit> units = event.forAll()
                ? ledger.units().all().stream()
                        .filter(unit -> unit.entry().isMeantBy(unit.id(), id, event))
                        .toList()
                : ledger.units().stillAmong(event.unitIds());
        for (Unit unit : units) {
            add(unit, event.at(), event.end());
            if (event instanceof Move || event instanceof Entry.Swap) {
                moved.add(unit.id());
            } else if (event instanceof Beats && ledger.measure().hasCounter()) {
                unit.noteReading(event.end());
            }
        }
    }

    void move(long unitId) {
        moved.add(unitId);
    }

    void add(Unit unit, Instant from, Instant to) {
        add(unit.id(), new Interval(from.toEpochMilli(), to.toEpochMilli()));
    }

    void add(long unitId, Interval span) {
        spans.merge(unitId, span, Interval::joining);
    }

    private Optional<Unit> unit(long id) {
        return ledger.units().find(id);
    }

    /** The ids of the units whose moves and swaps have changed. They are given once. */
    List<Long> takeMoved() {
        List<Long> taken = List.copyOf(moved);
        moved.clear();
        return taken;
    }

    Set<Long> unitIds() {
        return spans.keySet();
    }

    /** A failure of any unit is how far the running ones are logged, and where a later Discard ends a stretch. */
    void spreadFailures() {
        Interval span = failures;
        failures = null;
        anythingTimed = null;
        if (span == null) {
            return;
        }
        Units units = ledger.units();
        Stream.concat(units.running().stream(), units.beating().stream()).forEach(unit -> {
            long since = unit.unloggedSince();
            if (since <= span.end()) {
                add(unit.id(), new Interval(since, since));
            }
        });
        if (requireNonNullElse(ledger.test().lastDiscardAt(), Long.MIN_VALUE) >= span.start()) {
            new StoredEvents(ledger.sql())
                    .lastDiscards(ledger.testId(), span.start())
                    .forEach((unitId, at) -> {
                        for (Unit unit : unitId == StoredEvents.ALL ? units.all() : units.stillAmong(List.of(unitId))) {
                            add(unit.id(), new Interval(span.start(), Math.min(span.end(), at)));
                        }
                    });
        }
    }

    /** By the unit's id. They are given once. */
    SortedMap<Long, Interval> takeSpans() {
        SortedMap<Long, Interval> taken = new TreeMap<>(spans);
        spans.clear();
        taken.keySet().removeIf(id -> unit(id).isEmpty());
        return taken;
    }
}
