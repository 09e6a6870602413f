package org.acceptline.core.logbook;

import java.time.Instant;
import java.util.List;
import org.acceptline.core.hours.Fact;
import org.jspecify.annotations.Nullable;

/**
 * What really happened in a span, which overrides the other facts there. It is a correction.
 *
 * @param unitIds empty if it is for all; that they ran then passes over those under repair
 */
public record Mend(
        Fact.Said said, List<Long> unitIds, @Nullable Boolean all, Instant at, Instant until, String reason)
        implements Entry.RigEvent {
    /** What correcting or voiding a derived run says: that it is not to be derived again. */
    public static Mend against(Run derived, String reason) {
        return new Mend(
                derived.source() == Run.Source.METER ? Fact.Said.UNMETERED : Fact.Said.UNTIMED,
                List.of(derived.unitId()),
                null,
                derived.start(),
                derived.end(),
                reason);
    }
}
