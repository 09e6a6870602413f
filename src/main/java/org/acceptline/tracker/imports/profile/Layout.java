package org.acceptline.tracker.imports.profile;

import static org.acceptline.tracker.imports.profile.Field.CAUSE;
import static org.acceptline.tracker.imports.profile.Field.CAUSED_BY;
import static org.acceptline.tracker.imports.profile.Field.CENSORED;
import static org.acceptline.tracker.imports.profile.Field.CLASSIFICATION;
import static org.acceptline.tracker.imports.profile.Field.CORRECTIVE_ACTION;
import static org.acceptline.tracker.imports.profile.Field.COUNT;
import static org.acceptline.tracker.imports.profile.Field.COUNTER;
import static org.acceptline.tracker.imports.profile.Field.DATE;
import static org.acceptline.tracker.imports.profile.Field.DESCRIPTION;
import static org.acceptline.tracker.imports.profile.Field.EARLIEST;
import static org.acceptline.tracker.imports.profile.Field.END;
import static org.acceptline.tracker.imports.profile.Field.END_DATE;
import static org.acceptline.tracker.imports.profile.Field.EVENT;
import static org.acceptline.tracker.imports.profile.Field.FAILED_AT;
import static org.acceptline.tracker.imports.profile.Field.FAILURE_NOTES;
import static org.acceptline.tracker.imports.profile.Field.FAILURE_TEXT;
import static org.acceptline.tracker.imports.profile.Field.FAILURE_TOTAL;
import static org.acceptline.tracker.imports.profile.Field.HOURS;
import static org.acceptline.tracker.imports.profile.Field.ID;
import static org.acceptline.tracker.imports.profile.Field.IDLE_HOURS;
import static org.acceptline.tracker.imports.profile.Field.KIND;
import static org.acceptline.tracker.imports.profile.Field.METER_END;
import static org.acceptline.tracker.imports.profile.Field.METER_START;
import static org.acceptline.tracker.imports.profile.Field.MORE_FAILURES;
import static org.acceptline.tracker.imports.profile.Field.MORE_HOURS;
import static org.acceptline.tracker.imports.profile.Field.OUTCOME;
import static org.acceptline.tracker.imports.profile.Field.PART;
import static org.acceptline.tracker.imports.profile.Field.PASSED;
import static org.acceptline.tracker.imports.profile.Field.REASON;
import static org.acceptline.tracker.imports.profile.Field.REPAIR_HOURS;
import static org.acceptline.tracker.imports.profile.Field.SCALE;
import static org.acceptline.tracker.imports.profile.Field.SHIFT;
import static org.acceptline.tracker.imports.profile.Field.START;
import static org.acceptline.tracker.imports.profile.Field.TRIED;
import static org.acceptline.tracker.imports.profile.Field.UNIT;
import static org.acceptline.tracker.imports.profile.Field.UNIT_FAILURES;
import static org.acceptline.tracker.imports.profile.Field.UNIT_HOURS;
import static org.acceptline.tracker.imports.profile.Field.USAGE;
import static org.acceptline.tracker.imports.profile.Field.WEEK;
import static org.acceptline.tracker.imports.profile.Field.WEEK_END;
import static org.acceptline.tracker.imports.profile.Field.ZONE;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.measure.Measure;

/** What a row of a file is, and so which fields it can have. */
public enum Layout {
    LOG("A run or a failure", Sets.PERIOD, KIND, CAUSED_BY, ID, EARLIEST),
    SHIFTS("A unit's day or shift", Sets.PERIOD),
    METER("An hour-meter reading", Sets.INSTANT, Field.METER, SCALE, UNIT_HOURS),
    CUMULATIVE("An event at a unit's total hours", Sets.UNDATED),
    INTERVALS("The time since the unit's previous failure", Sets.UNDATED),
    SPANS("A span of running, or one with a status", Sets.PERIOD),
    STATES("A change of state: on, off or failed", Sets.INSTANT),
    FAILURES("A failure, with no hours", Sets.INSTANT, FAILED_AT, CAUSED_BY, ID, EARLIEST),
    DOWNTIME("Down time, which began with a failure", Sets.STOP),
    OUTAGES("A stop that was no failure", Sets.STOP),
    WEEKLY("A unit's week", Sets.OPERATION, DATE, WEEK, WEEK_END, ZONE),
    WIDE(
            "A day or week, with a column for each unit",
            Set.of(),
            DATE,
            START,
            WEEK,
            WEEK_END,
            SHIFT,
            ZONE,
            UNIT_HOURS,
            UNIT_FAILURES),
    LIFE("A unit's life: its time, and whether it failed", Sets.UNDATED),
    TOTALS("A unit's hours and failures in all, or over a period", Sets.UNDATED),
    TRIALS("One trial, passed or failed", Sets.TRIAL, OUTCOME, COUNT),
    BATCHES("A batch of trials, with how many passed and failed", Sets.TRIAL, TRIED, PASSED, Field.FAILURES);

