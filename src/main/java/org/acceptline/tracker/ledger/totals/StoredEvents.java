package org.acceptline.tracker.ledger.totals;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.logbook.Run;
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

    /** What a fact for all is filed under. No unit has this id. */
    public static final long ALL = 0;

    private static final String IN_A_HISTORY = "kind in ('outage', 'gap', 'swap')";

    private record Filed(Place place, String kind) {}

    private final Sql sql;

    public StoredEvents(Sql sql) {
        this.sql = sql;
    }

    void replace(long testId, List<TotalsUpdater.Change> changes) {
        write(
                """
                delete from unit_event e using unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::text[]) p(unit_id, at, id, kind)
                where e.demonstration_id = ? and (e.unit_id, e.at, e.id) = (p.unit_id, p.at, p.id)""",
                testId,
                changes.stream()
                        .flatMap(change -> placesOf(change.id(), change.before()))
                        .toList());
        write(
                """
                insert into unit_event (unit_id, at, id, kind, demonstration_id)
                select * from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::text[]) p, (values (?::bigint)) test""",
                testId,
                changes.stream()
                        .flatMap(change -> placesOf(change.id(), change.after()))
                        .toList());
    }

    private void write(String statement, long testId, List<Filed> filed) {
        if (!filed.isEmpty()) {
            sql.write(
                    statement,
                    StoredRuns.column(filed, one -> one.place().unitId()),
                    StoredRuns.column(filed, one -> one.place().at()),
                    StoredRuns.column(filed, one -> one.place().id()),
                    filed.stream().map(Filed::kind).toArray(String[]::new),
                    testId);
        }
    }

    /** The ids of the units that an entry is filed under. */
    static List<Long> unitsOf(@Nullable Entry entry) {
        return entry instanceof Entry.RigEvent event && event.forAll()
                ? Stream.concat(Stream.of(ALL), event.unitIds().stream()).toList()
                : Entry.unitsNamedBy(entry);
    }

    private static Stream<Filed> placesOf(long id, @Nullable Entry entry) {
        if (entry == null || entry instanceof Run) {
            return Stream.empty();
        }
        String kind = entry instanceof Press press && press.action() == Press.Action.DISCARD
                ? "discard"
                : Kind.of(entry).toString();
        return instantsOf(entry)
                .distinct()
                .flatMap(at -> unitsOf(entry).stream()
                        .map(unitId -> new Filed(new Place(unitId, at.toEpochMilli(), id), kind)));
    }

    /** Where its facts begin. */
    private static Stream<Instant> instantsOf(Entry entry) {
        if (entry instanceof Failure failure) {
            return Stream.concat(
                    Stream.ofNullable(failure.stop() == null ? null : failure.at()),
                    Stream.ofNullable(failure.marksBurnIn() ? Times.EARLIEST : null));
        }
        return Stream.ofNullable(
                entry instanceof Entry.RigEvent event
                        ? event.at()
                        : entry instanceof Entry.OfUnit own ? own.at() : null);
    }

    /**
     * A unit's latest runs, failures, outages, gaps and swaps before a place: up to {@code limit} of each table. A failed
     * trial is stored as a run too, and a run may be stored in parts. Each is given once.
     */
    public List<Place> before(long testId, Place end, int limit) {
        return sql.list(
                """
                select e.* from (values (?::bigint, ?::bigint, ?::bigint, ?::bigint)) p(test, unit, at, id), lateral (
                  (select unit_id, start_at as at, id from run where demonstration_id = p.test and unit_id = p.unit
                     and start_at <= p.at and (start_at, id) < (p.at, p.id)
                     and not exists (select from run part where part.demonstration_id = p.test and part.unit_id = p.unit and part.id = run.id
                            and part.start_at = (select max(start_at) from run earlier where earlier.demonstration_id = p.test
                                and earlier.unit_id = p.unit and earlier.start_at < run.start_at) offset 0)
                        and not exists (select from failure f where f.demonstration_id = p.test and f.id = run.id offset 0)
                     order by start_at desc limit ?)
                  union all
                  (select unit_id, at, id from failure where demonstration_id = p.test and unit_id = p.unit
                     and at <= p.at and (at, id) < (p.at, p.id) order by at desc, id desc limit ?)
                  union all
                  (select unit_id, at, id from unit_event where demonstration_id = p.test and unit_id = p.unit
                     and %s and (at, id) < (p.at, p.id) order by at desc, id desc limit ?)) e""".formatted(IN_A_HISTORY),
                StoredEvents::read,
                testId,
                end.unitId(),
                end.at(),
                end.id(),
                limit,
                limit,
                limit);
    }

    /** Each unit's latest outages, gaps and swaps. */
    public List<Place> latest(long testId, Collection<Unit> units, int limitEach) {
        return sql.list(
                """
                select e.* from unnest(?::bigint[]) u(id), lateral (
                  select unit_id, at, id from unit_event where demonstration_id = ? and unit_id = u.id and %s
                    order by at desc, id desc limit ?) e""".formatted(IN_A_HISTORY), StoredEvents::read, StoredRuns.column(units, Unit::id), testId, limitEach);
    }

    /** The ids of a unit's entries of one kind, oldest first. */
    public List<Long> idsOf(long testId, long unitId, Kind kind) {
        return sql.list(
                "select id from unit_event where demonstration_id = ? and unit_id = ? and kind = ? order by at, id",
                row -> row.getLong("id"),
                testId,
                unitId,
                kind.toString());
    }

    /** By unit, or {@link #ALL}, the instant of its last Discard, if that is no earlier than this one. */
    public Map<Long, Long> lastDiscards(long testId, long from) {
        Map<Long, Long> found = new HashMap<>();
        sql.forEach(
                "select unit_id, max(at) last_at from unit_event where demonstration_id = ? and kind = 'discard' and at >= ? group by unit_id",
                row -> found.put(row.getLong("unit_id"), row.getLong("last_at")),
                testId,
                from);
        return found;
    }

    /** Tells each of these units which is its latest reading. */
    void findLastReadings(long testId, Collection<Unit> units) {
        Map<Long, Unit> byId = units.stream().collect(toMap(Unit::id, unit -> unit));
        sql.forEach(
                """
                select u.id, (select id from unit_event where demonstration_id = ? and unit_id = u.id and kind = 'meter'
                    order by at desc, id desc limit 1) reading from unnest(?::bigint[]) u(id)""",
                row -> requireNonNull(byId.get(row.getLong("id"))).readMeter(row.getObject("reading", Long.class)),
                testId,
                StoredRuns.column(units, Unit::id));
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
