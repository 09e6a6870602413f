package org.acceptline.tracker.ledger.totals;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Census;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Run;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** The current runs of each test, and accumulated time from them at a cost that does not grow with the log. */
@ApplicationScoped
public class StoredRuns {
    static final long DAY = Duration.ofDays(1).toMillis();

    private static final String AROUND = """
            select r.* from unnest(?::bigint[]) u(id) cross join lateral (
              select id, unit_id, start_at, end_at, operating_millis, exposure, source from run
              where demonstration_id = ? and unit_id = u.id and start_at <= ? and start_at >= coalesce(
                (select max(start_at) from run where demonstration_id = ? and unit_id = u.id and start_at <= ?), ?)
              order by start_at) r""";

    /** A run, or a part of one, with the id of its entry. Its source is null if it was typed. */
    public record Stored(long id, CountedRun run, Run.@Nullable Source source) {}

    /** A new run that overlaps another: a stored one with that entry id, or else the new one at that index. */
    public record Clash(int index, CountedRun other, long otherIdOrIndex, boolean stored) {}

    /** Accumulated time between the instants that it was loaded for, and the runs then of the units asked for. */
    record Window(LongUnaryOperator accumulated, AccumulatedTime timeline) {
        long accumulatedAt(long instant) {
            return accumulated.applyAsLong(instant);
        }
    }

    private record Gain(long operating, long exposure) {
        Gain plus(Gain other) {
            return new Gain(operating + other.operating, exposure + other.exposure);
        }
    }

    private final Sql sql;
    private final RunEdges edges;

    public StoredRuns(Sql sql) {
        this.sql = sql;
        edges = new RunEdges(sql);
    }

    /** The runs that touch a span of time, and for each unit perhaps one before it. */
    public List<Stored> around(long testId, Collection<Unit> units, long from, long to) {
        List<Stored> found = new ArrayList<>();
        // Streamed, or the driver would hold a long log's rows beside these.
        sql.forEach(
                AROUND,
                row -> found.add(new Stored(row.getLong("id"), read(row), sourceOf(row.getString("source")))),
                column(units, Unit::id),
                testId,
                to,
                testId,
                from,
                from);
        return found;
    }

    /** The same, with those of a unit that lie wholly within the span summed up as one. */
    private List<CountedRun> summedAround(long testId, Collection<Unit> units, long from, long to) {
        return sql.list(
                """
                select unit_id, min(start_at) start_at, max(end_at) end_at, sum(operating_millis) operating_millis,
                  sum(coalesce(exposure, operating_millis))::bigint exposure
                from (%s) runs group by unit_id, case when start_at < ? or end_at > ? then start_at end""".formatted(AROUND),
                StoredRuns::read,
                column(units, Unit::id),
                testId,
                to,
                testId,
                from,
                from,
                from,
                to);
    }

    private static Run.@Nullable Source sourceOf(@Nullable String word) {
        return word == null ? null : Run.Source.valueOf(word.toUpperCase(Locale.ROOT));
    }

    Window window(long testId, Units units, Collection<Unit> wanted, long from, long to) {
        long day = Math.floorDiv(from, DAY);
        long before = sql.first(
                        "select sum(exposure) from operating_day where demonstration_id = ? and day < ?",
                        row -> row.getLong("sum"),
                        testId,
                        day)
                .orElse(0L);
        return window(testId, units, wanted, day, before, to, List.of());
    }

    private Window window(
            long testId, Units units, Collection<Unit> wanted, long day, long before, long to, List<CountedRun> more) {
        if (units.index() == null) {
            AccumulatedTime timeline = timeline(testId, units.all(), day * DAY, to, more);
            long base = before - timeline.accumulatedAt(day * DAY);
            return new Window(instant -> base + timeline.accumulatedAt(instant), timeline);
        }
        LongUnaryOperator gained = edges.gainedDuring(testId, day, Math.max(day, Math.floorDiv(to - 1, DAY)));
        AccumulatedTime unlogged = new AccumulatedTime(more);
        long base = before - unlogged.accumulatedAt(day * DAY);
        return new Window(
                instant -> base + gained.applyAsLong(instant) + unlogged.accumulatedAt(instant),
                timeline(testId, wanted, day * DAY, to, List.of()));
    }

    private AccumulatedTime timeline(long testId, Collection<Unit> units, long from, long to, List<CountedRun> more) {
        return new AccumulatedTime(
                Stream.concat(around(testId, units, from, to).stream().map(Stored::run), more.stream())
                        .toList());
    }

