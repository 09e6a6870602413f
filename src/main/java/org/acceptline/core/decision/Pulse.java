package org.acceptline.core.decision;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.acceptline.core.text.Measure;
import org.jspecify.annotations.Nullable;

/**
 * What a unit's heartbeats have said so far. Instants are milliseconds since 1970.
 *
 * @param since where the beaten hours that are not yet logged begin; null if the last beat said stopped
 * @param counter only in a test of usage
 */
public record Pulse(
        long lastBeat, @Nullable Long since, @Nullable Counter counter) {
    /** The counter at the last beat, and the reading up to which its usage is in the log. Both are in millis. */
    public record Counter(long reading, long logged) {
        public long unlogged() {
            return Math.max(0, reading - logged);
        }
    }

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

    /** The exposure of that time. */
    public long unloggedExposure(Measure measure) {
        long millis = unloggedMillis();
        return measure.exposureOf(measure.isHours() || millis == 0 ? millis : counter == null ? 0 : counter.unlogged());
    }

    /** The same, with nothing before an instant left to log. */
    public Pulse loggedUntil(long instant) {
        return since == null ? this : new Pulse(lastBeat, Math.max(since, Math.min(instant, lastBeat)), counter);
    }

    public Pulse stopped() {
        return new Pulse(lastBeat, null, counter);
    }

    public Pulse with(@Nullable Counter other) {
        return new Pulse(lastBeat, since, other);
    }

    /** Whether it says running, and a beat at this instant would come too long after to count. */
    public boolean isSilentAt(long instant, Duration longestGap) {
        return saysRunning() && instant - lastBeat > longestGap.toMillis();
    }
}
