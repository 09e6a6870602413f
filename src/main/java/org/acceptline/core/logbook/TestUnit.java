package org.acceptline.core.logbook;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Presence;
import org.acceptline.core.hours.Spans;
import org.jspecify.annotations.Nullable;

/**
 * A unit. Its periods off test, and when it joined, are derived from its moves and swaps.
 *
 * @param offTestAt null while it is on test
 * @param wasOff its periods off test that are over, oldest first; null if there are none
 * @param spare true if a swap added it
 * @param joinedAt when it was first swapped in
 */
public record TestUnit(
        String serial,
        @Nullable Instant offTestAt,
        @Nullable List<OffPeriod> wasOff,
        @Nullable Boolean spare,
        @Nullable Instant joinedAt)
        implements Entry {
    public TestUnit(String serial, @Nullable Instant offTestAt) {
        this(serial, offTestAt, null, null, null);
    }

    public List<OffPeriod> pastPeriods() {
        return wasOff == null ? List.of() : wasOff;
    }

    public Spans offTest() {
        return Spans.of(pastPeriods().stream().map(OffPeriod::interval))
                .plus(offTestAt == null ? Spans.NONE : Spans.of(offTestAt.toEpochMilli(), Spans.NEVER));
    }

    public TestUnit named(String other) {
        return new TestUnit(other, offTestAt, wasOff, spare, joinedAt);
    }

    /** A fact for all means the units that the test had when it was told, and any spare swapped in by its instant. */
    public boolean isMeantBy(long unitId, long eventId, RigEvent event) {
        if (!event.forAll()) {
            return event.unitIds().contains(unitId);
        }
        return joinedAt == null
                ? unitId < eventId
                : !joinedAt.isAfter(event.at()) || (spare == null && unitId < eventId);
    }

    /** This unit as the moves and swaps among these entries leave it. */
    public TestUnit after(long unitId, Collection<? extends Entry> entries) {
        List<Presence> moves = new ArrayList<>();
        Instant joined = null;
        for (Entry entry : entries) {
            if (entry instanceof Move move) {
                moves.add(new Presence(move.at().toEpochMilli(), move.onTest()));
                if (move.until() != null) {
                    moves.add(new Presence(move.until().toEpochMilli(), true));
                }
            } else if (entry instanceof Swap swap && swap.started() != null) {
                boolean comesIn = swap.spareId() == unitId;
                moves.add(new Presence(swap.at().toEpochMilli(), comesIn));
                joined = comesIn && (joined == null || swap.at().isBefore(joined)) ? swap.at() : joined;
            }
        }
        List<OffPeriod> over = new ArrayList<>();
        Instant left = null;
        for (Interval period : Presence.offTest(moves).list()) {
            Instant from = Instant.ofEpochMilli(period.start());
            if (period.end() == Spans.NEVER) {
                left = from;
            } else {
                over.add(new OffPeriod(from, Instant.ofEpochMilli(period.end())));
            }
        }
        return new TestUnit(serial, left, over.isEmpty() ? null : over, spare, joined);
    }

    public record OffPeriod(Instant from, Instant until) {
        public Interval interval() {
            return new Interval(from.toEpochMilli(), until.toEpochMilli());
        }
    }
}
