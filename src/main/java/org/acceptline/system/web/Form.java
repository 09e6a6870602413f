package org.acceptline.system.web;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** A form as a page shows it: its values as text, and what is wrong with them. An action reads it into a record. */
public final class Form {
    public static final String REVERSAL = "reversal";
    public static final String AFTERWARDS = "afterwards";
    public static final String PLAUSIBLE = "plausible";
    public static final String WHOLE_SET = "wholeSet";
    /** Before a field's name: whose value to keep, where two people changed it. */
    public static final String KEEP = "keep-";

    /** Before a field's name: the value that it was filled in from. By itself, it marks a form that carries those. */
    public static final String WAS = "was.";
    /** Before the number of an upload: the name of a file that the form holds since a refusal. */
    static final String HELD = "held.";

    private final String id;
    private final Map<String, String> values;
    private List<Problem> problems = List.of();
    private @Nullable String notice;
    private @Nullable Long undo;

    Form(String id, Map<String, String> values) {
        this.id = id;
        this.values = values;
    }

    /** An empty form. The id tells it from the others on its page. */
    public static Form named(String id) {
        return new Form(id, new LinkedHashMap<>());
    }

    public Form with(String name, @Nullable Object value) {
        values.put(
                name,
                value == null
                        ? ""
                        : value instanceof BigDecimal number
                                ? number.toPlainString()
                                : value instanceof Double real ? typed(real) : value.toString());
        return this;
    }

    void remove(String name) {
        values.remove(name);
    }

    /** Whether it carries what it was filled in from, as {@link Edit} has it do. */
    public boolean isEdit() {
        return checked(WAS);
    }

    /** The hidden fields that say what it was filled in from. */
    public Map<String, String> opened() {
        return under(WAS);
    }

    /** The boxes of the files that it holds, with their names. */
    public Map<String, String> held() {
        return under(HELD);
    }

    /** The fields whose names start so. */
    public Map<String, String> under(String prefix) {
        Map<String, String> found = new LinkedHashMap<>(values);
        found.keySet().removeIf(name -> !name.startsWith(prefix));
        return found;
    }

    /** What its user has changed, if it is an edit. */
    List<String> changes() {
        return publicValues().entrySet().stream()
                .filter(field -> values.containsKey(WAS + field.getKey())
                        && !field.getValue().isBlank()
                        && !field.getValue().equals(value(WAS + field.getKey())))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** As people write it: 0.0005 and 24, not 5.0E-4 and 24.0. */
    private static String typed(double real) {
        return Hours.plain(BigDecimal.valueOf(real)).toString();
    }

    public Form withNotice(@Nullable String text) {
        notice = text;
        return this;
    }

    /** Lets the notice offer to undo the write with this number. */
    public Form withUndo(@Nullable Long write) {
        undo = write;
        return this;
    }

    public @Nullable Long undo() {
        return undo;
    }

    public Form refused(Refusal refusal) {
        problems = refusal.problems();
        return this;
    }

    /** The form that was sent, if it is this one; otherwise this one with its defaults. */
    public Form unless(@Nullable Form sent) {
        return sent != null && sent.id.equals(id) ? sent : this;
    }

    public <R extends Record> R as(Class<R> type) {
        return fields(ZoneOffset.UTC).as(type);
    }

    public Fields fields(ZoneId zone) {
        return new Fields(Collections.unmodifiableMap(values), zone);
    }

    public boolean checked(String name) {
        return !value(name).isEmpty();
    }

    /** Whether any field whose name starts so has a value. */
    public boolean hasAny(String prefix) {
        return values.keySet().stream().anyMatch(name -> name.startsWith(prefix) && checked(name));
    }

    /** The values of the ticked boxes that share a name. */
    public List<String> ticked(String name) {
        return checked(name) ? List.of(value(name).split(",")) : List.of();
    }

    public String id() {
        return id;
    }

    public String value(String name) {
        return values.getOrDefault(name, "");
    }

    public Map<String, String> values() {
        return Collections.unmodifiableMap(values);
    }

    /** Every value but passwords and the CSRF token. */
    public Map<String, String> publicValues() {
        Map<String, String> shown = new LinkedHashMap<>(values);
        shown.keySet().removeIf(name -> name.equals("csrf") || isPassword(name));
        return shown;
    }

    /** All that were typed, as one text; null if none was. */
    @Nullable
    String passwords() {
        List<String> typed = values.keySet().stream()
                .filter(name -> isPassword(name) && checked(name))
                .sorted()
                .map(this::value)
                .toList();
        return typed.isEmpty() ? null : String.join("\0", typed);
    }

    private static boolean isPassword(String name) {
        return name.toLowerCase(Locale.ROOT).contains("password");
    }

    public @Nullable String picked(String name) {
        return fields(ZoneOffset.UTC).picked(name);
    }

    public @Nullable Problem problem(String name) {
        return problems.stream()
                .filter(problem -> problem.field().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** The problems that no field of this form can show. */
    public List<String> otherProblems() {
        return problems.stream()
                .filter(problem -> !values.containsKey(problem.field()) && !isQuestion(problem))
                .map(Problem::message)
                .toList();
    }

    /** The problems that ask about the form as a whole. The answer comes back as a field of that name. */
    public List<Problem> questions() {
        return problems.stream().filter(Form::isQuestion).toList();
    }

    /** The answers to earlier questions, which must outlast the next. A reversal is asked about last, and always afresh. */
    public Map<String, String> answers() {
        Map<String, String> answers = new LinkedHashMap<>(values);
        answers.keySet().removeIf(name -> !isQuestion(name) || name.equals(REVERSAL) || problem(name) != null);
        return answers;
    }

    private static boolean isQuestion(Problem problem) {
        return isQuestion(problem.field());
    }

    static boolean isQuestion(String field) {
        return Set.of(REVERSAL, AFTERWARDS, PLAUSIBLE, WHOLE_SET, Acceleration.CONFIRM)
                        .contains(field)
                || field.startsWith(KEEP);
    }

    public boolean isRefused() {
        return !problems.isEmpty();
    }

    public @Nullable String notice() {
        return notice;
    }
}
