package org.acceptline.tracker.web.page.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.SerialRanges;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;

/**
 * The units that are ticked on the Rig tab. A form or an address gives them by id, with runs shortened as in "2-41,45",
 * so that thousands fit in one field.
 */
public record UnitSelection(List<Unit> units) {
    static final UnitSelection NONE = new UnitSelection(List.of());

    /** The name of the tiles' boxes. */
    static final String FIELD = "unit";

    private static final Pattern RUN = Pattern.compile("(\\d{1,18})(?:-(\\d{1,18}))?");

    /** For an action, which needs every unit that was ticked, and at least one. */
    static List<Unit> sentIn(Form form, Units units) {
        List<Long> ids = ids(form.value(FIELD));
        if (ids.isEmpty()) {
            throw Refusal.invalid("", "Select at least one unit: tap its tile.");
        }
        // The tiles have no place for a message.
        return Refusal.renaming(FIELD, "", () -> units.withIds(ids));
    }

    /** For a page: "all", "running" or ids. What it cannot use is left out. */
    static UnitSelection shownFor(String text, Units units) {
        try {
            return onTestAmong(
                    switch (text) {
                        case "all" -> units.all();
                        case "running" ->
                            units.all().stream().filter(Unit::isRunning).toList();
                        case "", "none" -> List.of();
                        default -> units.stillAmong(ids(text));
                    });
        } catch (Refusal unreadable) {
            return NONE;
        }
    }

    static UnitSelection onTestAmong(List<Unit> units) {
        return new UnitSelection(units.stream().filter(Unit::isOnTest).toList());
    }

    public static List<Long> ids(String text) {
        List<Long> ids = new ArrayList<>();
        for (String item : SerialRanges.items(text)) {
            Matcher run = RUN.matcher(item);
            if (!run.matches()) {
                throw unreadable();
            }
            long first = Long.parseLong(run.group(1));
            long last = run.group(2) == null ? first : Long.parseLong(run.group(2));
            if (last < first || last - first >= Units.MOST - ids.size()) {
                throw unreadable();
            }
            LongStream.rangeClosed(first, last).forEach(ids::add);
        }
        return ids;
    }

    private static Refusal unreadable() {
        return Refusal.invalid("", "The selection cannot be read. Select the units again.");
    }

    static String text(List<Long> ids) {
        List<Long> sorted = ids.stream().distinct().sorted().toList();
        List<String> runs = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < sorted.size(); i++) {
            if (i + 1 == sorted.size() || sorted.get(i + 1) != sorted.get(i) + 1) {
                runs.add(sorted.get(first) + (first == i ? "" : "-" + sorted.get(i)));
                first = i + 1;
            }
        }
        return String.join(",", runs);
    }

    public String text() {
        return text(units.stream().map(Unit::id).toList());
    }

    public int size() {
        return units.size();
    }

    public boolean has(Unit unit) {
        return units.contains(unit);
    }

    UnitSelection without(List<Unit> others) {
        return new UnitSelection(
                units.stream().filter(unit -> !others.contains(unit)).toList());
    }
}