    Evidence.Accumulation accumulation(long testId, Units units) {
        return new Evidence.Accumulation() {
            @Override
            public long instantReaching(long millis, List<CountedRun> more) {
                return StoredRuns.this.instantReaching(testId, units, millis, more);
            }

            @Override
            public long operatingUntil(long instant) {
                return instant == Census.EVER
                        ? units.operatingMillis()
                        : StoredRuns.this.operatingUntil(testId, units, instant);
            }
        };
    }

    private long operatingUntil(long testId, Units units, long instant) {
        UnitIndex.Reached known = units.operated();
        if (known != null && known.instant() == instant) {
            return known.millis();
        }
        long day = Math.floorDiv(instant, DAY);
        long millis = sql.first(
                                "select sum(operating_millis) from operating_day where demonstration_id = ? and day < ?",
                                row -> row.getLong("sum"),
                                testId,
                                day)
                        .orElse(0L)
                + around(testId, units.all(), day * DAY, instant).stream()
                        .mapToLong(stored ->
                                stored.run().operatingAt(instant) - stored.run().operatingAt(day * DAY))
                        .sum();
        units.rememberOperated(new UnitIndex.Reached(millis, instant));
        return millis;
    }

    private long instantReaching(long testId, Units units, long millis, List<CountedRun> more) {
        UnitIndex.Reached known = units.reached();
        if (known != null
                && known.millis() == millis
                && more.stream().allMatch(run -> run.start() >= known.instant())) {
            return known.instant();
        }
        SortedMap<Long, Gain> moreByDay = new TreeMap<>();
        more.forEach(run -> spread(run, 1, moreByDay));
        long[] found = sql.first(
                        """
            select day, reached - millis as before from (
              select day, sum(millis) millis, sum(sum(millis)) over (order by day) reached from (
                select day, exposure millis from operating_day where demonstration_id = ?
                union all select * from unnest(?::bigint[], ?::bigint[])) parts group by day) days
            where reached >= ? order by day limit 1""",
                        row -> new long[] {row.getLong("day"), row.getLong("before")},
                        testId,
                        column(moreByDay.keySet(), Long::longValue),
                        column(moreByDay.values(), Gain::exposure),
                        millis)
                .orElseThrow();
        long end = (found[0] + 1) * DAY;
        Window window = window(testId, units, List.of(), found[0], found[1], end, more);
        long instant = AccumulatedTime.firstReaching(millis, window.accumulated(), end - DAY, end);
        if (more.isEmpty()) {
            units.remember(new UnitIndex.Reached(millis, instant));
        }
        return instant;
    }

    /** Each unit's exposure up to an instant, by its id. Reads only the runs between that and the unit's mark. */
    Map<Long, Long> byUnitAt(long testId, Collection<Unit> units, long instant) {
        Map<Long, Long> millis = new HashMap<>();
        units.forEach(unit -> millis.put(unit.id(), unit.hasRunAfter(instant) ? unit.markedMillis() : unit.exposure()));
        units.stream()
                .filter(unit -> unit.hasRunAfter(instant) && unit.markedAt() != instant)
                .collect(groupingBy(Unit::markedAt))
                .forEach((mark, marked) -> summedAround(
                                testId, marked, Math.min(mark, instant), Math.max(mark, instant))
                        .forEach(run ->
                                millis.merge(run.unitId(), run.shareAt(instant) - run.shareAt(mark), Long::sum)));
        return millis;
    }

    /** Ends a write: files the units by the instant of the decision, and gives the index for the test's row. */
    public @Nullable UnitIndex index(long testId, Units units, Verdict verdict) {
        UnitIndex index = new StoredCensus(testId, units, this, verdict.measure()).store(verdict.decidedOn());
        if (index != null && units.index() == null) {
            edges.create(testId);
        }
        return index;
    }

