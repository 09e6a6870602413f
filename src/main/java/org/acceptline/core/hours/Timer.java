package org.acceptline.core.hours;

import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.decision.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Rules 1 and 5. A start runs the unit until it is next stopped. Until then its hours are logged only as far as
 * something else has been told, and Discard ends the stretch there.
 */
final class Timer {
    private final List<Interval> ran = new ArrayList<>();
    private Fact.@Nullable Start start;
    private long loggedUntil;

    /** A start of a running unit adds nothing. */
    void start(Fact.Start fact) {
        if (start == null) {
            start = fact;
            loggedUntil = fact.at();
        }
    }

    void logUntil(long now) {
        loggedUntil = now;
    }

    /** A stop of an idle unit adds nothing. */
    void stop() {
        if (start != null) {
            ran.add(new Interval(start.at(), loggedUntil));
            start = null;
        }
    }

    /** Null while it is stopped. */
    Fact.@Nullable Start inForce() {
        return start;
    }

    boolean isLoggedUntil(long now) {
        return start == null || loggedUntil == now;
    }

    Spans logged() {
        return Spans.of(ran.stream()).plus(start == null ? Spans.NONE : Spans.of(start.at(), loggedUntil));
    }

    Spans live() {
        return start == null ? Spans.NONE : Spans.of(loggedUntil, Spans.NEVER);
    }
}
