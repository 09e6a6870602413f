package org.acceptline.tracker.imports;

import static java.util.Objects.requireNonNullElse;

import org.acceptline.core.logbook.Entry;
import org.jspecify.annotations.Nullable;

/** A run or a failure that a row of the file gives, and how it stands to the log. */
final class Item {
    private final int row;
    private final @Nullable Long fileId;
    private Entry.OfUnit entry;
    private long loggedAs;
    private boolean conflicting;

    /** {@code fileId} is what other rows of the file call it when they name it as their cause. */
    Item(int row, Entry.OfUnit entry, @Nullable Long fileId) {
        this.row = row;
        this.entry = entry;
        this.fileId = fileId;
    }

    int row() {
        return row;
    }

    Entry.OfUnit entry() {
        return entry;
    }

    @Nullable
    Long fileId() {
        return fileId;
    }

    boolean isFailure() {
        return entry instanceof Entry.Failure;
    }

    /** How many passed trials it is. */
    long passes() {
        return entry instanceof Entry.Operation run ? requireNonNullElse(run.passed(), 0L) : 0;
    }

    /** Whether it is still to be logged. */
    boolean isNew() {
        return loggedAs == 0 && !conflicting;
    }

    boolean isKnown() {
        return loggedAs != 0 && !conflicting;
    }

    /** Its id in the log; 0 if it has none. */
    long loggedAs() {
        return loggedAs;
    }

    void replace(Entry.OfUnit changed) {
        entry = changed;
    }

    void logAs(long id) {
        loggedAs = id;
    }

    void markConflicting() {
        conflicting = true;
    }
}
