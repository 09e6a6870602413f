package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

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
import org.acceptline.core.logbook.Run;
import org.acceptline.tracker.ledger.totals.Unit;

/** What a unit's meter is known to have read: the logged readings, and those that its imported runs began and ended at. */
final class MeterPoints {
    record Point(Instant at, long millis, boolean newMeter) {}

    private MeterPoints() {}

    /** Oldest first. */
    static List<Point> of(Unit unit, Logged logged) {
        List<Logged.Meter> readings = new ArrayList<>(logged.readingsOf(unit));
        readings.sort(comparing(meter -> meter.reading().at()));
        Set<Point> points = new LinkedHashSet<>();
        Set<Long> anchored = readings.stream()
                .map(Logged.Meter::source)
                .filter(Objects::nonNull)
                .map(source -> source.id())
                .collect(toSet());
        Instant previous = Instant.MIN;
        for (Logged.Meter meter : readings) {
            Entry.MeterReading reading = meter.reading();
            if (!reading.newMeter()) {
                Instant after = previous;
                countBack(reading, anchored, logged.runsOf(unit).subMap(after, true, reading.at(), false)).stream()
                        .filter(point -> point.at().isAfter(after))
                        .forEach(points::add);
            }
            points.add(new Point(reading.at(), reading.readingMillis(), reading.newMeter()));
            previous = reading.at();
        }
        return List.copyOf(points);
    }

    /** An import that logged no reading of its own may be parted from this one by hours that nobody counted. */
    private static Deque<Point> countBack(
            Entry.MeterReading from, Set<Long> anchored, NavigableMap<Instant, Logged.Held> runs) {
        Deque<Point> points = new ArrayDeque<>();
        long millis = from.readingMillis();
        for (Logged.Held logged : runs.descendingMap().values()) {
            Run run = logged.run();
            if (!logged.isFromMeter()
                    || run.amount() > millis
                    || !anchored.contains(requireNonNull(logged.source()).id())) {
                break;
            }
            points.addFirst(new Point(run.end(), millis, false));
            millis -= run.amount();
            points.addFirst(new Point(run.start(), millis, false));
        }
        return points;
    }
}
