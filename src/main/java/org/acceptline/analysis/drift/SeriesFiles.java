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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.Regions;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.formats.tables.NamedColumns.Column;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** Reads a series from a table: its times, and either raw readings or a difference and two covariances. */
final class SeriesFiles {
    private static final Column TIME = Column.ofText("time", "time|at|timestamp|date time|datetime|date and time");
    private static final Column UNIT = Column.ofText(
            "unit",
            "(test )?units?|(unit |device )?(serial|sn|s n)( (no|number))?|unit (id|no|number|name)|uut|dut|device");
    private static final Column CHANNEL = Column.ofText("channel", "channel|axis|parameter|quantity|signal|sensor");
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
    private static final List<Column> COLUMNS = Stream.of(
                    List.of(List.of(TIME, DATE, HOURS, READING, SECOND), DIFFERENCE), FILTER, EXPECTED)
            .flatMap(List::stream)
            .flatMap(List::stream)
            .toList();

    /**
     * A test's units, as a file may name them.
     *
     * @param named gives the test's own spelling of a serial, or refuses
     */
    record Serials(Predicate<String> exists, UnaryOperator<String> named) {}

    private final NamedColumns table;
    private final DateTexts dates;
    private final ZoneId zone;
    private final @Nullable Instant start;
    private final int dimensions;

    SeriesFiles(Path file, NamedColumns.Options options, @Nullable Instant start, ZoneId zone, Instant now) {
        table = new NamedColumns(file, options, COLUMNS);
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

    /** The series of each unit, by its serial. The unit that was chosen comes first, and has any file that names none. */
    Map<String, Series> read(Detector.Settings settings, @Nullable String chosen, Serials serials) {
        requireColumns(settings);
        Detector first = new Detector(settings);
        boolean byUnit = findUnits(serials);
        if (chosen == null && !byUnit) {
            throw Refusal.invalid("unit", "The file has no column of this test's units, so say which unit it is of.");
        }
        String own = chosen == null ? null : serials.named().apply(chosen);
        Map<String, Detector> detectors = new HashMap<>();
        Map<String, List<Detector.Point>> points = new LinkedHashMap<>();
        if (own != null) {
            detectors.put(own, first);
            points.put(own, new ArrayList<>());
        }
        Map<String, String> headers = headersByField();
        AtomicInteger rows = new AtomicInteger();
        table.forEachRow(row -> {
            if (byUnit && rows.incrementAndGet() > Detector.MOST_CHECKS) {
                throw Refusal.tooLarge(
                        "file", "A file has at most " + Words.count(Detector.MOST_CHECKS, "check") + ".");
            }
            String unit =
                    byUnit ? serials.named().apply(Texts.present("unit", table.text(row, UNIT))) : requireNonNull(own);
            Detector.Point point = Refusal.renaming(headers, () -> {
                Detector.Point read = pointIn(row, settings);
                detectors
                        .computeIfAbsent(unit, serial -> new Detector(settings))
                        .add(read);
                return read;
            });
            points.computeIfAbsent(unit, serial -> new ArrayList<>()).add(point);
        });
        List<String> unused = new ArrayList<>(table.unused());
        if (start != null && !isElapsed()) {
            unused.add("Hour zero is not used, since the file has times.");
        }
        if (own != null && points.size() > 1) {
            unused.add("The file names " + Words.count(points.size(), "unit")
                    + ", so each has a check of its own, and not only " + own + ".");
        }
        Map<String, Series> series = new LinkedHashMap<>();
        points.forEach((unit, readings) -> {
            if (readings.isEmpty()) {
                throw Refusal.invalid(
                        "unit", "The file names its units, and " + Texts.quote(unit) + " is not among them.");
            }
            series.put(unit, new Series(settings, readings).noting(unused));
        });
        return series;
    }

    private Detector.Point pointIn(Row row, Detector.Settings settings) {
        String at = time(row).toString();
        Double second = settings.secondThreshold() == null ? null : table.requiredReal(row, SECOND);
        return settings.filter() != null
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
    }

    /** What the file calls each of its columns, and each field of a point. */
    private Map<String, String> headersByField() {
        Map<String, String> headers = new HashMap<>();
        COLUMNS.stream().filter(table::has).forEach(column -> headers.put(column.name(), table.header(column)));
        headers.put("at", table.header(table.has(TIME) ? TIME : isElapsed() ? HOURS : DATE));
        headers.put("difference", dimensions > 1 ? "w" : table.header(DIFFERENCE.get(0)));
        headers.put("filterCovariance", dimensions > 1 ? "P1" : table.header(cell(FILTER, 0, 0)));
        headers.put("expectedCovariance", dimensions > 1 ? "P2" : table.header(cell(EXPECTED, 0, 0)));
        return headers;
    }

    /** A column headed "unit" may only say that the readings are in volts, and one of serials may have any header. */
    private boolean findUnits(Serials serials) {
        if (table.unusedHeaders().findAny().isEmpty()) {
            return false;
        }
        boolean found = table.claim(
                        UNIT,
                        (header, cells) ->
                                header.matches(UNIT.headers()) && cells.stream().anyMatch(serials.exists()))
                || table.claim(
                        UNIT,
                        (header, cells) -> !header.matches("channel|axis")
                                && cells.stream().allMatch(serials.exists())
                                && cells.stream().anyMatch(cell -> !cell.matches("\\d{1,3}")))
                || table.claim(
                        UNIT,
                        (header, cells) ->
                                header.matches(UNIT.headers()) && (cells.size() > 1 || !header.matches("units?")));
        if (table.claim(
                CHANNEL, (header, cells) -> header.matches(CHANNEL.headers() + "|units?") && cells.size() > 1)) {
            throw Refusal.invalid(
                    "file",
                    "The column " + Texts.quote(table.header(CHANNEL))
                            + " shows that the file holds more than one measurement. Check each by itself.");
        }
        return found;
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
                        require(DIFFERENCE.get(i));
                        require(cell(matrix, i, j));
                    } else if (table.has(matrix.get(i).get(j))) {
                        table.require(DIFFERENCE.get(Math.max(i, j)));
                    }
                }
            }
        }
    }

    /** In one dimension, w1 is plain w and P1_11 plain P1. */
    private void require(Column column) {
        table.require(
                dimensions > 1 || table.has(column)
                        ? column
                        : Column.ofNumbers(column.name().replaceFirst("_11$|(?<=w)1$", ""), ""));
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
