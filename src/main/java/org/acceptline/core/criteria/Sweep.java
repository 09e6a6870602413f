package org.acceptline.core.criteria;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a test's time in order, and judges its criteria at each instant. Between two edges every unit does one
 * thing, so a step is taken whole unless something is decided in it, and then that instant is found by halving.
 * docs/reference/criteria.md has the rules, which are ours.
 */
public final class Sweep {

    private static final int MOST_VAGUE_NAMED = 20;

    private final Criteria terms;
    private final Measure measure;
    private final List<Criterion> criteria;
    private final Position position;
    private final PeriodClock period;
    private final Map<Long, Lane> lanes = new HashMap<>();
    private @Nullable DowntimeLog log;

    /** It moves the position that it is given. */
    public Sweep(Criteria terms, Measure measure, Position position) {
        this.terms = terms;
        this.measure = measure;
        this.position = position;
        criteria = terms.each(measure);
        period = new PeriodClock(terms.period(), measure, position);
        position.lanes.forEach(lane -> lanes.put(lane.id, lane));
    }

    public Position position() {
        return position;
    }

    public Sweep keeping(DowntimeLog downtime) {
        log = downtime;
        return this;
    }

    public Scorecard scorecard(ZoneId zone) {
        return new Scoring(terms, criteria, measure, position, period, zone).scorecard();
    }

    /** Takes all that is told of one instant, which is later than any before. */
    public void take(long instant, List<Event> events) {
        advance(instant, events);
        events.forEach(event -> position.reached = Math.max(position.reached, event.reaches()));
    }

    /** Goes on to the latest instant that the facts tell of. */
    public Sweep toTheEnd() {
        return until(position.reached);
    }

    /** Goes on with nothing more told. */
    public Sweep until(long instant) {
        if (instant > position.at && position.at != Long.MIN_VALUE) {
            advance(instant, List.of());
        }
        return this;
    }

    private void advance(long instant, List<Event> events) {
        if (position.at == Long.MIN_VALUE) {
            // A period with a stated start may have begun before anything was told.
            position.at = Math.min(instant, requireNonNullElse(position.periodBegan, instant));
            arrive(position.at == instant ? events : List.of());
        }
        while (position.at < instant) {
            pass(firstTurn(Math.min(instant, nextEdge())));
            arrive(position.at == instant ? events : List.of());
        }
    }

    private long nextEdge() {
        long now = position.at;
        long next = position.periodBegan != null && position.periodBegan > now ? position.periodBegan : Spans.NEVER;
        for (Lane lane : position.lanes) {
            next = Math.min(next, lane.nextEdge(now));
        }
        for (Event.Repaired repair : position.repairsInHand) {
            next = Math.min(next, repair.reaches());
        }
        return next;
    }

    /** The first instant up to this one at which the period ends or something is decided. */
    private long firstTurn(long edge) {
        return turnsBy(edge)
                ? AccumulatedTime.firstReaching(1, instant -> turnsBy(instant) ? 1 : 0, position.at + 1, edge)
                : edge;
    }

