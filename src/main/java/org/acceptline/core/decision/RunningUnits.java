package org.acceptline.core.decision;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The units that are running, by id. There is at least one.
 *
 * @param since for those with a timer, the instant at which their unlogged hours begin
 * @param pulses for those whose rig says so. One that also has a timer has no unlogged beaten hours
 */
public record RunningUnits(Map<Long, Long> since, Map<Long, Pulse> pulses) {
    public RunningUnits(Map<Long, Long> since) {
        this(since, Map.of());
    }

    /** How many run by their beats alone. */
    public int beating() {
        return (int)
                pulses.keySet().stream().filter(id -> !since.containsKey(id)).count();
    }

    public long beatenMillis() {
        return pulses.values().stream().mapToLong(Pulse::unloggedMillis).sum();
    }

    public RunningUnits withoutTimers() {
        return new RunningUnits(Map.of(), pulses);
    }

    /** The runs that stopping the timers at an instant would log, and those that have been beaten. */
    List<Run> runsUntil(long instant) {
        List<Run> runs = new ArrayList<>();
        since.forEach((id, start) -> addRun(runs, id, start, instant));
        pulses.forEach((id, pulse) -> addRun(runs, id, pulse.unlogged().start(), pulse.lastBeat()));
        return runs;
    }

    /** The first instant by which they have run this much with no further beat; null if no timer runs. */
    public @Nullable Instant instantReaching(long millis) {
        return since.isEmpty() ? null : expected(since.values(), 0, Instant.EPOCH, millis - beatenMillis());
    }

    /** When timers with these starts, and so many beating units from now on, will have run this much. */
    public static Instant expected(Collection<Long> timers, int beating, Instant now, long millis) {
        List<Long> starts = new ArrayList<>(timers);
        starts.addAll(Collections.nCopies(beating, now.toEpochMilli()));
        long surely = Collections.max(starts) + millis / starts.size() + 1;
        List<Run> runs = new ArrayList<>();
        starts.forEach(start -> addRun(runs, runs.size(), start, surely));
        return Instant.ofEpochMilli(new Timeline(runs).instantReaching(millis));
    }

    private static void addRun(List<Run> runs, long unitId, long start, long end) {
        if (start < end) {
            runs.add(new Run(unitId, start, end, end - start));
        }
    }
}
