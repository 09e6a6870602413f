package org.acceptline.tracker.imports.read;

import static java.util.stream.Collectors.joining;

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
import java.util.TreeMap;
import java.util.stream.Stream;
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
        return outcome.equalsIgnoreCase("PASS")
                ? ""
                : Words.shortened(
                        Stream.of(
                                        outcome.equalsIgnoreCase("FAIL") ? List.<String>of() : List.of(outcome),
                                        phases,
                                        details)
                                .flatMap(List::stream)
                                .collect(joining(". ")),
                        Texts.PARAGRAPH - 1);
    }

    private void phase() throws IOException {
        Map<String, String> phase = new HashMap<>();
        List<String> failed = new ArrayList<>();
        members(name -> {
            if (name.equals("name") || name.equals("outcome")) {
                phase.put(name, scalar());
            } else if (name.equals("measurements")) {
                members(measured -> measurement(measured, failed));
            }
        });
        String outcome = phase.getOrDefault("outcome", "");
        // A phase that was repeated is skipped, whatever it measured. Early versions give phases no outcome.
        if (outcome.equals("FAIL") || outcome.equals("ERROR") || (outcome.isEmpty() && !failed.isEmpty())) {
            note(
                    phases,
                    "Phase " + phase.getOrDefault("name", "")
                            + (outcome.equals("ERROR") ? " ended in an error" : " failed")
                            + (failed.isEmpty() ? "" : ": " + String.join(", ", failed)));
        }
    }

    private void measurement(String measured, List<String> failed) throws IOException {
        Map<String, String> parts = new HashMap<>();
        List<String> limits = new ArrayList<>();
        members(name -> {
            switch (name) {
                case "outcome", "measured_value" -> parts.put(name, scalar());
                case "validators" -> elements(any -> note(limits, scalar()));
                case "units" ->
                    members(part -> {
                        if (part.equals("suffix")) {
                            parts.put(part, scalar());
                        }
                    });
                default -> {}
            }
        });
        String value = parts.getOrDefault("measured_value", "");
        if ("FAIL".equals(parts.get("outcome"))) {
            note(
                    failed,
                    Words.shortened(measured, Texts.NAME)
                            + (value.isEmpty()
                                    ? ""
                                    : (" = " + value + " " + parts.getOrDefault("suffix", "")).stripTrailing())
                            + (limits.isEmpty() ? "" : " (" + String.join("; ", limits) + ")"));
        }
    }

    private void detail() throws IOException {
        Map<String, String> parts = new TreeMap<>();
        members(name -> {
            if (name.equals("code") || name.equals("description")) {
                parts.put(name, scalar());
            }
        });
        note(details, parts.values().stream().filter(part -> !part.isEmpty()).collect(joining(": ")));
    }

    private void diagnosis() throws IOException {
        Map<String, String> parts = new HashMap<>();
        members(name -> {
            if (name.equals("result") || name.equals("description") || name.equals("is_failure")) {
                parts.put(name, scalar());
            }
        });
        if ("true".equals(parts.get("is_failure"))) {
            note(
                    details,
                    Stream.of("result", "description")
                            .map(name -> parts.getOrDefault(name, ""))
                            .filter(part -> !part.isEmpty())
                            .collect(joining(": ")));
        }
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
