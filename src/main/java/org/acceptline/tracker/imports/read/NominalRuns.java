package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.ledger.totals.Unit;

/** Makes runs and failures of the events at units' totals. The units start side by side at a nominal instant. */
final class NominalRuns {
    /**
     * Something at a unit's total time.
     *
     * @param since for failures known only to have come after this total, that total; otherwise the same as millis
     * @param ends whether the unit ran no further
     */
    record Event(Said said, long since, long millis, boolean ends) {}

    private final Reading reading;
    private final Map<Unit, List<Event>> byUnit = new LinkedHashMap<>();

    NominalRuns(Reading reading) {
        this.reading = reading;
    }

    void add(Unit unit, Event event) {
        byUnit.computeIfAbsent(unit, first -> new ArrayList<>()).add(event);
    }

    boolean has(Unit unit) {
        return byUnit.containsKey(unit);
    }

    long lastTotalOf(Unit unit) {
        List<Event> events = byUnit.getOrDefault(unit, List.of());
        return events.isEmpty() ? 0 : events.get(events.size() - 1).millis();
    }

    /** {@code toDate} says that the file's header calls its figures totals, which take in those of earlier files. */
    void place(boolean toDate) {
        Map<Unit, Long> offsets = new TreeMap<>(comparingLong(Unit::id));
        byUnit.forEach((unit, events) -> {
            events.sort(comparingLong(Event::millis));
            reading.checking(events.get(0).said().row(), () -> offsets.put(unit, countOn(unit, events, toDate)));
        });
        long longest = byUnit.keySet().stream()
                .mapToLong(unit -> offsets.getOrDefault(unit, 0L) + lastTotalOf(unit))
                .max()
                .orElse(0);
        LongStream totals = byUnit.values().stream().flatMap(List::stream).mapToLong(Event::millis);
        NominalPace pace = NominalPace.of(reading, longest, totals);
        Instant start = reading.startNominally(pace.timeOf(longest));
        offsets.forEach((unit, offset) -> place(unit, start.plusMillis(pace.timeOf(offset)), pace));
    }

    /** Where the unit's hours begin. Totals that have grown keep only what they add, since their failures have no times to be known by. */
    private long countOn(Unit unit, List<Event> events, boolean toDate) {
        boolean addsMore = reading.options().addsMore();
        Logged.Reach reach = addsMore || reading.layouts().equals(List.of(Layout.TOTALS))
                ? reading.logged().reachOf(unit)
                : Logged.Reach.NONE;
        Supplier<String> question = () -> unit.serial() + " has "
                + reading.measure().word() + " from an earlier file with no dates. What are these?";
        if (reach.equals(Logged.Reach.NONE)
                || addsMore
                || (!toDate && TwoWayQuestion.AGAIN.is("more", reading.options(), question))) {
            return reach.millis();
        }
        if (lastTotalOf(unit) < reach.millis()
                || events.stream().mapToInt(event -> event.said().failures()).sum() < reach.failures()) {
            String before =
                    reading.measure().exactText(reach.millis()) + " and " + Words.count(reach.failures(), "failure");
            String conflict =
                    "This is less than the " + before + " that were imported for " + unit.serial() + " before.";
            reading.report().conflict(events.get(events.size() - 1).said().row(), conflict);
            events.clear();
            return 0;
        }
        int known = reach.failures();
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            Said fresh = event.said().of(unit.serial(), Math.max(0, event.said().failures() - known));
            known = Math.max(0, known - event.said().failures());
            events.set(i, new Event(fresh, reach.beyond(event.since()), reach.beyond(event.millis()), false));
        }
        return reach.millis();
    }

    /** Makes a run up to each event, and the failures, from that start. */
    private void place(Unit unit, Instant start, NominalPace pace) {
        List<Event> events = requireNonNull(byUnit.remove(unit));
        boolean listed = reading.layouts().size() > 1;
        long end = events.stream()
                .filter(event -> event.ends() || (listed && event.since() < event.millis()))
                .mapToLong(Event::millis)
                .max()
                .orElse(Long.MAX_VALUE);
        long reached = 0;
        for (Event event : events) {
            Said said = event.said();
            Instant from = start.plusMillis(pace.timeOf(reached));
            Instant at = start.plusMillis(pace.timeOf(event.millis()));
            reached = event.millis();
            reading.checking(said.row(), () -> {
                if (event.millis() > end) {
                    String where = unit.serial() + ", at " + reading.measure().exactText(end);
                    throw Field.amountOf(reading.measure())
                            .refusal("This failure comes after the end of " + where + ".");
                }
                pace.requireExact(event.millis());
                for (Instant part = from; part.isBefore(at); part = pace.endOfRun(part, at)) {
                    Instant until = pace.endOfRun(part, at);
                    reading.runOf(pace.amountIn(part, until), said, part, until);
                }
                reading.failures(said, at, start.plusMillis(pace.timeOf(event.since())));
            });
        }
    }
}
