package org.acceptline.core.criteria;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Spans;
import org.jspecify.annotations.Nullable;

/** One unit at an instant of the sweep: what it is doing, and why. The field names are stored. */
@Stored
public final class Lane {

    long id;
    String serial = "";
    private List<Interval> offTest = List.of();
    private @Nullable Long joinedAt;

    /** Where its last run ends, however far ahead that is; null if it has none. Until then nothing is unknown. */
    @Nullable
    Long lastRunEnd;

    /** Where its first unknown time in the period begins. */
    @Nullable
    Long unknownFrom;

    UnitState before = UnitState.ABSENT;

    private @Nullable CountedRun run;
    private List<Event.Halt> halts = new ArrayList<>();
    private boolean begun;
    private boolean fresh;
    private boolean timed;
    private boolean beating;

    /** Whether its timer or its rig was stopped, which holds until something else is told. */
    private boolean stopped;

    private long heardUntil = Long.MIN_VALUE;
    private boolean heardRunning;

    /** Whether it left the test under repair, and neither it nor its spare has run since. */
    boolean stranded;

    @Nullable
    Long spareId;

    public static Lane of(long id, String serial, Spans offTest, @Nullable Instant joinedAt) {
        Lane lane = new Lane();
        lane.id = id;
        lane.serial = serial;
        lane.offTest = offTest.list();
        lane.joinedAt = joinedAt == null ? null : Long.valueOf(joinedAt.toEpochMilli());
        return lane;
    }

    private boolean isOff(long instant) {
        return new Spans(offTest).holds(instant);
    }

    /** Whether the test waits for it. A spare counts from its swap, and a unit that left without ever running never did. */
    boolean isExpected(long instant) {
        boolean cameForNothing = lastRunEnd == null && isOff(Spans.NEVER - 1);
        return !isOff(instant) && !cameForNothing && (begun || joinedAt == null || joinedAt <= instant);
    }

    /** Whether it is on test at the end of all that is told. */
    boolean stays() {
        return !isOff(Spans.NEVER - 1);
    }

    /** Whether it has run, is off test, and will be on it again. */
    boolean comesBack(long instant) {
        return begun && isOff(instant) && stays();
    }

    boolean isGoing() {
        return run != null || timed || beating;
    }

    /** Whether its time goes on being down or excused for as long as nothing more is told. */
    boolean holds(long instant) {
        UnitState state = stateAt(instant, null);
        return state.isDown() || state == UnitState.EXCUSED;
    }

    /** Takes all that is told of it at an instant. Gives whether a run began. */
    boolean arrive(long now, List<Event.OfUnit> events) {
        if (run != null && run.end() <= now) {
            run = null;
            fresh = true;
            stopped = false;
        }
        halts.removeIf(halt -> halt.until() <= now);
        boolean stops = !events.isEmpty() && follow(now, events);
        if (heardUntil == now) {
            beating = heardRunning && !stops;
            stopped = !beating && !timed;
            halts.removeIf(halt -> beating && halt.hasNoEnd());
        }
        if (run != null) {
            halts.removeIf(Event.Halt::hasNoEnd);
        } else if (isOff(now) && !isOff(now - 1)) {
            leave();
        }
        stranded &= run == null && halts.stream().anyMatch(Event.Halt::ofRepair);
        return run != null && run.start() == now;
    }

    /** Gives whether it is stopped at this instant. */
    private boolean follow(long now, List<Event.OfUnit> events) {
        List<Event.Halt> begin = new ArrayList<>();
        List<Event.Started> starts = new ArrayList<>();
        boolean stops = false;
        for (Event.OfUnit event : events) {
            if (event instanceof Event.Ran ran) {
                run = ran.run();
                begun = true;
                fresh = true;
            } else if (event instanceof Event.Halt halt) {
                begin.add(halt);
                stops |= halt.hasNoEnd();
            } else if (event instanceof Event.Started start && !isOff(now)) {
                starts.add(start);
            } else if (event instanceof Event.Heard heard && heard.reaches() >= heardUntil) {
                heardUntil = heard.reaches();
                heardRunning = heard.running();
            }
            stops |= event instanceof Event.Stopped;
        }
        if (Stream.concat(halts.stream(), begin.stream()).anyMatch(halt -> halt.ofRepair() && halt.hasNoEnd())) {
            starts.removeIf(Event.Started::passesOverRepair);
        }
        // As on the timeline, a start and a stop at one instant leave the unit as it was.
        if (stops && !starts.isEmpty()) {
            begin.removeIf(halt -> timed && halt.hasNoEnd());
        } else if (stops) {
            stopped |= timed || beating;
            timed = false;
            beating = false;
        } else if (!starts.isEmpty()) {
            boolean endsRepairs = !starts.stream().allMatch(Event.Started::passesOverRepair);
            halts.removeIf(halt -> halt.cause() != Event.Cause.OFF && (endsRepairs || !halt.ofRepair()));
            timed = true;
            stopped = false;
        }
        halts.addAll(begin);
        return stops && starts.isEmpty();
    }

