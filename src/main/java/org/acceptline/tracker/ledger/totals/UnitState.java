package org.acceptline.tracker.ledger.totals;

import java.util.Locale;

/** What a unit is doing. */
public enum UnitState {
    /** Its timer runs, or its last heartbeat said so. */
    RUNNING,
    IDLE,
    /** A failure stopped it, and it has not run since. */
    UNDER_REPAIR,
    OFF_TEST;

    public String words() {
        return name().charAt(0) + toString().substring(1).replace('-', ' ');
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
