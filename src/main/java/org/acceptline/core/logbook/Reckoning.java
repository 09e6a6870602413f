package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.acceptline.core.criteria.DowntimeLog;
import org.acceptline.core.criteria.Event;
import org.acceptline.core.criteria.Lane;
import org.acceptline.core.criteria.Position;
import org.acceptline.core.criteria.Sweep;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Heartbeat;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Judges a test's criteria from its entries. A sweep leaves marks as it goes, and the next one starts from the last mark
 * before anything that has changed, so its cost does not grow with the log.
 *
 * @param units by id
 * @param lastRunEnds by unit, of those that have a run
 */
public record Reckoning(TestSettings settings, SortedMap<Long, TestUnit> units, Map<Long, Long> lastRunEnds) {

    private static final int LEAST_BETWEEN_MARKS = 16;

    /** Marks lie further apart with their distance from the end, by this part of it. */
    private static final int THINNING = 8;

    /** How far ahead a running timer is followed. */
    private static final long FAR = Duration.ofDays(20 * 365).toMillis();

    /**
     * All that is told of the time after a mark.
     *
     * @param mark a {@link Position} as JSON; null is the start
     * @param entries those besides runs, by id
     */
    public record Tail(@Nullable String mark, List<CountedRun> runs, SortedMap<Long, Entry> entries) {}

    /** The first instant that an entry bears on; {@link Spans#NEVER} if it bears on none. */
    public static long bearsFrom(@Nullable Entry entry) {
        if (entry instanceof TestSettings || entry instanceof TestUnit) {
            return Long.MIN_VALUE;
        } else if (entry instanceof Entry.OfUnit own) {
            return own.at().toEpochMilli();
        }
        return entry instanceof Entry.RigEvent event ? event.at().toEpochMilli() : Spans.NEVER;
    }

    /** Likewise, of the change in where the units' last runs end. Time after that is unknown, and time before it is not. */
    public long differsFrom(Map<Long, Long> earlierEnds) {
        if (!earlierEnds.keySet().equals(lastRunEnds.keySet())) {
            return Long.MIN_VALUE;
        }
        return lastRunEnds.entrySet().stream()
                .filter(end -> !end.getValue().equals(earlierEnds.get(end.getKey())))
                .mapToLong(end -> Math.min(end.getValue(), requireNonNull(earlierEnds.get(end.getKey()))))
                .min()
                .orElse(Spans.NEVER);
    }

    /** The runs of these units if nothing stops them. */
    public List<CountedRun> runsOf(RunningUnits running, Instant now) {
        return running.runsUntil(now.toEpochMilli() + horizon(), settings.measure());
    }

    private long horizon() {
        return Math.min(FAR, settings.measure().realFor(Measure.MOST_MILLIS / Math.max(1, units.size())));
    }

    /** With these runs too, which are not in the log. */
    public Reckoning with(List<CountedRun> unlogged) {
        Map<Long, Long> ends = new HashMap<>(lastRunEnds);
        unlogged.forEach(run -> ends.merge(run.unitId(), run.end(), Math::max));
        return new Reckoning(settings, units, ends);
    }

    /** Where the criteria end if every unit goes on as it is in this position, which is left as it is. */
    public @Nullable Ending foresee(Position from) {
        return resume(settings, CanonicalJson.streamed(from))
                .until(from.at() + horizon() / 2)
                .position()
                .ending();
    }

    public static Sweep resume(TestSettings settings, String position) {
        return new Sweep(settings.criteriaOrNone(), settings.measure(), CanonicalJson.read(position, Position.class));
    }

    /** Up to the last instant at which anything begins. It hands on each new mark, by its instant. */
    public Sweep sweep(
            Tail tail, List<CountedRun> unlogged, @Nullable DowntimeLog log, @Nullable Map<Long, String> marks) {
        Position position = tail.mark() != null
                ? CanonicalJson.read(tail.mark(), Position.class)
                : Position.start(
                        settings.criteriaOrNone(),
                        units.entrySet().stream()
                                .map(unit -> Lane.of(
                                        unit.getKey(),
                                        unit.getValue().serial(),
                                        unit.getValue().offTest(),
                                        unit.getValue().joinedAt()))
                                .toList());
        Sweep sweep = new Sweep(settings.criteriaOrNone(), settings.measure(), position.with(lastRunEnds));
        if (log != null) {
            sweep.keeping(log);
        }
        List<Event> events = eventsOf(tail, unlogged, position.at());
        int between = Math.max(LEAST_BETWEEN_MARKS, units.size());
        for (int from = 0, marked = 0, to; from < events.size(); from = to) {
            long instant = events.get(from).at();
            for (to = from; to < events.size() && events.get(to).at() == instant; ) {
                to++;
            }
            sweep.take(instant, events.subList(from, to));
            int toCome = events.size() - to;
            // None is made among the latest, which the next entry is likely to bear on.
            if (marks != null && toCome >= between && to - marked >= Math.max(between, toCome / THINNING)) {
                marks.put(instant, CanonicalJson.streamed(position));
                marked = to;
            }
        }
        return sweep;
    }

