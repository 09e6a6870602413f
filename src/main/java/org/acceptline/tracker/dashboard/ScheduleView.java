package org.acceptline.tracker.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.tracker.progress.TestOutlook;
import org.jspecify.annotations.Nullable;

/** Running tests on one calendar, from now. Places are in per cent of its width. */
public record ScheduleView(Instant now, long spanMillis) {
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final long SHORTEST = 14 * DAY;
    private static final long YEAR = 365 * DAY;
    private static final int MOST_TICKS = 6;
    private static final int MOST_DAYS_BY_WEEK = 84;

    public record Tick(String place, String label) {}

    /** A test with no expected end has no bar. One that ends off the calendar has a bar to its edge. */
    public record Bar(
            @Nullable String end,
            String rangeFrom,
            String rangeWidth,
            @Nullable String deadline) {}

    /** One test that crawls must not squeeze the others, so the ends stretch it to a year, or twice the last deadline, at most. */
    static ScheduleView of(List<TestRow> rows, Instant now) {
        long deadline = furthest(rows, TestOutlook::deadline, now);
        long end = Math.min(furthest(rows, TestOutlook::latestEnd, now), Math.max(YEAR, 2 * deadline));
        return new ScheduleView(now, Math.round(1.04 * Math.max(SHORTEST, Math.max(deadline, end))));
    }

    private static long furthest(List<TestRow> rows, Function<TestOutlook, @Nullable Instant> instant, Instant now) {
        return rows.stream()
                .flatMap(row -> Stream.ofNullable(row.outlook()))
                .flatMap(outlook -> Stream.ofNullable(instant.apply(outlook)))
                .mapToLong(one -> Duration.between(now, one).toMillis())
                .max()
                .orElse(0);
    }

    /** Round dates, clear of the edges. */
    public List<Tick> ticks() {
        long days = spanMillis / DAY;
        boolean byDay = days <= MOST_DAYS_BY_WEEK;
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        long step = 1 + (byDay ? days : days / 30) / MOST_TICKS;
        DateTimeFormatter format = DateTimeFormatter.ofPattern(byDay ? "d MMM" : "MMM uuuu", Locale.ENGLISH);
        return Stream.iterate(
                        byDay ? today : today.withDayOfMonth(1),
                        day -> day.plus(step, byDay ? ChronoUnit.DAYS : ChronoUnit.MONTHS))
                .limit(MOST_TICKS + 2)
                .map(day -> day.atStartOfDay(ZoneOffset.UTC))
                .filter(day -> share(day.toInstant()) > 0.06 && share(day.toInstant()) < 0.94)
                .map(day -> new Tick(percent(share(day.toInstant())), format.format(day)))
                .toList();
    }

    public Bar bar(TestOutlook outlook) {
        Instant end = outlook.expectedEnd();
        Instant deadline = outlook.deadline();
        double from = share(outlook.soonestEnd());
        return new Bar(
                end == null ? null : percent(share(end)),
                percent(from),
                percent(share(outlook.latestEnd()) - from),
                deadline == null ? null : percent(share(deadline)));
    }

    private double share(@Nullable Instant instant) {
        return instant == null
                ? 1
                : Math.max(
                        0, Math.min(1, (double) Duration.between(now, instant).toMillis() / spanMillis));
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }
}
