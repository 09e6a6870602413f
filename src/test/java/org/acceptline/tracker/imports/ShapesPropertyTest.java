package org.acceptline.tracker.imports;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.text.Hours;
import org.acceptline.formats.tables.CsvFiles;
import org.acceptline.formats.tables.Table;
import org.acceptline.formats.tables.Workbooks;
import org.acceptline.tracker.imports.report.Summary;
import org.junit.jupiter.api.Test;

/** One random log, written in every shape with things thrown in, reads to its own figures or raises a question. */
class ShapesPropertyTest {
    private static final LocalDateTime MONDAY = LocalDateTime.parse("2026-03-02T00:00");
    private static final Map<String, Function<Random, Object>> HARMLESS = new TreeMap<>(Map.of(
            "Operator", random -> List.of("AK", "BL", "CM").get(random.nextInt(3)),
            "Temperature (°C)", random -> 18 + random.nextInt(10),
            "Humidity", random -> random.nextInt(90),
            "Firmware", random -> "1." + random.nextInt(3),
            "Checked by", random -> random.nextBoolean() ? "" : "QA",
            "Voltage", random -> 11.5 + random.nextInt(3)));

    /** A unit's run on one day, which may end in a failure. */
    private record Stint(String unit, LocalDateTime start, double hours, int failures, double before) {
        LocalDateTime end() {
            return start.plusMinutes(Math.round(60 * hours));
        }

        LocalDate day() {
            return start.toLocalDate();
        }
    }

    /** The rows under a header, with the column that a summary would add up. */
    private record Page(String name, String header, List<List<Object>> rows, int summed) {}

    private static List<Stint> randomLog(Random random) {
        List<Stint> log = new ArrayList<>();
        int units = 1 + random.nextInt(4);
        for (int unit = 1; unit <= units; unit++) {
            double total = 0;
            for (int day = 0, left = 2 + random.nextInt(12); left > 0; left--, day += 1 + random.nextInt(3)) {
                double hours = (1 + random.nextInt(60)) / 4.0;
                log.add(new Stint(
                        "SN-" + unit,
                        MONDAY.plusDays(day).plusHours(1 + random.nextInt(7)),
                        hours,
                        random.nextInt(4) == 0 ? 1 : 0,
                        total));
                total += hours;
            }
        }
        return log;
    }

    private static List<Object> row(Object... cells) {
        return Arrays.asList(cells);
    }

    private static Page page(String header, int summed, List<Stint> log, Function<Stint, Stream<List<Object>>> rows) {
        return new Page("Hours", header, log.stream().flatMap(rows).toList(), summed);
    }

    private static Page each(String header, int summed, List<Stint> log, Function<Stint, List<Object>> row) {
        return page(header, summed, log, stint -> Stream.of(row.apply(stint)));
    }

    private static Stream<List<Object>> andIfFailed(Stint stint, List<Object> always, List<Object> failure) {
        return stint.failures() > 0 ? Stream.of(always, failure) : Stream.of(always);
    }

    private static <K> Collection<List<Stint>> grouped(List<Stint> log, Function<Stint, K> key) {
        return log.stream()
                .collect(groupingBy(key, LinkedHashMap::new, java.util.stream.Collectors.toList()))
                .values();
    }

    private static double hours(List<Stint> stints) {
        return stints.stream().mapToDouble(Stint::hours).sum();
    }

    private static int failures(List<Stint> stints) {
        return stints.stream().mapToInt(Stint::failures).sum();
    }

    private static long epoch(LocalDateTime time) {
        return time.toEpochSecond(ZoneOffset.UTC);
    }

