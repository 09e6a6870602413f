package org.acceptline.core.decision;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The units that are running: by id, the instant at which each one's unlogged hours begin. There is at least one. */
public record RunningUnits(Map<Long, Long> since) {
    /** The runs that stopping them all at an instant would log. */
    List<Run> runsUntil(long instant) {
        return since.entrySet().stream()
                .filter(unit -> unit.getValue() < instant)
                .map(unit -> new Run(unit.getKey(), unit.getValue(), instant, instant - unit.getValue()))
                .toList();
    }

    /** The first instant by which they have run this much, if none stops. */
    public Instant instantReaching(long millis) {
        long surely = Collections.max(since.values()) + millis / since.size() + 1;
        return Instant.ofEpochMilli(new Timeline(runsUntil(surely)).instantReaching(millis));
    }
}
