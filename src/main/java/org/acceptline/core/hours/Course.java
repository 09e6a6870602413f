package org.acceptline.core.hours;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes through a unit's facts in the order in which they happened, and follows its timer, rig, meter, repairs and outages. */
final class Course {
    final Timer timer = new Timer();
    final BeatenTime beats = new BeatenTime();
    final Readings readings = new Readings();
    final Downtime repairs = new Downtime(true);
    final Downtime outages = new Downtime(false);
    final List<Doubt> doubts = new ArrayList<>();

    /** From each instant on, the ids of the facts that still matter. That of a beat which is waiting for the next is negative. */
    final NavigableMap<Long, List<Long>> inForce = new TreeMap<>();

    /** The instants at which no typed run, timer or beat has time that is only partly worked out. */
    final List<Long> rests = new ArrayList<>();

    /** The instants at which a reading counted, and not just in passing. */
    final Set<Long> readAt = new HashSet<>();

    long firstReading = Spans.NEVER;

    /** The facts must be in order of time. */
    Course(List<Fact> facts, Spans offTest) {
        NavigableSet<Long> edges = new TreeSet<>();
        offTest.list().forEach(period -> edges.addAll(List.of(period.start(), period.end())));
        edges.remove(Spans.NEVER);
        List<Fact> lasting = new ArrayList<>();
        for (int next = 0; next < facts.size() || !edges.isEmpty(); ) {
            long now = Math.min(
                    next < facts.size() ? facts.get(next).at() : Spans.NEVER,
                    edges.isEmpty() ? Spans.NEVER : edges.first());
            boolean wasCovered = isCovered(lasting);
            edges.remove(now);
            lasting.removeIf(fact -> fact.end() == now);
            int first = next;
            for (; next < facts.size() && facts.get(next).at() == now; next++) {
                Fact fact = facts.get(next);
                if (fact.end() > now) {
                    edges.add(fact.end());
                    if (!(fact instanceof Fact.Halt)) {
                        lasting.add(fact);
                    }
                }
            }
            boolean off = offTest.holds(now);
            Moment moment = new Moment(now, facts.subList(first, next), lasting, off, off && !offTest.holds(now - 1));
            pass(moment, wasCovered);
            note(moment);
        }
    }

    private void pass(Moment moment, boolean wasCovered) {
        long now = moment.at();
        boolean wasUnderRepair = repairs.inForce().findAny().isPresent();
        repairs.endPauses(now, false);
        outages.endPauses(now, false);
        List<Fact.Start> starts = startsThatApply(moment);
        boolean stops = moment.stops() || moment.has(Fact.Discard.class);
        // A start and a stop at one instant leave the unit as it was.
        boolean cancelled = stops && !starts.isEmpty();
        if (!stops && !starts.isEmpty()) {
            start(starts);
        }
        boolean runsOn = cancelled && timer.inForce() != null;
        repairs.begin(moment, runsOn);
        outages.begin(moment, runsOn);
        boolean stopped = moment.stops() && !cancelled;
        if (stopped || wasCovered || isCovered(moment.lasting()) || moment.has(Fact.Witness.class)) {
            timer.logUntil(now);
        }
        if (stops && !cancelled) {
            timer.stop();
        }
        boolean pauses = moment.all(Fact.Halt.class).stream().anyMatch(Fact.Halt::isPause);
        beats.pass(moment, stopped || pauses, timer.inForce() != null);
        long meterRanAfter = readings.pass(moment, wasUnderRepair);
        endWhatItHasRunSince(moment, meterRanAfter);
        if (moment.offTest() && !moment.leaves()) {
            moment.all(Fact.Failed.class).forEach(failure -> doubt(Doubt.Reason.FAILED_OFF_TEST, failure));
            moment.all(Fact.Start.class).stream()
                    .filter(Fact.Start::named)
                    .forEach(start -> doubt(Doubt.Reason.STARTED_OFF_TEST, start));
        }
    }

    /** A start that passes over a pause for repair still counts for the time after that. */
    private List<Fact.Start> startsThatApply(Moment moment) {
        boolean broken = repairs.open() != null
                || moment.all(Fact.Halt.class).stream().anyMatch(halt -> halt.repair() && !halt.isPause());
        return moment.all(Fact.Start.class).stream()
                .filter(start -> !moment.offTest() && !(broken && start.passesOverRepair()))
                .toList();
    }

    private void start(List<Fact.Start> starts) {
        long now = starts.get(0).at();
        timer.start(starts.get(0));
        outages.endPauses(now, true);
        outages.end(now);
        repairs.endPauses(now, !starts.stream().allMatch(Fact.Start::passesOverRepair));
        repairs.end(now);
    }

    /** A repair or an outage with no end lasts until the unit next runs. */
    private void endWhatItHasRunSince(Moment moment, long meterRanAfter) {
        Fact.Beat beat = beats.waiting();
        for (Downtime down : List.of(repairs, outages)) {
            Fact.Halt open = down.open();
            if (open != null
                    && (meterRanAfter >= open.at()
                            || (beat != null && beat.at() == moment.at())
                            || (moment.leaves() && !open.repair())
                            || moment.lasting().stream().anyMatch(fact -> saysItRan(fact, open)))) {
                down.end(moment.at());
            }
        }
    }

    private static boolean saysItRan(Fact fact, Fact.Halt since) {
        return fact instanceof Fact.Typed
                || (fact instanceof Fact.Mend mend
                        && mend.said() == Fact.Said.RAN
                        && !(since.repair() && mend.passesOverRepair()));
    }

    /** Whether something outranks the timer just now. The timer's hours before that have an end, and so are logged. */
    private boolean isCovered(List<Fact> lasting) {
        return repairs.isPaused()
                || outages.isPaused()
                || lasting.stream().anyMatch(fact -> !(fact instanceof Fact.Noted));
    }

    private void doubt(Doubt.Reason reason, Fact fact) {
        doubts.add(new Doubt(reason, fact.at(), fact.at(), 0, List.of(fact.id())));
    }

    private void note(Moment moment) {
        long now = moment.at();
        Fact.Beat beat = beats.waiting();
        Fact.Reading reading = readings.last();
        SortedSet<Long> ids = new TreeSet<>();
        Stream.concat(repairs.inForce(), outages.inForce()).forEach(fact -> ids.add(fact.id()));
        Stream.<@Nullable Fact>of(timer.inForce(), reading)
                .filter(Objects::nonNull)
                .forEach(fact -> ids.add(fact.id()));
        boolean insideARun = false;
        for (Fact fact : moment.lasting()) {
            if (fact instanceof Fact.Typed) {
                insideARun |= fact.at() < now;
            } else {
                ids.add(fact.id());
            }
        }
        if (beat != null) {
            ids.add(-beat.id());
        }
        if (!List.copyOf(ids).equals(inForceAt(now))) {
            inForce.put(now, List.copyOf(ids));
        }
        if (reading != null && reading.at() == now && !reading.inPassing()) {
            readAt.add(now);
        }
        firstReading = reading == null ? firstReading : Math.min(firstReading, now);
        if (!insideARun && timer.isLoggedUntil(now) && (beat == null || beat.at() == now)) {
            rests.add(now);
        }
    }

    List<Long> inForceAt(long instant) {
        Map.Entry<Long, List<Long>> step = inForce.floorEntry(instant);
        return step == null ? List.of() : step.getValue();
    }
}