    private static Map<String, List<Page>> shapes(List<Stint> log) {
        Collection<List<Stint>> units = grouped(log, Stint::unit);
        Set<Stint> last = units.stream().map(own -> own.get(own.size() - 1)).collect(toSet());
        Map<String, Page> single = new LinkedHashMap<>();
        single.put(
                "log",
                page(
                        "Kind,Unit,Start,End",
                        -1,
                        log,
                        s -> andIfFailed(
                                s, row("run", s.unit(), s.start(), s.end()), row("failure", s.unit(), s.end(), ""))));
        single.put(
                "shifts",
                each("Date,Unit,Hours,Failures", 2, log, s -> row(s.day(), s.unit(), s.hours(), s.failures())));
        single.put(
                "marks",
                each(
                        "Date,Serial,Run time (min),Failed",
                        2,
                        log,
                        s -> row(s.day(), s.unit(), Math.round(60 * s.hours()), s.failures() > 0 ? "x" : "")));
        single.put(
                "hours and minutes",
                each(
                        "Date,Unit,Hours,Minutes,Breakdowns",
                        2,
                        log,
                        s -> row(s.day(), s.unit(), (int) s.hours(), Math.round(60 * s.hours()) % 60, s.failures())));
        single.put(
                "clock times",
                each(
                        "Date,Unit,Start,End,Faults",
                        4,
                        log,
                        s -> row(
                                s.day(),
                                s.unit(),
                                s.start().toLocalTime(),
                                s.end().toLocalTime(),
                                s.failures())));
        single.put(
                "results",
                each(
                        "Unit,Start,Duration (s),Result",
                        2,
                        log,
                        s -> row(
                                s.unit(),
                                s.start(),
                                Math.round(3600 * s.hours()),
                                s.failures() > 0 ? "Fail" : "Pass")));
        single.put(
                "spans",
                page(
                        "Unit,Start,End,Status",
                        -1,
                        log,
                        s -> Stream.of(
                                row(s.unit(), s.start(), s.end(), "Running"),
                                row(s.unit(), s.end(), s.end().plusHours(1), s.failures() > 0 ? "Failure" : "Idle"))));
        single.put(
                "states",
                page(
                        "Timestamp,Unit,State",
                        -1,
                        log,
                        s -> Stream.of(
                                row(s.start(), s.unit(), "ON"),
                                row(s.end(), s.unit(), s.failures() > 0 ? "FAIL" : "OFF"))));
        single.put(
                "epoch states",
                page(
                        "time,device,state",
                        -1,
                        log,
                        s -> Stream.of(
                                row(epoch(s.start()), s.unit(), "on"),
                                row(epoch(s.end()), s.unit(), s.failures() > 0 ? "fail" : "off"))));
        single.put(
                "meter",
                page(
                        "Date,Unit,Hour meter,Failures",
                        3,
                        log,
                        s -> Stream.of(
                                row(s.start(), s.unit(), 500 + s.before(), 0),
                                row(s.end(), s.unit(), 500 + s.before() + s.hours(), s.failures()))));
        single.put(
                "meter start and end",
                each(
                        "Date,Unit,Start (h),End (h),Failures",
                        4,
                        log,
                        s -> row(
                                s.day(),
                                s.unit(),
                                25_000 + s.before(),
                                25_000 + s.before() + s.hours(),
                                s.failures())));
        single.put(
                "cumulative",
                page(
                        "Unit,Hours,Event",
                        -1,
                        log,
                        s -> Stream.of(
                                        row(s.unit(), s.before() + s.hours(), "failure"),
                                        row(s.unit(), s.before() + s.hours(), "end"))
                                .filter(row -> row.get(2).equals("end") ? last.contains(s) : s.failures() > 0)));
        single.put(
                "totals",
                new Page(
                        "Hours",
                        "Unit,Total hours,Failures",
                        units.stream()
                                .map(own -> row(own.get(0).unit(), hours(own), failures(own)))
                                .toList(),
                        1));
        single.put(
                "weekly",
                new Page(
                        "Hours",
                        "Week,Unit,Hours,Failures",
                        grouped(log, s -> s.unit() + s.day().with(DayOfWeek.MONDAY)).stream()
                                .map(week -> row(
                                        week.get(0).day().with(DayOfWeek.MONDAY),
                                        week.get(0).unit(),
                                        hours(week),
                                        failures(week)))
                                .toList(),
                        2));
        single.put(
                "wide",
                new Page(
                        "Hours",
                        "Date"
                                + units.stream()
                                        .map(own -> "," + own.get(0).unit() + ","
                                                + own.get(0).unit() + " failures")
                                        .collect(joining()),
                        grouped(log, Stint::day).stream()
                                .map(day -> Stream.concat(
                                                Stream.of((Object) day.get(0).day()),
                                                units.stream()
                                                        .flatMap(own -> day.stream()
                                                                .filter(own::contains)
                                                                .findFirst()
                                                                .map(s -> row(s.hours(), s.failures()))
                                                                .orElse(row("", ""))
                                                                .stream()))
                                        .toList())
                                .toList(),
                        1));
        List<List<Object>> intervals = new ArrayList<>();
        double since = 0;
        for (Stint stint : log) {
            since += stint.hours();
            if (stint.failures() > 0 || last.contains(stint)) {
                intervals.add(row(stint.unit(), since, stint.failures() > 0 ? "failed" : "suspended"));
                since = 0;
            }
        }
        single.put("intervals", new Page("Hours", "Unit,TBF,Event", intervals, 1));
        single.put(
                "life",
                new Page(
                        "Hours",
                        "Time to failure,Status,Count",
                        intervals.stream()
                                .map(row -> row(row.get(1), row.get(2), 1))
                                .toList(),
                        0));

        Map<String, List<Page>> shapes = new LinkedHashMap<>();
        single.forEach((name, page) -> shapes.put(name, List.of(page)));
        shapes.put(
                "a sheet for each unit",
                units.stream()
                        .map(own -> new Page(
                                own.get(0).unit(),
                                "Date,Hours,Failures",
                                own.stream()
                                        .map(s -> row(s.day(), s.hours(), s.failures()))
                                        .toList(),
                                1))
                        .toList());
        shapes.put(
                "hours and failures",
                List.of(
                        each("Date,Unit,Hours", 2, log, s -> row(s.day(), s.unit(), s.hours())),
                        new Page(
                                "Failures",
                                "Date,Unit,Description",
                                log.stream()
                                        .filter(s -> s.failures() > 0)
                                        .map(s -> row(s.end(), s.unit(), "No output"))
                                        .toList(),
                                -1)));
        return shapes;
    }

