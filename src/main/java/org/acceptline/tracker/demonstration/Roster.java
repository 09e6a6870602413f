package org.acceptline.tracker.demonstration;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.SerialRanges;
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
    private static final String TOO_MANY = "A test can have at most " + Words.count(Units.MOST, "unit") + ".";

    private Roster() {}

    /** Adds serials as a person types them, where one may be a {@linkplain SerialRanges range}. */
    public static List<Long> addRanges(Ledger ledger, String field, List<String> typed) {
        return add(
                ledger,
                field,
                SerialRanges.expand(field, typed, Units.MOST - ledger.units().count(), TOO_MANY));
    }

    /** Adds exactly these serials, as a file names them. */
    public static List<Long> add(Ledger ledger, String field, List<String> serials) {
        if (ledger.units().count() + serials.size() > Units.MOST) {
            throw Refusal.tooLarge(field, TOO_MANY);
        }
        List<Long> ids = new ArrayList<>();
        for (String serial : serials) {
            ids.add(ledger.add(new Entry.TestUnit(unusedSerial(ledger, field, serial, null), null)));
        }
        return ids;
    }

    /** Gives a unit this serial, and takes it off test at that instant; null puts it back on now. */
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
            if (unit.isRunning()) {
                throw Refusal.conflict("offTestAt", "The unit is running. Stop it first.");
            }
            EntryChecks.of(ledger).outsideOffPeriods("offTestAt", unit, offTestAt, Instant.MAX);
        }
        Entry.TestUnit changed = entry(
                serial == null ? unit.serial() : unusedSerial(ledger, "serial", serial, unit),
                offTestAt,
                offTestAt == null ? periodsOnReturn(unit, ledger.nowOr(null)) : unit.offPeriods());
        Corrections.requireDifferent(latest, changed);
        return ledger.revise(latest, changed, Texts.paragraph("reason", reason));
    }

    /** A unit that comes back no later than it left was never off. */
    static List<Entry.OffPeriod> periodsOnReturn(Unit unit, Instant at) {
        List<Entry.OffPeriod> periods = new ArrayList<>(unit.offPeriods());
        Instant off = unit.offTestAt();
        if (off != null && at.isAfter(off)) {
            periods.add(new Entry.OffPeriod(off, at));
        }
        return periods;
    }

    static Entry.TestUnit entry(String serial, @Nullable Instant offTestAt, List<Entry.OffPeriod> periods) {
        return new Entry.TestUnit(
                serial,
                offTestAt,
                periods.isEmpty()
                        ? null
                        : periods.stream()
                                .sorted(comparing(Entry.OffPeriod::from))
                                .toList());
    }

    static void requireSome(List<Unit> chosen) {
        if (chosen.isEmpty()) {
            throw Refusal.invalid("units", "Choose at least one unit.");
        }
    }

    static void requireOnTest(List<Unit> chosen) {
        requireSome(chosen);
        List<String> off = chosen.stream()
                .filter(unit -> !unit.isOnTest())
                .map(Unit::serial)
                .toList();
        if (!off.isEmpty()) {
            throw Refusal.conflict("", Words.list(off) + (off.size() == 1 ? " is" : " are") + " off test.");
        }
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
