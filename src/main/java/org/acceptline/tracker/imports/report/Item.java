package org.acceptline.tracker.imports.report;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.jspecify.annotations.Nullable;

/** A run or a failure that a row of the file gives, and how it stands to the log. */
public final class Item {
    private final int row;
    private final @Nullable Long fileId;
    private Entry.OfUnit entry;
    private long loggedAs;
    private boolean conflicting;

    /** {@code fileId} is what other rows of the file call it when they name it as their cause. */
    public Item(int row, Entry.OfUnit entry, @Nullable Long fileId) {
        this.row = row;
        this.entry = entry;
        this.fileId = fileId;
    }

    public int row() {
        return row;
    }

    public Entry.OfUnit entry() {
        return entry;
    }

    public @Nullable Long fileId() {
        return fileId;
    }

    public boolean isFailure() {
        return entry instanceof Failure;
    }

    public Instant end() {
        return entry instanceof Run run ? run.end() : entry.at();
    }

    /** How many passed trials it is. */
    public long passes() {
        return entry instanceof Run run ? requireNonNullElse(run.passed(), 0L) : 0;
    }

    /** Whether it is still to be logged. */
    public boolean isNew() {
        return loggedAs == 0 && !conflicting;
    }

    public boolean isKnown() {
        return loggedAs != 0 && !conflicting;
    }

    /** Its id in the log; 0 if it has none. */
    public long loggedAs() {
        return loggedAs;
    }

    public void replace(Entry.OfUnit changed) {
        entry = changed;
    }

    public void logAs(long id) {
        loggedAs = id;
    }

    public void markConflicting() {
        conflicting = true;
    }
}
