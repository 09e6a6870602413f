package org.acceptline.core.logbook;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.hours.Fact;
import org.jspecify.annotations.Nullable;

/**
 * A press of a timer's button.
 *
 * @param unitIds empty if it is for all
 * @param skipUnderRepair whether a start passes over the units that are under repair at its instant
 */
public record Press(
        Action action,
        List<Long> unitIds,
        @Nullable Boolean all,
        Instant at,
        @Nullable Boolean skipUnderRepair) implements Entry.RigEvent {
    /** The constants' words are stored. */
    public enum Action {
        START,
        /** Logs the hours so far and keeps running. */
        CONFIRM,
        STOP,
        /** Stops and logs nothing more. */
        DISCARD;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Press of(Action action, List<Long> unitIds, Instant at) {
        return new Press(action, unitIds, null, at, null);
    }

    public Press movedTo(Instant other) {
        return new Press(action, unitIds, all, other, skipUnderRepair);
    }

    Fact fact(long id) {
        long instant = at.toEpochMilli();
        return switch (action) {
            case START -> new Fact.Start(id, instant, !forAll(), Boolean.TRUE.equals(skipUnderRepair));
            case CONFIRM -> new Fact.Witness(id, instant);
            case STOP -> new Fact.Stop(id, instant);
            case DISCARD -> new Fact.Discard(id, instant);
        };
    }
}
