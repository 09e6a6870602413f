package org.acceptline.support;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.life.LifeLog;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Trend;
import org.acceptline.core.text.Hours;

/** Logs for the trend tests and the life analysis, in hours. */
public final class UnitLives {
    /** NIST/SEMATECH e-Handbook 8.4.1.3: ten more units survive to 500 h. */
    public static final List<Double> NIST_WEIBULL = Case.hours("54 187 216 240 244 335 361 373 375 386");

    private final List<CountedRun> runs = new ArrayList<>();
    private final List<long[]> failures = new ArrayList<>();

    /** One more unit, which starts at an hour, runs for so long, and fails at these ages. */
    public UnitLives unit(double start, double hours, double... ages) {
        long from = millis(start);
        long length = millis(hours);
        Arrays.stream(ages).forEach(age -> failures.add(new long[] {runs.size(), from + millis(age)}));
        runs.add(new CountedRun(runs.size(), from, from + length, length));
        return this;
    }

    public static UnitLives nistWeibull() {
        UnitLives fleet = new UnitLives();
        NIST_WEIBULL.forEach(age -> fleet.unit(0, age, age).unit(0, 500));
        return fleet;
    }

    public static UnitLives nistGrowth() {
        return new UnitLives()
                .unit(
                        0,
                        1500,
                        Case.hours(Case.NIST).stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
    }

    public LifeLog log() {
        AccumulatedTime all = new AccumulatedTime(runs);
        return new LifeLog(
                Measure.HOURS,
                runs.stream().collect(toMap(CountedRun::unitId, CountedRun::exposure)),
                failures.stream()
                        .sorted(comparingLong(failure -> failure[1]))
                        .map(failure -> new LifeLog.Point(
                                failure[0],
                                all.accumulatedAt(failure[1]),
                                runs.get((int) failure[0]).shareAt(failure[1])))
                        .toList(),
                List.of());
    }

    public Trend trend() {
        return trendOf(log());
    }

    public LifeAnalysis analysis(double confidence) {
        return LifeAnalysis.of(log(), trend(), confidence);
    }

    public static Trend trendOf(LifeLog log) {
        return Trend.of(log.times(), log.measure().toDouble(log.totalMillis()), log.measure(), false);
    }

    private static long millis(double hours) {
        return Math.round(hours * Hours.MILLIS);
    }
}
