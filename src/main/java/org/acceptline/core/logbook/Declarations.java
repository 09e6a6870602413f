package org.acceptline.core.logbook;

import org.acceptline.core.decision.CriticalTime;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** What the critical-time rule reads from a log: the time declared and the latest final estimate. */
public record Declarations(
        @Nullable Long criticalMillis, @Nullable Long finalEstimateMillis) {

    public static final Declarations NONE = new Declarations(null, null);

    @Nullable
    CriticalTime criticalTime() {
        return criticalMillis == null ? null : new CriticalTime(criticalMillis, finalEstimateMillis);
    }

    /** From the current entries, in order of id. */
    public static Declarations of(Iterable<? extends Entry> entries) {
        Long critical = null;
        Long estimate = null;
        for (Entry entry : entries) {
            if (entry instanceof Entry.CriticalTime declared) {
                critical = Hours.toMillis(declared.availableHours());
            } else if (entry instanceof Entry.Estimate made && made.stage() == Entry.Estimate.Stage.FINAL) {
                estimate = Hours.toMillis(made.mtbfHours());
            }
        }
        return new Declarations(critical, estimate);
    }
}
