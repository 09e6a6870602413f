package org.acceptline.system.web;

import io.vertx.ext.web.RoutingContext;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** A form's values as text, with what is wrong with them. It is read by actions and shown by templates. */
public final class Form {
    public static final String REVERSAL = "reversal";
    public static final String AFTERWARDS = "afterwards";
    private static final String CHOICE = ".choice";

    private final String id;
    private final Map<String, String> values;
    private List<Problem> problems = List.of();
    private @Nullable String notice;

    Form(String id, Map<String, String> values) {
        this.id = id;
        this.values = values;
    }

    /** An empty form. The id tells it from the others on its page. */
    public static Form named(String id) {
        return new Form(id, new LinkedHashMap<>());
    }

    /** A page's query string, to be read like a form. */
    public static Form ofQuery(String id, RoutingContext request) {
        Form form = named(id);
        request.queryParams().forEach(parameter -> form.values.putIfAbsent(parameter.getKey(), parameter.getValue()));
        return form;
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

    /** As people write it: 0.0005 and 24, not 5.0E-4 and 24.0. */
    private static String typed(double real) {
        return Hours.plain(BigDecimal.valueOf(real)).toString();
    }

    public Form withNotice(@Nullable String text) {
        notice = text;
        return this;
    }

    public Form refused(Refusal refusal) {
        problems = refusal.problems();
        return this;
    }

    /** The form that was sent, if it is this one; otherwise this one with its defaults. */
    public Form unless(@Nullable Form sent) {
        return sent != null && sent.id.equals(id) ? sent : this;
    }

    /** What was typed, or the reading picked for it; null if it is blank. */
    public @Nullable String text(String name) {
        String picked = picked(name);
        String text =
                picked == null ? value(name) : picked.substring(value(name).length() + 1);
        return text.isBlank() ? null : text;
    }

    public @Nullable BigDecimal hours(String name) {
        String text = text(name);
        return text == null ? null : Numbers.hours(name, text);
    }

    public @Nullable BigDecimal number(String name) {
        String text = text(name);
        return text == null ? null : Numbers.number(name, text);
    }

    public @Nullable Double real(String name) {
        BigDecimal number = number(name);
        return number == null ? null : number.doubleValue();
    }

    public @Nullable Long whole(String name) {
        String text = text(name);
        return text == null ? null : Numbers.whole(name, text.strip().replaceFirst("^#", ""));
    }

    public @Nullable Instant time(String name, ZoneId zone) {
        String text = text(name);
        return text == null ? null : Times.local(name, text, zone);
    }

    /** A date and time as the API takes it, so that forms and the API share their checks. */
    public @Nullable String isoTime(String name, ZoneId zone) {
        Instant time = time(name, zone);
        return time == null ? null : time.toString();
    }

    public boolean checked(String name) {
        return !value(name).isEmpty();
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
        shown.keySet()
                .removeIf(name ->
                        name.equals("csrf") || name.toLowerCase(Locale.ROOT).contains("password"));
        return shown;
    }

    /** The answer to a question about a field, as "typed|reading". It lapses when the field is changed. */
    public @Nullable String picked(String name) {
        String picked = value(name + CHOICE);
        return picked.startsWith(value(name) + "|") ? picked : null;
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

    private static boolean isQuestion(Problem problem) {
        return problem.field().equals(REVERSAL) || problem.field().equals(AFTERWARDS);
    }

    public boolean isRefused() {
        return !problems.isEmpty();
    }

    public @Nullable String notice() {
        return notice;
    }

    /** A percentage, with or without its sign, as a share of one. */
    public @Nullable BigDecimal percent(String name) {
        String text = text(name);
        if (text == null) {
            return null;
        }
        BigDecimal percent = Numbers.number(name, text.replace("%", ""));
        if (percent.signum() <= 0 || percent.compareTo(BigDecimal.valueOf(100)) >= 0) {
            throw Refusal.invalid(name, "This is in per cent: more than 0 and less than 100.");
        }
        return percent.movePointLeft(2);
    }
}
