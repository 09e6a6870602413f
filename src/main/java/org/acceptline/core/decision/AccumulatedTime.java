package org.acceptline.core.decision;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** Accumulated time: the exposure of all units up to an instant. One unit's runs must not overlap. */
public final class AccumulatedTime {
    /** With more units than this, sorting their runs once costs less than asking each unit every time. */
    private static final int MOST_ASKED = 100;

    private final Map<Long, UnitRuns> units = new HashMap<>();
    private final List<UnitRuns> asked = new ArrayList<>();
    private final Ramps started;
    private final Ramps ended;
    private final long first;
    private final long last;

    public AccumulatedTime(Collection<CountedRun> runs) {
        runs.stream()
                .collect(groupingBy(CountedRun::unitId))
                .forEach((unit, own) -> units.put(unit, new UnitRuns(own)));
        first = runs.stream().mapToLong(CountedRun::start).min().orElse(0);
        last = runs.stream().mapToLong(CountedRun::end).max().orElse(0);
        List<CountedRun> continuous = new ArrayList<>();
        for (UnitRuns unit : units.values()) {
            if (units.size() > MOST_ASKED && Arrays.stream(unit.runs).allMatch(CountedRun::isContinuous)) {
                continuous.addAll(Arrays.asList(unit.runs));
            } else {
                asked.add(unit);
            }
        }
        started = new Ramps(
                continuous.stream().mapToLong(CountedRun::start).sorted().toArray(), index -> 1);
        ended = new Ramps(
                continuous.stream().mapToLong(CountedRun::end).sorted().toArray(), index -> 1);
    }

    public long totalMillis() {
        return accumulatedAt(last);
    }

    public long accumulatedAt(long instant) {
        long sum = started.accumulatedAt(instant) - ended.accumulatedAt(instant);
        for (UnitRuns unit : asked) {
            sum += unit.accumulatedAt(instant);
        }
        return sum;
    }

    /** Each unit's exposure up to an instant, by its id. */
    public Map<Long, Long> byUnitAt(long instant) {
        return units.entrySet().stream()
                .collect(toMap(Map.Entry::getKey, unit -> unit.getValue().accumulatedAt(instant)));
    }

    /** The first instant at which the accumulated time is at least {@code millis}. */
    public long instantReaching(long millis) {
        if (millis > totalMillis()) {
            throw new IllegalArgumentException("The runs never reach " + millis + " millis.");
        }
        return firstReaching(millis, this::accumulatedAt, first, last);
    }

    /** The first instant from one to another at which a time that never falls is at least {@code millis}. */
    public static long firstReaching(long millis, LongUnaryOperator accumulated, long from, long to) {
        long low = from;
        long high = to;
        while (low < high) {
            long middle = low + (high - low) / 2;
            if (accumulated.applyAsLong(middle) >= millis) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Whether a run of the unit holds the instant, ends included. */
    public boolean covers(long unitId, long instant) {
        UnitRuns unit = units.get(unitId);
        return unit != null && unit.covers(instant);
    }

    private static final class UnitRuns {
        private final CountedRun[] runs;
        private final long[] starts;
        private final long[] before;

        UnitRuns(List<CountedRun> own) {
            runs = own.stream().sorted(comparingLong(CountedRun::start)).toArray(CountedRun[]::new);
            starts = Arrays.stream(runs).mapToLong(CountedRun::start).toArray();
            before = new long[runs.length];
            for (int i = 1; i < runs.length; i++) {
                if (runs[i].overlaps(runs[i - 1])) {
                    throw new IllegalArgumentException(
                            "Two runs of one unit overlap at " + Instant.ofEpochMilli(runs[i].start()) + ".");
                }
                before[i] = before[i - 1] + runs[i - 1].exposure();
            }
        }

        long accumulatedAt(long instant) {
            int latest = latestStartedBy(instant);
            return latest < 0 ? 0 : before[latest] + runs[latest].shareAt(instant);
        }

        boolean covers(long instant) {
            int latest = latestStartedBy(instant);
            return latest >= 0 && instant <= runs[latest].end();
        }

        private int latestStartedBy(long instant) {
            int found = Arrays.binarySearch(starts, instant);
            return found >= 0 ? found : -found - 2;
        }
    }
}