    private boolean turnsBy(long instant) {
        List<Slice> all = slices(instant, null);
        long done = period.doneAfter(all);
        if (period.endsWith(done)) {
            return true;
        }
        for (int i = 0; i < criteria.size(); i++) {
            if (position.endings.get(i) == null && looksNow(i)) {
                List<Tally> next = talliesAfter(i, instant, all);
                for (int scope = 0; scope < next.size(); scope++) {
                    if (next.get(scope).ending == null && outcome(i, next.get(scope), done) != Outcome.CONTINUE) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private Outcome outcome(int index, Tally tally, long done) {
        return criteria.get(index)
                .outcome(tally, period.rest(tally, clause(index).isForEach(), done));
    }

    private Clause clause(int index) {
        return terms.clauses().get(index);
    }

    private boolean looksNow(int index) {
        return period.holdsNow(criteria.get(index).window());
    }

    private List<Slice> slices(long until, @Nullable Clause by) {
        List<Slice> slices = new ArrayList<>(position.lanes.size());
        position.lanes.forEach(lane -> slices.add(lane.slice(position.at, until, by)));
        return slices;
    }

    private List<Tally> talliesAfter(int index, long until, List<Slice> all) {
        Clause clause = clause(index);
        List<Slice> seen = clause.classes() == null ? all : slices(until, clause);
        List<Tally> next = new ArrayList<>(position.tallies.get(index));
        for (int scope = 0; scope < next.size(); scope++) {
            next.set(
                    scope,
                    next.get(scope)
                            .after(criteria.get(index), clause.isForEach() ? seen.subList(scope, scope + 1) : seen));
        }
        return next;
    }

    private void pass(long until) {
        List<Slice> all = slices(until, null);
        long exposureJustBefore = position.exposure
                + slices(until - 1, null).stream().mapToLong(Slice::exposure).sum();
        noteLapses(all, until);
        for (int i = 0; i < criteria.size(); i++) {
            if (looksNow(i)) {
                position.tallies.set(i, talliesAfter(i, until, all));
            }
        }
        position.periodDone = period.doneAfter(all);
        for (int i = 0; i < all.size(); i++) {
            position.exposure += all.get(i).exposure();
            position.lanes.get(i).passed(all.get(i).state());
        }
        if (!period.endsWith(position.periodDone)) {
            // A limit is met on equality, so time breaks it from the last instant at which it still held.
            settle(new Ending(Outcome.REJECT, until - 1, exposureJustBefore, position.failures), true);
        }
        position.at = until;
    }

    private void noteLapses(List<Slice> all, long until) {
        boolean inPeriod = period.holdsNow(Criterion.Window.PERIOD);
        boolean matters = (inPeriod && period.onTheClock())
                || IntStream.range(0, criteria.size())
                        .anyMatch(i -> criteria.get(i).countsTime()
                                && looksNow(i)
                                && (inPeriod || position.endings.get(i) == null));
        if (matters && log != null) {
            log.cover(position.at, until);
        }
        boolean undecided = matters && position.ending() == null;
        if (undecided
                && inPeriod
                && period.onTheClock()
                && all.stream().allMatch(slice -> slice.state() == UnitState.ABSENT)) {
            position.vacant += until - position.at;
            position.vacantFrom = requireNonNullElse(position.vacantFrom, position.at);
        }
        for (int i = 0; matters && i < all.size(); i++) {
            Slice slice = all.get(i);
            Lane lane = position.lanes.get(i);
            if (undecided && slice.down() > 0 && slice.state() != UnitState.DOWN) {
                position.unexplained += slice.down();
                position.unexplainedFrom = requireNonNullElse(position.unexplainedFrom, position.at);
            }
            if (inPeriod && slice.state() == UnitState.UNKNOWN && lane.unknownFrom == null) {
                lane.unknownFrom = position.at;
            }
            if (log != null && (slice.down() > 0 || slice.lacksHours() || slice.state() == UnitState.EXCUSED)) {
                log.add(Lapse.of(lane, slice, inPeriod), slice.fresh());
            }
        }
    }

    /** As under a plan, a failure at the very instant of an acceptance comes first. */
    private void arrive(List<Event> events) {
        long now = position.at;
        Map<Long, List<Event.OfUnit>> byUnit = new HashMap<>();
        for (Event event : events) {
            if (event instanceof Event.OfUnit own && lanes.containsKey(own.unitId())) {
                byUnit.computeIfAbsent(own.unitId(), none -> new ArrayList<>()).add(own);
            }
        }
        for (Lane lane : position.lanes) {
            if (lane.arrive(now, byUnit.getOrDefault(lane.id, List.of())) && position.periodBegan == null) {
                position.periodBegan = now;
            }
        }
        for (Event event : events) {
            if (event instanceof Event.Failed failure) {
                fail(failure);
            } else if (event instanceof Event.Repaired repair) {
                position.repairsInHand.add(repair);
            } else if (event instanceof Event.Swapped swap) {
                position.lanes.stream()
                        .filter(lane -> lane.id == swap.unitId()
                                || (lane.stranded && Objects.equals(lane.spareId, swap.unitId())))
                        .forEach(lane -> lane.spareId = swap.spareId());
            }
        }
        relieveStranded();
        finishRepairs();
        if (period.endsWith(position.periodDone)) {
            position.periodEnded = now;
        }
        settle(new Ending(Outcome.CONTINUE, now, position.exposure, position.failures), false);
    }

    private void relieveStranded() {
        for (Lane lane : position.lanes) {
            Lane spare = lane.spareId == null ? null : lanes.get(lane.spareId);
            if (lane.stranded && spare != null && spare.isGoing()) {
                lane.relieve();
            }
            lane.spareId = lane.stranded ? lane.spareId : null;
        }
    }

    private void fail(Event.Failed failure) {
        position.failures++;
        for (int i = 0; i < criteria.size(); i++) {
            Tally tally = tallyOf(i, failure.unitId(), failure.failureClass());
            if (tally == null) {
                continue;
            }
            Criterion criterion = criteria.get(i);
            Ending ended = tally.ending;
            boolean couldBeSooner = failure.earliest() < failure.at()
                    && !(criterion instanceof RepairTime)
                    && (ended == null
                            ? criterion instanceof PlanForClass
                            : ended.outcome() == Outcome.ACCEPT && failure.earliest() <= ended.at());
            if (couldBeSooner && !position.vague.contains(failure.id()) && position.vague.size() < MOST_VAGUE_NAMED) {
                position.vague.add(failure.id());
            }
            if (looksNow(i)) {
                criterion.fail(tally, failure.at(), period.rest(tally, clause(i).isForEach(), position.periodDone));
            }
        }
    }

    private void finishRepairs() {
        List<Event.Repaired> done = position.repairsInHand.stream()
                .filter(repair -> repair.reaches() <= position.at)
                .sorted(comparingLong(Event.Repaired::millis).reversed())
                .toList();
        position.repairsInHand.removeAll(done);
        for (Event.Repaired repair : done) {
            for (int i = 0; i < criteria.size(); i++) {
                Tally tally = tallyOf(i, repair.unitId(), repair.failureClass());
                if (tally != null) {
                    criteria.get(i).repair(tally, repair.millis());
                }
            }
        }
    }

    /** Null if the criterion does not see that class. */
    private @Nullable Tally tallyOf(int index, long unitId, @Nullable String failureClass) {
        int scope = clause(index).isForEach() ? position.lanes.indexOf(lanes.get(unitId)) : 0;
        return scope < 0 || !clause(index).sees(failureClass)
                ? null
                : position.tallies.get(index).get(scope);
    }

    /** Ends what has been decided, at this point. */
    private void settle(Ending point, boolean onlyRejections) {
        boolean wasOpen = position.ending() == null;
        for (int i = 0; i < criteria.size(); i++) {
            if (position.endings.get(i) != null) {
                continue;
            }
            List<Tally> tallies = position.tallies.get(i);
            Outcome all = Outcome.ACCEPT;
            boolean anyEnded = false;
            for (int scope = 0; scope < tallies.size(); scope++) {
                Tally tally = tallies.get(scope);
                Outcome own = tally.ending != null ? tally.ending.outcome() : outcome(i, tally, position.periodDone);
                if (tally.ending == null && own != Outcome.CONTINUE && (own == Outcome.REJECT || !onlyRejections)) {
                    tally.ending = at(point, own);
                }
                // A unit that is not on test need not complete its own, but what it broke stays broken.
                Lane lane = clause(i).isForEach() ? position.lanes.get(scope) : null;
                if (lane == null
                        || own == Outcome.REJECT
                        || own == Outcome.ACCEPT
                        || isWaitedFor(lane, tally, criteria.get(i))) {
                    all = all.and(Ending.outcomeOf(tally.ending));
                    anyEnded |= tally.ending != null;
                }
            }
            if (anyEnded && all != Outcome.CONTINUE) {
                position.endings.set(i, at(point, all));
            }
        }
        if (wasOpen && position.ending() != null) {
            position.behind = IntStream.range(0, position.lanes.size())
                    .filter(this::isBehind)
                    .mapToObj(i -> position.lanes.get(i).serial)
                    .toList();
        }
    }

    private boolean isWaitedFor(Lane lane, Tally tally, Criterion criterion) {
        return lane.isExpected(position.at)
                || (lane.stays() && lane.lastRunEnd != null)
                || (criterion.window() == Criterion.Window.PERIOD && tally.running > 0);
    }

    private static Ending at(Ending point, Outcome outcome) {
        return new Ending(outcome, point.at(), point.millis(), point.failures());
    }

    private boolean isBehind(int index) {
        Lane lane = position.lanes.get(index);
        return lane.isExpected(position.at)
                && !lane.isGoing()
                && (lane.before == UnitState.UNKNOWN || (lane.before == UnitState.ABSENT && lane.lastRunEnd == null))
                && IntStream.range(0, criteria.size())
                        .anyMatch(i -> !(criteria.get(i) instanceof RepairTime)
                                && (!clause(i).isForEach()
                                        || position.tallies.get(i).get(index).ending == null));
    }
}
