package org.acceptline.tracker.imports.profile;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.tracker.rig.EntryChecks;

/** What a column can hold. Fields claim columns in this order, by the headers that {@link Vocabulary} has for them. */
public enum Field {
    KIND("kind", "Kind (run or failure)", "kind"),
    SCALE("scale", "Unit of time", "scale"),
    UNIT("unit", "Unit", "unit"),
    METER_START("meterStart", "Meter at the start", "meterStart", "start"),
    METER_END("meterEnd", "Meter at the end", "meterEnd", "end"),
    START("start", "Start, or time of day", "start"),
    END("end", "End", "end"),
    DATE("date", "Date", "date"),
    END_DATE("endDate", "End date", "endDate"),
    WEEK("week", "Week, by its first day", "week"),
    WEEK_END("weekEnd", "Week, by its last day", "weekEnd"),
    FAILED_AT("failedAt", "When it failed, if it did", "failedAt"),
    METER("meter", "Meter reading", "meter"),
    HOURS("hours", "Hours", "operating", "running total", "total", "age", "interval", "amount", "life"),
    USAGE("usage", "Usage", "operating", "running total", "total", "age", "interval", "amount", "life"),
    MORE_HOURS("moreHours", "More time, added to the hours"),
    IDLE_HOURS("idleHours", "Idle time, taken off the hours"),
    DOWN_HOURS("downHours", "How long it stood still"),
    ENTRY_AGE("entryAge", "Its age when the test began to watch it", "entryAge"),
    SURVIVED_AT("survivedAt", "The life of another unit, which did not fail"),
    UNIT_HOURS("unitHours", "Hours of the unit that heads it"),
    EVENT("event", "Event or status", "event"),
    CENSORED("censored", "Did not fail (a mark or a count)", "censored"),
    FAILURES("failures", "Failures, counted or marked", "failures"),
    MORE_FAILURES("moreFailures", "More failures, added to the others"),
    FAILURE_TOTAL("failureTotal", "Failures so far (a running total)", "failureTotal"),
    FAILURE_TEXT("failureText", "A failure wherever it is filled in"),
    FAILURE_NOTES("failureNotes", "Notes, with a failure wherever they tell of one"),
    UNIT_FAILURES("unitFailures", "Failures of the unit that heads it"),
    COUNT("count", "How many units or failures it stands for", "count"),
    SHIFT("shift", "Name of the shift", "shift"),
    ZONE("zone", "Time zone", "zone"),
    CLASSIFICATION("classification", "Classification", "classification"),
    DESCRIPTION("description", "Description or notes", "description"),
    PART("part", "Part", "part"),
    CAUSED_BY("causedBy", "Caused by (an id in the file)", "causedBy"),
    ID("id", "Id of the row", "id"),
    REASON("reason", "Why not relevant", "reason"),
    CAUSE("cause", "Cause", "cause"),
    CORRECTIVE_ACTION("correctiveAction", "Corrective action", "correctiveAction"),
    REPAIR_HOURS("repairHours", "Repair hours", "repairHours"),
    EARLIEST("earliestAt", "Approximate; not before", "earliestAt"),
    // These have no headers of their own, since what is one depends on the test.
    PHASE("phase", "Burn-in, where it says so"),
    FAILURE_CLASS("failureClass", "Class of failure, of the contract's"),
    BACK_AT("until", "When it was back from its failure"),
    COUNTER("counter", "The counter that placed a failure"),
    CELSIUS("celsius", "Temperature"),
    HUMIDITY("humidity", "Humidity"),
    LEVEL("level", "Voltage or load"),
    SWING("swing", "Temperature swing"),
    CYCLES_PER_DAY("cyclesPerDay", "Cycles a day"),
    OUTCOME("outcome", "Pass or fail"),
    TRIED("tried", "How many were tried"),
    PASSED("passed", "How many passed");

    /** Each has the name of its part of a stress. */
    public static final List<Field> STRESSES = List.of(CELSIUS, HUMIDITY, LEVEL, SWING, CYCLES_PER_DAY);

    private static final Set<Field> AMOUNTS = EnumSet.range(METER, UNIT_HOURS);

    private final String key;
    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // made by Stream.toList
    private final List<String> words;

    Field(String key, String label, String... groups) {
        this.key = key;
        this.label = label;
        words = Vocabulary.of(groups);
    }

    /** The name of the option that picks its column. */
    public String option() {
        return ColumnUses.COLUMN + key;
    }

    public String label() {
        return label;
    }

    /** Its label in a test of this measure. */
    public String label(Measure measure) {
        if (!measure.isUsage()) {
            return label;
        }
        return switch (this) {
            case USAGE -> measure.real().title();
            case UNIT_HOURS -> label.replace("Hours", measure.real().title());
            case METER, METER_START, METER_END -> label.replace("Meter", "Counter");
            default -> label;
        };
    }

    /** Whether a test of this measure has any use for it. */
    public boolean isFor(Measure measure) {
        return switch (this) {
            case USAGE, COUNTER -> measure.isUsage();
            case OUTCOME, TRIED, PASSED -> measure.isTrials();
            default ->
                STRESSES.contains(this)
                        ? measure.isAccelerated()
                        : !measure.isTrials() || Layout.LOG.fields(measure).contains(this);
        };
    }

    /** Whether a test with these terms has any use for it. */
    public boolean isFor(Criteria terms) {
        return this == FAILURE_CLASS ? !terms.classes().isEmpty() : this != BACK_AT || !terms.equals(Criteria.NONE);
    }

    /** The headers that name it, surest first. */
    public List<String> words() {
        return words;
    }

    /** Whether its cells are kept as they are written. */
    public boolean isFreeText() {
        return switch (this) {
            case UNIT, SHIFT, DESCRIPTION, PART, REASON, CAUSE, CORRECTIVE_ACTION -> true;
            default -> false;
        };
    }

    /** Whether its cells are what a unit has run or stood still: a time, or usage. */
    public boolean isAmount() {
        return this == METER_START || this == METER_END || AMOUNTS.contains(this);
    }

    /** The field that holds what a test of this measure counts. */
    public static Field amountOf(Measure measure) {
        return measure.isUsage() ? USAGE : HOURS;
    }

    /** Refuses the cell that holds it. */
    public Refusal refusal(String why) {
        return Refusal.invalid(key, why);
    }

    /** Whether several columns can hold it. */
    public boolean repeats() {
        return EnumSet.of(MORE_HOURS, IDLE_HOURS, UNIT_HOURS, MORE_FAILURES, UNIT_FAILURES)
                .contains(this);
    }

    /** Its name in options, and in {@link EntryChecks}. */
    @Override
    public String toString() {
        return key;
    }
}
