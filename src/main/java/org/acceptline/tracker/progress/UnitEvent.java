package org.acceptline.tracker.progress;

import java.time.Instant;
import java.util.Locale;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.tracker.ledger.totals.StoredEvents;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/**
 * One thing in a unit's history.
 *
 * @param entryId for a period off test, the unit's own
 * @param end null for an instant, and for an outage or a period off test that is not over
 * @param text a run's note, a failure's description, or the reason for an outage, a swap or a period off test
 * @param entry of a run or a failure
 * @param otherUnitId of a swap
 */
public record UnitEvent(
        Type type,
        long entryId,
        long unitId,
        Instant at,
        @Nullable Instant end,
        @Nullable String text,
        Entry.@Nullable OfUnit entry,
        @Nullable Classification classification,
        @Nullable Long otherUnitId) {
    public enum Type {
        RUN,
        FAILURE,
        OUTAGE,
        GAP,
        OFF_TEST,
        SWAPPED_OUT,
        SWAPPED_IN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static UnitEvent span(
            Type type, long entryId, Unit unit, Instant at, @Nullable Instant end, @Nullable String text) {
        return new UnitEvent(type, entryId, unit.id(), at, end, text, null, null, null);
    }

    /** The entry must name the unit. {@code outageEnd} is read only for an outage. */
    static UnitEvent of(long id, Entry entry, Unit unit, @Nullable Instant outageEnd) {
        if (entry instanceof Run run) {
            return new UnitEvent(Type.RUN, id, unit.id(), run.start(), run.end(), run.note(), run, null, null);
        } else if (entry instanceof Failure failure) {
            return new UnitEvent(
                    Type.FAILURE,
                    id,
                    unit.id(),
                    failure.at(),
                    null,
                    failure.description(),
                    failure,
                    failure.classification(),
                    null);
        } else if (entry instanceof Entry.Outage outage) {
            return span(Type.OUTAGE, id, unit, outage.at(), outageEnd, outage.reason());
        } else if (entry instanceof Entry.Gap gap) {
            return span(Type.GAP, id, unit, gap.at(), gap.end(), null);
        }
        Entry.Swap swap = (Entry.Swap) entry;
        boolean out = swap.unitId() == unit.id();
        return new UnitEvent(
                out ? Type.SWAPPED_OUT : Type.SWAPPED_IN,
                id,
                unit.id(),
                swap.at(),
                null,
                swap.reason(),
                null,
                null,
                out ? swap.spareId() : swap.unitId());
    }

    StoredEvents.Place place() {
        return new StoredEvents.Place(unitId, at.toEpochMilli(), entryId);
    }
}
