package org.acceptline.core.decision;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a unit's heartbeats have said so far. Instants are milliseconds since 1970.
 *
 * @param since where the beaten hours that are not yet logged begin; null if the last beat said stopped
 */
public record Pulse(long lastBeat, @Nullable Long since) {
    public boolean saysRunning() {
        return since != null;
    }

    /** The beaten time that is not yet logged, which never goes past the last beat. */
    public Interval unlogged() {
        return new Interval(requireNonNullElse(since, lastBeat), lastBeat);
    }

    public long unloggedMillis() {
        return lastBeat - unlogged().start();
    }

    /** The same, with nothing before an instant left to log. */
    public Pulse loggedUntil(long instant) {
        return since == null ? this : new Pulse(lastBeat, Math.max(since, Math.min(instant, lastBeat)));
    }

    /** Whether it says running, and a beat at this instant would come too long after to count. */
    public boolean isSilentAt(long instant, Duration longestGap) {
        return saysRunning() && instant - lastBeat > longestGap.toMillis();
    }
}
