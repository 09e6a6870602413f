package org.acceptline.tracker.demonstration.totals;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** Finds a unit's entries by their time, at a cost that does not grow with the log. */
@ApplicationScoped
public class StoredEvents {
    /** Where an entry stands in a unit's history. They sort oldest first. */
    public record Place(long unitId, long at, long id) implements Comparable<Place> {
        @Override
        public int compareTo(Place other) {
            return at == other.at ? Long.compare(id, other.id) : Long.compare(at, other.at);
        }
    }

    private final Sql sql;

    StoredEvents(Sql sql) {
        this.sql = sql;
    }

    void replace(long testId, List<TotalsUpdater.Change> changes) {
        write(
                """
                delete from unit_event e using unnest(?::bigint[], ?::bigint[], ?::bigint[]) p(unit_id, at, id)
                where e.demonstration_id = ? and (e.unit_id, e.at, e.id) = (p.unit_id, p.at, p.id)""",
                testId,
                changes.stream()
                        .flatMap(change -> placesOf(change.id(), change.before()))
                        .toList());
        write(
                """
                insert into unit_event (unit_id, at, id, demonstration_id)
                select * from unnest(?::bigint[], ?::bigint[], ?::bigint[]) p, (values (?::bigint)) test""",
                testId,
                changes.stream()
                        .flatMap(change -> placesOf(change.id(), change.after()))
                        .toList());
    }

    private void write(String statement, long testId, List<Place> places) {
        if (!places.isEmpty()) {
            sql.write(
                    statement,
                    StoredRuns.column(places, Place::unitId),
                    StoredRuns.column(places, Place::at),
                    StoredRuns.column(places, Place::id),
                    testId);
        }
    }

    private static Stream<Place> placesOf(long id, @Nullable Entry entry) {
        return entry instanceof Entry.RigEvent event
                ? event.unitIds().stream()
                        .map(unitId -> new Place(unitId, event.at().toEpochMilli(), id))
                : Stream.empty();
    }

    /**
     * A unit's latest runs, failures, outages, gaps and swaps before a place: up to {@code limit} of each table. A failed
     * trial is stored as a run too, and is given once.
     */
    public List<Place> before(long testId, Place end, int limit) {
        return sql.list("""
                select e.* from (values (?::bigint, ?::bigint, ?::bigint, ?::bigint)) p(test, unit, at, id), lateral (
                  (select unit_id, start_at as at, id from run where demonstration_id = p.test and unit_id = p.unit
                     and start_at <= p.at and (start_at, id) < (p.at, p.id)
                     and not exists (select from failure f where f.demonstration_id = p.test and f.id = run.id offset 0)
                     order by start_at desc limit ?)
                  union all
                  (select unit_id, at, id from failure where demonstration_id = p.test and unit_id = p.unit
                     and at <= p.at and (at, id) < (p.at, p.id) order by at desc, id desc limit ?)
                  union all
                  (select unit_id, at, id from unit_event where demonstration_id = p.test and unit_id = p.unit
                     and (at, id) < (p.at, p.id) order by at desc, id desc limit ?)) e""", StoredEvents::read, testId, end.unitId(), end.at(), end.id(), limit, limit, limit);
    }

    /** Each unit's latest outages, gaps and swaps. */
    public List<Place> latest(long testId, Collection<Unit> units, int limitEach) {
        return sql.list("""
                select e.* from unnest(?::bigint[]) u(id), lateral (
                  select unit_id, at, id from unit_event where demonstration_id = ? and unit_id = u.id
                  order by at desc, id desc limit ?) e""", StoredEvents::read, StoredRuns.column(units, Unit::id), testId, limitEach);
    }

    /** By unit, its first outage or swap after an instant. */
    public Map<Long, Instant> firstAfter(long testId, Kind kind, Collection<Unit> units, Instant after) {
        Map<Long, Instant> found = new HashMap<>();
        sql.forEach(
                """
                select unit_id, min(at) first_at from unit_event e join log_line l on (l.demonstration_id, l.seq) = (e.demonstration_id, e.id)
                where e.demonstration_id = ? and unit_id = any(?) and at > ? and l.kind = ? group by unit_id""",
                row -> found.put(row.getLong("unit_id"), Instant.ofEpochMilli(row.getLong("first_at"))),
                testId,
                StoredRuns.column(units, Unit::id),
                after.toEpochMilli(),
                kind.toString());
        return found;
    }

    /** When each place's unit next has a run: its start, or the end of one that spans the place. Absent if it has none. */
    public Map<Place, Long> nextRuns(long testId, List<Place> places) {
        Map<Place, Long> found = new HashMap<>();
        if (!places.isEmpty()) {
            sql.forEach(
                    """
                    select * from (select p.*, coalesce(
                      (select case when end_at > p.at then end_at end from run
                       where demonstration_id = ? and unit_id = p.unit_id and start_at < p.at order by start_at desc limit 1),
                      (select min(start_at) from run where demonstration_id = ? and unit_id = p.unit_id and start_at >= p.at)) resumed
                    from unnest(?::bigint[], ?::bigint[], ?::bigint[]) p(unit_id, at, id)) found where resumed is not null""",
                    row -> found.put(read(row), row.getLong("resumed")),
                    testId,
                    testId,
                    StoredRuns.column(places, Place::unitId),
                    StoredRuns.column(places, Place::at),
                    StoredRuns.column(places, Place::id));
        }
        return found;
    }

    public int failuresOf(long testId, Unit unit) {
        return sql.first(
                        "select count(*) from failure where demonstration_id = ? and unit_id = ?",
                        row -> row.getInt(1),
                        testId,
                        unit.id())
                .orElseThrow();
    }

    private static Place read(ResultSet row) throws SQLException {
        return new Place(row.getLong("unit_id"), row.getLong("at"), row.getLong("id"));
    }
}