    private static Table disguised(Page page, List<String> extras, boolean numbered, Random random) {
        List<String> headers = new ArrayList<>(List.of(page.header().split(",", -1)));
        List<List<Object>> rows = new ArrayList<>();
        page.rows()
                .forEach(row -> rows.add(new ArrayList<>(row.stream()
                        .map(cell -> cell instanceof Number ? cell : cell.toString())
                        .toList())));
        int data = rows.size();
        for (String label : List.of("Total", "Average", "MTBF")) {
            if (page.summed() > 0 && random.nextInt(3) == 0) {
                List<Object> summary = new ArrayList<>(Collections.nCopies(headers.size(), ""));
                summary.set(0, label);
                summary.set(page.summed(), 1 + random.nextInt(300));
                rows.add(summary);
            }
        }
        for (String extra : extras) {
            int at = 1 + random.nextInt(headers.size());
            headers.add(at, extra);
            IntStream.range(0, rows.size())
                    .forEach(i ->
                            rows.get(i).add(at, i < data ? HARMLESS.get(extra).apply(random) : ""));
        }
        if (numbered) {
            headers.add(0, "No.");
            IntStream.range(0, rows.size()).forEach(i -> rows.get(i).add(0, i < data ? i + 1 : ""));
        }
        return new Table(page.name(), headers, rows);
    }

    @Test
    void everyShapeReadsToTheSameFiguresOrAsks() {
        int read = 0;
        List<String> asked = new ArrayList<>();
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            List<Stint> log = randomLog(random);
            for (Map.Entry<String, List<Page>> shape : shapes(log).entrySet()) {
                List<String> extras = HARMLESS.keySet().stream()
                        .filter(extra -> random.nextInt(3) == 0)
                        .toList();
                boolean numbered = random.nextInt(3) == 0;
                List<Table> tables = shape.getValue().stream()
                        .map(page -> disguised(page, extras, numbered, random))
                        .toList();
                Sheet sheet = new Sheet(
                        tables.size() > 1 || random.nextInt(4) == 0
                                ? Workbooks.write("", tables)
                                : CsvFiles.write(tables.get(0)));
                String outcome = sheet.outcome();
                String about = "seed " + seed + ", " + shape.getKey() + " "
                        + tables.get(0).headers() + ": " + outcome;
                assertThat(outcome).as(about).doesNotStartWith("refuses");
                if (outcome.startsWith("asks")) {
                    asked.add(about);
                    continue;
                }
                read++;
                Summary summary = sheet.report().summary();
                assertThat(summary.units().stream()
                                .mapToDouble(unit -> unit.hours().doubleValue())
                                .sum())
                        .as(about)
                        .isEqualTo(hours(log));
                assertThat(summary.failures()).as(about).isEqualTo(failures(log));
                if (!shape.getKey().equals("life")
                        && tables.size() + grouped(log, Stint::unit).size() > 2) {
                    assertThat(outcome.split(", ", -1))
                            .as(about)
                            .containsExactlyInAnyOrderElementsOf(grouped(log, Stint::unit).stream()
                                    .map(own -> own.get(0).unit() + " " + Hours.plain(BigDecimal.valueOf(hours(own)))
                                            + " h " + failures(own))
                                    .toList());
                }
            }
        }
        assertThat(asked).as("asking is no way to pass").hasSizeLessThan(read / 25);
    }
}
