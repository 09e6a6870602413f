package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Logs outages and swaps, with the stops and starts that go with them. Each gives its entry's id. */
@ApplicationScoped
public class RigEvents {
    @Inject
    Timers timers;

    @Inject
    OffTest offTest;

    /** Stops those of the set that were running then, however late it is told. */
    public long outage(Ledger ledger, List<Unit> units, Instant at, @Nullable String why) {
        String reason = Texts.paragraph("reason", why);
        if (units.isEmpty() || units.stream().anyMatch(unit -> !unit.isOnTest() && !TimedHours.leftAfter(unit, at))) {
            Roster.requireOnTest(units);
        }
        timers.stopSince(ledger, units, at, "at an outage");
        return ledger.add(new Entry.Outage(
                units.stream().map(Unit::id).distinct().sorted().toList(), at, reason));
    }

    /**
     * Takes a unit off test, and puts a spare in its place: a new unit, an idle one, or one that is off test.
     *
     * @param start whether to start the spare's timer; null does so if the unit's was running
     */
    public long swap(
            Ledger ledger,
            Unit unit,
            @Nullable String spareSerial,
            Instant at,
            @Nullable String why,
            @Nullable Boolean start) {
        String reason = Texts.paragraph("reason", why);
        String serial = Texts.name("spare", spareSerial);
        Unit known = ledger.units().find(serial).orElse(null);
        if (known != null && known.id() == unit.id()) {
            throw Refusal.invalid("spare", "A unit cannot take its own place.");
        }
        if (known != null && known.isRunning()) {
            throw Refusal.conflict("spare", known.serial() + " is running, so it is not a spare.");
        }
        boolean starts = requireNonNullElse(start, unit.runningSince() != null);
        if (unit.isOnTest()) {
            offTest.takeOff(ledger, unit, at, reason);
        }
        Unit spare = known != null
                ? known
                : ledger.units()
                        .withId(Roster.add(ledger, "spare", List.of(serial)).get(0));
        if (!spare.isOnTest()) {
            offTest.putBack(ledger, spare, at, "Swapped in for " + unit.serial());
        }
        EntryChecks.of(ledger).onTest("at", spare, at);
        if (starts) {
            timers.press(ledger, Timers.Action.START, spare, at);
        }
        return ledger.add(new Entry.Swap(unit.id(), spare.id(), at, reason));
    }
}
