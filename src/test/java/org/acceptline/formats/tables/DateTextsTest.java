package org.acceptline.formats.tables;

import static org.acceptline.support.Refusals.problemOf;
import static org.acceptline.support.Refusals.questionOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acceptline.formats.tables.DateTexts.Moment;
import org.acceptline.formats.tables.DateTexts.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateTextsTest {
    private static final int THIS_YEAR = 2026;
    private static final LocalDate SECOND_OF_MARCH = LocalDate.of(2026, 3, 2);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-02",
                "2026/3/2",
                "2026.03.02",
                "20260302",
                "2 March 2026",
                "02-MAR-26",
                "2nd Mar 2026",
                "March 2, 2026",
                "Mon, 2 Mar 2026",
                "Monday 2026-03-02",
                "02.03.2026",
                "2. 3. 2026"
            })
    void aDateThatCanMeanOnlyOneDayIsReadWithoutAsking(String text) {
        assertThat(read(text)).isEqualTo(new Moment(SECOND_OF_MARCH, null, null));
    }

    @ParameterizedTest
    @CsvSource({"13/04/2026,2026-04-03", "04/13/2026,2026-03-04", "Mon 13/04/2026 08:00,2026-04-03"})
    void aLaterDateInTheFileSettlesTheOrder(String later, LocalDate meant) {
        assertThat(read("03/04/2026", later).date()).isEqualTo(meant);
    }

    @Test
    void theOrderIsAskedWhenNoDateSettlesIt() {
        assertThat(questionOf(() -> read("03/04/2026", "12/11/2026", "2026-04-13")))
                .isEqualTo("dateOrder: dmy, mdy");
    }

    @Test
    void theOrderIsAskedWhenTheFileShowsBoth() {
        assertThat(problemOf(() -> read("03/04/2026", "13/04/2026", "04/14/2026"))
                        .instruction())
                .contains("day first and some month first", "Set dateOrder");
    }

    @Test
    void aDateThatIsTheSameEitherWayNeedsNoOrder() {
        assertThat(read("04/04/2026").date()).isEqualTo("2026-04-04");
    }

    @ParameterizedTest
    @CsvSource({"DMY,2026-04-03", "MDY,2026-03-04"})
    void aStatedOrderWinsOverWhatTheFileShows(Order stated, LocalDate meant) {
        assertThat(readFirst(stated, List.of("03/04/2026", "13/04/2026")).date())
                .isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource({"00,2000", "26,2026", "36,2036", "37,1937", "99,1999"})
    void aTwoDigitYearIsAtMostTenYearsAhead(String digits, int year) {
        assertThat(read("25/12/" + digits).date()).isEqualTo(LocalDate.of(year, 12, 25));
    }

    /** Spreadsheets number 1 January 2026 as 46023, and 2 March comes 31 + 28 + 1 days later. */
    @Test
    void aSpreadsheetsDayNumberIsADateAndItsFractionATime() {
        assertThat(read("46083")).isEqualTo(new Moment(SECOND_OF_MARCH, null, null));
        assertThat(read("46083.75")).isEqualTo(new Moment(SECOND_OF_MARCH, Duration.ofHours(18), null));
    }

    @ParameterizedTest
    @CsvSource({
        "8:05,08:05",
        "23:59:59,23:59:59",
        "08:00:01.5,08:00:01.500",
        "08:00:01.123456,08:00:01.123",
        "12:00 AM,00:00",
        "12:30 pm,12:30",
        "8 p.m.,20:00",
        "11:15am,11:15"
    })
    void aTimeOfDayIsReadAloneOrAfterADate(String text, LocalTime meant) {
        Duration time = Duration.between(LocalTime.MIDNIGHT, meant);
        assertThat(read(text)).isEqualTo(new Moment(null, time, null));
        for (String date : List.of("2026-03-02 ", "2026-03-02T", "2 March 2026 at ")) {
            assertThat(read(date + text)).isEqualTo(new Moment(SECOND_OF_MARCH, time, null));
        }
    }

    @Test
    void twentyFourHundredIsTheEndOfItsDay() {
        assertThat(read("2026-03-02 24:00")).isEqualTo(new Moment(SECOND_OF_MARCH, Duration.ofDays(1), null));
    }

    @ParameterizedTest
    @CsvSource({"Z,0", "' UTC',0", "' GMT',0", "+01:00,60", "-0330,-210", "+02,120", "' UTC+05:45',345"})
    void anOffsetIsKept(String suffix, int minutes) {
        assertThat(read("2026-03-02 08:00" + suffix))
                .isEqualTo(new Moment(SECOND_OF_MARCH, Duration.ofHours(8), ZoneOffset.ofTotalSeconds(60 * minutes)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-02-29",
                "2026-13-01",
                "31/04/2026",
                "2 Smarch 2026",
                "24:01",
                "08:60",
                "13:00 pm",
                "0:30 am",
                "2026-03-02 08:00+19:00"
            })
    void aDateOrTimeThatDoesNotExistIsRefused(String text) {
        assertThat(problemOf(() -> read(text)).detail())
                .startsWith("start: There is no such date or time")
                .contains(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"yesterday", "8", "2026-03", "2026-03-02 8", "2026-03-02 08:00 CET", "2026-03-021"})
    void otherTextIsRefusedRatherThanPartlyRead(String text) {
        assertThat(problemOf(() -> read(text)).detail()).contains("start:", text, "is not a date or a time");
    }

    @Property(tries = 60, seed = "1965")
    void anyDayReadsBackFromTheUsualFormats(@ForAll @IntRange(max = 36_500) int daysAfter1950) {
        LocalDate day = LocalDate.of(1950, 1, 1).plusDays(daysAfter1950);
        for (String pattern : List.of("uuuu-MM-dd", "uuuuMMdd", "d.M.uuuu", "EEE d MMM uuuu", "MMMM d, uuuu")) {
            assertThat(read(day.format(DateTimeFormatter.ofPattern(pattern, Locale.US)))
                            .date())
                    .isEqualTo(day);
        }
    }

    private static Moment read(String... column) {
        return readFirst(null, List.of(column));
    }

    private static Moment readFirst(Order stated, List<String> column) {
        List<Moment> read = new ArrayList<>();
        TableFile.ofText(
                "date\n" + String.join("\n", column),
                "date"::equals,
                table -> read.add(new DateTexts(table, new int[] {0}, stated, THIS_YEAR).read("start", column.get(0))));
        return read.get(0);
    }
}
