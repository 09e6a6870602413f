package org.acceptline.tracker.ledger.totals;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.hours.UnitTimeline;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.Story;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.log.LogStore;

/** Reads the facts about units near some span of time, at a cost that does not grow with the log. */
public final class StoredStories {
    /** As the query numbers them. */
    private static final List<Run.Source> SOURCES = List.of(Run.Source.TIMER, Run.Source.BEATS, Run.Source.METER);

    private static final String WINDOWS = """
            select u.id, lo, hi,
                array(select id from unit_event where demonstration_id = u.test and unit_id in (u.id, 0) and at between lo and hi
                    union all (select id from unit_event where demonstration_id = u.test and unit_id = u.id and kind = 'meter'
                        and at < lo order by at desc limit 1)) events,
                array(select at || ' ' || in_force from unit_step where demonstration_id = u.test and unit_id = u.id and at <= hi
                    and at >= coalesce((select max(at) from unit_step where demonstration_id = u.test and unit_id = u.id and at < lo), lo)) steps,
                (select array_agg(array[id, start_at, end_at, operating_millis, coalesce(exposure, operating_millis),
                        coalesce(array_position(array['timer', 'beats', 'meter'], source), 0)])
                    from run where demonstration_id = u.test and unit_id = u.id and start_at <= hi and start_at >= coalesce(
                        (select max(start_at) from run where demonstration_id = u.test and unit_id = u.id and start_at < lo), lo)) runs
            from (select ?::bigint test, ?::bigint reach, * from unnest((select ?::bigint[]), (select ?::bigint[]), (select ?::bigint[])) given(id, since, until)) u,
                lateral (select coalesce(greatest(%s), (-9223372036854775808)::bigint) lo,
                    coalesce(least(%s), 9223372036854775807) hi offset 0) limits""".formatted(limits("< u.since", "desc"), limits("> u.until", "asc"));

    /**
     * All that was told about a unit from one instant to another, ends included, and the earlier facts still in force.
     *
     * @param inForce as it is stored, from the step before the first instant on
     */
    public record Window(
            Unit unit,
            long from,
            long to,
            Story story,
            List<Derived.LoggedRun> runs,
            NavigableMap<Long, List<Long>> inForce) {
        /** The seams of a timeline made from this at which it agrees with what is stored, and so can be joined to that. */
        public NavigableSet<Long> seamsOf(UnitTimeline timeline) {
            NavigableSet<Long> seams = timeline.seams(unit.lastReadingAt()).stream()
                    .filter(at ->
                            from <= at && at <= to && at(timeline.inForce(), at).equals(at(inForce, at)))
                    .collect(toCollection(TreeSet::new));
            Stream.of(from, to)
                    .filter(at -> at == Long.MIN_VALUE || at == Spans.NEVER)
                    .forEach(seams::add);
            return seams;
        }

        private static List<Long> at(NavigableMap<Long, List<Long>> steps, long instant) {
            Map.Entry<Long, List<Long>> step = steps.floorEntry(instant);
            return step == null ? List.of() : step.getValue();
        }
    }

    /** What a writer has logged and not yet stored, by id. Null is void. */
    public static final class Unstored {
        public static final Unstored NOTHING = new Unstored(List.of());

        private final Set<Long> ids = new HashSet<>();
        private final Map<Long, List<TotalsUpdater.Change>> byUnit = new HashMap<>();
        private final List<Failed> failures = new ArrayList<>();

        public Unstored(Collection<TotalsUpdater.Change> changes) {
            for (TotalsUpdater.Change change : changes) {
                ids.add(change.id());
                Entry entry = change.after();
                StoredEvents.unitsOf(entry)
                        .forEach(unitId -> byUnit.computeIfAbsent(unitId, none -> new ArrayList<>())
                                .add(change));
                if (entry instanceof Failure failure) {
                    failures.add(new Failed(
                            change.id(), failure.unitId(), failure.at().toEpochMilli()));
                }
            }
        }

        private Stream<TotalsUpdater.Change> about(long unitId) {
            return Stream.of(unitId, StoredEvents.ALL).flatMap(key -> byUnit.getOrDefault(key, List.of()).stream());
        }
    }

