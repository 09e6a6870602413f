package org.acceptline.tracker.demonstration.page;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.acceptline.tracker.demonstration.totals.Units;
import org.jspecify.annotations.Nullable;

/**
 * The forms on a test's page, filled in from its last entry.
 *
 * @param sent the form that was just refused, if any
 * @param done the id of the form that was just carried out, or empty
 * @param last the unit of the last entry
 */
public record LoggingForms(
        Units units,
        ZoneId zone,
        @Nullable Unit last,
        List<Meter> meters,
        @Nullable Form sent,
        String done,
        String saved) {
    static final String ALL_UNITS = "all";
    private static final List<String> TABS = List.of("hours", "run", "meter", "failure");

    /** A unit to pick, with where its next run would start. */
    public record UnitChoice(String value, String label, String resumesAt, boolean running) {}

    /** A unit's field in the meter form. */
    public record Meter(String field, String serial, String lastReading) {}

    public Form named(String id) {
        Form form = Form.named(id).withNotice(id.equals(done) ? saved : null);
        if (last != null) {
            UnitChoice choice = choice(last);
            form.with("unit", choice.value()).with("start", choice.resumesAt());
        }
        return form.with("stage", Entry.Estimate.Stage.FINAL).unless(sent);
    }

    /** The logging form to show first. */
    public String tab() {
        String used = sent == null ? done : sent.id();
        return TABS.contains(used) ? used : TABS.get(0);
    }

    /** Units that are off test come last: their earlier hours can still be logged. */
    public List<UnitChoice> oneUnit() {
        return units.all().stream()
                .sorted(comparing(unit -> !unit.isOnTest()))
                .map(this::choice)
                .toList();
    }

    public List<UnitChoice> oneOrAllUnits() {
        List<UnitChoice> choices = new ArrayList<>(oneUnit());
        if (units.onTest().size() > 1) {
            Instant latest = units.onTest().stream()
                    .map(Unit::resumesAt)
                    .filter(Objects::nonNull)
                    .max(Comparator.naturalOrder())
                    .orElse(null);
            choices.add(
                    0,
                    new UnitChoice(
                            ALL_UNITS, "All " + units.onTest().size() + " units on test", fieldValue(latest), false));
        }
        return choices;
    }

    private UnitChoice choice(Unit unit) {
        return new UnitChoice(
                String.valueOf(unit.id()),
                unit.serial() + (unit.isOnTest() ? "" : " (off test)"),
                fieldValue(unit.resumesAt()),
                unit.runningSince() != null);
    }

    private String fieldValue(@Nullable Instant instant) {
        return instant == null ? "" : Times.fieldValue(instant, zone);
    }

    static String readingField(Unit unit) {
        return "reading-" + unit.id();
    }

    /** A form hides the cause unless its failure is dependent. */
    static Form withoutHiddenCause(Form form) {
        return form.value("classification").equals(Classification.DEPENDENT.toString())
                ? form
                : form.with("causedBy", null);
    }
}
