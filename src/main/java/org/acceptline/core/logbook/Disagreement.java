package org.acceptline.core.logbook;

import java.time.Instant;
import java.util.List;
import org.acceptline.core.hours.Doubt;

/**
 * Facts about a unit that disagree. It is derived, like a timer's run, and is voided once they no longer do.
 *
 * @param amountMillis the hours or usage in question
 */
public record Disagreement(
        long unitId, Doubt.Reason about, Instant at, Instant until, long amountMillis, List<Long> entryIds)
        implements Entry.RigEvent {
    static Disagreement of(long unitId, Doubt doubt) {
        return new Disagreement(
                unitId,
                doubt.reason(),
                Instant.ofEpochMilli(doubt.at()),
                Instant.ofEpochMilli(doubt.end()),
                doubt.amount(),
                doubt.entryIds());
    }

    @Override
    public List<Long> unitIds() {
        return List.of(unitId);
    }
}
