package org.acceptline.tracker.ledger.totals;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Reckoning;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.log.LogStore;

/** The marks that a test's criteria are judged from, and all that is told of the time after one. */
public final class StoredMarks {

    private static final String TAIL = """
            with mark as (select at, position from criteria_mark where demonstration_id = ? and at < ? order by at desc limit 1),
                 p as (select ?::bigint test, coalesce((select at from mark), (-9223372036854775808)::bigint) since)
            select position, null::bigint id, null::bigint unit_id, null::bigint start_at, null::bigint end_at,
                   null::bigint operating_millis, null::bigint exposure from mark
            union all
            select null, null, r.* from p, unnest((select ?::bigint[])) u(id), lateral (
                select unit_id, start_at, end_at, operating_millis, exposure from run
                where demonstration_id = p.test and unit_id = u.id and start_at > p.since offset 0) r
            union all
            select null, e.id, null, null, null, null, null from p, unnest((select ?::bigint[] || 0::bigint)) u(id), lateral (
                select id from unit_event where demonstration_id = p.test and unit_id = u.id and at > p.since
                    and kind not in ('meter', 'gap', 'disagreement') offset 0) e
            union all
            select null, f.id, null, null, null, null, null from p, lateral (
                select id from failure where demonstration_id = p.test and at > p.since offset 0) f""";

    private final Sql sql;
    private final long testId;

    public StoredMarks(Sql sql, long testId) {
        this.sql = sql;
        this.testId = testId;
    }

    public static Reckoning reckoning(TestSettings settings, Units units) {
        SortedMap<Long, TestUnit> entries = new TreeMap<>();
        Map<Long, Long> lastRunEnds = new HashMap<>();
        for (Unit unit : units.all()) {
            entries.put(unit.id(), unit.entry());
            Stream.ofNullable(unit.lastRunEnd()).forEach(end -> lastRunEnds.put(unit.id(), end.toEpochMilli()));
        }
        return new Reckoning(settings, entries, lastRunEnds);
    }

    /** From the last mark before an instant. */
    public Reckoning.Tail tailBefore(long instant, Collection<Long> unitIds) {
        List<String> mark = new ArrayList<>(1);
        List<CountedRun> runs = new ArrayList<>();
        Set<Long> ids = new HashSet<>();
        long[] units = StoredRuns.column(unitIds, Long::longValue);
        sql.forEach(
                TAIL,
                row -> {
                    if (row.getObject("unit_id") != null) {
                        runs.add(StoredRuns.read(row));
                    } else if (row.getObject("id") != null) {
                        ids.add(row.getLong("id"));
                    } else {
                        mark.add(row.getString("position"));
                    }
                },
                testId,
                instant,
                testId,
                units,
                units);
        SortedMap<Long, Entry> entries = new TreeMap<>();
        if (!ids.isEmpty()) {
            new LogStore(sql)
                    .withIds(testId, ids)
                    .forEach((id, line) -> line.readableEntry().ifPresent(entry -> entries.put(id, entry)));
        }
        return new Reckoning.Tail(mark.isEmpty() ? null : mark.get(0), runs, entries);
    }

    public void forgetFrom(long instant) {
        sql.write("delete from criteria_mark where demonstration_id = ? and at >= ?", testId, instant);
    }

    public void keep(Map<Long, String> marks) {
        if (!marks.isEmpty()) {
            sql.write(
                    "insert into criteria_mark (demonstration_id, at, position) select ?, * from unnest(?::bigint[], ?::text[])",
                    testId,
                    StoredRuns.column(marks.keySet(), Long::longValue),
                    marks.values().toArray(String[]::new));
        }
    }
}
