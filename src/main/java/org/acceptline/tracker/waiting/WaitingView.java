package org.acceptline.tracker.waiting;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.demonstration.Demonstration;
import org.acceptline.tracker.demonstration.totals.Units;

/** A waiting entry in words, and the form with which it is corrected. */
public final class WaitingView {
    static final String FORM = "waiting";
    private static final String CHOICE = ".choice";

    private final WaitingEntry entry;
    private final Demonstration test;
    private final Units units;
    private final Told told;

    WaitingView(WaitingEntry entry, Demonstration test, Units units) {
        this.entry = entry;
        this.test = test;
        this.units = units;
        told = entry.told();
    }

    static List<WaitingView> of(List<WaitingEntry> entries, Demonstration test) {
        Units units = test.units();
        return entries.stream()
                .map(entry -> new WaitingView(entry, test, units))
                .toList();
    }

    public WaitingEntry entry() {
        return entry;
    }

    Told told() {
        return told;
    }

    public String title() {
        return told.title(units);
    }

    public String madeAt() {
        return Words.localTime(entry.madeAt(), test.settings().zone());
    }

    /** What was typed, as "Hours run: 8". */
    public List<String> details() {
        return fields().stream()
                .filter(field -> !field.value().isBlank()
                        && !field.name().equals(Told.UNITS)
                        && !field.value().equals("unclassified"))
                .map(ToldField::text)
                .toList();
    }

    /** As it arrived, with what was wrong. */
    Form form() {
        Form form = Form.named(FORM);
        told.values().forEach((name, value) -> {
            if (isAnswer(name)) {
                form.with(name, value);
            }
        });
        fields().forEach(field -> form.with(field.name(), field.value()));
        return form.refused(new Refusal(Refusal.Kind.INVALID, entry.problems()));
    }

    /** Its own fields, any other that has a value, and those that were objected to. */
    List<ToldField> fields() {
        Set<String> names = new LinkedHashSet<>();
        if (told.way() != Way.METERS) {
            names.add(Told.UNITS);
        }
        told.way().fields().stream()
                .filter(name -> told.values().containsKey(name)
                        || ToldField.isBox(name)
                        || name.equals(told.way().ownTime()))
                .forEach(names::add);
        told.values().keySet().stream()
                .filter(name -> !told.value(name).isEmpty() && !isUnread(name))
                .forEach(names::add);
        entry.problems().forEach(problem -> names.add(problem.field()));
        return names.stream()
                .filter(this::isField)
                .map(name -> field(name, name.equals(Told.UNITS) ? told.unitsText(units) : told.value(name)))
                .toList();
    }

    /** Those, and any more that a later try was asked for. They are added to the form, so that it shows their problems. */
    List<ToldField> fieldsOf(Form form) {
        List<ToldField> fields = Stream.of(
                        fields().stream().map(ToldField::name),
                        form.values().keySet().stream(),
                        Stream.concat(ToldField.knownNames().stream().sorted(), told.values().keySet().stream())
                                .filter(name -> form.problem(name) != null))
                .flatMap(names -> names)
                .distinct()
                .filter(this::isField)
                .map(name ->
                        field(name, form.values().getOrDefault(name, ToldField.isBox(name) ? "" : told.value(name))))
                .toList();
        fields.forEach(field -> form.with(field.name(), field.value()));
        return fields;
    }

    public String styleOf(ToldField field) {
        return field.style(told.way());
    }

    public String hintOf(ToldField field) {
        return field.name().equals(told.way().ownTime()) ? "Empty is when it was entered, " + madeAt() : "";
    }

    /** Whether a correction may have this name. */
    static boolean takes(Told told, String name) {
        return isAnswer(name)
                || (told.isTyped(name)
                        && (ToldField.knownNames().contains(name)
                                || told.values().containsKey(name)));
    }

    private ToldField field(String name, String value) {
        return ToldField.of(told.way(), name, value, units);
    }

    /** A failure's form comes with a start filled in, which it reads only if its box is ticked. */
    private boolean isUnread(String name) {
        return told.way() == Way.FAILURE
                && name.equals("start")
                && told.value("withHours").isEmpty();
    }

    private boolean isField(String name) {
        return !name.isEmpty() && told.isTyped(name) && !isAnswer(name);
    }

    private static boolean isAnswer(String name) {
        return name.endsWith(CHOICE)
                || name.equals(Form.REVERSAL)
                || !Form.named(FORM).with(name, "").answers().isEmpty();
    }
}
