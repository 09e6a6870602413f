package org.acceptline.core.logbook;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unit was taken off test, or put back.
 *
 * @param until when it was back, if the period was entered once it was over
 */
public record Move(
        long unitId,
        boolean onTest,
        Instant at,
        @Nullable Instant until,
        @Nullable String reason) implements Entry.RigEvent {
    @Override
    public List<Long> unitIds() {
        return List.of(unitId);
    }
}
