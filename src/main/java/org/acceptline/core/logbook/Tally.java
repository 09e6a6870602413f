package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * The decision after every write of a log. {@link Replay#verdict} starts afresh each time, which for a long log of
 * short writes would take hours. This keeps the places of the only failures that can decide, the first few.
 */
final class Tally {
    private record Key(long at, long id) implements Comparable<Key> {
        static Key firstAt(long instant) {
            return new Key(instant, 0);
        }

        @Override
        public int compareTo(Key other) {
            return at == other.at ? Long.compare(id, other.id) : Long.compare(at, other.at);
        }
    }

    private static final class UnitLog {
        private final NavigableMap<Long, CountedRun> runs = new TreeMap<>();
        private final NavigableSet<Key> failures = new TreeSet<>();
        /** The failures that are not known to be covered by a run. */
        private final NavigableSet<Key> doubtful = new TreeSet<>();

        /** These need no run. */
        private final Set<Key> burnIn = new HashSet<>();

        private boolean onTest;

        boolean mayLackHours(long decidedAt) {
            while (!doubtful.isEmpty()
                    && (burnIn.contains(doubtful.last())
                            || ranAt(doubtful.last().at()))) {
                doubtful.pollLast();
            }
            boolean loggedAsLate = failures.ceiling(Key.firstAt(decidedAt)) != null
                    || (!runs.isEmpty() && runs.lastEntry().getValue().end() >= decidedAt);
            return !doubtful.isEmpty() || (onTest && !loggedAsLate);
        }

        private boolean ranAt(long instant) {
            Map.Entry<Long, CountedRun> run = runs.floorEntry(instant);
            return run != null && run.getValue().end() >= instant;
        }
    }

    private final Map<Long, UnitLog> units = new HashMap<>();
    private final NavigableSet<Key> counted = new TreeSet<>();
    private final NavigableMap<Key, Long> places = new TreeMap<>();
    private final SortedMap<Long, Entry> declarations = new TreeMap<>();

    /** Within a write one run may lie over another that it displaces, so new ones are taken in only at its end. */
    private final SortedMap<Long, Entry> arriving = new TreeMap<>();

    private Entry.@Nullable Settings settings;
    private @Nullable Boundaries boundaries;
    private long totalMillis;

    /** Takes one line: what its entry said before, and says now. */
    void apply(Line line, @Nullable Entry before, @Nullable Entry after) {
        switch (line.kind()) {
            case RUN, FAILURE -> {
                if (before != null && arriving.remove(line.id()) == null) {
                    take(line.id(), before, false);
                }
                if (after != null) {
                    arriving.put(line.id(), after);
                }
            }
            case UNIT -> unit(line.id()).onTest = after instanceof Entry.TestUnit unit && unit.offTestAt() == null;
            case SETTINGS -> {
                settings = (Entry.Settings) after;
                boundaries = null;
            }
            case ESTIMATE, CRITICAL_TIME -> {
                declarations.compute(line.id(), (id, old) -> after);
                boundaries = null;
            }
            default -> {}
        }
    }

    private void take(long id, @Nullable Entry entry, boolean added) {
        Entry.runsOf(entry, measure()).forEach(run -> take(run, added));
        if (entry instanceof Entry.Failure failure) {
            Key key = new Key(failure.at().toEpochMilli(), id);
            UnitLog unit = unit(failure.unitId());
            Stream.of(unit.failures, unit.burnIn, unit.doubtful, counted, places.keySet())
                    .forEach(keys -> keys.remove(key));
            if (added) {
                unit.failures.add(key);
                if (failure.inBurnIn()) {
                    unit.burnIn.add(key);
                }
                unit.doubtful.add(key);
                if (failure.counts()) {
                    counted.add(key);
                }
            }
        }
    }

    private void take(CountedRun run, boolean added) {
        UnitLog unit = unit(run.unitId());
        if (added) {
            unit.runs.put(run.start(), run);
        } else {
            unit.runs.remove(run.start());
            unit.doubtful.addAll(unit.failures.subSet(Key.firstAt(run.start()), Key.firstAt(run.end() + 1)));
        }
        int sign = added ? 1 : -1;
        totalMillis += sign * run.exposure();
        places.tailMap(Key.firstAt(run.start())).replaceAll((key, place) -> place + sign * run.shareAt(key.at()));
    }

    Measure measure() {
        return settings == null ? Measure.HOURS : settings.measure();
    }

    long totalMillis() {
        return totalMillis;
    }

    @Nullable
    Decision decision() {
        arriving.forEach((id, entry) -> take(id, entry, true));
        arriving.clear();
        if (settings == null) {
            return null;
        }
        if (boundaries == null) {
            boundaries = settings.rules(Declarations.of(declarations.values())).boundaries();
        }
        List<Key> leading = counted.stream().limit(boundaries.lastCount()).toList();
        place(leading.stream().filter(key -> !places.containsKey(key)).toList());
        return boundaries.decide(
                leading.stream()
                        .mapToLong(key -> requireNonNull(places.get(key)))
                        .toArray(),
                totalMillis);
    }

    /** Whether a rejection would carry a warning of missing hours. */
    boolean mayLackHours(Decision rejection) {
        long at = counted.stream()
                .skip(rejection.failures() - 1L)
                .findFirst()
                .orElseThrow()
                .at();
        return measure().hasRuns() && units.values().stream().anyMatch(unit -> unit.mayLackHours(at));
    }

    /** Counts back from the total, since a new failure is most often among the latest runs. */
    private void place(List<Key> unplaced) {
        if (unplaced.isEmpty()) {
            return;
        }
        long earliest = unplaced.get(0).at();
        List<CountedRun> later = new ArrayList<>();
        for (UnitLog unit : units.values()) {
            long from = requireNonNullElse(unit.runs.floorKey(earliest), earliest);
            later.addAll(unit.runs.tailMap(from).values());
        }
        AccumulatedTime tail = new AccumulatedTime(later);
        long before = totalMillis - tail.totalMillis();
        unplaced.forEach(key -> places.put(key, before + tail.accumulatedAt(key.at())));
    }

    private UnitLog unit(long id) {
        return units.computeIfAbsent(id, ignored -> new UnitLog());
    }
}
