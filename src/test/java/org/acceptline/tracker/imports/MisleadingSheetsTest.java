package org.acceptline.tracker.imports;

import static java.util.stream.Collectors.joining;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.acceptline.tracker.imports.report.Summary;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Known truths under unknown or misleading headers. None is read wrongly unasked, and each is among the choices. */
class MisleadingSheetsTest {
    private static final int SHEETS_OF_A_SHAPE = 12;
    private static final LocalDateTime MONDAY = LocalDateTime.parse("2026-03-02T00:00");

    private record Written(String header, List<String> rows, int units, double hours, int failures) {}

    private enum Shape {
        SHIFTS(MisleadingSheetsTest::shifts),
        DOWNTIME(MisleadingSheetsTest::downtime),
        AGES(MisleadingSheetsTest::ages),
        LATE_ENTRY(MisleadingSheetsTest::lateEntry),
        GROUPED_LIVES(MisleadingSheetsTest::groupedLives);

        @SuppressWarnings("ImmutableEnumChecker") // each is a static method
        final Function<Random, Written> writer;

        Shape(Function<Random, Written> writer) {
            this.writer = writer;
        }
    }

    private static String any(Random random, String... words) {
        return words[random.nextInt(words.length)];
    }

    private static Written shifts(Random random) {
        int units = 2 + random.nextInt(2);
        List<String> rows = new ArrayList<>();
        double hours = 0;
        int failures = 0;
        for (int row = 0; row < 4 * units; row++) {
            double ran = 4.5 + random.nextInt(12);
            int failed = row == 1 ? 2 : random.nextInt(4) / 3;
            rows.add(MONDAY.plusDays(row / units).toLocalDate() + ",K" + row % units + "," + ran + "," + failed);
            hours += ran;
            failures += failed;
        }
        if (random.nextBoolean()) {
            rows.add("Total,," + hours + "," + failures);
        }
        return new Written(
                String.join(
                        ",",
                        any(random, "Date", "Dt", "Logged on"),
                        any(random, "Unit", "Rig", "Thing"),
                        any(random, "Hours", "Value", "RT"),
                        any(random, "Failures", "Hits", "NF")),
                rows,
                units,
                hours,
                failures);
    }

    private static Written downtime(Random random) {
        int stops = 3 + random.nextInt(4);
        boolean reasons = random.nextBoolean();
        return new Written(
                any(random, "Machine", "Asset", "Pump") + "," + any(random, "Start,End", "From,To", "Begin,Finish")
                        + (reasons ? "," + any(random, "Reason", "Cause", "Remark") : ""),
                IntStream.range(0, stops)
                        .mapToObj(i -> "P" + i % 2 + "," + MONDAY.plusDays(i).plusHours(3) + ","
                                + MONDAY.plusDays(i).plusHours(4 + random.nextInt(15))
                                + (reasons ? "," + any(random, "Belt", "Seal", "Sensor") : ""))
                        .toList(),
                2,
                0,
                stops);
    }

    private static Written ages(Random random) {
        int units = 2 + random.nextInt(3);
        List<String> rows = new ArrayList<>();
        int hours = 0;
        for (int unit = 0; unit < units; unit++) {
            int age = 0;
            for (int left = 2 + random.nextInt(2); left >= 0; left--) {
                age += 40 + random.nextInt(300);
                rows.add((700 + 3 * unit) + "," + age + "," + (left == 0 ? "End" : "Repair"));
            }
            hours += age;
        }
        if (random.nextBoolean()) {
            Collections.shuffle(rows, random);
        }
        return new Written(
                any(random, "Unit", "Scanner", "Chamber", "Site") + "," + any(random, "Hours", "Age", "T") + ",Event",
                rows,
                units,
                hours,
                rows.size() - units);
    }

    private static Written lateEntry(Random random) {
        List<String> rows = new ArrayList<>();
        int hours = 0;
        for (int unit = 0; unit < 6; unit++) {
            int entry = 40 + random.nextInt(900);
            int watched = 1 + random.nextInt(200);
            rows.add((entry + watched) + "," + (unit % 2 == 0 ? "failed" : "suspended") + "," + entry);
            hours += watched;
        }
        return new Written(
                any(random, "Time", "Age", "Hours") + ",Status," + any(random, "Entry", "t0", "Since", "Initial age"),
                rows,
                6,
                hours,
                3);
    }

    private static Written groupedLives(Random random) {
        int[] counts = {1, 2 + random.nextInt(3), 1 + random.nextInt(3), 5 + random.nextInt(20)};
        return new Written(
                any(random, "Number", "No", "Qty", "Wt") + "," + any(random, "Time to failure", "Hours") + ",F/S",
                IntStream.range(0, 4)
                        .mapToObj(i -> counts[i] + "," + 100 * (i + 1) + "," + (i < 3 ? "F" : "S"))
                        .toList(),
                IntStream.of(counts).sum(),
                IntStream.range(0, 4).map(i -> counts[i] * 100 * (i + 1)).sum(),
                counts[0] + counts[1] + counts[2]);
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void theTruthIsReadOrOffered(Shape shape) {
        Random random = new Random(1965);
        SoftAssertions softly = new SoftAssertions();
        for (int i = 0; i < SHEETS_OF_A_SHAPE; i++) {
            Written written = shape.writer.apply(random);
            boolean extra = random.nextBoolean();
            String text = written.header() + (extra ? ",Operator" : "") + "\n"
                    + written.rows().stream()
                            .map(row ->
                                    row + (!extra ? "" : row.startsWith("Total") ? "," : "," + any(random, "AK", "BL")))
                            .collect(joining("\n"));
            Sheet sheet = new Sheet(text);

            List<List<Number>> results = sheet.outcome().startsWith("asks")
                    ? sheet.alternatives().stream()
                            .map(one -> List.<Number>of(one.units(), one.hours().doubleValue(), one.failures()))
                            .toList()
                    : List.of(resultOf(sheet.report().summary()));
            softly.assertThat(results)
                    .as(text.replace('\n', '/') + " " + sheet.outcome())
                    .contains(List.of(written.units(), written.hours(), written.failures()));
        }
        softly.assertAll();
    }

    private static List<Number> resultOf(Summary read) {
        return List.of(
                read.units().size(),
                read.units().stream()
                        .mapToDouble(unit -> unit.hours().doubleValue())
                        .sum(),
                read.failures());
    }
}
