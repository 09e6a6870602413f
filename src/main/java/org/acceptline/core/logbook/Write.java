package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;

import org.acceptline.core.decision.Reversal;
import org.jspecify.annotations.Nullable;

/** What one writer did to a log at once, as far as a change of verdict is put down to it. */
public final class Write {
    private @Nullable Line principal;
    private @Nullable Line lastRun;
    private @Nullable Line lastFailure;
    private boolean corrects;
    private boolean revisesASheet;
    private boolean changesOthers;
    private boolean hasNewHours;
    private boolean hasItsOwnStress;
    private boolean displacesDerivedHours;

    /** Takes a line, with what its entry said before and says now. The facts of a write come before what is derived from them. */
    public void add(Line line, @Nullable Entry before, @Nullable Entry after) {
        boolean first = line.revision() == 1;
        // An import's own line stands for all that it makes, moves or voids.
        boolean wholeImport = line.kind() == Kind.IMPORT && (first || line.voided());
        if (wholeImport || (principal == null && line.kind() != Kind.REQUEST)) {
            principal = line;
            // Declaring critical time again is stored as a revision, but is as new as the first declaration.
            corrects = after instanceof Mend
                    || (!first
                            && (after == null || line.kind() != Kind.CRITICAL_TIME)
                            && !Entry.onlyEnds(before, after));
        }

        revisesASheet |= Entry.Import.NEW_VERSION.equals(line.reason())
                && line.kind() != Kind.REQUEST
                && !Entry.onlyEnds(before, after);
        changesOthers |= !first
                || !(after instanceof Run
                        || after instanceof Press
                        || after instanceof Beats
                        || after instanceof Entry.MeterReading);
        if (after instanceof Run run) {
            lastRun = first ? line : lastRun;
            hasNewHours |= first || run.source() != null || run.counted() != null;
            hasItsOwnStress |= first && run.loadOrNone().stress() != null;
        } else if (first && line.kind() == Kind.FAILURE) {
            lastFailure = line;
        }
        // What explains a unit's standing still fills in its missing time, as a run does.
        hasNewHours |= first
                && (after instanceof Entry.Outage || (after instanceof Failure failure && failure.stop() != null));
        if (before instanceof Run was) {
            hasNewHours |= was.counted() != null;
            displacesDerivedHours |= was.source() != null;
        }
    }

    /** Whether a run was typed over derived hours at another stress. At the same stress it can only take hours away. */
    public boolean restresses() {
        return hasItsOwnStress && displacesDerivedHours;
    }

    public Reversal.Means means() {
        if (corrects || revisesASheet || restresses()) {
            return Reversal.Means.AMENDMENT;
        }
        return hasNewHours ? Reversal.Means.NEW_HOURS : Reversal.Means.OTHER_NEW_ENTRY;
    }

    /** Whether it can only have added hours. Those help the test as first logged no less than they help it today. */
    public boolean onlyAddsHours() {
        return !changesOthers;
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
