package org.acceptline.core.criteria;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/** Where a sweep is in its test's period, and what is left of that. */
record PeriodClock(@Nullable Period period, long length, Measure measure, Position position) {

    PeriodClock(@Nullable Period period, Measure measure, Position position) {
        this(period, period == null ? 0 : period.length(measure), measure, position);
    }

    boolean onTheClock() {
        return period != null && period.onTheClock();
    }

    /** Whether the sweep's instant is in this window. */
    boolean holdsNow(Criterion.Window window) {
        boolean begun = position.periodBegan != null && position.periodBegan <= position.at;
        return switch (window) {
            case PERIOD -> period != null && begun && position.periodEnded == null;
            case FROM_THE_START -> begun;
            case WHOLE_LOG -> true;
        };
    }

    /** The clock stands while no unit takes part, so that time with nothing on test completes no period. */
    long doneAfter(List<Slice> slices) {
        if (period == null || !holdsNow(Criterion.Window.PERIOD)) {
            return position.periodDone;
        }
        long gained = 0;
        for (Slice slice : slices) {
            if (!period.onTheClock()) {
                gained += slice.exposure();
            } else if (slice.state() != UnitState.ABSENT
                    && !(period.isExtended() && slice.state() == UnitState.EXCUSED)) {
                gained = slice.length();
            }
        }
        return position.periodDone + gained;
    }

    /** Whether it is still open, and ends with this much done. */
    boolean endsWith(long done) {
        return holdsNow(Criterion.Window.PERIOD) && done >= length;
    }

    Rest rest(Tally seen, boolean ofOneUnit, long done) {
        if (period == null) {
            return Rest.NO_PERIOD;
        }
        long left = Math.max(0, length - done);
        boolean ended = position.periodEnded != null;
        if (!period.onTheClock()) {
            return new Rest(
                    Rest.UNBOUNDED,
                    left == 0 ? 0 : requireNonNullElse(measure.timeFor(left), Rest.UNBOUNDED),
                    left,
                    ended);
        }
        long running = seen.unknown + left * (ofOneUnit ? 1 : unitsThatCanRun());
        return new Rest(
                left,
                running,
                running == 0 ? 0 : measure.isTimed() ? measure.exposureOf(running) : Rest.UNBOUNDED,
                ended && seen.unknown == 0);
    }

    /** One that never runs is no help, and one that is off test may come back. A unit and its spare are one. */
    private long unitsThatCanRun() {
        long count = 0;
        for (Lane lane : position.lanes) {
            boolean replaced = lane.spareId != null
                    && position.lanes.stream().anyMatch(other -> other.id == lane.spareId && other.lastRunEnd != null);
            if (lane.lastRunEnd != null
                    && (lane.isExpected(position.at) || (lane.stranded && !replaced) || lane.comesBack(position.at))) {
                count++;
            }
        }
        return Math.max(1, count);
    }
}
