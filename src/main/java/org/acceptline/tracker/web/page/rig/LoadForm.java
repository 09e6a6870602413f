package org.acceptline.tracker.web.page.rig;

import java.math.BigDecimal;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.logbook.Entry;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** The fields of the tag {@code loadFields}: what a run has besides its times. */
record LoadForm(@Nullable BigDecimal usage, Stress stress, boolean confirmFactor, Entry.@Nullable Phase phase) {
    EntryChecks.LoadInput input() {
        return new EntryChecks.LoadInput(usage, stress, confirmFactor);
    }
}
