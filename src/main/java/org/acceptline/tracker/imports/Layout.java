package org.acceptline.tracker.imports;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.tables.Table;

/** What a row of a file is. */
public enum Layout {
    LOG(
            "A run or a failure",
            Field.KIND,
            Field.UNIT,
            Field.START,
            Field.END,
            Field.DATE,
            Field.END_DATE,
            Field.HOURS,
            Field.CLASSIFICATION,
            Field.DESCRIPTION,
            Field.PART,
            Field.CAUSED_BY,
            Field.ID,
            Field.REASON,
            Field.CAUSE,
            Field.CORRECTIVE_ACTION,
            Field.REPAIR_HOURS,
            Field.EARLIEST),
    SHIFTS(
            "A unit's day or shift",
            Field.UNIT,
            Field.START,
            Field.END,
            Field.DATE,
            Field.HOURS,
            Field.FAILURES,
            Field.CLASSIFICATION,
            Field.DESCRIPTION,
            Field.PART,
            Field.REASON),
    METER(
            "An hour-meter reading",
            Field.UNIT,
            Field.START,
            Field.DATE,
            Field.METER,
            Field.EVENT,
            Field.CLASSIFICATION,
            Field.DESCRIPTION,
            Field.PART,
            Field.REASON),
    CUMULATIVE(
            "An event at a unit's total hours",
            Field.UNIT,
            Field.HOURS,
            Field.EVENT,
            Field.CLASSIFICATION,
            Field.DESCRIPTION,
            Field.PART,
            Field.REASON),
    INTERVALS(
            "The time since the unit's previous failure",
            Field.UNIT,
            Field.HOURS,
            Field.EVENT,
            Field.CLASSIFICATION,
            Field.DESCRIPTION,
            Field.PART,
            Field.REASON);

    static final String TOTAL_WORDS =
            "cumulative hours|cumulative time|cumulative|cum hours|total hours|total time|accumulated hours|age";
    static final String INTERVAL_WORDS =
            "time between failures|hours between failures|time since last failure|tbf|interval|intervals|interarrival time";

    private final String row;

    @SuppressWarnings("ImmutableEnumChecker") // made by List.of
    private final List<Field> fields;

    Layout(String row, Field... fields) {
        this.row = row;
        this.fields = List.of(fields);
    }

    /** What a row is, in words. */
    public String row() {
        return row;
    }

    List<Field> fields() {
        return fields;
    }

    boolean hasDates() {
        return fields.contains(Field.DATE);
    }

    /** A few made-up rows to start a sheet from. */
    Table template() {
        List<String> lines = switch (this) {
            case LOG ->
                List.of(
                        "kind,unit,start,end,hours,classification,description",
                        "run,SN-1,2026-03-02 08:00,2026-03-02 16:00,7.5,,",
                        "failure,SN-1,2026-03-02 11:20,,,independent,No output");
            case SHIFTS ->
                List.of("date,unit,hours,failures,notes", "2026-03-02,SN-1,8,0,", "2026-03-03,SN-1,7.5,1,No output");
            case METER ->
                List.of(
                        "date,unit,meter,event",
                        "2026-03-02 08:00,SN-1,100,",
                        "2026-03-05 08:00,SN-1,150,failure",
                        "2026-03-05 09:00,SN-1,0,meter replaced",
                        "2026-03-07 08:00,SN-1,20,");
            case CUMULATIVE -> List.of("unit,hours,event", "SN-1,120,failure", "SN-1,300,end", "SN-2,280,end");
            case INTERVALS -> List.of("unit,time between failures", "SN-1,120", "SN-1,45", "SN-2,210");
        };
        return new Table(
                toString(),
                List.of(lines.get(0).split(",", -1)),
                lines.stream()
                        .skip(1)
                        .map(line -> Table.row(Arrays.stream(line.split(",", -1))
                                .map(cell -> cell.matches("[\\d.]+") ? new BigDecimal(cell) : cell)
                                .toArray()))
                        .toList());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
