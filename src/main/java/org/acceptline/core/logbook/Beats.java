package org.acceptline.core.logbook;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.hours.Heartbeat;

/**
 * Some of a unit's heartbeats, from the first to the last. Those of other entries may lie between them.
 *
 * @param beats as {@link Heartbeat} spells them
 * @param longestGapMillis the test's setting when they arrived
 */
public record Beats(long unitId, Instant at, Instant until, String beats, long longestGapMillis)
        implements Entry.RigEvent {
    /** They must be in order. */
    public static Beats of(long unitId, List<Heartbeat> beats, Duration longestGap) {
        return new Beats(
                unitId,
                Instant.ofEpochMilli(beats.get(0).at()),
                Instant.ofEpochMilli(beats.get(beats.size() - 1).at()),
                Heartbeat.text(beats),
                longestGap.toMillis());
    }

    @Override
    public List<Long> unitIds() {
        return List.of(unitId);
    }

    public List<Heartbeat> each() {
        return Heartbeat.parse(beats);
    }

    /** As they would count under a longest gap of at most this. */
    Beats countedWithin(Duration gap) {
        return new Beats(unitId, at, until, beats, Math.min(longestGapMillis, gap.toMillis()));
    }
}
