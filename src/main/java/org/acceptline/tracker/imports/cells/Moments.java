package org.acceptline.tracker.imports.cells;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.Row;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.jspecify.annotations.Nullable;

/** Turns a row's date and time cells into instants. */
public final class Moments {
    private static final Pattern BARE_CLOCK = Pattern.compile("^(\\d{1,2})[.,]?(\\d\\d)$");
    private static final List<Field> DATED = List.of(
            Field.START,
            Field.END,
            Field.DATE,
            Field.END_DATE,
            Field.WEEK,
            Field.WEEK_END,
            Field.FAILED_AT,
            Field.EARLIEST);

    /** An instant, its date in the file, and whether the file gave a time of day or only that date. */
    public record When(Instant instant, LocalDate date, boolean timed, ZoneId zone) {
        public Instant daysOn(int days) {
            return date.plusDays(days).atStartOfDay(zone).toInstant();
        }

        public Instant endOfDay() {
            return daysOn(1);
        }
    }

    private enum Side {
        BEFORE,
        AFTER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Cells cells;
    private final ImportOptions options;
    private final DateTexts dates;
    private final Zones zones;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    public Moments(Cells cells, ZoneId zone, Instant now) {
        this.cells = cells;
        options = cells.options();
        dates = new DateTexts(
                cells.columns().table(),
                cells.columns().indexesOf(DATED::contains),
                options.choice(DateTexts.OPTION, DateTexts.Order.class),
                now.atZone(zone).getYear());
        zones = new Zones(cells, zone, DATED);
    }

    /** From the date, week and start cells, whichever there are. */
    public @Nullable When start() {
        When start = readStart();
        if (start != null) {
            first = Math.min(first, start.instant().toEpochMilli());
            last = Math.max(
                    last,
                    start.timed()
                            ? start.instant().toEpochMilli() + 1
                            : start.endOfDay().toEpochMilli());
        }
        return start;
    }

    private @Nullable When readStart() {
        if (cells.has(Field.WEEK_END) && !cells.has(Field.WEEK)) {
            When last = read(Field.WEEK_END, Field.WEEK_END, null);
            return last == null ? null : new When(last.daysOn(-6), last.date().minusDays(6), false, last.zone());
        }
        return read(cells.has(Field.WEEK) ? Field.WEEK : Field.DATE, Field.START, null);
    }

    public boolean hasEnd() {
        return cells.isFilled(Field.END) || cells.isFilled(Field.END_DATE);
    }

    /** An end that is only a time of day is the next such time after the start, as on a night shift. */
    public @Nullable When end(When start) {
        When end = read(Field.END_DATE, Field.END, start);
        if (end == null
                || cells.isFilled(Field.HOURS)
                || !end.date().isAfter(start.date())
                || !endsAsItStarts(start, end)) {
            return end;
        }
        Predicate<Row> alike = row ->
                cells.of(Field.END).cell(row).equals(cells.of(Field.START).cell(row));
        boolean roundTheClock = !start.instant().equals(start.daysOn(0))
                && TwoWayQuestion.SAME_TIME.answerIn(options) == null
                && cells.columns().table().sample().stream().allMatch(alike);
        Supplier<String> question = () -> "It starts and ends at " + cells.cell(Field.END) + ". What does that mean?";
        return roundTheClock || TwoWayQuestion.SAME_TIME.is("day", options, question) ? end : start;
    }

    private boolean endsAsItStarts(When start, When end) {
        return !cells.isFilled(Field.END_DATE)
                && !cells.cell(Field.END).startsWith("24")
                && !DateTexts.looksLikeDate(cells.cell(Field.END))
                && cells.cell(Field.END).contains(":")
                && start.timed()
                && LocalTime.ofInstant(start.instant(), start.zone())
                        .equals(LocalTime.ofInstant(end.instant(), start.zone()));
    }

    /** When the row's unit failed. A time of day alone is on the row's date, or the next if it is before the start. */
    public @Nullable When failedAt(@Nullable When start) {
        When after = start == null
                ? null
                : new When(start.instant().minusMillis(1), start.date(), start.timed(), start.zone());
        return read(Field.FAILED_AT, Field.FAILED_AT, after);
    }

    /** A date and time in one cell; null if that is empty. */
    public @Nullable Instant instant(Field field) {
        When when = cells.isFilled(field) ? read(field, field, null) : null;
        return when == null ? null : when.instant();
    }

    private DateTexts.@Nullable Moment moment(Field field) {
        boolean besideADate = (field == Field.START || field == Field.END) && cells.has(Field.DATE);
        return cells.read(cells.of(field), Map.of(), text -> dates.read("", besideADate ? withColon(text) : text));
    }

    private @Nullable When read(Field dateField, Field timeField, @Nullable When start) {
        Field main = cells.isFilled(timeField) || !cells.has(dateField) ? timeField : dateField;
        DateTexts.Moment moment = moment(main);
        if (moment == null) {
            return null;
        }
        LocalDate date = moment.date();
        if (date == null && main != dateField && cells.has(dateField) && (start == null || cells.isFilled(dateField))) {
            DateTexts.Moment day = moment(dateField);
            if (day == null) {
                return null;
            }
            date = day.date();
        }
        Duration time = moment.time();
        ZoneId zone = moment.offset() == null ? zones.of(main) : moment.offset();
        if (date == null && start != null && time != null) {
            date = start.date().atStartOfDay().plus(time).isAfter(LocalDateTime.ofInstant(start.instant(), zone))
                    ? start.date()
                    : start.date().plusDays(1);
        }
        if (date == null) {
            throw main.refusal("This is a time with no date.");
        }
        return time == null
                ? new When(date.atStartOfDay(zone).toInstant(), date, false, zone)
                : new When(inZone(date.atStartOfDay().plus(time), zone), date, true, zone);
    }

    private Instant inZone(LocalDateTime local, ZoneId zone) {
        try {
            return Times.resolve(ImportOptions.CLOCK_CHANGE, local, zone);
        } catch (Refusal question) {
            String option = ImportOptions.CLOCK_CHANGE + "." + local;
            Side side = options.choice(options.text(option) == null ? ImportOptions.CLOCK_CHANGE : option, Side.class);
            Problem asked = question.problems().get(0);
            if (side == null) {
                throw Refusal.ambiguous(
                        option,
                        asked.message(),
                        List.of(
                                new Problem.Choice(asked.choices().get(0).label(), Side.BEFORE.toString()),
                                new Problem.Choice(asked.choices().get(1).label(), Side.AFTER.toString())));
            }
            return Times.withOffset(
                    option, asked.choices().get(side == Side.BEFORE ? 0 : 1).value());
        }
    }

    /** Beside a date, 0830 and 08.30 are times of day. */
    private static String withColon(String text) {
        return text.length() > 5 ? text : BARE_CLOCK.matcher(text).replaceFirst("$1:$2");
    }

    /** How much the row's start and end may have been cut, in milliseconds. */
    public long resolution() {
        String end = cells.cell(Field.END);
        return end.indexOf(':') == end.lastIndexOf(':') ? 0 : 1000;
    }

    /** From the first row's start to the end of the last row's date; null if no row has one. */
    public @Nullable Interval covered() {
        return first > last ? null : new Interval(first, last);
    }
}
