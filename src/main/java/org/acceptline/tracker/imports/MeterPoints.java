package org.acceptline.tracker.imports;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import org.acceptline.core.logbook.Entry;
import org.acceptline.tracker.demonstration.totals.Unit;

/** What a unit's meter is known to have read: the logged readings, and those that its imported runs began and ended at. */
final class MeterPoints {
    record Point(Instant at, long millis, boolean newMeter) {}

    private MeterPoints() {}

    /** Oldest first. */
    static List<Point> of(Unit unit, Logged logged) {
        List<Logged.Meter> readings = new ArrayList<>(logged.readingsOf(unit));
        readings.sort(comparing(meter -> meter.reading().at()));
        Set<Point> points = new LinkedHashSet<>();
        Instant previous = Instant.MIN;
        for (Logged.Meter meter : readings) {
            Entry.MeterReading reading = meter.reading();
            if (!reading.newMeter()) {
                Instant after = previous;
                countBack(meter, logged.runsOf(unit).subMap(after, true, reading.at(), false)).stream()
                        .filter(point -> point.at().isAfter(after))
                        .forEach(points::add);
            }
            points.add(new Point(reading.at(), reading.readingMillis(), reading.newMeter()));
            previous = reading.at();
        }
        return List.copyOf(points);
    }

    /** Across a gap between two imports nothing shows what the meter did, so the count stops there. */
    private static Deque<Point> countBack(Logged.Meter from, NavigableMap<Instant, Logged.Run> runs) {
        Deque<Point> points = new ArrayDeque<>();
        Instant at = from.reading().at();
        long millis = from.reading().readingMillis();
        EarlierImports.Earlier source = from.source();
        for (Logged.Run logged : runs.descendingMap().values()) {
            Entry.Operation run = logged.run();
            if (!logged.isFromMeter()
                    || run.operatingMillis() > millis
                    || (!run.end().equals(at) && !Objects.equals(logged.source(), source))) {
                break;
            }
            points.addFirst(new Point(run.end(), millis, false));
            millis -= run.operatingMillis();
            at = run.start();
            source = logged.source();
            points.addFirst(new Point(at, millis, false));
        }
        return points;
    }
}
