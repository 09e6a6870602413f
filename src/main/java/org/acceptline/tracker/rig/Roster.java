package org.acceptline.tracker.rig;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.SerialRanges;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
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
        return add(ledger, field, serials, null);
    }

    /** Adds a unit that facts for all do not mean until it is swapped in. */
    static long addSpare(Ledger ledger, String serial) {
        return add(ledger, "spare", List.of(serial), true).get(0);
    }

    private static List<Long> add(Ledger ledger, String field, List<String> serials, @Nullable Boolean spare) {
        if (ledger.units().count() + serials.size() > Units.MOST) {
            throw Refusal.tooLarge(field, TOO_MANY);
        }
        List<Long> ids = new ArrayList<>();
        for (String serial : serials) {
            ids.add(ledger.add(new TestUnit(unusedSerial(ledger, field, serial, null), null, null, spare, null)));
        }
        return ids;
    }

    /** Gives a unit this serial, and has it off test from that instant; null puts it back on now. */
    public static Line change(
            Ledger ledger,
            long unitId,
            @Nullable Long revision,
            @Nullable String serial,
            @Nullable Instant offTestAt,
            @Nullable String why) {
        Line latest = ledger.latest(unitId, revision);
        Unit unit = ledger.units().withId(unitId);
        Instant left = unit.offTestAt();
        TestUnit named =
                unit.entry().named(serial == null ? unit.serial() : unusedSerial(ledger, "serial", serial, unit));
        if (Objects.equals(left, offTestAt)) {
            latest.requireChangedBy(named);
        } else if (offTestAt != null) {
            Times.past("offTestAt", offTestAt, ledger.now());
        }
        String reason = Texts.paragraph("reason", why);
        Line line = ledger.revise(latest, named, reason);
        if (offTestAt == null && left != null) {
            OffTest.putBack(ledger, unit, Collections.max(List.of(left, ledger.nowOr(null))), reason);
        } else if (offTestAt != null && !offTestAt.equals(left)) {
            if (left != null) {
                OffTest.withdraw(ledger, unit, left, reason);
            }
            OffTest.takeOff(ledger, unit, offTestAt, null, reason);
        }
        return line;
    }

    static void requireSome(List<Unit> chosen) {
        if (chosen.isEmpty()) {
            throw Refusal.invalid("units", "Choose at least one unit.");
        }
    }

    /** In order, for an entry that names them. There must be at least one. */
    public static List<Long> idsOf(List<Unit> chosen) {
        requireSome(chosen);
        return chosen.stream().map(Unit::id).distinct().sorted().toList();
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
