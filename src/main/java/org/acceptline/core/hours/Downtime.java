package org.acceptline.core.hours;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Rule 2. A failure or an outage with an end is a pause, and a start inside it ends it. One with no end lasts until the
 * unit next runs. One of these follows the repairs, and another the outages.
 */
final class Downtime {
    private final boolean ofRepairs;
    private final List<Fact.Halt> pauses = new ArrayList<>();
    private final List<Interval> paused = new ArrayList<>();
    private final List<Interval> halted = new ArrayList<>();
    private Fact.@Nullable Halt open;

    Downtime(boolean ofRepairs) {
        this.ofRepairs = ofRepairs;
    }

    /** Ends the pauses that are over by now, or with {@code all} every one. */
    void endPauses(long now, boolean all) {
        for (Fact.Halt pause : List.copyOf(pauses)) {
            if (all || pause.end() <= now) {
                paused.add(new Interval(pause.at(), now));
                pauses.remove(pause);
            }
        }
    }

    /** With {@code runsOn}, the unit was started again in the same instant. */
    void begin(Moment moment, boolean runsOn) {
        for (Fact.Halt halt : moment.all(Fact.Halt.class)) {
            if (halt.repair() == ofRepairs && halt.isPause()) {
                pauses.add(halt);
            } else if (halt.repair() == ofRepairs && !runsOn) {
                end(moment.at());
                open = halt;
            }
        }
    }

    /** Ends the one that has no end of its own. */
    void end(long now) {
        if (open != null) {
            halted.add(new Interval(open.at(), now));
            open = null;
        }
    }

    Fact.@Nullable Halt open() {
        return open;
    }

    boolean isPaused() {
        return !pauses.isEmpty();
    }

    Stream<Fact> inForce() {
        return Stream.concat(pauses.stream(), Stream.ofNullable(open));
    }

    Spans paused() {
        return Spans.of(paused.stream());
    }

    /** Paused or not. */
    Spans all() {
        return paused().plus(Spans.of(halted.stream()))
                .plus(open == null ? Spans.NONE : Spans.of(open.at(), Spans.NEVER));
    }
}