    private void leave() {
        halts.removeIf(halt -> halt.hasNoEnd() && !halt.ofRepair());
        halts.replaceAll(halt -> halt.ofRepair() ? halt.withNoEnd() : halt);
        stranded = true;
        stopped |= timed || beating;
        timed = false;
        beating = false;
    }

    /** Its spare has run. */
    void relieve() {
        halts.removeIf(Event.Halt::ofRepair);
        stranded = false;
    }

    /** The next instant after this one at which it changes by itself. */
    long nextEdge(long now) {
        long next = sooner(Spans.NEVER, heardUntil, now);
        next = run == null ? next : sooner(next, run.end(), now);
        next = joinedAt == null ? next : sooner(next, joinedAt, now);
        next = lastRunEnd == null ? next : sooner(next, lastRunEnd, now);
        for (Event.Halt halt : halts) {
            next = sooner(next, halt.until(), now);
        }
        for (Interval off : offTest) {
            next = sooner(sooner(next, off.start(), now), off.end(), now);
        }
        return next;
    }

    private static long sooner(long next, long edge, long now) {
        return edge > now ? Math.min(next, edge) : next;
    }

    /** From this instant to its next edge. With a clause, the failures of other classes are excused. */
    UnitState stateAt(long now, @Nullable Clause by) {
        if (run != null) {
            return UnitState.RUNNING;
        }
        Event.Halt cause = cause(by);
        if (begun ? isOff(now) && !stranded : !keepsItFromStarting(cause, now)) {
            return UnitState.ABSENT;
        } else if (cause != null) {
            return cause.isCharged(by) || cause.cause() == Event.Cause.OFF ? UnitState.DOWN : UnitState.EXCUSED;
        }
        return stopped || now < heardUntil || (lastRunEnd != null && now < lastRunEnd)
                ? UnitState.UNEXPLAINED
                : UnitState.UNKNOWN;
    }

    /** Before its first run, only a stop that is told of is known. An outage with no end says nothing of a unit that never ran. */
    private boolean keepsItFromStarting(Event.@Nullable Halt cause, long now) {
        return cause != null
                && cause.cause() != Event.Cause.OFF
                && isExpected(now)
                && (cause.ofRepair() || !cause.hasNoEnd() || lastRunEnd != null);
    }

    /** What is charged wins over what is excused. */
    Event.@Nullable Halt cause(@Nullable Clause by) {
        return halts.stream()
                .min(comparing((Event.Halt halt) -> !halt.isCharged(by))
                        .thenComparing(halt -> halt.cause() == Event.Cause.OFF)
                        .thenComparingLong(Event.Halt::at))
                .orElse(null);
    }

    /** A run of usage whose hours are not known is taken to have run throughout. */
    Slice slice(long from, long to, @Nullable Clause by) {
        UnitState state = stateAt(from, by);
        long length = to - from;
        if (run == null) {
            return new Slice(state, isExpected(from), fresh, from, length, 0, state.isDown() ? length : 0, 0, false);
        }
        long lacking = run.operating() == 0 ? 0 : run.end() - run.start() - run.operating();
        long down = run.shareOf(lacking, to) - run.shareOf(lacking, from);
        return new Slice(
                state,
                isExpected(from),
                fresh,
                from,
                length,
                length - down,
                down,
                run.shareAt(to) - run.shareAt(from),
                lacking > 0);
    }

    void passed(UnitState state) {
        before = state;
        fresh = false;
    }
}
