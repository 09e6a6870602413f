package org.acceptline.tracker.imports;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.Ledger;
import org.acceptline.tracker.demonstration.Roster;
import org.acceptline.tracker.demonstration.log.LogStore;
import org.acceptline.tracker.demonstration.totals.Unit;

/**
 * All that the readers know of the test that a file goes into, so that they need no database.
 *
 * @param unitNamed creates a unit that the test lacks, and always gives the same object for one unit
 * @param nominalStart where the units of a file with no dates start, given the longest one's milliseconds
 */
record Destination(
        EntryChecks checks,
        Function<String, Unit> unitNamed,
        Supplier<Logged> logged,
        LongFunction<Instant> nominalStart) {

    static Destination of(
            Ledger ledger, LogStore logs, EarlierImports earlier, LongFunction<Instant> nominalStart, Report report) {
        return new Destination(
                EntryChecks.of(ledger),
                serial -> ledger.units().find(serial).orElseGet(() -> create(ledger, serial, report)),
                () -> Logged.of(ledger, logs, earlier),
                nominalStart);
    }

    private static Unit create(Ledger ledger, String serial, Report report) {
        long id = Roster.add(ledger, Field.UNIT.toString(), List.of(serial)).get(0);
        Unit unit = ledger.units().withId(id);
        report.created(unit.serial());
        return unit;
    }
}
