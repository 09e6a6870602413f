package org.acceptline.tracker.rig;

import java.math.BigDecimal;
import java.time.Instant;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** An entry that has been read, from a form or from the API, but not yet checked. Its unit is an id. */
public sealed interface EntryInput {
    Entry.OfUnit checked(Ledger ledger);

    /** With no hours, it operated from start to end. */
    record OfRun(
            long unit,
            Instant start,
            Instant end,
            @Typed(As.HOURS) @Nullable BigDecimal hours,
            @Nullable String description,
            @Nullable BigDecimal usage,
            Stress stress,
            boolean confirmFactor,
            Entry.@Nullable Phase phase)
            implements EntryInput {

        @Override
        public Run checked(Ledger ledger) {
            return EntryChecks.of(ledger)
                    .run(
                            ledger.units().withId(unit),
                            start,
                            end,
                            hours,
                            description,
                            new EntryChecks.LoadInput(usage, stress, confirmFactor))
                    .inPhase(phase);
        }
    }

    record Trials(
            long unit,
            Instant at,
            @Nullable BigDecimal passed,
            @Nullable String description) implements EntryInput {
        @Override
        public Run checked(Ledger ledger) {
            return EntryChecks.of(ledger).trials(ledger.units().withId(unit), at, passed, description);
        }
    }

    record Repair(
            long unit, Instant start, Instant end, @Nullable String description) implements EntryInput {
        @Override
        public Entry.Repair checked(Ledger ledger) {
            return EntryChecks.of(ledger).repair(ledger.units().withId(unit), start, end, description);
        }
    }

    /** It needs no time if it has the reading of its unit's counter. */
    record OfFailure(
            long unit,
            @Nullable Instant at,
            @Nullable Instant earliestAt,
            @Typed(As.INLINE) EntryChecks.Findings findings,
            boolean stopsUnit,
            @Nullable Instant until,
            @Nullable BigDecimal counter,
            Entry.@Nullable Phase phase)
            implements EntryInput {
        public OfFailure(
                long unit, Instant at, @Nullable Instant earliestAt, EntryChecks.Findings findings, boolean stopsUnit) {
            this(unit, at, earliestAt, findings, stopsUnit, null, null, null);
        }

        @Override
        public Failure checked(Ledger ledger) {
            Failure failure = placed(ledger);
            if (until != null && !stopsUnit) {
                throw Refusal.invalid(
                        "until", "Only a failure that stopped its unit has a time at which that was back.");
            }
            EntryChecks.of(ledger).span(failure.at(), until);
            return failure.stopping(stopsUnit ? new Failure.Stop(until) : null);
        }

        private Failure placed(Ledger ledger) {
            Unit failed = ledger.units().withId(unit);
            if (counter == null) {
                return EntryChecks.of(ledger)
                        .failure(failed, Texts.present("at", at), earliestAt, findings)
                        .inPhase(phase);
            } else if (earliestAt != null) {
                throw Refusal.invalid("earliestAt", "The counter places this failure, so its time is not approximate.");
            }
            Counter placing = new Counter(ledger, failed);
            long reading = placing.checked(counter);
            Instant placed = placing.instantOf(reading, at);
            return EntryChecks.of(ledger)
                    .failure(failed, placed, null, findings)
                    .inPhase(phase)
                    .placed(new Failure.Placing(ledger.measure().of(reading), placed.equals(at) ? null : at));
        }
    }
}