    private static final class Sets {
        static final Set<Field> FINDINGS =
                EnumSet.of(CLASSIFICATION, DESCRIPTION, PART, REASON, CAUSE, CORRECTIVE_ACTION, REPAIR_HOURS);
        static final Set<Field> ROW = with(
                Set.of(),
                UNIT,
                EVENT,
                Field.FAILURES,
                MORE_FAILURES,
                FAILURE_TOTAL,
                FAILURE_TEXT,
                FAILURE_NOTES,
                COUNT);
        static final Set<Field> INSTANT = with(ROW, START, DATE, ZONE);
        static final Set<Field> OPERATION =
                with(ROW, HOURS, MORE_HOURS, IDLE_HOURS, METER_START, METER_END, SCALE, FAILED_AT);
        static final Set<Field> PERIOD = with(OPERATION, START, END, DATE, END_DATE, SHIFT, ZONE);
        static final Set<Field> UNDATED = with(OPERATION, CENSORED, Field.ENTRY_AGE, Field.SURVIVED_AT);
        static final Set<Field> STOP = with(INSTANT, END, END_DATE, Field.DOWN_HOURS);

        static final Set<Field> TRIAL = with(Set.of(), UNIT, START, DATE, ZONE);
        static final Set<Field> TRIAL_LOG = with(TRIAL, KIND, END, PASSED, CAUSED_BY, ID);

        static Set<Field> with(Set<Field> some, Field... more) {
            Set<Field> all = EnumSet.copyOf(FINDINGS);
            all.addAll(some);
            all.addAll(List.of(more));
            return all;
        }
    }

    private final String row;

    @SuppressWarnings("ImmutableEnumChecker") // made by List.copyOf
    private final List<Field> fields;

    Layout(String row, Set<Field> common, Field... own) {
        this.row = row;
        fields = List.copyOf(Sets.with(common, own));
    }

    /** What a row is, in words. */
    public String row() {
        return row;
    }

    /** What a row is, in a test of this measure. */
    public String row(Measure measure) {
        return measure.isTrials() && this == LOG ? "Passed trials, or a failure" : inWordsOf(measure, row);
    }

    /** A text about hours and meters, as it reads in a test of this measure. */
    public static String inWordsOf(Measure measure, String text) {
        return !measure.isUsage()
                ? text
                : text.replace("An hour-meter", "A counter")
                        .replaceAll("\\bmeter\\b(?! replaced)", "counter")
                        .replaceAll(
                                "\\b(hours|time(?= since| between|, and))\\b",
                                Matcher.quoteReplacement(measure.word()));
    }

    public boolean isFor(Measure measure) {
        return this == LOG
                || (measure.isTrials() == (this == TRIALS || this == BATCHES) && (this != STATES || measure.isHours()));
    }

    public static Stream<Layout> allFor(Measure measure) {
        return Arrays.stream(values()).filter(layout -> layout.isFor(measure));
    }

    /** Its fields in a test of this measure. */
    public List<Field> fields(Measure measure) {
        Set<Field> all = EnumSet.copyOf(measure.isTrials() && this == LOG ? Sets.TRIAL_LOG : fields);
        if (measure.isUsage() && all.contains(HOURS)) {
            all.add(USAGE);
            if (!hasDates()) {
                all.removeAll(List.of(HOURS, MORE_HOURS, IDLE_HOURS));
            }
        }
        if (this == LOG) {
            all.addAll(measure.isUsage() ? List.of(Field.PHASE, COUNTER) : List.of(Field.PHASE));
        }
        if (!measure.isTrials()) {
            all.add(Field.FAILURE_CLASS);
        }
        if (!measure.isTrials() && (this == LOG || this == FAILURES)) {
            all.add(Field.BACK_AT);
        }
        if (measure.isAccelerated() && !listsEvents()) {
            all.addAll(Field.STRESSES);
        }
        return List.copyOf(all);
    }

    /** Whether a row is something that went wrong, with no running. */
    public boolean listsEvents() {
        return this == FAILURES || listsStops();
    }

    public boolean listsStops() {
        return this == DOWNTIME || this == OUTAGES;
    }

    public boolean hasDates() {
        return fields.contains(DATE);
    }

    /** Whether a row is a stretch of the calendar. */
    public boolean hasPeriods() {
        return this == WIDE || (hasDates() && fields.contains(HOURS));
    }

    /** Asks which of these a file has. In a test of usage the question's hours are that usage, except in a quotation. */
    public static Refusal ask(Measure measure, String question, Layout... layouts) {
        String word = Matcher.quoteReplacement(measure.isUsage() ? measure.word() : "hours");
        return Refusal.ambiguous(
                ImportOptions.LAYOUT,
                question.replaceAll("\\bhours\\b(?![^“]*”)", word),
                Arrays.stream(layouts)
                        .filter(layout -> layout.isFor(measure))
                        .map(layout -> new Problem.Choice(layout.row(measure), layout.toString()))
                        .toList());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