    private record Failed(long id, long unitId, long at) {}

    private record Found(Window window, Set<Long> entryIds) {}

    private final Sql sql;
    private final long testId;
    private final Measure measure;
    private final Units units;

    public StoredStories(Sql sql, long testId, Measure measure, Units units) {
        this.sql = sql;
        this.testId = testId;
        this.measure = measure;
        this.units = units;
    }

    /** Where a window ends: at the nearest of the unit's facts, the facts for all, its runs and the failures, each so many away. */
    private static String limits(String side, String order) {
        return Stream.of(
                        "at from unit_event where unit_id = u.id and at",
                        "at from unit_event where unit_id = 0 and at",
                        "start_at from run where unit_id = u.id and start_at",
                        "at from failure where at")
                .map(rows -> "(select %s %s and demonstration_id = u.test order by 1 %s offset u.reach limit 1)"
                        .formatted(rows, side, order))
                .collect(joining(", "));
    }

    /** For each unit, a window that holds its span and about {@code reach} entries more on either side. */
    public List<Window> around(Map<Long, Interval> spans, long reach, Unstored unstored) {
        List<Found> found = sql.list(
                WINDOWS,
                row -> read(row, unstored),
                testId,
                reach,
                StoredRuns.column(spans.keySet(), Long::longValue),
                StoredRuns.column(spans.values(), Interval::start),
                StoredRuns.column(spans.values(), Interval::end));
        Map<Long, Entry> entries =
                entries(found.stream().flatMap(one -> one.entryIds().stream()).collect(toSet()));
        List<Window> windows = found.stream().map(Found::window).toList();
        NavigableMap<Long, List<Failed>> failures = failures(windows, unstored);
        for (Found one : found) {
            Window window = one.window();
            one.entryIds().stream()
                    .filter(entries::containsKey)
                    .forEach(id -> add(window, id, requireNonNull(entries.get(id))));
            unstored.about(window.unit().id())
                    .filter(change -> reaches(window, requireNonNull(change.after())))
                    .forEach(change -> add(window, change.id(), requireNonNull(change.after())));
            failures.subMap(window.from(), true, window.to(), true).values().stream()
                    .flatMap(List::stream)
                    .forEach(failure -> window.story().addFailure(failure.id(), failure.unitId(), failure.at()));
            window.story().lookAt(window.from(), window.to());
        }
        return windows;
    }

    /** A typed run that touched nothing may lie anywhere. */
    private static boolean reaches(Window window, Entry entry) {
        return !(entry instanceof Run run)
                || (run.start().toEpochMilli() <= window.to() && run.end().toEpochMilli() >= window.from());
    }

    private static void add(Window window, long id, Entry entry) {
        if (entry instanceof Run run && run.source() != null) {
            window.runs().add(new Derived.LoggedRun(id, run.source(), run.run()));
        } else {
            window.story().add(id, entry);
        }
    }

    private Found read(ResultSet row, Unstored unstored) throws SQLException {
        Unit unit = units.withId(row.getLong("id"));
        Window window = new Window(
                unit,
                row.getLong("lo"),
                row.getLong("hi"),
                new Story(unit.id(), unit.entry(), measure),
                new ArrayList<>(),
                new TreeMap<>());
        Set<Long> ids = new HashSet<>(Sql.longs(row, "events"));
        for (String step : (String[]) row.getArray("steps").getArray()) {
            List<Long> numbers =
                    Arrays.stream(step.split(" ")).map(Long::valueOf).toList();
            window.inForce().put(numbers.get(0), numbers.subList(1, numbers.size()));
        }
        window.inForce()
                .headMap(window.from())
                .values()
                .forEach(earlier -> earlier.forEach(id -> ids.add(Math.abs(id))));
        for (Long[] run : Sql.rowsOfLongs(row, "runs")) {
            if (run[5] == 0) {
                ids.add(run[0]);
            } else if (!unstored.ids.contains(run[0])) {
                window.runs()
                        .add(new Derived.LoggedRun(
                                run[0],
                                SOURCES.get(run[5].intValue() - 1),
                                new CountedRun(unit.id(), run[1], run[2], run[3], run[4])));
            }
        }
        ids.removeIf(unstored.ids::contains);
        return new Found(window, ids);
    }

