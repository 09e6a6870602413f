package org.acceptline.core.hours;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;

/** A set of instants, as intervals that are in order and neither overlap nor touch. Each holds its start and not its end. */
public record Spans(List<Interval> list) {
    public static final Spans NONE = new Spans(List.of());

    /** The end of what has no end. */
    public static final long NEVER = Long.MAX_VALUE;

    public static Spans of(long start, long end) {
        return start < end ? new Spans(List.of(new Interval(start, end))) : NONE;
    }

    /** The intervals may be empty, overlap and come in any order. */
    public static Spans of(Stream<Interval> intervals) {
        List<Interval> merged = new ArrayList<>();
        intervals
                .filter(one -> one.start() < one.end())
                .sorted(comparingLong(Interval::start))
                .forEachOrdered(one -> {
                    int last = merged.size() - 1;
                    if (last < 0 || merged.get(last).end() < one.start()) {
                        merged.add(one);
                    } else if (merged.get(last).end() < one.end()) {
                        merged.set(last, new Interval(merged.get(last).start(), one.end()));
                    }
                });
        return new Spans(merged);
    }

    public Spans plus(Spans other) {
        return other.isEmpty() ? this : of(Stream.concat(list.stream(), other.list.stream()));
    }

    public Spans minus(Spans other) {
        return other.isEmpty() ? this : of(list.stream().flatMap(one -> one.without(other.within(one).list).stream()));
    }

    public Spans within(Spans other) {
        return of(list.stream().flatMap(one -> other.within(one).list.stream()));
    }

    public Spans within(Interval limits) {
        List<Interval> parts = new ArrayList<>();
        for (int i = firstEndingAfter(limits.start());
                limits.start() < limits.end() && i < list.size() && list.get(i).start() < limits.end();
                i++) {
            Interval one = list.get(i);
            parts.add(new Interval(Math.max(one.start(), limits.start()), Math.min(one.end(), limits.end())));
        }
        return new Spans(parts);
    }

    public boolean holds(long instant) {
        int index = firstEndingAfter(instant);
        return index < list.size() && list.get(index).start() <= instant;
    }

    public boolean isEmpty() {
        return list.isEmpty();
    }

    public long length() {
        return list.stream().mapToLong(one -> one.end() - one.start()).sum();
    }

    private int firstEndingAfter(long instant) {
        int low = 0;
        for (int high = list.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (list.get(middle).end() > instant) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
