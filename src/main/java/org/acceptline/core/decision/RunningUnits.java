package org.acceptline.core.decision;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * The units that are running, by id. They run at the test's own stress.
 *
 * @param since for those with a timer, the instant at which their unlogged hours begin
 * @param pulses for those whose rig says so. One that also has a timer has no unlogged beaten hours
 */
public record RunningUnits(Map<Long, Long> since, Map<Long, Rig> pulses) {
    public static final RunningUnits NONE = new RunningUnits(Map.of());

    /** What a rig has said that is not yet logged. */
    public interface Rig {
        long lastBeat();

        Interval unlogged();

        long unloggedMillis();

        long unloggedExposure(Measure measure);
    }

    public RunningUnits(Map<Long, Long> since) {
        this(since, Map.of());
    }

    /** How many run by their beats alone. */
    public int beating() {
        return (int)
                pulses.keySet().stream().filter(id -> !since.containsKey(id)).count();
    }

    public long beatenMillis() {
        return pulses.values().stream().mapToLong(Rig::unloggedMillis).sum();
    }

    public long beatenExposure(Measure measure) {
        return pulses.values().stream()
                .mapToLong(pulse -> beaten(pulse, measure))
                .sum();
    }

    public RunningUnits withoutTimers() {
        return new RunningUnits(Map.of(), pulses);
    }

    /** The runs that stopping the timers at an instant would log, and those that have been beaten. */
    public List<CountedRun> runsUntil(long instant, Measure measure) {
        List<CountedRun> runs = new ArrayList<>();
        since.forEach((id, start) ->
                addRun(runs, id, new Interval(start, instant), timed(instant - start, since.size(), measure)));
        pulses.forEach((id, pulse) -> addRun(runs, id, pulse.unlogged(), beaten(pulse, measure)));
        return runs;
    }

    /** The first instant by which they have gained this much with no further beat; null if no timer runs. */
    public @Nullable Instant instantReaching(long millis, Measure measure) {
        return since.isEmpty()
                ? null
                : expected(since.values(), 0, Instant.EPOCH, millis - beatenExposure(measure), measure);
    }

    /**
     * When timers with these starts, and so many beating units from now on, will have gained this much. Null for usage,
     * which does not follow the clock.
     */
    public static @Nullable Instant expected(
            Collection<Long> timers, int beating, Instant now, long millis, Measure measure) {
        if (!measure.isTimed()) {
            return null;
        }
        long[] starts = LongStream.concat(
                        timers.stream().mapToLong(Long::longValue),
                        LongStream.generate(now::toEpochMilli).limit(beating))
                .sorted()
                .toArray();
        long surely = starts[starts.length - 1] + measure.realFor(Math.max(0, millis) / starts.length + 1);
        return Instant.ofEpochMilli(AccumulatedTime.firstReaching(
                millis, instant -> gainedBy(starts, instant, measure), starts[0], surely));
    }

    /** The exposure by an instant of timers with these starts. */
    public static long gainedBy(long[] starts, long instant, Measure measure) {
        long sum = 0;
        long each = 0;
        for (int i = 0; i < starts.length; i++) {
            // Most units are started together.
            each = i > 0 && starts[i] == starts[i - 1] ? each : timed(instant - starts[i], starts.length, measure);
            sum += each;
        }
        return sum;
    }

    private static long timed(long millis, int timers, Measure measure) {
        return millis <= 0 ? 0 : withinALong(measure.exposureOf(millis), timers);
    }

    private long beaten(Rig pulse, Measure measure) {
        return withinALong(pulse.unloggedExposure(measure), pulses.size());
    }

    /** Only timers that are forgotten for years at a huge factor come to this. No plan runs so far. */
    private static long withinALong(long exposure, int units) {
        return Math.min(exposure, 4 * (Measure.MOST_MILLIS / units));
    }

    private static void addRun(List<CountedRun> runs, long unitId, Interval time, long exposure) {
        if (time.start() < time.end()) {
            runs.add(new CountedRun(unitId, time.start(), time.end(), time.end() - time.start(), exposure));
        }
    }
}