    /** Each new run that overlaps an earlier-starting new one or a typed one that is not being replaced. */
    public List<Clash> clashes(long testId, Units units, List<CountedRun> runs, LongPredicate replaced) {
        Map<Long, List<Integer>> byUnit = IntStream.range(0, runs.size())
                .boxed()
                .collect(groupingBy(i -> runs.get(i).unitId()));
        List<Clash> clashes = new ArrayList<>();
        byUnit.forEach((unitId, indexes) -> {
            indexes.sort(comparingLong(i -> runs.get(i).start()));
            NavigableMap<Long, Stored> stored = new TreeMap<>();
            Unit unit = units.withId(unitId);
            long from = runs.get(indexes.get(0)).start();
            if (unit.hasRunAfter(from)) {
                long to =
                        indexes.stream().mapToLong(i -> runs.get(i).end()).max().orElseThrow();
                around(testId, List.of(unit), from, to).stream()
                        .filter(old -> old.source() == null && !replaced.test(old.id()))
                        .forEach(old -> stored.put(old.run().start(), old));
            }
            int latest = -1;
            for (int index : indexes) {
                CountedRun run = runs.get(index);
                Map.Entry<Long, Stored> old = stored.lowerEntry(run.end());
                if (old != null && old.getValue().run().overlaps(run)) {
                    clashes.add(new Clash(
                            index, old.getValue().run(), old.getValue().id(), true));
                } else if (latest >= 0 && runs.get(latest).overlaps(run)) {
                    clashes.add(new Clash(index, runs.get(latest), latest, false));
                } else {
                    latest = index;
                }
            }
        });
        clashes.sort(comparingInt(Clash::index));
        return clashes;
    }

    void replace(long testId, Units units, List<CountedRun> removed, List<Stored> added) {
        if (!removed.isEmpty()) {
            sql.execute("""
                    delete from run using unnest(?::bigint[], ?::bigint[]) gone(unit_id, start_at)
                    where demonstration_id = ? and run.unit_id = gone.unit_id and run.start_at = gone.start_at""", column(removed, CountedRun::unitId), column(removed, CountedRun::start), testId);
        }
        List<CountedRun> runs = added.stream().map(Stored::run).toList();
        Stream.concat(removed.stream(), runs.stream()).forEach(units::noteChangeOf);
        if (units.index() != null) {
            edges.replace(testId, removed, runs);
        }
        Map<Long, Gain> days = new HashMap<>();
        removed.forEach(run -> spread(run, -1, days));
        runs.forEach(run -> spread(run, 1, days));
        List<Map.Entry<Long, Gain>> changes = List.copyOf(days.entrySet());
        sql.insert(
                "run (demonstration_id, unit_id, start_at, end_at, operating_millis, exposure, id, source)",
                added,
                stored -> {
                    CountedRun run = stored.run();
                    Long exposure = run.exposure() == run.operating() ? null : Long.valueOf(run.exposure());
                    return new @Nullable Object[] {
                        testId,
                        run.unitId(),
                        run.start(),
                        run.end(),
                        run.operating(),
                        exposure,
                        stored.id(),
                        Objects.toString(stored.source(), null)
                    };
                });
        // The sub-selects hide the arrays' lengths, so that PostgreSQL plans this once and not for every entry.
        sql.write(
                """
                insert into operating_day as d (demonstration_id, day, operating_millis, exposure)
                select ?, * from unnest((select ?::bigint[]), (select ?::bigint[]), (select ?::bigint[]))
                on conflict (demonstration_id, day) do update
                set operating_millis = d.operating_millis + excluded.operating_millis, exposure = d.exposure + excluded.exposure""",
                testId,
                column(changes, Map.Entry::getKey),
                column(changes, change -> change.getValue().operating()),
                column(changes, change -> change.getValue().exposure()));
    }

    /** Differences of rounded shares, so that the days add up to exactly the share at each midnight. */
    private static void spread(CountedRun run, int sign, Map<Long, Gain> days) {
        for (long day = Math.floorDiv(run.start(), DAY); day * DAY < run.end(); day++) {
            long from = day * DAY;
            long to = from + DAY;
            days.merge(
                    day,
                    new Gain(
                            sign * (run.operatingAt(to) - run.operatingAt(from)),
                            sign * (run.shareAt(to) - run.shareAt(from))),
                    Gain::plus);
        }
    }

    public static CountedRun read(ResultSet row) throws SQLException {
        long operating = row.getLong("operating_millis");
        return new CountedRun(
                row.getLong("unit_id"),
                row.getLong("start_at"),
                row.getLong("end_at"),
                operating,
                requireNonNullElse(row.getObject("exposure", Long.class), operating));
    }

    public static <T> long[] column(Collection<T> rows, ToLongFunction<T> value) {
        return rows.stream().mapToLong(value).toArray();
    }
}
