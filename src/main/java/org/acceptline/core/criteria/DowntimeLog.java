package org.acceptline.core.criteria;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Gathers the down and excused time that a sweep passes, with one row for each unbroken time of one cause. */
public final class DowntimeLog {

    private final List<Lapse> rows = new ArrayList<>();
    private final Map<Long, Integer> lastOfUnit = new HashMap<>();
    private @Nullable Interval span;

    /** {@code fresh} if a run has begun or ended since the last. */
    void add(Lapse lapse, boolean fresh) {
        Integer last = lastOfUnit.get(lapse.unitId());
        if (last != null && !fresh && rows.get(last).goesOnIn(lapse)) {
            rows.set(last, rows.get(last).and(lapse));
        } else {
            lastOfUnit.put(lapse.unitId(), rows.size());
            rows.add(lapse);
        }
    }

    void cover(long from, long to) {
        span = new Interval(span == null ? from : span.start(), to);
    }

    /** The time that it is the log of; null if there is none yet. */
    public @Nullable Interval span() {
        return span;
    }

    /** In order of their starts. */
    public List<Lapse> rows() {
        return rows;
    }

    /** "Down: 48 h. Excused: 8 h." */
    public String totals() {
        Map<String, Long> sums = new TreeMap<>();
        rows.forEach(row -> sums.merge(row.countsAs(), row.millis(), Long::sum));
        return sums.entrySet().stream()
                .map(sum -> Words.capitalised(sum.getKey()) + ": " + Hours.text(sum.getValue()) + ".")
                .collect(joining(" "));
    }
}
