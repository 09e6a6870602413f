package org.acceptline.core.logbook;

import java.time.Instant;
import java.util.List;

/** The clock has reached this instant, with the units as the other facts leave them. It logs a decision that time alone made. */
public record Tick(Instant at) implements Entry.RigEvent {

    @Override
    public List<Long> unitIds() {
        return List.of();
    }

    @Override
    public boolean forAll() {
        return true;
    }
}
