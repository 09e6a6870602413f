package org.acceptline.tracker.waiting;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.web.page.rig.UnitSelection;

/**
 * What a queued form told. Forms name their units by id, in several ways. Whoever settles one has a single field for
 * them instead, with serials.
 *
 * @param route the form's, under its test
 */
record QueuedFields(String route, Map<String, String> values) {
    static final String UNITS = "units";
    /** Asked for if the device cannot tell when the button was pressed. */
    static final String MADE_AT = "madeAt";

    static final String UNIT = "unit";
    private static final String ALL = "all";
    private static final String SELECTED = "selected";
    private static final String AT_DECISION = "decision";
    private static final List<String> PRESSES = List.of("start", "confirm", "stop", "discard");
    private static final Set<String> MACHINERY =
            Set.of("csrf", "once", "form", "panel", "tab", "unitPage", "returnTo", SELECTED, UNIT);

    QueuedAction way() {
        return QueuedAction.at(route).orElseThrow();
    }

    String value(String name) {
        return values.getOrDefault(name, "");
    }

    /** Whether a person may type a value of this name, or it only serves the form. */
    boolean isTyped(String name) {
        return !MACHINERY.contains(name) && !(way() == QueuedAction.PRESS && PRESSES.contains(name));
    }

    /** The name of the timer's button that was pressed. */
    private Optional<String> press() {
        return PRESSES.stream()
                .filter(name -> way() == QueuedAction.PRESS && !value(name).isEmpty())
                .findFirst();
    }

    /** A Start, Stop or Confirm says what a timer did, and nobody can know better later. */
    boolean isBeyondDoubt() {
        return press().filter(name -> !name.equals("discard")).isPresent();
    }

    /** Whether it has a time of its own, so that it does not matter when its button was pressed. */
    boolean isDated() {
        return !value(way().ownTime()).isBlank();
    }

    boolean tellsOfAFailure() {
        return way() == QueuedAction.FAILURE
                || (way() == QueuedAction.TRIALS
                        && (value("tried").equals("fail") || !value("failed").matches("\\s*0*\\s*")));
    }

    long unitInRoute() {
        return Long.parseLong(route.replaceAll("\\D", ""));
    }

    /** "Failure (A)". */
    String title(Units units) {
        String what = press().map(
                        name -> Words.capitalised(name) + (value(name).equals(AT_DECISION) ? " at the decision" : ""))
                .orElse(way().title());
        List<String> serials = serials(units);
        return serials.isEmpty() ? what : what + " (" + Words.list(serials) + ")";
    }

    String unitsText(Units units) {
        return String.join(", ", serials(units));
    }

    private List<String> serials(Units units) {
        String ids = way().hasItsUnitInItsRoute()
                ? String.valueOf(unitInRoute())
                : press().map(this::value)
                        .filter(which -> !which.equals(SELECTED))
                        .orElse(value(UNIT));
        if (ids.equals(ALL) || ids.equals(AT_DECISION)) {
            return List.of(ALL);
        }
        try {
            List<Long> named = UnitSelection.ids(ids);
            // One query for all of them.
            units.stillAmong(named);
            return named.stream().map(units::serialOf).toList();
        } catch (Refusal unreadable) {
            return List.of(ids);
        }
    }

    /** With these values over its own. */
    QueuedFields corrected(Map<String, String> changes, Units units) {
        Map<String, String> merged = new LinkedHashMap<>(values);
        changes.forEach((name, value) -> {
            if (isTyped(name) && !name.equals(UNITS)) {
                merged.put(name, value);
            }
        });
        String serials = changes.get(UNITS);
        if (serials == null || serials.equals(unitsText(units))) {
            return new QueuedFields(route, merged);
        }
        String ids = idsOf(serials.strip(), units);
        merged.put(UNIT, ids);
        merged.remove("unitPage");
        press().ifPresent(name -> merged.put(name, ids.equals(ALL) ? ALL : SELECTED));
        return new QueuedFields(way().hasItsUnitInItsRoute() ? route.replaceFirst("\\d+", ids) : route, merged);
    }

    private String idsOf(String serials, Units units) {
        boolean all = serials.equalsIgnoreCase(ALL) && units.find(serials).isEmpty();
        if (all && way().takesAll()) {
            return ALL;
        }
        List<Unit> named = all
                ? units.onTest()
                : units.allNamed(
                        UNITS,
                        Arrays.stream(serials.split(","))
                                .filter(serial -> !serial.isBlank())
                                .map(String::strip)
                                .toList());
        if (named.isEmpty() || (named.size() > 1 && !way().takesASet())) {
            throw Refusal.invalid(
                    UNITS,
                    way().takesASet()
                            ? "Name at least one unit."
                            : way().takesAll() ? "Name one unit, or all." : "Name one unit.");
        }
        return named.stream().map(unit -> String.valueOf(unit.id())).collect(joining(","));
    }
}
