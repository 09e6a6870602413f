package org.acceptline.tracker.imports.cells;

import java.util.List;
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Reads the status beside a row's hours. Whether a failed or idle row's time was run depends on what the table's rows are. */
public final class SpanStatus {
    private static final List<Meaning> POSSIBLE =
            List.of(Meaning.RUN, Meaning.IDLE, Meaning.FAILURE, Meaning.RAN_TO_FAILURE);

    private final Cells cells;

    private final boolean namesStates;
    /** Whether a row's time is all that passed, whatever the unit did in it. */
    private final boolean elapsed;
    /** Whether the status is how a run turned out. */
    private final boolean outcomes;

    public SpanStatus(Cells cells) {
        this.cells = cells;
        Columns columns = cells.columns();
        Values values = columns.values(Field.EVENT);
        Column hours = cells.of(Field.HOURS);
        boolean lengths = hours.words().matches("duration|elapsed.*|dauer|duree|duracion|durata");

        namesStates = values.has("run", "idle", "down");
        elapsed = !columns.hasAmount()
                || (columns.measure().isHours()
                        && (lengths || (columns.hasEnd() && columns.has(Field.HOURS) && !hours.is("operating"))));
        outcomes = hours.is("operating")
                || columns.has(Field.METER_END)
                || (columns.countsFailures() && !elapsed)
                || (!namesStates
                        && (!elapsed
                                || values.has("passed")
                                || cells.of(Field.EVENT).is("result")));
    }

    /** Null if it has to be asked. */
    public @Nullable Meaning of(boolean hasTime) {
        return cells.has(Field.EVENT) ? cells.word(Field.EVENT, POSSIBLE, plain -> sense(plain, hasTime)) : Meaning.RUN;
    }

    private @Nullable Meaning sense(String plain, boolean hasTime) {
        if (Vocabulary.is(plain, "run", "passed", "end", "survived")
                || (plain.isEmpty() && (!namesStates || !hasTime))) {
            return Meaning.RUN;
        }
        if (Vocabulary.is(plain, "failure") && cells.columns().measure().isUsage()) {
            // Usage is never gained while down.
            return !hasTime && namesStates && cells.columns().hasEnd() ? Meaning.FAILURE : Meaning.RAN_TO_FAILURE;
        }
        if (Vocabulary.is(plain, "failure")) {
            return !hasTime || outcomes ? Meaning.RAN_TO_FAILURE : namesStates && elapsed ? Meaning.FAILURE : null;
        }

        boolean idle = Vocabulary.is(plain, "idle")
                || (Vocabulary.is(plain, "down") && cells.columns().showsFailuresBesideRepairs());
        return idle
                        && (!hasTime
                                || (elapsed
                                        && namesStates
                                        && !cells.of(Field.EVENT).is("result")))
                ? Meaning.IDLE
                : null;
    }
}
