package org.acceptline.core.life;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.FailureTimes;

/**
 * What a life analysis reads of a test. All amounts are exposure, in the millis of the measure.
 *
 * @param exposures each unit's total, by its id
 * @param failures those that count, oldest first
 */
public record LifeLog(Measure measure, Map<Long, Long> exposures, List<Point> failures, List<Fix> fixes) {
    /** {@code place} is the exposure of all units up to it, and {@code age} that of its own. */
    public record Point(long unitId, long place, long age) {}

    /** A change to the equipment, at an accumulated exposure. */
    public record Fix(long place, String label) {}

    /** The units that have run, and the failures and fixes, from nothing but the log. */
    public static LifeLog of(Replay replay) {
        Measure measure = replay.settings().measure();
        List<CountedRun> runs = replay.current(Entry.class).values().stream()
                .flatMap(entry -> Entry.runsOf(entry, measure).stream())
                .toList();
        AccumulatedTime all = new AccumulatedTime(runs);
        Map<Long, AccumulatedTime> own = new HashMap<>();
        Map<Long, Long> exposures = new HashMap<>();
        runs.stream().collect(groupingBy(CountedRun::unitId)).forEach((unitId, its) -> {
            AccumulatedTime timeline = new AccumulatedTime(its);
            own.put(unitId, timeline);
            exposures.put(unitId, timeline.totalMillis());
        });
        List<Point> failures = new ArrayList<>();
        List<Fix> fixes = new ArrayList<>();
        replay.current(Failure.class).values().stream()
                .sorted(comparing(Failure::at))
                .forEach(failure -> {
                    long at = failure.at().toEpochMilli();
                    long place = all.accumulatedAt(at);
                    AccumulatedTime its = own.get(failure.unitId());
                    if (failure.counts()) {
                        failures.add(new Point(failure.unitId(), place, its == null ? 0 : its.accumulatedAt(at)));
                    }
                    String action = failure.correctiveAction();
                    if (action != null) {
                        fixes.add(new Fix(place, action));
                    }
                });
        return new LifeLog(measure, exposures, failures, fixes);
    }

    public LifeLog withFixes(List<Fix> others) {
        return new LifeLog(measure, exposures, failures, others);
    }

    public long totalMillis() {
        return exposures.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The same sums as the stored totals give. */
    public FailureTimes times() {
        Map<Long, FailureTimes.Ages> byUnit = new LinkedHashMap<>();
        double sum = 0;
        double logSum = 0;
        double last = 0;
        for (Point failure : failures) {
            double age = measure.toDouble(failure.age());
            // Taken out and put back, so that the units end in the order of their last failures.
            FailureTimes.Ages before = byUnit.remove(failure.unitId());
            byUnit.put(
                    failure.unitId(),
                    before == null
                            ? new FailureTimes.Ages(
                                    1, age, age, measure.toDouble(exposures.getOrDefault(failure.unitId(), 0L)))
                            : new FailureTimes.Ages(before.count() + 1, before.sum() + age, age, before.end()));
            last = measure.toDouble(failure.place());
            sum += last;
            logSum += Math.log(last);
        }
        return new FailureTimes(
                failures.size(), sum, Double.isFinite(logSum) ? logSum : null, last, List.copyOf(byUnit.values()));
    }

    /** The accumulated exposure at each failure, in the measure. */
    double[] places() {
        return failures.stream()
                .mapToDouble(failure -> measure.toDouble(failure.place()))
                .toArray();
    }

    /** The age of each unit that has failed at its first failure, by its id. */
    Map<Long, Long> firstAges() {
        return failures.stream().collect(toMap(Point::unitId, Point::age, Math::min));
    }

    /** At zero they are dead on arrival, which is another matter. */
    boolean allFailedAtOneAge() {
        return failures.stream()
                .allMatch(one -> one.age() > 0 && one.age() == failures.get(0).age());
    }

    /** Whether each failure came at an age no less than the one before, as among units that run side by side. */
    boolean agesFollowPlaces() {
        return IntStream.range(1, failures.size())
                .allMatch(i -> failures.get(i).age() >= failures.get(i - 1).age());
    }
}
