package org.acceptline.core.decision;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The time between two instants, in milliseconds since 1970. It is empty unless it ends after its start. */
public record Interval(long start, long end) {
    public static Interval of(CountedRun run) {
        return new Interval(run.start(), run.end());
    }

    /** Intervals that only touch do not overlap. An instant overlaps one that it lies strictly inside. */
    public boolean overlaps(Interval other) {
        return start < other.end && other.start < end;
    }

    /** The shortest that holds both. */
    public Interval joining(Interval other) {
        return new Interval(Math.min(start, other.start), Math.max(end, other.end));
    }

    /** The parts that none of the others covers, in order. */
    public List<Interval> without(Collection<Interval> others) {
        List<Interval> parts = new ArrayList<>();
        long from = start;
        for (Interval other : others.stream()
                .filter(this::overlaps)
                .sorted(comparingLong(Interval::start))
                .toList()) {
            if (other.start > from) {
                parts.add(new Interval(from, other.start));
            }
            from = Math.max(from, other.end);
        }
        if (from < end) {
            parts.add(new Interval(from, end));
        }
        return parts;
    }
}
