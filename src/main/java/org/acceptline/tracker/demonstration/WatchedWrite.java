package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.acceptline.tracker.demonstration.totals.TotalsUpdater;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** All that one write does to a test's entries and timers. It is made before the write, and read after it has settled. */
public final class WatchedWrite {
    /** A running timer: when it was started, and where its unlogged hours begin. */
    record Timer(Instant startedAt, Instant since) {
        static @Nullable Timer of(Unit unit) {
            Instant since = unit.runningSince();
            return since == null ? null : new Timer(requireNonNullElse(unit.startedAt(), since), since);
        }
    }

    /** Null is not running. {@code lastRunEnd} is the unit's after the write. */
    record TimerChange(
            long unitId,
            @Nullable Timer before,
            @Nullable Timer after,
            @Nullable Instant lastRunEnd) {}

    private final Ledger ledger;
    private final Map<Long, TotalsUpdater.Change> changes;
    private final Map<Long, Timer> timersBefore;
    private final Instant madeAt;
    private final @Nullable Instant lastActive;

    public WatchedWrite(Ledger ledger) {
        this.ledger = ledger;
        changes = ledger.watch();
        timersBefore = timers();
        madeAt = ledger.nowOr(null);
        Demonstration test = ledger.test();
        boolean hasHistory = test.snapshot().isRunning() || !test.lastLoggedAt().equals(test.createdAt());
        lastActive = hasHistory ? test.lastLoggedAt() : null;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** What an empty time meant in its form. */
    Instant madeAt() {
        return madeAt;
    }

    /** The latest instant that was logged before it; null if the test had no run or failure, and nothing was running. */
    @Nullable
    Instant lastActive() {
        return lastActive;
    }

    /** In the order in which they were first made. */
    Collection<TotalsUpdater.Change> changes() {
        return changes.values();
    }

    List<TimerChange> timerChanges() {
        Map<Long, Timer> after = timers();
        SortedSet<Long> ids = new TreeSet<>(timersBefore.keySet());
        ids.addAll(after.keySet());
        return ledger.units().stillAmong(ids).stream()
                .map(unit -> new TimerChange(
                        unit.id(), timersBefore.get(unit.id()), after.get(unit.id()), unit.lastRunEnd()))
                .filter(change -> !Objects.equals(change.before(), change.after()))
                .toList();
    }

    private Map<Long, Timer> timers() {
        return ledger.units().running().stream().collect(toMap(Unit::id, unit -> requireNonNull(Timer.of(unit))));
    }
}
