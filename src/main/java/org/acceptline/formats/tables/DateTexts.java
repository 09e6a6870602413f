package org.acceptline.formats.tables;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/** Reads the dates and times of a table. What 03/04/2026 means is settled by its other dates, or else asked. */
public final class DateTexts {
    public static final String OPTION = "dateOrder";
    static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);

    private static final String BREAK = "[-/.,\\h]";
    private static final String MONTH = "(\\p{IsLatin}{3,10})";
    private static final Pattern WEEKDAY = Pattern.compile("(\\p{IsLatin}{2,10})\\.?,?\\h+(?:den )?");
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(\\d{4})[-/.年](\\d{1,2})[-/.月](\\d{1,2})日?(?:\\h?[(（].[)）])?|((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?![\\d.])");
    private static final Pattern ISO_WEEK =
            Pattern.compile("(?i)(\\d{4})[- ]?K?W(\\d\\d?)|K?W ?(\\d\\d?)[-/ ](\\d{4})");
    /** Seconds or milliseconds since 1970, from 2001 to 2065. */
    private static final Pattern EPOCH = Pattern.compile("([12]\\d{9})(?:[.,](\\d{1,9})|(\\d{3}))?");

    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/.])\\h?(\\d{1,2})\\2\\h?(\\d{4}|\\d\\d)(?!\\d)");
    private static final Pattern DAY_MONTH = Pattern.compile("(?i)(\\d{1,2})(?:st|nd|rd|th|er|º)?" + BREAK + "*(?:de )?"
            + MONTH + BREAK + "*(?:del? )?(\\d{4}|\\d\\d)(?![\\d:])");
    private static final Pattern MONTH_DAY = Pattern.compile(
            "(?i)" + MONTH + BREAK + "*(\\d{1,2})(?:st|nd|rd|th)?" + BREAK + "+(\\d{4}|\\d\\d)(?![\\d:])");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:T|[,\\h]+(?:at |um |à )?)?(\\d{1,2})(?:[:h時](\\d\\d)分?(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?)?"
                    + "\\h*(?:([ap])\\.?\\h?m\\.?|Uhr)?\\h*(Z|UTC|GMT|(?:UTC|GMT)?[+-]\\d\\d(?::?\\d\\d){0,2})?");
    /** A date that lost its format: days since 1900, from 1954 to 2119. */
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");

    /** What programs write, with a 0 for any digit. The seconds may be left out, and the T may be a space. */
    private static final String PLAIN = "0000-00-00T00:00:00";

    public enum Order {
        DMY,
        MDY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A date, a time of day or both. The time is since midnight, and may be 24:00. */
    public record Moment(
            @Nullable LocalDate date,
            @Nullable Duration time,
            @Nullable ZoneOffset offset) {}

    private final TableFile table;
    private final int[] columns;
    private final int thisYear;
    private final @Nullable Order stated;
    private final List<Set<Order>> shown = new ArrayList<>();

    /** For the dates in these columns; the order is null unless the user has named it. */
    public DateTexts(TableFile table, int[] columns, @Nullable Order stated, int thisYear) {
        this.table = table;
        this.columns = columns.clone();
        this.thisYear = thisYear;
        this.stated = stated;
    }

    public Moment read(String field, String text) {
        try {
            Moment moment = text.length() > 60 ? null : parse(withoutWeekday(text));
            if (moment != null) {
                return moment;
            }
        } catch (DateTimeException e) {
            throw Refusal.invalid(field, "There is no such date or time as " + Texts.quote(text) + ".");
        }
        throw Refusal.invalid(field, Texts.quote(text) + " is not a date or a time, like 2026-03-02 08:00.");
    }

    /** Whether a cell is written as a date, whatever the order of its day and month. */
    public static boolean looksLikeDate(String cell) {
        if (cell.length() < 6 || cell.length() > 60) {
            return false;
        }
        String text = withoutWeekday(NumberTexts.withPlainDigits(cell));
        return beginsWithDate(text)
                || EPOCH.matcher(text).matches()
                || ISO_WEEK.matcher(text).matches();
    }

    private static boolean beginsWithDate(String text) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.lookingAt()) {
            return number(date, date.group(1) == null ? 5 : 2) <= 12
                    && number(date, date.group(1) == null ? 6 : 3) <= 31;
        }
        return date.usePattern(YEAR_LAST).lookingAt()
                || (date.usePattern(DAY_MONTH).lookingAt()
                        && DateNames.month(date.group(2)).isPresent())
                || (date.usePattern(MONTH_DAY).lookingAt()
                        && DateNames.month(date.group(1)).isPresent());
    }

    /** "Mar" is a Tuesday only if a whole date follows it. */
    private static String withoutWeekday(String text) {
        Matcher weekday = text.isEmpty() || Character.isDigit(text.charAt(0)) ? null : WEEKDAY.matcher(text);
        return weekday != null
                        && weekday.lookingAt()
                        && DateNames.isWeekday(weekday.group(1))
                        && beginsWithDate(text.substring(weekday.end()))
                ? text.substring(weekday.end())
                : text;
    }

    private static boolean isPlain(String text) {
        boolean plain =
                (text.length() == PLAIN.length() || text.length() == PLAIN.length() - 3) && !text.startsWith("24", 11);
        for (int i = 0; plain && i < text.length(); i++) {
            char one = text.charAt(i);
            plain = PLAIN.charAt(i) == (one >= '0' && one <= '9' ? '0' : one == ' ' ? 'T' : one);
        }
        return plain;
    }

    /** Read without the patterns, which would take a third of the time to read a large log. */
    private static Moment parsePlain(String text) {
        IntUnaryOperator twoDigits = at -> at < text.length() ? Integer.parseInt(text, at, at + 2, 10) : 0;
        LocalDate date =
                LocalDate.of(Integer.parseInt(text, 0, 4, 10), twoDigits.applyAsInt(5), twoDigits.applyAsInt(8));
        LocalTime time = LocalTime.of(twoDigits.applyAsInt(11), twoDigits.applyAsInt(14), twoDigits.applyAsInt(17));
        return new Moment(date, Duration.ofSeconds(time.toSecondOfDay()), null);
    }

    private @Nullable Moment parse(String text) {
        if (isPlain(text)) {
            return parsePlain(text);
        }
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.lookingAt()) {
            int first = date.group(1) == null ? 4 : 1;
            return withTime(
                    LocalDate.of(number(date, first), number(date, first + 1), number(date, first + 2)),
                    text,
                    date.end());
        }
        if (date.usePattern(YEAR_LAST).lookingAt()) {
            boolean dayFirst = orderOf(date) == Order.DMY;
            return withTime(
                    LocalDate.of(year(date, 4), number(date, dayFirst ? 3 : 1), number(date, dayFirst ? 1 : 3)),
                    text,
                    date.end());
        }
        if (date.usePattern(DAY_MONTH).lookingAt()) {
            return withTime(LocalDate.of(year(date, 3), month(date.group(2)), number(date, 1)), text, date.end());
        }
        if (date.usePattern(MONTH_DAY).lookingAt()) {
            return withTime(LocalDate.of(year(date, 3), month(date.group(1)), number(date, 2)), text, date.end());
        }
        if (date.usePattern(EPOCH).reset().matches()) {
            String fraction = requireNonNullElse(date.group(2), requireNonNullElse(date.group(3), ""));
            long seconds = Long.parseLong(date.group(1));
            return new Moment(
                    LocalDate.ofEpochDay(seconds / 86_400),
                    Duration.ofSeconds(seconds % 86_400).plusMillis(Long.parseLong((fraction + "000").substring(0, 3))),
                    ZoneOffset.UTC);
        }
        if (date.usePattern(ISO_WEEK).reset().matches()) {
            boolean yearFirst = date.group(1) != null;
            LocalDate inFirstWeek = LocalDate.of(number(date, yearFirst ? 1 : 4), 1, 4);
            int week = IsoFields.WEEK_OF_WEEK_BASED_YEAR
                    .rangeRefinedBy(inFirstWeek)
                    .checkValidIntValue(number(date, yearFirst ? 2 : 3), IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            return new Moment(inFirstWeek.with(DayOfWeek.MONDAY).plusWeeks(week - 1L), null, null);
        }
        if (SERIAL.matcher(text).matches()) {
            long seconds = Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400);
            return new Moment(
                    SPREADSHEET_DAY_ZERO.plusDays(seconds / 86_400),
                    seconds % 86_400 == 0 ? null : Duration.ofSeconds(seconds % 86_400),
                    null);
        }
        return withTime(null, text, 0);
    }

    private static @Nullable Moment withTime(@Nullable LocalDate date, String text, int from) {
        if (date != null && from == text.length()) {
            return new Moment(date, null, null);
        }
        Matcher clock = CLOCK.matcher(text).region(from, text.length());
        if (!clock.matches() || (clock.group(2) == null && clock.group(5) == null)) {
            return null;
        }
        int hour = number(clock, 1);
        if (clock.group(5) != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                    + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        int millis = clock.group(4) == null ? 0 : Integer.parseInt((clock.group(4) + "00").substring(0, 3));
        boolean endOfDay = hour == 24 && number(clock, 2) + number(clock, 3) + millis == 0;
        Duration time = endOfDay
                ? Duration.ofDays(1)
                : Duration.ofNanos(LocalTime.of(hour, number(clock, 2), number(clock, 3), millis * 1_000_000)
                        .toNanoOfDay());
        String offset = clock.group(6);
        if (offset == null) {
            return new Moment(date, time, null);
        }
        return new Moment(
                date,
                time,
                Character.isDigit(offset.charAt(offset.length() - 1))
                        ? ZoneOffset.of(Character.isLetter(offset.charAt(0)) ? offset.substring(3) : offset)
                        : ZoneOffset.UTC);
    }

    private Order orderOf(Matcher date) {
        if (number(date, 1) == number(date, 3)) {
            return Order.DMY;
        }
        boolean dotted = date.group(2).equals(".");
        Set<Order> orders = stated != null ? Set.of(stated) : ordersShown(dotted);
        if (orders.size() == 1) {
            return orders.iterator().next();
        }
        // Nobody writes the month first with points.
        if (orders.isEmpty() && dotted) {
            return Order.DMY;
        }
        throw Refusal.ambiguous(
                OPTION,
                orders.isEmpty()
                        ? "Is " + date.group() + " day first or month first? No date in the file tells."
                        : "Some dates in the file are day first and some month first. Which is right?",
                List.of(
                        new Problem.Choice("Day first", Order.DMY.toString()),
                        new Problem.Choice("Month first", Order.MDY.toString())));
    }

    /** Dates with points and dates without come from different hands, so neither settles the other. */
    private Set<Order> ordersShown(boolean dotted) {
        if (shown.isEmpty()) {
            shown.addAll(List.of(EnumSet.noneOf(Order.class), EnumSet.noneOf(Order.class)));
            table.forEachRow(row -> {
                for (int column : columns) {
                    Matcher date = YEAR_LAST.matcher(withoutWeekday(row.cell(column)));
                    if (date.lookingAt() && (number(date, 1) > 12) != (number(date, 3) > 12)) {
                        Order order = number(date, 1) > 12 ? Order.DMY : Order.MDY;
                        shown.get(date.group(2).equals(".") ? 1 : 0).add(order);
                    }
                }
            });
        }
        return shown.get(dotted ? 1 : 0);
    }

    /** Two digits mean the latest such year that is not far ahead. */
    private int year(Matcher date, int group) {
        int year = number(date, group);
        return date.group(group).length() == 4 ? year : year + (year + 2000 > thisYear + 10 ? 1900 : 2000);
    }

    private static Month month(String name) {
        return DateNames.month(name).orElseThrow(() -> new DateTimeException(name));
    }

    private static int number(Matcher matcher, int group) {
        String digits = matcher.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    public static boolean namesADayOrMonth(String word) {
        return DateNames.isWeekday(word) || DateNames.month(word).isPresent();
    }
}
