package org.acceptline.tracker.imports.read;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.Roster;

/**
 * All that the readers know of the test that a file goes into, so that they need no database.
 *
 * @param unitNamed creates a unit that the test lacks, and always gives the same object for one unit
 * @param nominalStart where the units of a file with no dates start, given the longest one's milliseconds
 */
public record Destination(
        EntryChecks checks,
        List<String> serials,
        Function<String, Unit> unitNamed,
        Supplier<Logged> logged,
        LongFunction<Instant> nominalStart) {

    public static Destination of(
            Ledger ledger, EarlierImports earlier, LongFunction<Instant> nominalStart, Report report) {
        return new Destination(
                EntryChecks.of(ledger),
                ledger.units().serials(),
                serial -> ledger.units().find(serial).orElseGet(() -> create(ledger, serial, report)),
                () -> Logged.of(ledger.soFar(), earlier),
                nominalStart);
    }

    /** A test with these units and an empty log, in which nothing is stored. */
    static Destination scratch(EntryChecks checks, List<String> serials) {
        Map<String, Unit> units = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        return new Destination(
                checks,
                serials,
                serial -> units.computeIfAbsent(serial, unknown -> Unit.unstored(units.size(), serial)),
                Logged::new,
                longest -> checks.now().minusMillis(longest));
    }

    private static Unit create(Ledger ledger, String serial, Report report) {
        long id = Roster.add(ledger, Field.UNIT.toString(), List.of(serial)).get(0);
        Unit unit = ledger.units().withId(id);
        report.newUnits().add(unit.serial());
        return unit;
    }
}
