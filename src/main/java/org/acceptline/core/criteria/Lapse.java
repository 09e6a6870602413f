package org.acceptline.core.criteria;

import java.time.Instant;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/**
 * A time in which a unit did not run, as a row of the downtime log.
 *
 * @param millis less than its span only for the hours that a run lacks
 * @param inPeriod false if it bears only on a clean stretch
 * @param entryId the entry that explains it; null if none does
 */
public record Lapse(
        long unitId,
        String serial,
        long from,
        long to,
        long millis,
        boolean excused,
        boolean inPeriod,
        String cause,
        @Nullable Long entryId) {

    static Lapse of(Lane lane, Slice slice, boolean inPeriod) {
        Event.Halt halt = slice.state() == UnitState.RUNNING ? null : lane.cause(null);
        boolean excused = slice.state() == UnitState.EXCUSED;
        return new Lapse(
                lane.id,
                lane.serial,
                slice.from(),
                slice.from() + slice.length(),
                excused ? slice.length() : slice.down(),
                excused,
                inPeriod,
                halt != null
                        ? halt.cause().words + " #" + halt.id()
                                + (halt.failureClass() == null ? "" : " (" + halt.failureClass() + ")")
                        : slice.state() == UnitState.RUNNING ? "Hours that a run lacks" : "Not explained",
                halt == null ? null : Long.valueOf(halt.id()));
    }

    public Instant start() {
        return Instant.ofEpochMilli(from);
    }

    public Instant end() {
        return Instant.ofEpochMilli(to);
    }

    /** To four places, so that a column of them adds up. */
    public String hoursText() {
        return Hours.predictedText(Hours.of(millis));
    }

    public String countsAs() {
        return (excused ? "excused" : "down") + (inPeriod ? "" : ", in the clean stretch");
    }

    boolean goesOnIn(Lapse next) {
        return to == next.from && inPeriod == next.inPeriod && cause.equals(next.cause);
    }

    Lapse and(Lapse next) {
        return new Lapse(unitId, serial, from, next.to, millis + next.millis, excused, inPeriod, cause, entryId);
    }
}
