package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;

import org.acceptline.core.decision.Reversal;
import org.jspecify.annotations.Nullable;

/** What one writer did to a log at once, as far as a change of verdict is put down to it. */
public final class Write {
    private @Nullable Line principal;
    private @Nullable Line lastRun;
    private @Nullable Line lastFailure;
    private boolean changedAUnit;

    public void add(Line line) {
        boolean first = line.revision() == 1;
        // An import's own line stands for all that it makes, moves or voids.
        boolean wholeImport = line.kind() == Kind.IMPORT && (first || line.voided());
        if (wholeImport || (principal == null && line.kind() != Kind.REQUEST)) {
            principal = line;
        }
        changedAUnit |= !first && line.kind() == Kind.UNIT;
        if (first && line.kind() == Kind.RUN) {
            lastRun = line;
        } else if (first && line.kind() == Kind.FAILURE) {
            lastFailure = line;
        }
    }

    public Reversal.Means means() {
        // Declaring critical time again is stored as a revision, but is as new as the first declaration.
        if (principal != null
                && principal.revision() > 1
                && (principal.voided() || principal.kind() != Kind.CRITICAL_TIME)) {
            return Reversal.Means.AMENDMENT;
        }
        return lastRun == null ? Reversal.Means.OTHER_NEW_ENTRY : Reversal.Means.NEW_HOURS;
    }

    /** Whether it changed what was already logged. Taking a running unit off test does, though it starts with new hours. */
    public boolean amends() {
        return changedAUnit || means() == Reversal.Means.AMENDMENT;
    }

    /** The line that changed the verdict; null if the write has none that could. Of a batch, hours better it and failures worsen it. */
    public @Nullable Line cause(boolean bettered) {
        Line last = bettered ? lastRun : lastFailure;
        return last == null
                        || means() == Reversal.Means.AMENDMENT
                        || requireNonNull(principal).kind() == Kind.IMPORT
                ? principal
                : last;
    }
}
