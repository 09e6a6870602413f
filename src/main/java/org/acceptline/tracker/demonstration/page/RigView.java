package org.acceptline.tracker.demonstration.page;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.acceptline.tracker.demonstration.totals.Unit;

/** The Rig tab. */
public record RigView(TestHeader header, UnitList units, LoggingForms forms) {
    public boolean anyRunning() {
        return header.logged().live() != null;
    }

    /** The time that a running unit has not yet logged. */
    public Long unlogged(Unit unit) {
        return Math.max(
                0,
                Duration.between(requireNonNullElse(unit.runningSince(), header.now()), header.now())
                        .toMillis());
    }
}
