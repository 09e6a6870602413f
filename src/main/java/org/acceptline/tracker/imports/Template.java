package org.acceptline.tracker.imports;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.Table;
import org.acceptline.tracker.imports.profile.Layout;

/** A few made-up rows to start a sheet from, for each shape that is read. */
public enum Template {
    LOG(
            Layout.LOG.row(),
            "kind,unit,start,end,hours,classification,description\n"
                    + "run,SN-1,2026-03-02 08:00,2026-03-02 16:00,7.5,,\nfailure,SN-1,2026-03-02 11:20,,,independent,No output"),
    SHIFTS(
            Layout.SHIFTS.row(),
            "date,unit,hours,failures,notes\n2026-03-02,SN-1,8,0,\n2026-03-03,SN-1,7.5,1,No output"),
    HOURS_MINUTES(
            "A shift, in hours and minutes",
            "date,unit,hours,minutes,failure\n2026-03-02,SN-1,7,45,\n2026-03-03,SN-1,3,15,x"),
    WEEKLY(Layout.WEEKLY.row(), "week,unit,hours,failures\n2026-03-02,SN-1,40,0\n2026-03-09,SN-1,36,1"),
    WIDE(Layout.WIDE.row(), "date,SN-1,SN-2,SN-1 failures,SN-2 failures\n2026-03-02,8,8,0,0\n2026-03-03,8,6,0,1"),
    SPANS(
            Layout.SPANS.row(),
            "unit,start,end,status\nSN-1,2026-03-02 08:00,2026-03-02 16:00,running\n"
                    + "SN-1,2026-03-02 16:00,2026-03-03 09:00,failure\nSN-1,2026-03-03 09:00,2026-03-03 12:00,idle"),
    STATES(
            Layout.STATES.row(),
            "timestamp,unit,state\n2026-03-02 08:00,SN-1,ON\n2026-03-02 16:00,SN-1,OFF\n"
                    + "2026-03-03 08:00,SN-1,ON\n2026-03-03 11:00,SN-1,FAIL"),
    METER(
            Layout.METER.row(),
            "date,unit,meter,event\n2026-03-02 08:00,SN-1,100,\n2026-03-05 08:00,SN-1,150,failure\n"
                    + "2026-03-05 09:00,SN-1,0,meter replaced\n2026-03-07 08:00,SN-1,20,"),
    METER_START_END(
            "A shift, with the meter at its start and end",
            "date,unit,meter start,meter end,failures\n2026-03-02,SN-1,100,108,0\n2026-03-03,SN-1,108,120,1"),
    FAILURES(
            Layout.FAILURES.row(),
            "failure time,unit,classification,description\n2026-03-02 11:20,SN-1,independent,No output"),
    DOWNTIME(Layout.DOWNTIME.row(), "date,unit,description,downtime (min)\n2026-03-02 11:20,SN-1,No output,25"),
    CUMULATIVE(Layout.CUMULATIVE.row(), "unit,hours,event\nSN-1,120,failure\nSN-1,300,end\nSN-2,280,end"),
    INTERVALS(Layout.INTERVALS.row(), "unit,time between failures\nSN-1,120\nSN-1,45\nSN-2,210"),
    LIFE(Layout.LIFE.row(), "hours,event,count\n40,failed,1\n90,failed,2\n200,suspended,7"),
    TOTALS(Layout.TOTALS.row(), "unit,total hours,failures\nSN-1,300,2\nSN-2,280,0"),
    SHEET_PER_UNIT(
            "A shift, on a sheet for each unit",
            "SN-1:date,hours,failures\n2026-03-02,8,0\n2026-03-03,7.5,1\fSN-2:date,hours,failures\n2026-03-02,8,0"),
    HOURS_AND_FAILURES(
            "A shift on one sheet, and a failure on another",
            "Hours:date,unit,hours\n2026-03-02,SN-1,24\fFailures:failure time,unit,description\n2026-03-02 11:20,SN-1,No output"),
    TRIALS(
            Layout.TRIALS.row(),
            "date,unit,result,description\n2026-03-02,SN-1,pass,\n2026-03-02,SN-2,fail,Did not open\n2026-03-03,SN-1,pass,"),
    BATCHES(
            Layout.BATCHES.row(),
            "date,unit,tried,passed,failed,description\n2026-03-02,SN-1,20,20,0,\n2026-03-03,SN-1,20,19,1,Did not open");

    private final String row;
    /** Form feeds part the sheets, each of which then begins with its name and a colon. */
    private final String text;

    Template(String row, String text) {
        this.row = row;
        this.text = text;
    }

    /** What a row is, in words. */
    public String row(Measure measure) {
        return Layout.inWordsOf(measure, row);
    }

    public boolean isFor(Measure measure) {
        return measure.isTrials() == (this == TRIALS || this == BATCHES)
                && !(measure.isUsage() && (this == HOURS_MINUTES || this == SPANS || this == STATES));
    }

    public boolean hasOneSheet() {
        return !text.contains("\f");
    }

    /** The cells of the stresses are left empty, which means the test's own. */
    public List<Table> tables(Measure measure, List<Stress.Part> stresses) {
        String own = !measure.isUsage()
                ? text
                : Layout.inWordsOf(measure, text)
                        .replace("Hours:", "Usage:")
                        .replace("date,SN-1,SN-2,", "date,SN-1 (%1$s),SN-2 (%1$s),".formatted(measure.word()));
        return Arrays.stream(own.split("\f", -1))
                .map(sheet -> hasOneSheet() ? new String[] {toString(), sheet} : sheet.split(":", 2))
                .map(sheet -> table(
                        sheet[0],
                        sheet[1].matches("(?s)failure time.*|.*downtime.*")
                                ? sheet[1]
                                : withColumns(sheet[1], stresses)))
                .toList();
    }

    private static String withColumns(String rows, List<Stress.Part> stresses) {
        String headers = stresses.stream()
                .map(part -> ","
                        + switch (part) {
                            case CELSIUS -> "temperature (°C)";
                            case HUMIDITY -> "humidity (%)";
                            case LEVEL -> "level";
                            case SWING -> "swing (K)";
                            case CYCLES_PER_DAY -> "cycles a day";
                        })
                .collect(joining());
        return rows.replaceFirst("\n", headers + "\n");
    }

    private static Table table(String title, String rows) {
        return new Table(
                title,
                List.of(rows.lines().findFirst().orElseThrow().split(",", -1)),
                rows.lines()
                        .skip(1)
                        .map(line -> Table.row(Arrays.stream(line.split(",", -1))
                                .map(cell -> cell.matches("[\\d.]+") ? new BigDecimal(cell) : cell)
                                .toArray()))
                        .toList());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
