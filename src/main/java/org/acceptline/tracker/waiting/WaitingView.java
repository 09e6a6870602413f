package org.acceptline.tracker.waiting;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Units;

/** A waiting entry in words, and the form with which it is corrected. */
public final class WaitingView {
    static final String FORM = "waiting";
    private static final String CHOICE = ".choice";

    private final WaitingEntry entry;
    private final Demonstration test;
    private final Units units;
    private final QueuedFields told;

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

    QueuedFields told() {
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
                        && !field.name().equals(QueuedFields.UNITS)
                        && !field.value().equals("unclassified"))
                .map(QueuedFieldView::text)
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
    List<QueuedFieldView> fields() {
        Set<String> names = new LinkedHashSet<>();
        if (told.way() != QueuedAction.METERS) {
            names.add(QueuedFields.UNITS);
        }
        told.way().fields().stream()
                .filter(name -> told.values().containsKey(name)
                        || QueuedFieldView.isBox(name)
                        || name.equals(told.way().ownTime()))
                .forEach(names::add);
        told.values().keySet().stream()
                .filter(name -> !told.value(name).isEmpty() && !isUnread(name))
                .forEach(names::add);
        entry.problems().forEach(problem -> names.add(problem.field()));
        return names.stream()
                .filter(this::isField)
                .map(name -> field(name, name.equals(QueuedFields.UNITS) ? told.unitsText(units) : told.value(name)))
                .toList();
    }

    /** Those, and any more that a later try was asked for. They are added to the form, so that it shows their problems. */
    List<QueuedFieldView> fieldsOf(Form form) {
        List<QueuedFieldView> fields = Stream.of(
                        fields().stream().map(QueuedFieldView::name),
                        form.values().keySet().stream(),
                        Stream.concat(QueuedFieldView.knownNames().stream().sorted(), told.values().keySet().stream())
                                .filter(name -> form.problem(name) != null))
                .flatMap(names -> names)
                .distinct()
                .filter(this::isField)
                .map(name -> field(
                        name, form.values().getOrDefault(name, QueuedFieldView.isBox(name) ? "" : told.value(name))))
                .toList();
        fields.forEach(field -> form.with(field.name(), field.value()));
        return fields;
    }

    public String styleOf(QueuedFieldView field) {
        return field.style(told.way());
    }

    public String hintOf(QueuedFieldView field) {
        return field.name().equals(told.way().ownTime()) ? "Empty is when it was entered, " + madeAt() : "";
    }

    /** Whether a correction may have this name. */
    static boolean takes(QueuedFields told, String name) {
        return isAnswer(name)
                || (told.isTyped(name)
                        && (QueuedFieldView.knownNames().contains(name)
                                || told.values().containsKey(name)));
    }

    private QueuedFieldView field(String name, String value) {
        return QueuedFieldView.of(told.way(), name, value, units);
    }

    /** A failure's form comes with a start filled in, which it reads only if its box is ticked. */
    private boolean isUnread(String name) {
        return told.way() == QueuedAction.FAILURE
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
