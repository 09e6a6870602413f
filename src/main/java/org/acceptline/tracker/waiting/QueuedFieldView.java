package org.acceptline.tracker.waiting;

import static java.util.Map.entry;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Formats;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.ledger.totals.Units;

/**
 * A field of a waiting entry, as its page shows it. One that is not known here is still shown, under its own name.
 *
 * @param type as the tag {@code field} takes it, or "box"
 */
public record QueuedFieldView(String name, String label, String type, String value, List<Option> options) {
    private static final String BOX = "box";
    private static final String TIME = "time";
    private static final String METER = "reading-";
    private static final Map<String, String> LABELS = Map.ofEntries(
            entry(QueuedFields.UNITS, "Units"),
            entry(QueuedFields.MADE_AT, "Entered at"),
            entry("at", "It happened at"),
            entry("start", "Start"),
            entry("since", "Running since"),
            entry("end", "End"),
            entry("until", "Back at"),
            entry("hours", "Hours run"),
            entry("usage", "Usage"),
            entry("description", "What happened"),
            entry("note", "Note"),
            entry("part", "Part"),
            entry("counter", "Counter at the failure"),
            entry("classification", "Classification"),
            entry("causedBy", "Caused by failure #"),
            entry("reason", "Reason"),
            entry("why", "Reason for the outage"),
            entry("reading", "The counter shows"),
            entry("tried", "Outcome"),
            entry("passed", "Passed"),
            entry("failed", "Failed"),
            entry("spare", "The spare"),
            entry("ranOn", "It ran on after the failure"),
            entry("withHours", "Also log its hours up to the failure"),
            entry("newMeter", "The meter is new or reset"),
            entry("startSpare", "Start the spare"),
            entry("failureClass", "Class"),
            entry("chargeable", "Chargeable, as down time"),
            entry("phase", "In burn-in"));
    private static final Set<String> BOXES =
            Set.of("ranOn", "withHours", "newMeter", "startSpare", "phase", "chargeable");
    private static final Set<String> TIMES = Set.of(QueuedFields.MADE_AT, "at", "start", "since", "end", "until");
    private static final Set<String> NUMBERS =
            Set.of("hours", "usage", "counter", "causedBy", "reading", "passed", "failed");
    private static final List<Option> TRIED =
            List.of(new Option("pass", "One passed"), new Option("fail", "One failed"), new Option("batch", "A batch"));

    static QueuedFieldView of(QueuedAction way, String name, String value, Units units) {
        return new QueuedFieldView(
                name,
                labelOf(way, name, units),
                typeOf(name, value),
                value,
                name.equals("classification") ? Formats.classifications() : name.equals("tried") ? TRIED : List.of());
    }

    static Set<String> knownNames() {
        return LABELS.keySet();
    }

    /** A box that is not ticked is not sent, though its form had it. */
    static boolean isBox(String name) {
        return BOXES.contains(name);
    }

    private static String labelOf(QueuedAction way, String name, Units units) {
        if (name.matches(METER + "\\d{1,18}")) {
            return "Reading of " + units.serialOf(Long.parseLong(name.substring(METER.length())));
        } else if (name.equals("description") && (way == QueuedAction.HOURS || way == QueuedAction.RUN)) {
            return "Note";
        } else if (name.equals(QueuedFields.UNITS) && !way.takesASet()) {
            return "Unit";
        }
        return Arrays.stream(Stress.Part.values())
                .filter(part -> name.equals("stress." + part.field()))
                .map(Stress.Part::label)
                .findFirst()
                .orElseGet(() -> LABELS.getOrDefault(
                        name,
                        Words.capitalised(name.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT))));
    }

    /** A browser empties a field of time whose value it cannot read, and drops line breaks from one of text. */
    private static String typeOf(String name, String value) {
        if (isBox(name)) {
            return BOX;
        } else if (TIMES.contains(name) && value.matches("|\\d{4}-\\d\\d-\\d\\dT[\\d:.]+")) {
            return TIME;
        }
        return value.contains("\n") ? "lines" : NUMBERS.contains(name) || name.startsWith(METER) ? "number" : "text";
    }

    /** What its box sends. */
    public String tick() {
        return name.equals("phase") ? "burn-in" : "yes";
    }

    /** The styles show these only for the classification that needs them. */
    String style(QueuedAction way) {
        return way != QueuedAction.FAILURE
                ? ""
                : name.equals("causedBy") ? "if-dependent" : name.equals("reason") ? "if-non-relevant" : "";
    }

    /** "Hours run: 8". */
    public String text() {
        String shown = options.stream()
                .filter(option -> option.value().equals(value))
                .map(Option::label)
                .findFirst()
                .orElse(type.equals(TIME) ? value.replace('T', ' ') : value);
        return type.equals(BOX) ? label : label + ": " + shown;
    }
}
