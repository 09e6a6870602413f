package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.acceptline.tracker.demonstration.totals.StoredBeats;
import org.acceptline.tracker.demonstration.totals.StoredRuns;
import org.acceptline.tracker.demonstration.totals.Unit;

/** A beat that says stopped can arrive after the next one. The time between the two was then counted wrongly. */
@ApplicationScoped
class LateStops {
    private static final String REASON = "A heartbeat that came late says that the unit had stopped";

    @Inject
    StoredBeats beats;

    @Inject
    StoredRuns runs;

    @Inject
    BeatenHours hours;

    /** The beats must be oldest first. One that is only repeated finds nothing to take back. */
    void takeBack(Ledger ledger, List<Heartbeats.Beat> late) {
        List<Heartbeats.Beat> stops = late.stream()
                .filter(beat -> !beat.at().equals(beat.unit().lastBeat()))
                .toList();
        // A counter tells the usage, whenever the unit stopped.
        if (stops.isEmpty() || ledger.measure().isUsage()) {
            return;
        }
        long gap = ledger.test().settings().longestGap().toMillis();
        Map<Long, List<Long>> byUnit = stops.stream()
                .collect(groupingBy(
                        beat -> beat.unit().id(),
                        TreeMap::new,
                        mapping(beat -> beat.at().toEpochMilli(), Collectors.toList())));
        Map<Long, NavigableSet<Long>> heard = beats.between(
                ledger.testId(),
                byUnit.keySet(),
                stops.get(0).at().toEpochMilli() - gap,
                stops.get(stops.size() - 1).at().toEpochMilli() + gap);
        ledger.flush();
        byUnit.forEach((unitId, instants) -> {
            List<Interval> stopped = untilNextBeats(instants, heard.getOrDefault(unitId, new TreeSet<>()), gap);
            if (!stopped.isEmpty()) {
                fromTheLog(ledger, ledger.units().withId(unitId), stopped);
                fromTheUnlogged(ledger, ledger.units().withId(unitId), stopped);
            }
        });
    }

    /** Leaves out a stop that does not lie between two beats near enough to have counted. */
    private static List<Interval> untilNextBeats(List<Long> stops, NavigableSet<Long> heard, long gap) {
        List<Interval> stopped = new ArrayList<>();
        for (long stop : stops) {
            Long previous = heard.floor(stop);
            Long next = heard.higher(stop);
            if (previous != null && next != null && next - previous <= gap) {
                stopped.add(new Interval(stop, next));
            }
        }
        return stopped;
    }

    private void fromTheLog(Ledger ledger, Unit unit, List<Interval> stopped) {
        for (StoredRuns.Stored stored : runs.around(
                ledger.testId(),
                List.of(unit),
                stopped.get(0).start(),
                stopped.get(stopped.size() - 1).end())) {
            Interval whole = Interval.of(stored.run());
            if (stored.run().operating() < whole.end() - whole.start()
                    || stopped.stream().noneMatch(whole::overlaps)) {
                continue;
            }
            Line line = ledger.latest(stored.id(), null);
            Entry.Operation run = line.as(Entry.Operation.class);
            if (BeatenHours.NOTE.equals(run.note())) {
                List<Entry.Operation> kept = whole.without(stopped).stream()
                        .map(part -> BeatenHours.run(unit, part).with(run.load()))
                        .toList();
                ledger.revise(line, kept.isEmpty() ? null : kept.get(0), REASON);
                kept.stream().skip(1).forEach(ledger::add);
            }
        }
    }

    private void fromTheUnlogged(Ledger ledger, Unit unit, List<Interval> stopped) {
        for (Interval one : stopped) {
            if (one.overlaps(requireNonNull(unit.pulse()).unlogged())) {
                hours.logUntil(ledger, unit, one.start());
                ledger.units().setPulse(unit, requireNonNull(unit.pulse()).loggedUntil(one.end()));
            }
        }
    }
}
