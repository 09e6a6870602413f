package org.acceptline.core.criteria;

import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.hours.Spans;
import org.jspecify.annotations.Nullable;

/** Something that the log tells of, as criteria need to know it. Instants are milliseconds since 1970. */
public sealed interface Event {

    long at();

    /** The latest instant that it shows to have passed. */
    default long reaches() {
        return at();
    }

    /** One that is about a unit. */
    sealed interface OfUnit extends Event {
        long unitId();
    }

    record Ran(CountedRun run) implements OfUnit {
        @Override
        public long unitId() {
            return run.unitId();
        }

        @Override
        public long at() {
            return run.start();
        }

        @Override
        public long reaches() {
            return run.end();
        }
    }

    /** A counted failure. It came no sooner than {@code earliest}. */
    record Failed(
            long id,
            long unitId,
            long at,
            long earliest,
            @Nullable String failureClass) implements OfUnit {}

    /**
     * A reason for standing still. The component names are stored.
     *
     * @param until {@link Spans#NEVER} lasts until the unit next runs
     */
    record Halt(
            long id,
            long unitId,
            Cause cause,
            long at,
            long until,
            @Nullable String failureClass) implements OfUnit {
        @Override
        public long reaches() {
            return hasNoEnd() ? at : until;
        }

        boolean hasNoEnd() {
            return until == Spans.NEVER;
        }

        boolean ofRepair() {
            return cause == Cause.FAILURE || cause == Cause.EXCUSED_FAILURE;
        }

        Halt withNoEnd() {
            return new Halt(id, unitId, cause, at, Spans.NEVER, failureClass);
        }

        /** With a clause, as that sees it. */
        boolean isCharged(@Nullable Clause by) {
            return cause == Cause.CHARGEABLE_OUTAGE
                    || (cause == Cause.FAILURE && (by == null || by.sees(failureClass)));
        }
    }

    /** The constants' names are stored. */
    enum Cause {
        FAILURE("Failure"),
        EXCUSED_FAILURE("Non-relevant failure"),
        OUTAGE("Outage"),
        CHARGEABLE_OUTAGE("Chargeable outage"),
        /** Someone said that it was off. That is down time, unless something else excuses it. */
        OFF("Mend");

        final String words;

        Cause(String words) {
            this.words = words;
        }
    }

    record Started(long unitId, long at, boolean passesOverRepair) implements OfUnit {}

    record Stopped(long unitId, long at) implements OfUnit {}

    /** Its rig was heard from until an instant, and then said that it was running, or not. */
    record Heard(long unitId, long at, long reaches, boolean running) implements OfUnit {}

    record Swapped(long unitId, long at, long spareId) implements OfUnit {}

    /** A repair that took so long, and was done when it {@code reaches}. The component names are stored. */
    record Repaired(
            long unitId,
            long at,
            long reaches,
            long millis,
            @Nullable String failureClass) implements OfUnit {}

    /** Something else was told of this time, so the clock has come this far. */
    record Noted(long at, long reaches) implements Event {}
}
