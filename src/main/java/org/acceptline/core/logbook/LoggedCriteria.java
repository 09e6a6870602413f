package org.acceptline.core.logbook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.criteria.DowntimeLog;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.hours.Spans;
import org.jspecify.annotations.Nullable;

/** Keeps a replay's criteria up to date. An audit asks after every write, so it goes on from its marks as the ledger does. */
final class LoggedCriteria {

    private final SortedMap<Long, TestUnit> units = new TreeMap<>();
    private final Map<Long, NavigableMap<Long, Map<Long, CountedRun>>> runs = new HashMap<>();
    private final NavigableMap<Long, Map<Long, Entry>> others = new TreeMap<>();
    private final NavigableMap<Long, String> marks = new TreeMap<>();
    private Map<Long, Long> lastRunEnds = Map.of();
    private long changedFrom = Long.MIN_VALUE;
    private @Nullable Scorecard scorecard;

    LoggedCriteria(Map<Long, Entry> entries) {
        entries.forEach((id, entry) -> apply(id, null, entry));
    }

    /** Takes one line: what its entry said before, and says now. */
    void apply(long id, @Nullable Entry before, @Nullable Entry after) {
        changedFrom = Math.min(changedFrom, Math.min(Reckoning.bearsFrom(before), Reckoning.bearsFrom(after)));
        file(id, before, false);
        file(id, after, true);
    }

    private void file(long id, @Nullable Entry entry, boolean added) {
        if (entry instanceof TestUnit unit) {
            units.compute(id, (key, was) -> added ? unit : null);
        } else if (entry instanceof Run run) {
            run.countedRuns()
                    .forEach(part -> file(
                            runs.computeIfAbsent(run.unitId(), none -> new TreeMap<>()),
                            part.start(),
                            id,
                            added ? part : null));
        } else if (entry instanceof Entry.OfUnit || entry instanceof Entry.RigEvent) {
            file(others, Reckoning.bearsFrom(entry), id, added ? entry : null);
        }
    }

    /** By id as well, since within a write one run may lie over another that it displaces. */
    private static <T> void file(NavigableMap<Long, Map<Long, T>> byInstant, long instant, long id, @Nullable T value) {
        Map<Long, T> there = byInstant.computeIfAbsent(instant, none -> new TreeMap<>());
        there.compute(id, (key, was) -> value);
        if (there.isEmpty()) {
            byInstant.remove(instant);
        }
    }

    Scorecard scorecard(TestSettings settings) {
        if (scorecard == null || changedFrom != Spans.NEVER) {
            Reckoning reckoning = reckoning(settings);
            marks.tailMap(Math.min(changedFrom, reckoning.differsFrom(lastRunEnds)), true)
                    .clear();
            scorecard = reckoning
                    .sweep(tailAfter(marks.lastEntry()), List.of(), null, marks)
                    .toTheEnd()
                    .scorecard(settings.zone());
            lastRunEnds = reckoning.lastRunEnds();
            changedFrom = Spans.NEVER;
        }
        return scorecard;
    }

    DowntimeLog downtime(TestSettings settings) {
        DowntimeLog log = new DowntimeLog();
        reckoning(settings).sweep(tailAfter(null), List.of(), log, null).toTheEnd();
        return log;
    }

    private Reckoning reckoning(TestSettings settings) {
        Map<Long, Long> ends = new HashMap<>();
        runs.forEach((unitId, own) -> Stream.ofNullable(own.lastEntry())
                .flatMap(last -> last.getValue().values().stream())
                .forEach(run -> ends.merge(unitId, run.end(), Math::max)));
        ends.keySet().retainAll(units.keySet());
        return new Reckoning(settings, units, ends);
    }

    private Reckoning.Tail tailAfter(Map.@Nullable Entry<Long, String> mark) {
        long after = mark == null ? Long.MIN_VALUE : mark.getKey();
        NavigableMap<Long, Entry> entries = new TreeMap<>();
        others.tailMap(after, false).values().forEach(entries::putAll);
        return new Reckoning.Tail(
                mark == null ? null : mark.getValue(),
                runs.values().stream()
                        .flatMap(own -> own.tailMap(after, false).values().stream())
                        .flatMap(there -> there.values().stream())
                        .toList(),
                entries);
    }
}
