package org.acceptline.tracker.ledger.totals;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Reversal;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.statistics.FailureSums;
import org.acceptline.core.statistics.FailureTimes;
import org.acceptline.system.database.Sql;

/** The current failures of each test, each with its place in accumulated time. */
@ApplicationScoped
public class StoredFailures {
    /** The SQL condition for a failure that counts. */
    public static final String COUNTED = Arrays.stream(Classification.values())
            .filter(Classification::counts)
            .map(Classification::name)
            .collect(joining("', '", "classification in ('", "')"));

    private static final String EVIDENCE = """
            select count(*) filter (where %1$s) counted,
              array_agg(id) filter (where classification = 'UNCLASSIFIED') unclassified,
              array_agg(array[id, unit_id, at]) filter (where not covered and classification <> 'BURN_IN') uncovered,
              array_agg(array[id, at, earliest_at, place, earliest_place, (classification <> 'UNCLASSIFIED')::int])
                filter (where earliest_place <= ? and %1$s) as leading
            from failure where demonstration_id = ?""".formatted(COUNTED);

    /**
     * An age is counted back from its unit's total, since a new failure is most often among the latest runs. The runs
     * begun between one new failure of a unit and the next are summed once.
     */
    private static final String INSERT = """
            insert into failure (demonstration_id, id, unit_id, at, earliest_at, place, earliest_place, covered,
              classification, caused_by, part, repair_millis, age)
            select test, id, unit_id, at, earliest_at, place, earliest_place, covered, classification, caused_by, part,
              repair_millis, unit_total - sum(begun) over (partition by unit_id order by at desc) - coalesce(to_come, 0)
            from (select *, ?::bigint test, lead(at, 1, 9223372036854775807) over (partition by unit_id order by at) next_at
                  from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::boolean[],
                    ?::text[], ?::bigint[], ?::text[], ?::bigint[], ?::bigint[]) given(id, unit_id, at, earliest_at, place,
                    earliest_place, covered, classification, caused_by, part, repair_millis, unit_total)) f
              cross join lateral (select coalesce(sum(%1$s), 0) begun from run
                where demonstration_id = f.test and unit_id = f.unit_id and start_at >= f.at and start_at < f.next_at) later
              left join lateral (select %1$s - div(%1$s::numeric * (least(f.at, end_at) - start_at), end_at - start_at) to_come
                from run where demonstration_id = f.test and unit_id = f.unit_id and start_at < f.at
                order by start_at desc limit 1) holding on true""".formatted("coalesce(exposure, operating_millis)");

    private static final String SUMS = """
            select count(*), sum(hours) hours, max(hours) latest, case when min(hours) > 0 then sum(ln(nullif(hours, 0))) end logs,
              count(repair) repairs, sum(repair) repair_hours, array_agg(place order by number) filter (where number <= ?) places
            from (select place, place / ?::float8 hours, row_number() over counting number,
                      case when row_number() over counting <= ? then repair_millis / 3.6e6::float8 end repair
                  from failure where demonstration_id = ? and %s window counting as (order by at, id)) counted""".formatted(COUNTED);

    private static final String AGES = """
            select count(*), sum(age) ages, max(age) oldest,
              (select exposure from unit where demonstration_id = ? and id = unit_id) exposure
            from failure where demonstration_id = ? and %s group by unit_id order by max(array[at, id])""".formatted(COUNTED);

    private final Sql sql;
    private final StoredRuns runs;

    public StoredFailures(Sql sql) {
        this.sql = sql;
        runs = new StoredRuns(sql);
    }

    public Evidence evidence(
            long testId,
            Units units,
            Rules rules,
            List<Reversal> reversals,
            List<String> disagreements,
            boolean ofLives) {
        List<Evidence.Failure> leading = new ArrayList<>();
        List<Long> unclassified = new ArrayList<>();
        List<Evidence.Uncovered> outsideRuns = new ArrayList<>();
        int counted = sql.first(
                        EVIDENCE,
                        row -> {
                            unclassified.addAll(Sql.longs(row, "unclassified"));
                            for (Long[] one : Sql.rowsOfLongs(row, "uncovered")) {
                                outsideRuns.add(new Evidence.Uncovered(one[0], one[1], one[2]));
                            }
                            for (Long[] one : Sql.rowsOfLongs(row, "leading")) {
                                leading.add(new Evidence.Failure(one[0], one[1], one[2], one[3], one[4], one[5] == 1));
                            }
                            return row.getInt("counted");
                        },
                        rules.tableLongestMillis(),
                        testId)
                .orElseThrow();
        leading.sort(comparingLong(Evidence.Failure::at).thenComparingLong(Evidence.Failure::id));
        Collections.sort(unclassified);
        outsideRuns.sort(comparingLong(Evidence.Uncovered::id));
        return new Evidence(
                new StoredCensus(testId, units, runs, rules.measure()),
                leading,
                counted,
                unclassified,
                outsideRuns,
                reversals,
                disagreements,
                runs.accumulation(testId, units),
                null,
                ofLives);
    }

