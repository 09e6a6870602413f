package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.Map;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Burn-in comes before a unit's counted running. A tester may log a failure in it, but only a manager can put one there
 * that came later, as that is an exclusion.
 */
public final class BurnIn {
    private final Ledger ledger;
    private @Nullable Map<Long, Instant> onceCountedFrom;

    /** For one write. */
    public BurnIn(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Whether nothing that counts had begun on a failure's unit by then: in the log, by a timer, or among these entries. */
    public boolean cameFirst(Failure failure, Iterable<? extends Entry.OfUnit> beside) {
        Unit unit = ledger.units().withId(failure.unitId());
        Pulse pulse = unit.pulse();
        long at = failure.at().toEpochMilli();
        if (unit.wasStartedBy(failure.at())
                || (pulse != null && pulse.saysRunning() && pulse.unlogged().start() < at)) {
            return false;
        }
        // Voiding a counted run and logging its hours again is a move into burn-in too.
        onceCountedFrom = requireNonNullElseGet(onceCountedFrom, this::readOnceCounted);
        if (onceCountedFrom.getOrDefault(unit.id(), Instant.MAX).isBefore(failure.at())) {
            return false;
        }
        for (Entry.OfUnit entry : beside) {
            if (entry instanceof Run run
                    && !run.inBurnIn()
                    && run.unitId() == unit.id()
                    && run.start().isBefore(failure.at())) {
                return false;
            }
        }
        ledger.storeWhatIsSettled();
        return ledger.sql()
                .first(
                        "select id from run where demonstration_id = ? and unit_id = ? and start_at < ? and coalesce(exposure, operating_millis) > 0 limit 1",
                        row -> true,
                        ledger.testId(),
                        unit.id(),
                        at)
                .isEmpty();
    }

    /** By unit, the earliest start of a run that counted until it was voided or corrected. A manager's move into burn-in is none. */
    private Map<Long, Instant> readOnceCounted() {
        ledger.storeWhatIsSettled();
        return ledger
                .sql()
                .list("""
                                with run_revision as (
                                    select earlier.data::jsonb was, later.data::jsonb became from log_line later, lateral (
                                        select data from log_line where demonstration_id = later.demonstration_id and later.revision = 2 and seq = later.entry_id
                                        union all
                                        select data from log_line where demonstration_id = later.demonstration_id and entry_id = later.entry_id
                                            and revision > 1 and revision = later.revision - 1) earlier
                                    where later.demonstration_id = ? and later.revision > 1 and later.kind = 'run' and earlier.data is not null)
                        select (was ->> 'unitId')::bigint unit_id, min((was ->> 'start')::timestamptz) start_at from run_revision
                        where was ->> 'phase' is null and became ->> 'phase' is null group by 1""", row -> Map.entry(row.getLong("unit_id"), Sql.instant(row, "start_at")), ledger.testId())
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Nor may a tester get there the other way round, by counting a run that began before a failure in burn-in. */
    static void requireAfterItsFailures(Ledger ledger, @Nullable Entry before, Run run) {
        if (run.inBurnIn() || ledger.actor().isManager() || !ledger.test().hasBurnIn()) {
            return;
        }
        // One that counted already may have been ruled on, and may stay where it was.
        long until = before instanceof Run old && !old.inBurnIn() && old.unitId() == run.unitId()
                ? old.start().toEpochMilli()
                : Long.MAX_VALUE;
        ledger.storeWhatIsSettled();
        ledger.sql()
                .first(
                        """
                        select id from failure f where demonstration_id = ? and unit_id = ? and at > ? and at <= ? and classification = 'BURN_IN'
                        and not exists (select from run where demonstration_id = f.demonstration_id and unit_id = f.unit_id
                                        and start_at < f.at and coalesce(exposure, operating_millis) > 0) limit 1""",
                        row -> row.getLong("id"),
                        ledger.testId(),
                        run.unitId(),
                        run.start().toEpochMilli(),
                        until)
                .ifPresent(id -> {
                    throw Refusal.conflict(
                            "start",
                            ledger.units().serialOf(run.unitId()) + " was still in burn-in at failure #" + id
                                    + ", so only a manager can count a run that began before it. Log this as burn-in, or start it later.");
                });
    }
}
