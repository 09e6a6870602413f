package org.acceptline.tracker.imports.read;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** What a trial needs of one of OpenHTF's test records. All else, such as logs and attachments, is passed over unread. */
final class OpenHtfRecord {
    @FunctionalInterface
    private interface Step {
        void take(String name) throws IOException;
    }

    private static final Set<String> KEYS =
            Set.of("dut_id", "station_id", "outcome", "start_time_millis", "end_time_millis");
    private static final int MOST_FINDINGS = 20;

    private final JsonParser json;
    private final Map<String, String> values = new HashMap<>();
    private final List<String> phases = new ArrayList<>();
    private final List<String> details = new ArrayList<>();

    OpenHtfRecord(JsonParser json) {
        this.json = json;
    }

    /** Reads the object that the parser has just opened. */
    void read() throws IOException {
        members(name -> {
            if (KEYS.contains(name) && values.put(name, scalar()) != null) {
                throw new JsonParseException(json, "it has " + name + " twice");
            } else if (name.equals("phases")) {
                elements(any -> phase());
            } else if (name.equals("outcome_details")) {
                elements(any -> detail());
            } else if (name.equals("diagnoses")) {
                elements(any -> diagnosis());
            }
        });
    }

    /** Whether what has been read of it shows a record, and not some other JSON. */
    boolean isRecord() {
        return values.containsKey("dut_id") || values.containsKey("start_time_millis");
    }

    /** Empty if the record has none. */
    String value(String key) {
        return values.getOrDefault(key, "");
    }

    /** When its outcome was known; null if it does not say. */
    @Nullable
    Instant at() {
        String millis = value("end_time_millis").isEmpty() ? value("start_time_millis") : value("end_time_millis");
        // Seconds since 1970 would be taken for a day of that January.
        return millis.matches("\\d{12,13}(\\.\\d+)?|\\d\\.\\d+[eE]\\+?12")
                ? Instant.ofEpochMilli(new BigDecimal(millis).longValue())
                : null;
    }

    /** What went wrong; empty for a pass. */
    String description() {
        String outcome = value("outcome");
        List<String> parts = new ArrayList<>(outcome.equalsIgnoreCase("FAIL") ? List.of() : List.of(outcome));
        parts.addAll(phases);
        parts.addAll(details);
        return outcome.equalsIgnoreCase("PASS") ? "" : Words.shortened(String.join(". ", parts), Texts.PARAGRAPH - 1);
    }

    private void phase() throws IOException {
        List<String> failed = new ArrayList<>();
        Step measurements = any -> members(measured -> measurement(measured, failed));
        UnaryOperator<String> phase = object(Set.of("name", "outcome"), Map.of("measurements", measurements));
        String outcome = phase.apply("outcome");
        // A phase that was repeated is skipped, whatever it measured. Early versions give phases no outcome.
        if (outcome.equals("FAIL") || outcome.equals("ERROR") || (outcome.isEmpty() && !failed.isEmpty())) {
            String how = outcome.equals("ERROR") ? " ended in an error" : " failed";
            note(phases, joined("Phase " + phase.apply("name") + how, String.join(", ", failed)));
        }
    }

    private void measurement(String measured, List<String> failed) throws IOException {
        List<String> limits = new ArrayList<>();
        AtomicReference<String> suffix = new AtomicReference<>("");
        Step validators = any -> elements(each -> note(limits, scalar()));
        Step units = any -> suffix.set(object(Set.of("suffix"), Map.of()).apply("suffix"));
        UnaryOperator<String> parts =
                object(Set.of("outcome", "measured_value"), Map.of("validators", validators, "units", units));
        if (parts.apply("outcome").equals("FAIL")) {
            String value = parts.apply("measured_value");
            String was = value.isEmpty() ? "" : (" = " + value + " " + suffix.get()).stripTrailing();
            String wanted = limits.isEmpty() ? "" : " (" + String.join("; ", limits) + ")";
            note(failed, Words.shortened(measured, Texts.NAME) + was + wanted);
        }
    }

    private void detail() throws IOException {
        UnaryOperator<String> parts = object(Set.of("code", "description"), Map.of());
        note(details, joined(parts.apply("code"), parts.apply("description")));
    }

    private void diagnosis() throws IOException {
        UnaryOperator<String> parts = object(Set.of("result", "description", "is_failure"), Map.of());
        if (parts.apply("is_failure").equals("true")) {
            note(details, joined(parts.apply("result"), parts.apply("description")));
        }
    }

    private static String joined(String name, String text) {
        return name.isEmpty() || text.isEmpty() ? name + text : name + ": " + text;
    }

    /** Reads an object, with a step for each nested member that matters. Gives these scalars by name, empty if it lacks one. */
    private UnaryOperator<String> object(Set<String> scalars, Map<String, Step> nested) throws IOException {
        Map<String, String> found = new HashMap<>();
        members(name -> {
            if (scalars.contains(name)) {
                found.put(name, scalar());
            }
            nested.getOrDefault(name, other -> {}).take(name);
        });
        return name -> found.getOrDefault(name, "");
    }

    private static void note(List<String> findings, String text) {
        if (!text.isEmpty() && findings.size() < MOST_FINDINGS) {
            findings.add(text);
        }
    }

    /** The present value on one line; empty for null, a list or an object. */
    private String scalar() throws IOException {
        return !json.currentToken().isScalarValue() || json.hasToken(JsonToken.VALUE_NULL)
                ? ""
                : Words.shortened(json.getText(), 2 * Texts.NAME)
                        .replaceAll("[\\s\\p{Cntrl}]+", " ")
                        .strip();
    }

    /** If the parser is at an object, puts it at each member's value in turn. What the step leaves unread is skipped. */
    private void members(Step step) throws IOException {
        if (json.hasToken(JsonToken.START_OBJECT)) {
            while (json.nextToken() != JsonToken.END_OBJECT) {
                String name = json.currentName();
                json.nextToken();
                step.take(name);
                json.skipChildren();
            }
        }
    }

    private void elements(Step step) throws IOException {
        if (json.hasToken(JsonToken.START_ARRAY)) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                step.take("");
                json.skipChildren();
            }
        }
    }
}
