package org.acceptline.tracker.rig;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Logs outages and swaps. Each gives its entry's id. */
public final class RigEvents {
    private RigEvents() {}

    /** With no units, it is for all. */
    public static long outage(
            Ledger ledger,
            @Nullable List<Unit> units,
            Instant at,
            @Nullable Instant until,
            @Nullable String why,
            boolean chargeable) {
        String reason = Texts.paragraph("reason", why);
        EntryChecks.of(ledger).span(at, until);
        List<Unit> onTest = units == null ? ledger.units().onTest() : units;
        return ledger.add(new Entry.Outage(
                Roster.idsOf(onTest.isEmpty() && units == null ? ledger.units().all() : onTest),
                at,
                reason,
                until,
                units == null ? true : null,
                chargeable ? true : null));
    }

    /**
     * Takes a unit off test, and puts a spare in its place: a new unit, an idle one, or one that is off test.
     *
     * @param start whether to start the spare's timer; null does so if the unit's was running
     */
    public static long swap(
            Ledger ledger,
            Unit unit,
            @Nullable String spareSerial,
            Instant at,
            @Nullable String why,
            @Nullable Boolean start) {
        String reason = Texts.paragraph("reason", why);
        String serial = Texts.name("spare", spareSerial);
        Times.past("at", at, ledger.now());
        if (Boolean.TRUE.equals(start) && !ledger.measure().isTimed()) {
            throw Refusal.invalid(
                    "start", "This test counts " + ledger.measure().word() + ", which a timer cannot.");
        }
        long spareId = ledger.units().find(serial).map(Unit::id).orElseGet(() -> Roster.addSpare(ledger, serial));
        if (spareId == unit.id()) {
            throw Refusal.invalid("spare", "A unit cannot take its own place.");
        }
        return ledger.add(new Entry.Swap(
                unit.id(), spareId, at, reason, start, requireNonNullElse(start, unit.runningSince() != null)));
    }
}
