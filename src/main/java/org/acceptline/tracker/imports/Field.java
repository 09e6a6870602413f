package org.acceptline.tracker.imports;

import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.acceptline.core.input.Texts;
import org.acceptline.core.tables.TableFile;
import org.acceptline.tracker.demonstration.EntryChecks;

/** What a column can hold, with the headers that name it, surest first. Fields claim columns in this order. */
public enum Field {
    KIND("kind", "Kind (run or failure)", "kind|entry type|record type|type|entry|event|event type"),
    UNIT(
            "unit",
            "Unit",
            "unit|serial|serial number|serial no|serial nr|s n|sn|ser no|unit id|unit no|unit number|unit serial|unit s n|aircraft|tail number"
                    + "|engine|uut|dut|system|equipment|machine|device|vehicle|item|asset|sample|specimen"),
    START(
            "start",
            "Start, or time of day",
            "start time|time on|shift start|time of day|clock|time|start|from|begin|started|start date time|on|at"),
    END(
            "end",
            "End",
            "end time|stop time|finish time|time off|shift end|end|stop|finish|to|until|ended|end date time|off"),
    DATE(
            "date",
            "Date",
            "date|day|date time|date and time|datetime|timestamp|shift date|reading date|test date|start date|when|datum|start"),
    END_DATE("endDate", "End date", "end date|stop date|finish date|end"),
    METER(
            "meter",
            "Meter reading",
            "meter|hour meter|hourmeter|hours meter|meter reading|hour meter reading|meter hours|reading|eti|etm|hobbs|counter"),
    HOURS(
            "hours",
            "Hours",
            "operating hours|operating time|op hours|run hours|running hours|hours run|run time|runtime|running time|test hours|test time"
                    + "|flight hours|flying hours|" + Layout.TOTAL_WORDS + "|" + Layout.INTERVAL_WORDS
                    + "|hours|hrs|hr|h|hour|duration|uptime|time|days|minutes|mins|min|kilohours|kh|khrs"),
    EVENT("event", "Event", "event|event type|status|state|type|kind|outcome|result"),
    FAILURES(
            "failures",
            "Number of failures",
            "failures|number of failures|no of failures|failure count|fails|faults|failure|failed"),
    CLASSIFICATION("classification", "Classification", "classification|class|failure class"),
    DESCRIPTION(
            "description",
            "Description or notes",
            "description|notes|note|comment|comments|remarks|remark|failure description|details|symptom"),
    PART("part", "Part", "part|failed part|component"),
    CAUSED_BY("causedBy", "Caused by (an id in the file)", "caused by"),
    ID("id", "Id of the row", "id"),
    REASON("reason", "Why not relevant", "reason"),
    CAUSE("cause", "Cause", "cause|root cause"),
    CORRECTIVE_ACTION("correctiveAction", "Corrective action", "corrective action"),
    REPAIR_HOURS("repairHours", "Repair hours", "repair hours|repair time"),
    EARLIEST("earliestAt", "Approximate; not before", "earliest");

    private static final Pattern UNIT_AT_END =
            Pattern.compile(" (in )?(h|hrs?|hours|min|mins|minutes|days|kh|utc|local)$");
    private static final Set<String> ALL_WORDS =
            Arrays.stream(values()).flatMap(field -> field.words().stream()).collect(toSet());

    private final String key;
    private final String label;
    private final String headers;

    Field(String key, String label, String headers) {
        this.key = key;
        this.label = label;
        this.headers = headers;
    }

    /** The name of the option that picks its column. */
    public String option() {
        return "column." + key;
    }

    public String label() {
        return label;
    }

    /** The name that {@link EntryChecks} uses for it. */
    String key() {
        return key;
    }

    List<String> words() {
        return List.of(headers.split("\\|", -1));
    }

    static boolean isKnown(String header) {
        return header.length() <= Texts.NAME && ALL_WORDS.contains(essence(header));
    }

    /** A header without its letter case, punctuation and unit: "Run_Time (h)" is "run time". */
    static String essence(String header) {
        String words = TableFile.wordsOutsideBrackets(header);
        return ALL_WORDS.contains(words) ? words : UNIT_AT_END.matcher(words).replaceFirst("");
    }
}
