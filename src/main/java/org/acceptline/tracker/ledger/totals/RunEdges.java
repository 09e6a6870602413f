package org.acceptline.tracker.ledger.totals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Ramps;
import org.acceptline.system.database.Sql;

/**
 * For a test with many units, the instants at which the number in continuous operation changes. They give accumulated
 * time without reading the runs that merely pass through a day.
 */
final class RunEdges {
    private final Sql sql;

    RunEdges(Sql sql) {
        this.sql = sql;
    }

    /** For a test that has just come to have many units. */
    void create(long testId) {
        sql.execute("""
                insert into run_edge (demonstration_id, at, change)
                select demonstration_id, at, sum(change) from run, lateral (values (start_at, 1), (end_at, -1)) edge(at, change)
                where demonstration_id = ? and operating_millis = end_at - start_at and exposure is null group by demonstration_id, at""", testId);
    }

    void replace(long testId, List<CountedRun> removed, List<CountedRun> added) {
        Map<Long, Long> byInstant = new HashMap<>();
        removed.forEach(run -> count(run, -1, byInstant));
        added.forEach(run -> count(run, 1, byInstant));
        List<Map.Entry<Long, Long>> changes = List.copyOf(byInstant.entrySet());
        sql.write(
                """
                insert into run_edge as e (demonstration_id, at, change)
                select ?, * from unnest((select ?::bigint[]), (select ?::bigint[]))
                on conflict (demonstration_id, at) do update set change = e.change + excluded.change""",
                testId,
                StoredRuns.column(changes, Map.Entry::getKey),
                StoredRuns.column(changes, Map.Entry::getValue));
    }

    private static void count(CountedRun run, long sign, Map<Long, Long> byInstant) {
        if (run.isContinuous()) {
            byInstant.merge(run.start(), sign, Long::sum);
            byInstant.merge(run.end(), -sign, Long::sum);
        }
    }

    /** The time gained since the start of a day, by each instant until the end of another. */
    LongUnaryOperator gainedDuring(long testId, long firstDay, long lastDay) {
        long from = firstDay * StoredRuns.DAY;
        long to = (lastDay + 1) * StoredRuns.DAY;
        // Each of these has its share rounded by itself, so they cannot be summed beforehand.
        List<CountedRun> intermittent = new ArrayList<>();
        sql.forEach("""
                select unit_id, start_at, end_at, operating_millis, exposure from run
                where demonstration_id = ? and (operating_millis < end_at - start_at or exposure is not null)
                    and end_at > ? and start_at < ?""", row -> intermittent.add(StoredRuns.read(row)), testId, from, to);
        AccumulatedTime others = new AccumulatedTime(intermittent);
        long othersBefore = others.accumulatedAt(from);
        return sql.first(
                        """
                        select array_agg(at) instants, array_agg(change) changes,
                          (select sum(exposure) from operating_day where demonstration_id = ? and day between ? and ?) total
                        from (select at, change from run_edge where demonstration_id = ? and at > ? and at < ? order by at) edges""",
                        row -> {
                            List<Long> changes = Sql.longs(row, "changes");
                            Ramps edges = new Ramps(
                                    StoredRuns.column(Sql.longs(row, "instants"), Long::longValue), changes::get);
                            LongUnaryOperator known = instant ->
                                    edges.accumulatedAt(instant) + others.accumulatedAt(instant) - othersBefore;
                            // The rest of those days' time is that of the units which were operating when they began.
                            long atFirst = (row.getLong("total") - known.applyAsLong(to)) / (to - from);
                            return (LongUnaryOperator)
                                    instant -> known.applyAsLong(instant) + atFirst * (instant - from);
                        },
                        testId,
                        firstDay,
                        lastDay,
                        testId,
                        from,
                        to)
                .orElseThrow();
    }
}
