package org.acceptline.tracker.imports.read;

import org.acceptline.core.acceleration.Stress;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** A row of a file with no dates, as it was read. */
record UndatedRow(
        int row,
        Layout layout,
        @Nullable String serial,
        long millis,
        @Nullable Long failedAt,
        int failures,
        int multiple,
        boolean ends,
        boolean begins,
        EntryChecks.@Nullable Findings findings,
        Stress stress) {
    /** The same row, with so much less before it. */
    UndatedRow less(long unwatched, boolean isLast) {
        return new UndatedRow(
                row,
                layout,
                serial,
                millis - unwatched,
                failedAt,
                failures,
                multiple,
                ends && isLast,
                false,
                findings,
                stress);
    }
}
