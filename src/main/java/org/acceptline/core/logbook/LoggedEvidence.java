package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Census;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Reversal;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/** Gathers a verdict's evidence from a log, line by line. An audit asks after every write, so it never starts afresh. */
final class LoggedEvidence implements Census, Evidence.Accumulation {
    private record Key(long instant, long id) implements Comparable<Key> {
        static Key firstAt(long instant) {
            return new Key(instant, 0);
        }

        @Override
        public int compareTo(Key other) {
            return instant == other.instant ? Long.compare(id, other.id) : Long.compare(instant, other.instant);
        }
    }

    private static final class UnitLog {
        private final NavigableMap<Long, CountedRun> runs = new TreeMap<>();
        private final NavigableMap<Key, Failure> failures = new TreeMap<>();
        private @Nullable TestUnit entry;
        private long operating;
        private long exposure;

        boolean ranAt(long instant) {
            Map.Entry<Long, CountedRun> run = runs.floorEntry(instant);
            return run != null && run.getValue().end() >= instant;
        }

        @Nullable
        Long lastLogged() {
            return Stream.concat(
                            Stream.ofNullable(runs.lastEntry())
                                    .map(run -> run.getValue().end()),
                            Stream.ofNullable(failures.lastEntry())
                                    .map(failure -> failure.getKey().instant()))
                    .max(Long::compare)
                    .orElse(null);
        }
    }

    private final SortedMap<Long, UnitLog> units = new TreeMap<>();
    private final NavigableMap<Key, Failure> countedByEarliest = new TreeMap<>();
    private final NavigableSet<Long> unclassified = new TreeSet<>();
    private final SortedMap<Long, Evidence.Uncovered> outsideRuns = new TreeMap<>();

    /** The accumulated time at the instants that have been asked about. */
    private final NavigableMap<Long, Long> places = new TreeMap<>();

    /** Within a write one run may lie over another that it displaces, so new ones are taken in only when asked about. */
    private final SortedMap<Long, Entry> arriving = new TreeMap<>();

