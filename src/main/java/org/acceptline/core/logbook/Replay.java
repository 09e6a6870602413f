package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Census;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/** Reads a log from its first line, checks its chain, and works out the verdict with nothing but the log. */
public final class Replay {
    private final SortedMap<Long, Entry> entries = new TreeMap<>();
    private final Map<Long, Integer> revised = new HashMap<>();
    private final List<Line> verdictChanges = new ArrayList<>();
    private long length;
    private String head = Line.ORIGIN;

    /** Takes the next line, or throws {@link BrokenLog}. */
    public void add(Line line) {
        if (line.seq() != length + 1) {
            throw new BrokenLog("Line " + (length + 1) + " of the log is missing or out of order.");
        }
        if (!line.follows(head)) {
            throw new BrokenLog(
                    "Line " + line.seq() + " of the log was changed after it was written: it does not match its hash.");
        }
        if (line.revision()
                != (line.id() == line.seq() ? 1 : revised.merge(line.id(), 2, (last, ignored) -> last + 1))) {
            throw new BrokenLog("Line " + line.seq() + " of the log skips or repeats a revision.");
        }
        Entry entry = line.entry();
        if (entry == null) {
            entries.remove(line.id());
        } else {
            entries.put(line.id(), entry);
        }
        if (line.kind() == Kind.VERDICT) {
            verdictChanges.add(line);
        }
        length = line.seq();
        head = line.hash();
    }

    public long length() {
        return length;
    }

    /** The hash of the last line. */
    public String head() {
        return head;
    }

    public Entry.Settings settings() {
        if (entries.get(Entry.Settings.ID) instanceof Entry.Settings settings) {
            return settings;
        }
        throw new BrokenLog("The log does not start with the test's settings.");
    }

    /** The latest revision of each entry of one type that is not void, by id. */
    public <E extends Entry> SortedMap<Long, E> current(Class<E> type) {
        SortedMap<Long, E> found = new TreeMap<>();
        entries.forEach((id, entry) -> {
            if (type.isInstance(entry)) {
                found.put(id, type.cast(entry));
            }
        });
        return found;
    }

    public AccumulatedTime timeline() {
        return new AccumulatedTime(runs().toList());
    }

    private Stream<CountedRun> runs() {
        Measure measure = settings().measure();
        return entries.values().stream().flatMap(entry -> Entry.runsOf(entry, measure).stream());
    }

    public VerdictHistory history() {
        return VerdictHistory.of(verdictChanges);
    }

    public Verdict verdict() {
        return Verdict.of(boundaries(), evidence());
    }

    public Boundaries boundaries() {
        return settings().rules(Declarations.of(entries.values())).boundaries();
    }

    public Evidence evidence() {
        AccumulatedTime timeline = timeline();
        List<Evidence.Failure> counted = new ArrayList<>();
        List<Long> unclassified = new ArrayList<>();
        List<Evidence.Uncovered> outsideRuns = new ArrayList<>();
        current(Entry.Failure.class).forEach((id, failure) -> {
            long at = failure.at().toEpochMilli();
            long earliest = failure.earliest().toEpochMilli();
            boolean classified = !failure.awaitsClassifying();
            if (failure.counts()) {
                counted.add(new Evidence.Failure(
                        id, at, earliest, timeline.accumulatedAt(at), timeline.accumulatedAt(earliest), classified));
            }
            if (!classified) {
                unclassified.add(id);
            }
            if (!failure.inBurnIn() && !timeline.covers(failure.unitId(), at)) {
                outsideRuns.add(new Evidence.Uncovered(id, failure.unitId(), at));
            }
        });
        counted.sort(comparingLong(Evidence.Failure::at).thenComparingLong(Evidence.Failure::id));
        return new Evidence(
                Census.of(unitTotals(), timeline::byUnitAt),
                counted,
                counted.size(),
                unclassified,
                outsideRuns,
                history().reversals(settings().zone()),
                disagreements(),
                accumulation(timeline));
    }

    private List<String> disagreements() {
        Describer describer = new Describer(
                settings(), id -> entries.get(id) instanceof Entry.TestUnit unit ? unit.serial() : "unit #" + id);
        return current(Disagreement.class).values().stream()
                .map(describer::summary)
                .toList();
    }

    private Evidence.Accumulation accumulation(AccumulatedTime timeline) {
        return new Evidence.Accumulation() {
            @Override
            public long instantReaching(long millis, List<CountedRun> more) {
                return (more.isEmpty()
                                ? timeline
                                : new AccumulatedTime(
                                        Stream.concat(runs(), more.stream()).toList()))
                        .instantReaching(millis);
            }

            @Override
            public long operatingUntil(long instant) {
                return runs().mapToLong(run -> run.operatingAt(instant)).sum();
            }
        };
    }

    /** Each unit's totals, in the order in which the units were added. */
    public List<Evidence.UnitTotal> unitTotals() {
        Map<Long, Long> operating = new HashMap<>();
        Map<Long, Long> exposure = new HashMap<>();
        Map<Long, Long> lastLogged = new HashMap<>();
        runs().forEach(run -> {
            operating.merge(run.unitId(), run.operating(), Long::sum);
            exposure.merge(run.unitId(), run.exposure(), Long::sum);
            lastLogged.merge(run.unitId(), run.end(), Math::max);
        });
        current(Entry.Failure.class)
                .values()
                .forEach(failure ->
                        lastLogged.merge(failure.unitId(), failure.at().toEpochMilli(), Math::max));
        return current(Entry.TestUnit.class).entrySet().stream()
                .map(unit -> new Evidence.UnitTotal(
                        unit.getKey(),
                        unit.getValue().serial(),
                        operating.getOrDefault(unit.getKey(), 0L),
                        exposure.getOrDefault(unit.getKey(), 0L),
                        lastLogged.get(unit.getKey()),
                        unit.getValue().offTestAt() == null))
                .toList();
    }

    /** What an entry says now; null if it is void or not there. */
    public @Nullable Entry entry(long id) {
        return entries.get(id);
    }
}
