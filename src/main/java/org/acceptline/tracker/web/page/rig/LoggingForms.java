package org.acceptline.tracker.web.page.rig;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.web.page.TabForms;
import org.jspecify.annotations.Nullable;

/**
 * The forms on the Rig tab, filled in from the test's last entry.
 *
 * @param last the unit of the last entry
 */
public record LoggingForms(
        List<Unit> offered,
        Units.OnTest onTest,
        ZoneId zone,
        @Nullable Unit last,
        List<Meter> meters,
        TabForms forms) {
    static final String ALL_UNITS = "all";
    private static final String READING = "reading-";
    private static final List<String> TABS = List.of("run", "meter");

    /** A unit to pick, with where its next run would start. */
    public record UnitChoice(String value, String label, String resumesAt) {}

    /** A unit's field in the meter form. */
    public record Meter(String field, String serial, String lastReading) {}

    public Form named(String id) {
        Form form = forms.blank(id);
        if (last != null) {
            UnitChoice choice = choice(last);
            form.with("unit", choice.value()).with("start", choice.resumesAt());
        }
        return form.unless(forms.sent());
    }

    /** The logging form that is unfolded; empty if none is. */
    public String tab() {
        Form sent = forms.sent();
        String used = sent == null ? forms.done() : sent.id();
        return TABS.contains(used) ? used : "";
    }

    /** Units that are off test come last: their earlier hours can still be logged. */
    public List<UnitChoice> oneUnit() {
        return offered.stream()
                .sorted(comparing(unit -> !unit.isOnTest()))
                .map(this::choice)
                .toList();
    }

    public List<UnitChoice> oneOrAllUnits() {
        List<UnitChoice> choices = new ArrayList<>(oneUnit());
        if (onTest.count() > 1) {
            String label = "All " + Words.count(onTest.count(), "unit") + " on test";
            choices.add(0, new UnitChoice(ALL_UNITS, label, fieldValue(onTest.resumesAt())));
        }
        return choices;
    }

    private UnitChoice choice(Unit unit) {
        return new UnitChoice(
                String.valueOf(unit.id()),
                unit.serial() + (unit.isOnTest() ? "" : " (off test)"),
                fieldValue(unit.resumesAt()));
    }

    private String fieldValue(@Nullable Instant instant) {
        return instant == null ? "" : Times.fieldValue(instant, zone);
    }

    static String readingField(Unit unit) {
        return READING + unit.id();
    }

    /** The ids of the units whose meters a form gives a reading for, in order. */
    static List<Long> unitsRead(Form form) {
        return form.values().keySet().stream()
                .filter(field -> field.matches(READING + "[1-9]\\d{0,17}")
                        && !form.value(field).isBlank())
                .map(field -> Long.valueOf(field.substring(READING.length())))
                .sorted()
                .toList();
    }

    /** A form hides the cause unless its failure is dependent. */
    public static Form withoutHiddenCause(Form form) {
        return form.value("classification").equals(Classification.DEPENDENT.toString())
                ? form
                : form.with("causedBy", null);
    }

    /** The bar has one box for burn-in, which its other buttons must not pass over in silence. */
    static void refuseBurnIn(Form form, String what) {
        if (form.checked("phase")) {
            throw Refusal.invalid("", what + " always counts. Log burn-in under Hours, or clear its box.");
        }
    }
}