    /** The accumulated time at each of these failures, by id. */
    public Map<Long, Long> places(long testId, List<Long> ids) {
        Map<Long, Long> places = new HashMap<>();
        sql.forEach(
                "select id, place from failure where demonstration_id = ? and id = any(?)",
                row -> places.put(row.getLong("id"), row.getLong("place")),
                testId,
                StoredRuns.column(ids, Long::longValue));
        return places;
    }

    /** The instants of the failures from one on. It asks nothing if there can be none. */
    public NavigableSet<Long> instantsFrom(long testId, Units units, long from) {
        Long last = units.lastFailure();
        return last == null || last < from
                ? new TreeSet<>()
                : new TreeSet<>(sql.list(
                        "select at from failure where demonstration_id = ? and at >= ?",
                        row -> row.getLong("at"),
                        testId,
                        from));
    }

    /** The failures outside a range of ids that name one inside it as their cause. */
    public List<Long> causedFromOutside(long testId, long firstId, long lastId) {
        return sql.list(
                "select id from failure where demonstration_id = ? and caused_by between ? and ? and id not between ? and ? order by id",
                row -> row.getLong("id"),
                testId,
                firstId,
                lastId,
                firstId,
                lastId);
    }

    void remove(long testId, List<Long> ids) {
        sql.execute(
                "delete from failure where demonstration_id = ? and id = any(?)",
                testId,
                StoredRuns.column(ids, Long::longValue));
    }

    /** Places new failures among the runs, which must already be stored, and counted in their units' totals. */
    void add(long testId, Units units, SortedMap<Long, Failure> added) {
        Collection<Failure> failures = added.values();
        long[] at = StoredRuns.column(failures, failure -> failure.at().toEpochMilli());
        long[] earliest =
                StoredRuns.column(failures, failure -> failure.earliest().toEpochMilli());
        StoredRuns.Window window = runs.window(
                testId,
                units,
                failures.stream()
                        .map(Failure::unitId)
                        .distinct()
                        .map(units::withId)
                        .toList(),
                Arrays.stream(earliest).min().orElseThrow(),
                Arrays.stream(at).max().orElseThrow());
        sql.execute(
                INSERT,
                testId,
                StoredRuns.column(added.keySet(), Long::longValue),
                StoredRuns.column(failures, Failure::unitId),
                at,
                earliest,
                Arrays.stream(at).map(window::accumulatedAt).toArray(),
                Arrays.stream(earliest).map(window::accumulatedAt).toArray(),
                failures.stream()
                        .map(failure -> window.timeline()
                                .covers(failure.unitId(), failure.at().toEpochMilli()))
                        .toArray(Boolean[]::new),
                failures.stream()
                        .map(failure -> failure.inBurnIn()
                                ? Entry.Phase.BURN_IN.name()
                                : failure.classification().name())
                        .toArray(String[]::new),
                failures.stream().map(Failure::causedBy).toArray(Long[]::new),
                failures.stream().map(Failure::part).toArray(String[]::new),
                failures.stream().map(Failure::repairMillis).toArray(Long[]::new),
                StoredRuns.column(
                        failures, failure -> units.withId(failure.unitId()).exposure()));
    }

