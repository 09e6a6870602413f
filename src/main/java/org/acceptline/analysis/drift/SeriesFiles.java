package org.acceptline.analysis.drift;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.Regions;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.formats.tables.NamedColumns.Column;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** Reads a series from a table: its times, and either raw readings or a difference and two covariances. */
final class SeriesFiles {
    private static final Column TIME = Column.ofText("time", "time|at|timestamp|date time|datetime|date and time");
    private static final Column DATE = Column.ofText("date", "date|day");
    private static final Column HOURS = Column.ofNumbers("hours", "hours|hour|elapsed hours|elapsed");
    private static final Column READING = Column.ofNumbers("reading", "reading|value|measurement|measured");
    private static final Column SECOND = Column.ofNumbers("second", "second|second statistic|second detector");
    private static final List<Column> DIFFERENCE = IntStream.rangeClosed(1, Regions.MOST_DIMENSIONS + 1)
            .mapToObj(i -> Column.ofNumbers(
                    "w" + i, "w#|w #|difference#|difference #".replace("#", "" + i) + (i == 1 ? "|w|difference" : "")))
            .toList();
    private static final List<List<Column>> FILTER = matrix("P1", "filter");
    private static final List<List<Column>> EXPECTED = matrix("P2", "expected");

    private final NamedColumns table;
    private final DateTexts dates;
    private final ZoneId zone;
    private final @Nullable Instant start;
    private final int dimensions;

    SeriesFiles(Path file, NamedColumns.Options options, @Nullable Instant start, ZoneId zone, Instant now) {
        table = new NamedColumns(
                file,
                options,
                Stream.of(List.of(List.of(TIME, DATE, HOURS, READING, SECOND), DIFFERENCE), FILTER, EXPECTED)
                        .flatMap(List::stream)
                        .flatMap(List::stream)
                        .toList());
        table.refuseTwins();
        dates = table.dates(options, now.atZone(zone).getYear(), TIME, DATE);
        this.zone = zone;
        this.start = start;
        dimensions = IntStream.range(0, DIFFERENCE.size())
                        .filter(i -> table.has(DIFFERENCE.get(i)))
                        .max()
                        .orElse(0)
                + 1;
    }

    private static List<List<Column>> matrix(String symbol, String word) {
        String prefix = symbol.toLowerCase(Locale.ROOT);
        return IntStream.rangeClosed(1, Regions.MOST_DIMENSIONS)
                .mapToObj(i -> IntStream.rangeClosed(1, Regions.MOST_DIMENSIONS)
                        .mapToObj(j -> Column.ofNumbers(
                                symbol + "_" + i + j,
                                prefix + " " + i + j + "|" + prefix + " " + i + " " + j + "|" + word + " covariance "
                                        + i + j
                                        + (i * j == 1
                                                ? "|" + prefix + "|" + word + " covariance|" + word + " variance"
                                                : "")))
                        .toList())
                .toList();
    }

    Series read(Detector.Settings settings) {
        requireColumns(settings);
        Detector detector = new Detector(settings);
        List<Detector.Point> points = new ArrayList<>();
        table.forEachRow(row -> {
            String at = time(row).toString();
            Double second = settings.secondThreshold() == null ? null : table.requiredReal(row, SECOND);
            Detector.Point point = settings.filter() != null
                    ? new Detector.Point(at, table.requiredReal(row, READING), null, null, null, second)
                    : new Detector.Point(
                            at,
                            null,
                            DIFFERENCE.subList(0, dimensions).stream()
                                    .map(column -> table.requiredReal(row, column))
                                    .toList(),
                            covariance(row, FILTER),
                            covariance(row, EXPECTED),
                            second);
            Refusal.renaming("at", "time", () -> detector.add(point));
            points.add(point);
        });
        return new Series(settings, points);
    }

    private void requireColumns(Detector.Settings settings) {
        if (isElapsed() && start == null) {
            throw Refusal.invalid("start", "The file counts hours, so say when hour zero was.");
        }
        if (!table.has(HOURS) && !table.has(DATE)) {
            table.require(TIME);
        }
        if (settings.secondThreshold() != null) {
            table.require(SECOND);
        }
        if (settings.filter() != null) {
            table.require(READING);
            return;
        }
        if (table.has(READING) && !table.has(DIFFERENCE.get(0))) {
            throw Refusal.invalid("filter.nominal", "Raw readings need their nominal value, noise and random drift.");
        }
        if (dimensions > Regions.MOST_DIMENSIONS) {
            throw Refusal.invalid("file", "A difference has at most 6 dimensions.");
        }
        for (int i = 0; i < Regions.MOST_DIMENSIONS; i++) {
            for (int j = 0; j < Regions.MOST_DIMENSIONS; j++) {
                for (List<List<Column>> matrix : List.of(FILTER, EXPECTED)) {
                    if (i < dimensions && j < dimensions) {
                        table.require(DIFFERENCE.get(i), cell(matrix, i, j));
                    } else if (table.has(matrix.get(i).get(j))) {
                        table.require(DIFFERENCE.get(Math.max(i, j)));
                    }
                }
            }
        }
    }

    /** One triangle is enough, since the matrix is symmetric. */
    private Column cell(List<List<Column>> matrix, int i, int j) {
        return table.has(matrix.get(i).get(j)) || !table.has(matrix.get(j).get(i))
                ? matrix.get(i).get(j)
                : matrix.get(j).get(i);
    }

    private List<List<Double>> covariance(Row row, List<List<Column>> matrix) {
        return IntStream.range(0, dimensions)
                .mapToObj(i -> IntStream.range(0, dimensions)
                        .mapToObj(j -> table.requiredReal(row, cell(matrix, i, j)))
                        .toList())
                .toList();
    }

    /** Hours count when there are no dates, and so does a time column that says it is in hours. */
    private boolean isElapsed() {
        return table.has(TIME)
                ? TableFile.words(table.header(TIME)).matches("time (h|hrs?|hours)")
                : table.has(HOURS) && !table.has(DATE);
    }

    private Instant time(Row row) {
        if (isElapsed()) {
            Column column = table.has(TIME) ? TIME : HOURS;
            return requireNonNull(start)
                    .plusMillis(Amounts.millis(column.name(), table.number(row, column), Amounts.MOST_HOURS));
        }
        Column main = table.has(TIME) ? TIME : DATE;
        DateTexts.Moment moment = dates.read(main.name(), Texts.present(main.name(), table.text(row, main)));
        LocalDate date = moment.date() == null && table.has(DATE)
                ? dates.read(DATE.name(), Texts.present(DATE.name(), table.text(row, DATE)))
                        .date()
                : moment.date();
        if (date == null) {
            throw Refusal.invalid(main.name(), "This is a time with no date.");
        }
        LocalDateTime local = date.atStartOfDay().plus(requireNonNullElse(moment.time(), Duration.ZERO));
        if (moment.offset() != null) {
            return local.toInstant(moment.offset());
        }
        if (zone.getRules().getTransition(local) != null) {
            throw Refusal.invalid(
                    main.name(),
                    "The clocks in " + zone + " changed at this time. Write its offset after it, like +01:00.");
        }
        return local.atZone(zone).toInstant();
    }
}