    private Measure measure = Measure.HOURS;
    private long totalMillis;
    private int lifeImports;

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
            case IMPORT -> lifeImports += Entry.Import.livesIn(after) - Entry.Import.livesIn(before);
            case UNIT -> unit(line.id()).entry = (TestUnit) after;
            case SETTINGS -> measure = after instanceof TestSettings settings ? settings.measure() : measure;
            default -> {}
        }
    }

    /** It holds until the next line. Failures that are surely later than {@code longestMillis} are left out. */
    Evidence evidence(long longestMillis, List<Reversal> reversals, List<String> disagreements) {
        settle();
        long horizon = places.entrySet().stream()
                .filter(place -> place.getValue() > longestMillis)
                .mapToLong(Map.Entry::getKey)
                .findFirst()
                .orElse(EVER);
        SortedMap<Key, Failure> candidates = countedByEarliest.headMap(Key.firstAt(horizon));
        place(candidates.values().stream()
                .flatMap(failure -> Stream.of(failure.earliest(), failure.at()))
                .map(Instant::toEpochMilli)
                .filter(instant -> !places.containsKey(instant))
                .sorted()
                .toList());
        List<Evidence.Failure> leading = candidates.entrySet().stream()
                .map(failure -> placed(failure.getKey(), failure.getValue()))
                .filter(failure -> failure.earliestPlace() <= longestMillis)
                .sorted(comparingLong(Evidence.Failure::at).thenComparingLong(Evidence.Failure::id))
                .toList();
        return new Evidence(
                this,
                leading,
                countedByEarliest.size(),
                List.copyOf(unclassified),
                List.copyOf(outsideRuns.values()),
                reversals,
                disagreements,
                this,
                null,
                lifeImports > 0);
    }

    AccumulatedTime timeline() {
        return new AccumulatedTime(runs().toList());
    }

    @Override
    public int count() {
        return all().size();
    }

    @Override
    public long totalMillis() {
        return totalMillis;
    }

    @Override
    public List<Evidence.UnitTotal> all() {
        settle();
        List<Evidence.UnitTotal> totals = new ArrayList<>();
        units.forEach((id, unit) -> {
            if (unit.entry != null) {
                totals.add(new Evidence.UnitTotal(
                        id,
                        unit.entry.serial(),
                        unit.operating,
                        unit.exposure,
                        unit.lastLogged(),
                        unit.entry.offTestAt() == null));
            }
        });
        return totals;
    }

    @Override
    public Shortlist mayBeBehind(long instant) {
        return new Shortlist(all(), 0);
    }

    @Override
    public Spread spreadAt(long instant, long unloggedMillis) {
        Map<Long, Long> millis = timeline().byUnitAt(instant);
        long logged = millis.values().stream().mapToLong(Long::longValue).sum();
        return new Spread(logged + unloggedMillis, new Shortlist(all(), 0), millis);
    }

    @Override
    public long instantReaching(long millis, List<CountedRun> more) {
        return new AccumulatedTime(Stream.concat(runs(), more.stream()).toList()).instantReaching(millis);
    }

    @Override
    public long operatingUntil(long instant) {
        return runs().mapToLong(run -> run.operatingAt(instant)).sum();
    }

    private Stream<CountedRun> runs() {
        settle();
        return units.values().stream().flatMap(unit -> unit.runs.values().stream());
    }

    private void settle() {
        arriving.forEach((id, entry) -> take(id, entry, true));
        arriving.clear();
    }

    private void take(long id, Entry entry, boolean added) {
        Entry.runsOf(entry, measure).forEach(run -> take(run, added));
        if (entry instanceof Failure failure) {
            Key key = new Key(failure.at().toEpochMilli(), id);
            Key earliest = new Key(failure.earliest().toEpochMilli(), id);
            UnitLog unit = unit(failure.unitId());
            if (!added) {
                unit.failures.remove(key);
                countedByEarliest.remove(earliest);
                unclassified.remove(id);
                outsideRuns.remove(id);
                return;
            }
            unit.failures.put(key, failure);
            if (failure.counts()) {
                countedByEarliest.put(earliest, failure);
            }
            if (failure.awaitsClassifying()) {
                unclassified.add(id);
            }
            noteCover(key, failure);
        }
    }

    private void take(CountedRun run, boolean added) {
        UnitLog unit = unit(run.unitId());
        if (added) {
            Map.Entry<Long, CountedRun> nearest = unit.runs.lowerEntry(run.end());
            if (nearest != null && nearest.getValue().overlaps(run)) {
                throw new BrokenLog("Two runs of one unit overlap at " + Instant.ofEpochMilli(run.start()) + ".");
            }
            unit.runs.put(run.start(), run);
        } else {
            unit.runs.remove(run.start());
        }
        int sign = added ? 1 : -1;
        unit.operating += sign * run.operating();
        unit.exposure += sign * run.exposure();
        totalMillis += sign * run.exposure();
        places.tailMap(run.start()).replaceAll((instant, place) -> place + sign * run.shareAt(instant));
        unit.failures
                .subMap(Key.firstAt(run.start()), Key.firstAt(run.end() + 1))
                .forEach(this::noteCover);
    }

    private void noteCover(Key key, Failure failure) {
        if (failure.inBurnIn() || unit(failure.unitId()).ranAt(key.instant())) {
            outsideRuns.remove(key.id());
        } else {
            outsideRuns.put(key.id(), new Evidence.Uncovered(key.id(), failure.unitId(), key.instant()));
        }
    }

    /** Counts back from the total, since a new failure is most often among the latest runs. */
    private void place(List<Long> instants) {
        if (instants.isEmpty()) {
            return;
        }
        long first = instants.get(0);
        AccumulatedTime tail = new AccumulatedTime(units.values().stream()
                .flatMap(unit ->
                        unit.runs.tailMap(requireNonNullElse(unit.runs.floorKey(first), first)).values().stream())
                .toList());
        long before = totalMillis - tail.totalMillis();
        instants.forEach(instant -> places.put(instant, before + tail.accumulatedAt(instant)));
    }

    private Evidence.Failure placed(Key earliest, Failure failure) {
        long at = failure.at().toEpochMilli();
        return new Evidence.Failure(
                earliest.id(),
                at,
                earliest.instant(),
                requireNonNull(places.get(at)),
                requireNonNull(places.get(earliest.instant())),
                !failure.awaitsClassifying());
    }

    private UnitLog unit(long id) {
        return units.computeIfAbsent(id, ignored -> new UnitLog());
    }
}