    /** Moves the failures that come after runs that were removed or added. */
    void shift(long testId, Units units, List<CountedRun> removed, List<CountedRun> added) {
        long from = Stream.concat(removed.stream(), added.stream())
                .mapToLong(CountedRun::start)
                .min()
                .orElseThrow();
        long to = Stream.concat(removed.stream(), added.stream())
                .mapToLong(CountedRun::end)
                .max()
                .orElseThrow();
        Long lastFailure = units.lastFailure();
        if (lastFailure == null || lastFailure < from) {
            return;
        }
        LongUnaryOperator change = changeBy(removed, added);
        Map<Long, LongUnaryOperator> ageing = ageingBy(removed, added, units, from);
        List<long[]> among = sql.list(
                "select id, unit_id, at, earliest_at from failure where demonstration_id = ? and at >= ? and earliest_at <= ?",
                row -> new long[] {
                    row.getLong("id"),
                    change.applyAsLong(row.getLong("at")),
                    change.applyAsLong(row.getLong("earliest_at")),
                    ageing.getOrDefault(row.getLong("unit_id"), instant -> 0).applyAsLong(row.getLong("at"))
                },
                testId,
                from,
                to);
        if (!among.isEmpty()) {
            sql.execute(
                    """
                    update failure f set place = place + moved.by, earliest_place = earliest_place + moved.earliest_by,
                      age = age + moved.age_by,
                      covered = coalesce((select end_at >= f.at from run where demonstration_id = f.demonstration_id
                        and unit_id = f.unit_id and start_at <= f.at order by start_at desc limit 1), false)
                    from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[]) moved(id, by, earliest_by, age_by)
                    where f.demonstration_id = ? and f.id = moved.id""",
                    StoredRuns.column(among, row -> row[0]),
                    StoredRuns.column(among, row -> row[1]),
                    StoredRuns.column(among, row -> row[2]),
                    StoredRuns.column(among, row -> row[3]),
                    testId);
        }
        long whole = change.applyAsLong(to);
        if (whole != 0) {
            sql.execute(
                    "update failure set place = place + ?, earliest_place = earliest_place + ? where demonstration_id = ? and at > ? and earliest_at > ?",
                    whole,
                    whole,
                    testId,
                    to,
                    to);
        }
        List<Long> aged = ageing.keySet().stream()
                .filter(unitId -> failedFrom(units.withId(unitId), to + 1))
                .toList();
        if (!aged.isEmpty()) {
            sql.execute(
                    """
                    update failure set age = age + aged.by from unnest(?::bigint[], ?::bigint[]) aged(unit, by)
                    where demonstration_id = ? and unit_id = aged.unit and at > ? and earliest_at > ?""",
                    StoredRuns.column(aged, Long::longValue),
                    StoredRuns.column(
                            aged, unitId -> requireNonNull(ageing.get(unitId)).applyAsLong(to)),
                    testId,
                    to,
                    to);
        }
    }

    /** What the runs change in the exposure up to an instant. */
    private static LongUnaryOperator changeBy(List<CountedRun> removed, List<CountedRun> added) {
        AccumulatedTime lost = new AccumulatedTime(removed);
        AccumulatedTime gained = new AccumulatedTime(added);
        return instant -> gained.accumulatedAt(instant) - lost.accumulatedAt(instant);
    }

    /** The same for each of their units that has a failure from an instant on, by its id. */
    private static Map<Long, LongUnaryOperator> ageingBy(
            List<CountedRun> removed, List<CountedRun> added, Units units, long from) {
        Map<Long, List<CountedRun>> lost = removed.stream().collect(groupingBy(CountedRun::unitId));
        Map<Long, List<CountedRun>> gained = added.stream().collect(groupingBy(CountedRun::unitId));
        return Stream.concat(lost.keySet().stream(), gained.keySet().stream())
                .distinct()
                .filter(unitId -> failedFrom(units.withId(unitId), from))
                .collect(toMap(
                        unitId -> unitId,
                        unitId -> changeBy(
                                lost.getOrDefault(unitId, List.of()), gained.getOrDefault(unitId, List.of()))));
    }

    private static boolean failedFrom(Unit unit, long instant) {
        Long last = unit.lastFailureAt();
        return last != null && last >= instant;
    }

    /** Repairs are those of the first {@code repaired} counted failures. It reads no run, and the units' stored rows. */
    public FailureSums sums(long testId, Boundaries boundaries, int repaired) {
        double one = boundaries.measure().millisInOne();
        List<FailureTimes.Ages> byUnit = sql.list(
                AGES,
                row -> new FailureTimes.Ages(
                        row.getInt("count"),
                        row.getDouble("ages") / one,
                        row.getLong("oldest") / one,
                        row.getLong("exposure") / one),
                testId,
                testId);
        if (byUnit.isEmpty()) {
            return new FailureSums(new FailureTimes(0, 0, null, 0, byUnit), 0, 0, List.of());
        }
        return sql.first(
                        SUMS,
                        row -> new FailureSums(
                                new FailureTimes(
                                        row.getInt("count"),
                                        row.getDouble("hours"),
                                        row.getObject("logs", Double.class),
                                        row.getDouble("latest"),
                                        byUnit),
                                row.getInt("repairs"),
                                row.getDouble("repair_hours"),
                                Sql.longs(row, "places")),
                        boundaries.lastCount(),
                        one,
                        repaired,
                        testId)
                .orElseThrow();
    }
}
