package org.acceptline.tracker.imports;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.acceptline.core.logbook.Entry;
import org.acceptline.tracker.demonstration.Ledger;
import org.acceptline.tracker.demonstration.Meters;
import org.acceptline.tracker.demonstration.Roster;
import org.acceptline.tracker.demonstration.totals.Unit;

/**
 * All that the readers know of the test that a file goes into, so that they need no database.
 *
 * @param unitNamed creates a unit that the test lacks, and always gives the same object for one unit
 */
record Destination(
        ZoneId zone,
        Instant now,
        Function<String, Unit> unitNamed,
        Function<Unit, Optional<Entry.MeterReading>> lastReading) {

    static Destination of(Ledger ledger, Report report) {
        return new Destination(
                ledger.zone(),
                ledger.now(),
                serial -> ledger.units().find(serial).orElseGet(() -> create(ledger, serial, report)),
                unit -> Meters.lastOf(ledger, unit));
    }

    private static Unit create(Ledger ledger, String serial, Report report) {
        long id = Roster.add(ledger, Field.UNIT.key(), List.of(serial)).get(0);
        Unit unit = ledger.units().withId(id);
        report.created(unit.serial());
        return unit;
    }
}
