package org.acceptline.tracker.progress;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.system.web.Listing;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredEvents;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** Reads what has happened to units, a bounded part at a time. */
@ApplicationScoped
public class UnitHistories {
    private static final Pattern CURSOR = Pattern.compile("(-?\\d{1,18})_(\\d{1,18})");

    /**
     * Part of a unit's history, newest first.
     *
     * @param failures all that the unit has, counted or not
     * @param next the cursor for what is older; null if nothing is
     */
    public record Page(
            int failures, List<UnitEvent> events, @Nullable String next) {}

    @Inject
    StoredEvents stored;

    @Inject
    LogStore logs;

    /** With no cursor, from the newest. */
    public Page of(long testId, Unit unit, @Nullable String cursor, int limit) {
        StoredEvents.Place end = placeOf(unit, cursor);
        List<UnitEvent> events = newestFirst(Stream.concat(
                read(testId, List.of(unit), stored.before(testId, end, limit + 1)),
                offPeriods(unit, reasonsOffTest(testId, unit))
                        .filter(event -> event.place().compareTo(end) < 0)));
        StoredEvents.Place last = events.size() > limit ? events.get(limit - 1).place() : null;
        return new Page(
                stored.failuresOf(testId, unit),
                events.stream().limit(limit).toList(),
                last == null ? null : last.at() + "_" + last.id());
    }

    /** For a timeline or tiles: the units' periods off test, and the latest outages, gaps and swaps of each. Newest first. */
    public List<UnitEvent> interruptions(long testId, List<Unit> units, int limitEach) {
        return newestFirst(Stream.concat(
                read(testId, units, stored.latest(testId, units, limitEach)),
                units.stream().flatMap(UnitHistories::offPeriods)));
    }

    /** What an outage, a gap or a swap was for each unit that it names. */
    public List<UnitEvent> spansOf(long testId, Units units, Line line) {
        Entry.RigEvent event = line.as(Entry.RigEvent.class);
        List<Unit> named = units.stillAmong(event.unitIds());
        List<StoredEvents.Place> places = named.stream()
                .map(unit -> new StoredEvents.Place(unit.id(), event.at().toEpochMilli(), line.id()))
                .toList();
        return events(testId, named, places, Map.of(line.id(), event)).toList();
    }

    private Stream<UnitEvent> read(long testId, List<Unit> units, List<StoredEvents.Place> places) {
        Map<Long, Entry> entries = new HashMap<>();
        if (!places.isEmpty()) {
            logs.withIds(testId, places.stream().map(StoredEvents.Place::id).collect(toSet()))
                    .forEach((id, line) -> entries.put(id, line.as(Entry.class)));
        }
        return events(testId, units, places, entries);
    }

    private Stream<UnitEvent> events(
            long testId, List<Unit> units, List<StoredEvents.Place> places, Map<Long, Entry> entries) {
        Map<Long, Unit> byId = units.stream().collect(toMap(Unit::id, unit -> unit));
        Map<StoredEvents.Place, Long> nextRuns = stored.nextRuns(
                testId,
                places.stream()
                        .filter(place -> entries.get(place.id()) instanceof Entry.Outage)
                        .toList());
        return places.stream().map(place -> {
            Unit unit = requireNonNull(byId.get(place.unitId()));
            Entry entry = requireNonNull(entries.get(place.id()));
            return UnitEvent.of(
                    place.id(),
                    entry,
                    unit,
                    entry instanceof Entry.Outage outage ? endOf(outage, unit, nextRuns.get(place)) : null);
        });
    }

    /** When it was over, or the unit first ran again, logged or not, or else left the test. */
    private static @Nullable Instant endOf(Entry.Outage outage, Unit unit, @Nullable Long nextRun) {
        Stream<Instant> ran = Stream.concat(
                        Stream.ofNullable(nextRun), Stream.ofNullable(unit.isRunning() ? unit.unloggedSince() : null))
                .map(Instant::ofEpochMilli)
                // A typed run takes up the time of a pause, and counts none of it.
                .filter(start -> outage.until() == null || start.isAfter(outage.at()));
        return Stream.of(
                        ran.map(start -> start.isBefore(outage.at()) ? outage.at() : start),
                        offPeriods(unit).map(UnitEvent::at).filter(left -> !left.isBefore(outage.at())),
                        Stream.ofNullable(outage.until()))
                .flatMap(ends -> ends)
                .min(Instant::compareTo)
                .orElse(null);
    }

    /** By each period's start, the reason of the revision that entered it. */
    private Map<Instant, String> reasonsOffTest(long testId, Unit unit) {
        Map<Instant, String> reasons = new HashMap<>();
        if (unit.isOnTest() && unit.offPeriods().isEmpty()) {
            return reasons;
        }
        for (Line line : logs.history(testId, unit.id())) {
            if (line.readableEntry().orElse(null) instanceof TestUnit said) {
                Set<Instant> starts = Stream.concat(
                                said.pastPeriods().stream().map(TestUnit.OffPeriod::from),
                                Stream.ofNullable(said.offTestAt()))
                        .collect(toSet());
                reasons.keySet().retainAll(starts);
                starts.forEach(start -> reasons.computeIfAbsent(start, unexplained -> line.reason()));
            }
        }
        return reasons;
    }

    private static Stream<UnitEvent> offPeriods(Unit unit) {
        return offPeriods(unit, Map.of());
    }

    private static Stream<UnitEvent> offPeriods(Unit unit, Map<Instant, String> reasons) {
        return Stream.concat(
                unit.offPeriods().stream()
                        .map(period -> UnitEvent.span(
                                UnitEvent.Type.OFF_TEST,
                                unit.id(),
                                unit,
                                period.from(),
                                period.until(),
                                reasons.get(period.from()))),
                Stream.ofNullable(unit.offTestAt())
                        .map(since -> UnitEvent.span(
                                UnitEvent.Type.OFF_TEST, unit.id(), unit, since, null, reasons.get(since))));
    }

    private static List<UnitEvent> newestFirst(Stream<UnitEvent> events) {
        return events.sorted(comparing(UnitEvent::place).reversed()).toList();
    }

    private static StoredEvents.Place placeOf(Unit unit, @Nullable String cursor) {
        if (cursor == null || cursor.isEmpty()) {
            return new StoredEvents.Place(unit.id(), Long.MAX_VALUE, 0);
        }
        Matcher parts = CURSOR.matcher(cursor);
        if (!parts.matches()) {
            throw Listing.unknownCursor();
        }
        return new StoredEvents.Place(unit.id(), Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2)));
    }
}
