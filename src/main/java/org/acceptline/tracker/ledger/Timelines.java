package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Heartbeat;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.hours.UnitTimeline;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Beats;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.tracker.ledger.totals.StoredEvents;
import org.acceptline.tracker.ledger.totals.StoredStories;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The one place where hours are brought up to date. For each unit that a write has touched, it works out the timeline
 * between the seams on either side of that span, and makes the derived lines and the unit's row agree with it.
 */
final class Timelines implements Derived.Changes {

    private static final int FIRST_REACH = 2;
    private static final int WIDENING = 8;

    /** It bounds the memory of a fact for thousands of units. */
    private static final int UNITS_AT_A_TIME = 1000;

    private final Ledger ledger;
    private final Touched touched;
    private final StoredStories stories;
    private final List<Entry> added = new ArrayList<>();
    private final SortedMap<Long, Optional<Entry>> replaced = new TreeMap<>();

    Timelines(Ledger ledger, Touched touched) {
        this.ledger = ledger;
        this.touched = touched;
        stories = new StoredStories(ledger.sql(), ledger.testId(), ledger.measure(), ledger.units());
    }

    /** A swap that this changes touches its spare again. Gives the ids of the runs that it logs. */
    List<Long> catchUp() {
        followMoves(touched.takeMoved());
        touched.spreadFailures();
        ledger.units().stillAmong(List.copyOf(touched.unitIds())).forEach(this::logBeats);
        List<Map.Entry<Long, Interval>> spans = List.copyOf(touched.takeSpans().entrySet());
        StoredStories.Unstored unstored = ledger.unstored();
        for (int first = 0; first < spans.size(); first += UNITS_AT_A_TIME) {
            SortedMap<Long, Interval> waiting = new TreeMap<>();
            spans.subList(first, Math.min(spans.size(), first + UNITS_AT_A_TIME))
                    .forEach(span -> waiting.put(span.getKey(), span.getValue()));
            List<StoredStories.Steps> steps = new ArrayList<>();
            for (long reach = FIRST_REACH; !waiting.isEmpty(); reach *= WIDENING) {
                for (StoredStories.Window window : stories.around(waiting, reach, unstored)) {
                    follow(window, requireNonNull(waiting.get(window.unit().id())))
                            .ifPresent(made -> {
                                steps.add(made);
                                waiting.remove(window.unit().id());
                            });
                }
            }
            stories.store(steps);
        }
        return logChanges();
    }

    private void followMoves(List<Long> unitIds) {
        if (unitIds.isEmpty()) {
            return;
        }
        stories.moves(unitIds, ledger.unstored()).forEach((unitId, moves) -> {
            Unit unit = ledger.units().find(unitId).orElse(null);
            if (unit == null) {
                new StoredEvents(ledger.sql())
                        .idsOf(ledger.testId(), unitId, Kind.DISAGREEMENT)
                        .forEach(id -> replace(id, null));
                return;
            }
            TestUnit was = unit.entry();
            TestUnit now = was.after(unitId, moves);
            if (!now.equals(was)) {
                ledger.restate(
                        ledger.latest(unitId, null), now, requireNonNullElse(ledger.reasonForMoving(), Derived.REASON));
                touchWhatDiffers(unitId, was, now);
            }
        });
    }

    private void touchWhatDiffers(long unitId, TestUnit was, TestUnit now) {
        was.offTest()
                .minus(now.offTest())
                .plus(now.offTest().minus(was.offTest()))
                .list()
                .forEach(span -> touched.add(unitId, span));
        if (!Objects.equals(was.joinedAt(), now.joinedAt())) {
            // Which facts for all mean it has changed. A spare that no swap brings in is a unit like any other.
            boolean always = now.spare() != null
                    && unitId <= ledger.openedAt()
                    && (was.joinedAt() == null || now.joinedAt() == null);
            Stream.of(was.joinedAt(), now.joinedAt(), always ? Times.EARLIEST : null)
                    .filter(Objects::nonNull)
                    .forEach(from -> touched.add(unitId, new Interval(from.toEpochMilli(), Spans.NEVER)));
        }
    }

    /** The timeline is made from the log alone, so the beats that wait beside it go in first. */
    private void logBeats(Unit unit) {
        Pulse pulse = unit.pulse();
        if (pulse != null && !pulse.unloggedBeats().isEmpty()) {
            Beats beats = Beats.of(unit.id(), Heartbeat.parse(pulse.unloggedBeats()), ledger.longestGapBefore());
            touched.by(ledger.add(beats), beats);
            ledger.units().setPulse(unit, pulse.logged(false, null));
        }
    }

    /** Empty if the window is too narrow to hold all that has changed. */
    private Optional<StoredStories.Steps> follow(StoredStories.Window window, Interval changed) {
        Unit unit = window.unit();
        UnitTimeline timeline = window.story().timeline();
        NavigableSet<Long> seams = window.seamsOf(timeline);
        Long from = seams.lower(changed.start());
        Long to = seams.contains(Spans.NEVER) ? Long.valueOf(Spans.NEVER) : seams.higher(changed.end());
        Instant since = unit.runningSince();
        if (from == null || to == null || (to < Spans.NEVER && since != null && since.toEpochMilli() <= to)) {
            return Optional.empty();
        }
        Interval between = new Interval(from, to);
        new Derived(window.story(), timeline, between, this).follow(window.runs());
        timeline.lastChange(between).ifPresent(unit::noteFact);
        if (to == Spans.NEVER) {
            unit.adopt(timeline);
            Pulse pulse = unit.pulse();
            UnitTimeline.Ending ending = timeline.ending();
            if (pulse != null) {
                ledger.units()
                        .setPulse(
                                unit,
                                pulse.logged(
                                        ending.waitingBeat() != null,
                                        ending.reading() == null
                                                ? null
                                                : Long.valueOf(ending.reading().value())));
            }
        }
        return Optional.of(new StoredStories.Steps(window, between, timeline.inForce()));
    }

    @Override
    public void add(Entry entry) {
        added.add(entry);
    }

    @Override
    public void replace(long id, @Nullable Entry entry) {
        replaced.put(id, Optional.ofNullable(entry));
    }

    private List<Long> logChanges() {
        Map<Long, Line> latest = ledger.latestOf(replaced.keySet());
        replaced.forEach((id, entry) -> {
            ledger.restate(requireNonNull(latest.get(id)), entry.orElse(null), Derived.REASON);
            if (entry.orElse(null) instanceof Entry.Swap swap) {
                ledger.units().find(swap.spareId()).ifPresent(spare -> touched.add(spare, swap.at(), swap.at()));
            }
        });
        Map<Long, NavigableMap<Instant, Long>> readings = ledger.newReadings();
        List<Long> runs = new ArrayList<>();
        for (Entry entry : added) {
            long id = ledger.add(entry);
            if (entry instanceof Run run) {
                runs.add(id);
                nameInItsReading(id, run, readings.getOrDefault(run.unitId(), Collections.emptyNavigableMap()));
            }
        }
        return runs;
    }

    private void nameInItsReading(long runId, Run run, NavigableMap<Instant, Long> readings) {
        Map.Entry<Instant, Long> next = readings.ceilingEntry(run.end());
        if (run.source() == Run.Source.METER && next != null && ledger.isUnstored(next.getValue())) {
            Line line = ledger.latest(next.getValue(), null);
            ledger.restate(line, line.as(Entry.MeterReading.class).loggedAs(runId), Derived.REASON);
        }
    }
}
