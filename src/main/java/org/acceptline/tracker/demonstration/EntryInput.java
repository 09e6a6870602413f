package org.acceptline.tracker.demonstration;

import java.math.BigDecimal;
import java.time.Instant;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.logbook.Entry;
import org.jspecify.annotations.Nullable;

/** A run or a failure that has been read, from a form or from the API, but not yet checked. Its unit is an id. */
public sealed interface EntryInput {
    Entry.OfUnit checked(Ledger ledger);

    /** With no hours, it operated from start to end. */
    record Run(
            long unit,
            Instant start,
            Instant end,
            @Typed(As.HOURS) @Nullable BigDecimal hours,
            @Nullable String description)
            implements EntryInput {
        @Override
        public Entry.Operation checked(Ledger ledger) {
            return EntryChecks.of(ledger).run(ledger.units().withId(unit), start, end, hours, description);
        }
    }

    record Failure(
            long unit,
            Instant at,
            @Nullable Instant earliestAt,
            @Typed(As.INLINE) EntryChecks.Findings findings,
            boolean stopsUnit)
            implements EntryInput {
        @Override
        public Entry.Failure checked(Ledger ledger) {
            return EntryChecks.of(ledger).failure(ledger.units().withId(unit), at, earliestAt, findings);
        }
    }
}
