package org.acceptline.core.hours;

import java.util.Locale;

/** Something that was told about one unit. Its id is that of the entry that tells it, and one entry can tell several. */
public sealed interface Fact {
    long id();

    long at();

    /** Later than {@link #at} for a fact about a span. */
    default long end() {
        return at();
    }

    /**
     * The unit began to run.
     *
     * @param named whether it names the unit, and is not for all
     */
    record Start(long id, long at, boolean named, boolean passesOverRepair) implements Fact {}

    record Stop(long id, long at) implements Fact {}

    /** Ends a timer's stretch where it was last logged. */
    record Discard(long id, long at) implements Fact {}

    /** A Confirm, or a failure of any unit of the test. A timer's hours are logged up to it. */
    record Witness(long id, long at) implements Fact {}

    /** A failure of this unit. */
    record Failed(long id, long at) implements Fact {}

    /** A failure that stopped it, or an outage. With an end it is a pause. */
    record Halt(long id, long at, long end, boolean repair) implements Fact {
        boolean isPause() {
            return end > at;
        }
    }

    /** It was still in burn-in until the end. */
    record BurnIn(long id, long at, long end) implements Fact {}

    /** A run that was typed or imported. Its amount is its hours, usage or trials, in millis. */
    record Typed(long id, long at, long end, long operating, long amount, boolean inBurnIn) implements Fact {}

    /**
     * What its meter or counter showed.
     *
     * @param baseline whether it only sets the point that later readings count from
     * @param inPassing whether it is one of a steady rig's, at which no run need end
     */
    record Reading(long id, long at, long value, boolean baseline, boolean passesOverRepair, boolean inPassing)
            implements Fact {}

    record Beat(long id, long at, boolean running, long longestGap) implements Fact {}

    /** An entry that counts nothing by itself, such as the one that holds some beats. */
    record Noted(long id, long at, long end) implements Fact {}

    /** What really happened in a span. It overrides the other facts there, and the earlier mends. */
    record Mend(long id, long at, long end, Said said, boolean passesOverRepair) implements Fact {}

    /** The constants' words are stored. */
    enum Said {
        /** It did not run. */
        OFF,
        /** It ran. */
        RAN,
        /** Timers and beats count nothing. */
        UNTIMED,
        /** Its meter counts nothing. */
        UNMETERED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