    private List<Event> eventsOf(Tail tail, List<CountedRun> unlogged, long after) {
        List<Event> events = new ArrayList<>();
        Stream.concat(tail.runs().stream(), unlogged.stream())
                .forEach(run -> events.add(
                        run.operating() == 0 && run.exposure() == 0
                                ? new Event.Noted(run.start(), run.end())
                                : new Event.Ran(run)));
        tail.entries().forEach((id, entry) -> {
            if (entry instanceof Failure failure) {
                addFailure(id, failure, events);
            } else if (entry instanceof Entry.Repair repair) {
                events.add(new Event.Repaired(
                        repair.unitId(), millis(repair.start()), millis(repair.end()), repair.millis(), null));
            } else if (entry instanceof Entry.RigEvent event
                    && !(event instanceof Entry.Gap || event instanceof Disagreement)) {
                events.add(new Event.Noted(millis(event.at()), millis(event.end())));
                (event.forAll() ? units.keySet() : event.unitIds()).forEach(unitId -> {
                    TestUnit unit = units.get(unitId);
                    if (unit != null && unit.isMeantBy(unitId, id, event)) {
                        Stream.ofNullable(eventOf(id, event, unitId)).forEach(events::add);
                    }
                });
            }
        });
        events.removeIf(event -> event.at() <= after);
        events.sort(comparingLong(Event::at));
        return events;
    }

    private static void addFailure(long id, Failure failure, List<Event> events) {
        long at = millis(failure.at());
        Instant back = failure.until();
        events.add(
                failure.counts()
                        ? new Event.Failed(id, failure.unitId(), at, millis(failure.earliest()), failure.failureClass())
                        : new Event.Noted(at, at));
        if (failure.stop() != null) {
            events.add(new Event.Halt(
                    id,
                    failure.unitId(),
                    failure.classification() == Classification.NON_RELEVANT
                            ? Event.Cause.EXCUSED_FAILURE
                            : Event.Cause.FAILURE,
                    at,
                    back == null ? Spans.NEVER : millis(back),
                    failure.failureClass()));
        }
        if (failure.counts() && (back != null || failure.repairMillis() != null)) {
            long done = back == null ? at : millis(back);
            events.add(new Event.Repaired(
                    failure.unitId(),
                    at,
                    done,
                    requireNonNullElse(failure.repairMillis(), done - at),
                    failure.failureClass()));
        }
    }

    private static @Nullable Event eventOf(long id, Entry.RigEvent event, long unitId) {
        long at = millis(event.at());
        long until = event.until() == null ? Spans.NEVER : millis(event.end());
        if (event instanceof Entry.Outage outage) {
            return new Event.Halt(
                    id,
                    unitId,
                    outage.chargeable() == null ? Event.Cause.OUTAGE : Event.Cause.CHARGEABLE_OUTAGE,
                    at,
                    until,
                    null);
        } else if (event instanceof Mend mend && mend.said() == Fact.Said.OFF) {
            return new Event.Halt(id, unitId, Event.Cause.OFF, at, until, null);
        } else if (event instanceof Press press && press.action() != Press.Action.CONFIRM) {
            return press.action() == Press.Action.START
                    ? new Event.Started(unitId, at, press.skipUnderRepair() != null)
                    : new Event.Stopped(unitId, at);
        } else if (event instanceof Beats beats) {
            List<Heartbeat> each = beats.each();
            return new Event.Heard(unitId, at, until, each.get(each.size() - 1).running());
        } else if (event instanceof Entry.Swap swap) {
            return swap.unitId() == unitId
                    ? new Event.Swapped(unitId, at, swap.spareId())
                    : Boolean.TRUE.equals(swap.started()) ? new Event.Started(unitId, at, false) : null;
        }
        return null;
    }

    private static long millis(Instant instant) {
        return instant.toEpochMilli();
    }
}
