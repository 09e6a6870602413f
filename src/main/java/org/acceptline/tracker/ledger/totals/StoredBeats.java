package org.acceptline.tracker.ledger.totals;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.acceptline.core.hours.Pulse;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** What is kept of heartbeats outside the log: each unit's pulse, with its latest beats. */
@ApplicationScoped
public class StoredBeats {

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
                update unit u set beat_at = p.at, beat_since = p.since, beat_counter = p.counter, beat_logged = p.logged,
                    unlogged_beats = p.beats
                from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::text[]) p(id, at, since, counter, logged, beats)
                where u.demonstration_id = ? and u.id = p.id""",
                StoredRuns.column(pulses.keySet(), Long::longValue),
                StoredRuns.column(pulses.values(), Pulse::lastBeat),
                pulses.values().stream().map(Pulse::since).toArray(Long[]::new),
                counters(pulses.values(), Pulse.Counter::reading),
                counters(pulses.values(), Pulse.Counter::logged),
                pulses.values().stream().map(Pulse::unloggedBeats).toArray(String[]::new),
                testId);
    }

    private static @Nullable Long[] counters(Collection<Pulse> pulses, Function<Pulse.Counter, Long> value) {
        return pulses.stream()
                .map(pulse -> Optional.ofNullable(pulse.counter()).map(value).orElse(null))
                .toArray(Long[]::new);
    }
}
