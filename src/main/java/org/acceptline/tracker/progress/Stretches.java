package org.acceptline.tracker.progress;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Heartbeat;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.hours.Stretch;
import org.acceptline.core.hours.UnitTimeline;
import org.acceptline.core.logbook.Beats;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Story;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.StoredStories;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;

/** Reads what units were doing when. Callers bring the transaction. */
@ApplicationScoped
public class Stretches {
    private static final int REACH = 40;

    /**
     * A unit's stretches from an instant on, oldest first. The first may have begun earlier.
     *
     * @param from the least long if they are all that it has
     */
    public record Part(Unit unit, long from, List<Stretch> stretches, Map<Long, Entry> entries) {
        /** The one that lasts until this instant or beyond, having begun before it. */
        public Optional<Stretch> upTo(long instant) {
            return stretches.stream()
                    .filter(stretch -> stretch.start() < instant && instant <= stretch.end())
                    .findFirst();
        }
    }

    @Inject
    Sql sql;

    public List<Stretch> all(Demonstration test, Units units, Unit unit) {
        return read(test, units, List.of(unit), new Interval(Long.MIN_VALUE, Spans.NEVER))
                .get(0)
                .stretches();
    }

    /** For each unit, some of those that begin before an instant. It reads a bounded part of the log. */
    public List<Part> before(Demonstration test, Units units, List<Unit> chosen, long instant) {
        return read(test, units, chosen, new Interval(instant, instant));
    }

    private List<Part> read(Demonstration test, Units units, List<Unit> chosen, Interval span) {
        StoredStories stories =
                new StoredStories(sql, test.id(), test.settings().measure(), units);
        SortedMap<Long, Interval> waiting = new TreeMap<>();
        chosen.forEach(unit -> waiting.put(unit.id(), span));
        SortedMap<Long, Part> parts = new TreeMap<>();
        for (long reach = REACH; !waiting.isEmpty(); reach *= 4) {
            for (StoredStories.Window window : stories.around(waiting, reach, StoredStories.Unstored.NOTHING)) {
                partOf(window, span, test.settings().longestGap()).ifPresent(part -> {
                    parts.put(part.unit().id(), part);
                    waiting.remove(part.unit().id());
                });
            }
        }
        return List.copyOf(parts.values());
    }

    private static Optional<Part> partOf(StoredStories.Window window, Interval span, Duration longestGap) {
        Unit unit = window.unit();
        Pulse pulse = unit.pulse();
        if (pulse != null && !pulse.unloggedBeats().isEmpty()) {
            window.story().add(Story.UNLOGGED, Beats.of(unit.id(), Heartbeat.parse(pulse.unloggedBeats()), longestGap));
        }
        UnitTimeline timeline = window.story().timeline();
        NavigableSet<Long> seams = window.seamsOf(timeline);
        if (seams.isEmpty()
                || (seams.first() >= span.start() && seams.first() > Long.MIN_VALUE)
                || seams.last() < span.end()) {
            return Optional.empty();
        }
        long from = seams.first();
        return Optional.of(new Part(
                unit,
                from,
                timeline.stretches().stream()
                        .filter(stretch -> stretch.end() > from && stretch.start() < span.end())
                        .toList(),
                window.story().entries()));
    }
}
