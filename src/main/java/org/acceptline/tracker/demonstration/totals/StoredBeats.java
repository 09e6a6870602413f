package org.acceptline.tracker.demonstration.totals;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.acceptline.core.decision.Pulse;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** What is kept of heartbeats outside the log: each unit's pulse, and for a week the instants of the beats. */
@ApplicationScoped
public class StoredBeats {
    private static final Duration KEPT_FOR = Duration.ofDays(7);

    /** A beat that was taken. */
    public record Heard(long unitId, long at) {}

    @Inject
    Sql sql;

    /** Ends a write. */
    public void storePulses(long testId, Units units) {
        Map<Long, Pulse> pulses = units.newPulses();
        if (pulses.isEmpty()) {
            return;
        }
        sql.execute(
                """
                update unit u set beat_at = p.at, beat_since = p.since, beat_counter = p.counter, beat_logged = p.logged
                from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[]) p(id, at, since, counter, logged)
                where u.demonstration_id = ? and u.id = p.id""",
                StoredRuns.column(pulses.keySet(), Long::longValue),
                StoredRuns.column(pulses.values(), Pulse::lastBeat),
                pulses.values().stream().map(Pulse::since).toArray(Long[]::new),
                counters(pulses.values(), Pulse.Counter::reading),
                counters(pulses.values(), Pulse.Counter::logged),
                testId);
    }

    private static @Nullable Long[] counters(Collection<Pulse> pulses, Function<Pulse.Counter, Long> value) {
        return pulses.stream()
                .map(pulse -> Optional.ofNullable(pulse.counter()).map(value).orElse(null))
                .toArray(Long[]::new);
    }

    public void remember(long testId, List<Heard> beats, Instant now) {
        if (beats.isEmpty()) {
            return;
        }
        long[] instants = StoredRuns.column(beats, Heard::at);
        sql.execute(
                """
                with old as (delete from recent_beats where demonstration_id = ? and received_at < ?)
                insert into recent_beats (demonstration_id, received_at, first_at, last_at, unit_ids, instants)
                values (?, ?, ?, ?, ?, ?)""",
                testId,
                now.minus(KEPT_FOR),
                testId,
                now,
                Arrays.stream(instants).min().orElseThrow(),
                Arrays.stream(instants).max().orElseThrow(),
                StoredRuns.column(beats, Heard::unitId),
                instants);
    }

    /** The remembered beats of these units between two instants, by the unit's id. */
    public Map<Long, NavigableSet<Long>> between(long testId, Collection<Long> unitIds, long from, long to) {
        Map<Long, NavigableSet<Long>> found = new HashMap<>();
        sql.forEach(
                """
                select b.* from recent_beats, unnest(unit_ids, instants) b(unit_id, at)
                where demonstration_id = ? and last_at >= ? and first_at <= ?
                  and b.at between ? and ? and b.unit_id in (select unnest(?::bigint[]))""",
                row -> found.computeIfAbsent(row.getLong("unit_id"), id -> new TreeSet<>())
                        .add(row.getLong("at")),
                testId,
                from,
                to,
                from,
                to,
                StoredRuns.column(unitIds, Long::longValue));
        return found;
    }
}