    private Map<Long, Entry> entries(Set<Long> ids) {
        Map<Long, Entry> entries = new HashMap<>();
        if (!ids.isEmpty()) {
            new LogStore(sql)
                    .withIds(testId, ids)
                    .forEach((id, line) -> line.readableEntry().ifPresent(entry -> entries.put(id, entry)));
        }
        return entries;
    }

    private NavigableMap<Long, List<Failed>> failures(List<Window> windows, Unstored unstored) {
        long from = windows.stream().mapToLong(Window::from).min().orElse(0);
        Long last = units.lastFailure();
        List<Failed> stored = last == null || last < from
                ? List.of()
                : sql.list(
                        "select id, unit_id, at from failure where demonstration_id = ? and at between ? and ?",
                        row -> new Failed(row.getLong("id"), row.getLong("unit_id"), row.getLong("at")),
                        testId,
                        from,
                        windows.stream().mapToLong(Window::to).max().orElse(0));
        return Stream.concat(
                        stored.stream().filter(failure -> !unstored.ids.contains(failure.id())),
                        unstored.failures.stream())
                .collect(groupingBy(Failed::at, TreeMap::new, Collectors.toList()));
    }

    /** Each unit's moves and swaps, by its id. */
    public Map<Long, List<Entry>> moves(Collection<Long> unitIds, Unstored unstored) {
        List<Long> ids = sql.list(
                "select distinct id from unit_event where demonstration_id = ? and unit_id = any(?) and kind in ('move', 'swap')",
                row -> row.getLong("id"),
                testId,
                StoredRuns.column(unitIds, Long::longValue));
        Map<Long, List<Entry>> moves = new HashMap<>();
        unitIds.forEach(unitId -> moves.put(
                unitId,
                unstored.about(unitId)
                        .map(change -> requireNonNull(change.after()))
                        .collect(toCollection(ArrayList::new))));
        entries(ids.stream().filter(id -> !unstored.ids.contains(id)).collect(toSet()))
                .values()
                .forEach(entry -> Entry.unitsNamedBy(entry).stream()
                        .filter(moves::containsKey)
                        .forEach(unitId -> requireNonNull(moves.get(unitId)).add(entry)));
        return moves;
    }

    /** The steps to be stored in place of a window's, after one seam and up to another. */
    public record Steps(Window window, Interval between, NavigableMap<Long, List<Long>> wanted) {}

    public void store(List<Steps> all) {
        List<long[]> gone = new ArrayList<>();
        List<long[]> places = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        for (Steps steps : all) {
            long unitId = steps.window().unit().id();
            Interval span = steps.between();
            Map<Long, List<Long>> stored = steps.window().inForce().subMap(span.start(), false, span.end(), true);
            Map<Long, List<Long>> wanted = steps.wanted().subMap(span.start(), false, span.end(), true);
            stored.keySet().stream()
                    .filter(at -> !wanted.containsKey(at))
                    .forEach(at -> gone.add(new long[] {unitId, at}));
            wanted.forEach((at, ids) -> {
                if (!ids.equals(stored.get(at))) {
                    places.add(new long[] {unitId, at});
                    texts.add(ids.stream().map(String::valueOf).collect(joining(" ")));
                }
            });
        }
        if (!gone.isEmpty()) {
            sql.execute("""
                    delete from unit_step s using unnest(?::bigint[], ?::bigint[]) gone(unit_id, at)
                    where s.demonstration_id = ? and (s.unit_id, s.at) = (gone.unit_id, gone.at)""", StoredRuns.column(gone, one -> one[0]), StoredRuns.column(gone, one -> one[1]), testId);
        }
        if (!places.isEmpty()) {
            sql.execute(
                    """
                    insert into unit_step (demonstration_id, unit_id, at, in_force)
                    select ?, * from unnest(?::bigint[], ?::bigint[], ?::text[])
                    on conflict (demonstration_id, unit_id, at) do update set in_force = excluded.in_force""",
                    testId,
                    StoredRuns.column(places, one -> one[0]),
                    StoredRuns.column(places, one -> one[1]),
                    texts.toArray(String[]::new));
        }
    }
}
