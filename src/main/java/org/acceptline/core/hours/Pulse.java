package org.acceptline.core.hours;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * What a unit's heartbeats have said so far. Instants are milliseconds since 1970.
 *
 * @param since where the beaten hours that are not yet logged begin; null if the last beat said stopped
 * @param counter only in a test of usage
 * @param unloggedBeats the latest beats, which are not in the log yet, as {@link Heartbeat} spells them
 */
public record Pulse(
        long lastBeat, @Nullable Long since, @Nullable Counter counter, String unloggedBeats)
        implements RunningUnits.Rig {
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
    @Override
    public Interval unlogged() {
        return new Interval(requireNonNullElse(since, lastBeat), lastBeat);
    }

    @Override
    public long unloggedMillis() {
        return lastBeat - unlogged().start();
    }

    /** The exposure of that time. */
    @Override
    public long unloggedExposure(Measure measure) {
        long millis = unloggedMillis();
        return measure.exposureOf(measure.isHours() || millis == 0 ? millis : counter == null ? 0 : counter.unlogged());
    }

    /** Where the beats that are not in the log begin, or the time that they count if that is earlier. */
    public long waitingSince() {
        int end = unloggedBeats.indexOf(' ');
        List<Heartbeat> first = Heartbeat.parse(end < 0 ? unloggedBeats : unloggedBeats.substring(0, end));
        return first.isEmpty()
                ? unlogged().start()
                : Math.min(unlogged().start(), first.get(0).at());
    }

    /** Its last beat. One that something has since stopped counts as saying so. */
    public Heartbeat last() {
        return new Heartbeat(lastBeat, saysRunning(), counter == null ? null : Long.valueOf(counter.reading()));
    }

    /** After a beat that went into the log with all before it. Whether it is still running is for the timeline to say. */
    public static Pulse loggedAt(Heartbeat beat, @Nullable Pulse before) {
        Long reading = beat.counter();
        long logged = before == null || before.counter == null ? 0 : before.counter.logged();
        return new Pulse(beat.at(), null, reading == null ? null : new Counter(reading, Math.max(reading, logged)), "");
    }

    /** With all its beats in the log. {@code countsFrom} is the reading that the next counts from, if that is known. */
    public Pulse logged(boolean running, @Nullable Long countsFrom) {
        return new Pulse(
                lastBeat,
                running ? Long.valueOf(lastBeat) : null,
                counter == null
                        ? null
                        : new Counter(
                                counter.reading(),
                                Math.max(counter.reading(), requireNonNullElse(countsFrom, counter.logged()))),
                "");
    }

    /** After beats that only go on from its last. With {@code counting} false, something else accounts for their time. */
    public Pulse goingOn(List<Heartbeat> beats, boolean counting) {
        StringBuilder text = new StringBuilder(unloggedBeats);
        Heartbeat before = last();
        for (Heartbeat beat : beats) {
            text.append(
                    text.isEmpty()
                            ? beat.after(0, 0)
                            : " " + beat.after(before.at(), requireNonNullElse(before.counter(), 0L)));
            before = beat;
        }
        Long reading = before.counter();
        return new Pulse(
                before.at(),
                since == null || counting ? since : Long.valueOf(before.at()),
                counter == null || reading == null ? counter : new Counter(reading, counter.logged()),
                text.toString());
    }

    /** Whether it says running, and a beat at this instant would come too long after to count. */
    public boolean isSilentAt(long instant, Duration longestGap) {
        return saysRunning() && instant - lastBeat > longestGap.toMillis();
    }
}
