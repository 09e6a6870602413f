package org.acceptline.tracker.ledger;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.log.LogSize;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredEvents;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.ledger.totals.StoredStories;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** What a writer can ask of its test. {@link Ledger#soFar} gives it once all that the writer has told is stored. */
public final class SoFar {
    private final Ledger ledger;
    private final long testId;
    private final Sql sql;
    private final LogStore logs;

    SoFar(Ledger ledger, Sql sql) {
        this.ledger = ledger;
        this.sql = sql;
        testId = ledger.testId();
        logs = new LogStore(sql);
    }

    /** The entries of these kinds that are not void, oldest first. */
    public List<Line> current(Kind... kinds) {
        return logs.current(testId, kinds);
    }

    /** The first of them that came after an entry. */
    public List<Line> currentAfter(long entryId, Kind kind, int limit) {
        return logs.after(testId, Set.of(kind), entryId, limit, false);
    }

    /** Every revision of an entry, oldest first. */
    public List<Line> history(long entryId) {
        return logs.history(testId, entryId);
    }

    /** The latest revisions of these entries, by id. */
    public Map<Long, Line> latestOf(Collection<Long> entryIds) {
        return entryIds.isEmpty() ? Map.of() : logs.withIds(testId, entryIds);
    }

    /** Streams the entries with ids in a range: what each said at first, and its latest revision. */
    public void forEachEntry(Set<Kind> kinds, long firstId, long lastId, BiConsumer<Entry, Line> visitor) {
        logs.forEachEntry(testId, kinds, firstId, lastId, visitor);
    }

    public void forEachEntry(Set<Kind> kinds, BiConsumer<Entry, Line> visitor) {
        forEachEntry(kinds, 0, Long.MAX_VALUE, visitor);
    }

    /** What an entry said when the log had this many lines; null if it was void, or not yet there. */
    public @Nullable Entry saidAt(long entryId, long length) {
        return logs.saidAt(testId, entryId, length);
    }

    public LogSize size() {
        return logs.sizeOf(testId, Long.MAX_VALUE);
    }

    public List<Long> idsOf(Unit unit, Kind kind) {
        return new StoredEvents(sql).idsOf(testId, unit.id(), kind);
    }

    /** The facts about units near a span of each, by its id. */
    public List<StoredStories.Window> storiesAround(Map<Long, Interval> spans) {
        return new StoredStories(sql, testId, ledger.measure(), ledger.units())
                .around(spans, 0, StoredStories.Unstored.NOTHING);
    }

    /** The unit's runs that touch a span of time, and perhaps one before it. */
    public List<StoredRuns.Stored> runsAround(Unit unit, long from, long to) {
        return new StoredRuns(sql).around(testId, List.of(unit), from, to);
    }

    /** Each of these runs that overlaps an earlier-starting one of them, or a typed one that is not being replaced. */
    public List<StoredRuns.Clash> clashes(List<CountedRun> runs, LongPredicate replaced) {
        return new StoredRuns(sql).clashes(testId, ledger.units(), runs, replaced);
    }

    public Optional<Entry.MeterReading> lastReadingOf(Unit unit) {
        return Optional.ofNullable(unit.lastReadingId())
                .map(id -> logs.latest(testId, id).as(Entry.MeterReading.class));
    }

    /** The instants of the failures from one on. */
    public NavigableSet<Long> failuresFrom(long instant) {
        return new StoredFailures(sql).instantsFrom(testId, ledger.units(), instant);
    }

    /** The failures outside a range of ids that name one inside it as their cause. */
    public List<Long> causedFromOutside(long firstId, long lastId) {
        return new StoredFailures(sql).causedFromOutside(testId, firstId, lastId);
    }
}
