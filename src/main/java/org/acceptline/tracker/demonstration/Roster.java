package org.acceptline.tracker.demonstration;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.acceptline.tracker.demonstration.totals.Units;
import org.jspecify.annotations.Nullable;

/** Adds units to a test, renames them, and takes them off it. */
public final class Roster {
    private Roster() {}

    public static List<Long> add(Ledger ledger, String field, List<String> serials) {
        if (ledger.units().count() + serials.size() > Units.MOST) {
            throw Refusal.tooLarge(field, "A test can have at most " + Words.count(Units.MOST, "unit") + ".");
        }
        List<Long> ids = new ArrayList<>();
        for (String serial : serials) {
            ids.add(ledger.add(new Entry.TestUnit(unusedSerial(ledger, field, serial, null), null)));
        }
        return ids;
    }

    /** Gives a unit this serial, and takes it off test at that instant; null puts it back on. */
    public static Line change(
            Ledger ledger,
            long unitId,
            @Nullable Long revision,
            @Nullable String serial,
            @Nullable Instant offTestAt,
            @Nullable String reason) {
        Line latest = ledger.latest(unitId, revision);
        Unit unit = ledger.units().withId(unitId);
        if (offTestAt != null) {
            Times.past("offTestAt", offTestAt, ledger.now());
            Instant last = unit.lastLogged();
            if (last != null && last.isAfter(offTestAt)) {
                throw Refusal.invalid(
                        "offTestAt",
                        "This is before the unit's last entry, at " + Words.time(last, ledger.zone()) + ".");
            }
            if (unit.runningSince() != null) {
                throw Refusal.conflict("offTestAt", "The unit is running. Stop it first.");
            }
        }
        Entry.TestUnit changed = new Entry.TestUnit(
                serial == null ? unit.serial() : unusedSerial(ledger, "serial", serial, unit), offTestAt);
        Corrections.requireDifferent(latest, changed);
        return ledger.revise(latest, changed, Texts.paragraph("reason", reason));
    }

    private static String unusedSerial(Ledger ledger, String field, @Nullable String typed, @Nullable Unit owner) {
        String serial = Texts.name(field, typed);
        if (ledger.units()
                .find(serial)
                .filter(unit -> owner == null || unit.id() != owner.id())
                .isPresent()) {
            throw Refusal.invalid(field, "The test would have two units called " + Texts.quote(serial) + ".");
        }
        return serial;
    }
}
