package org.acceptline.tracker.imports;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.tables.DateTexts;
import org.jspecify.annotations.Nullable;

/** Turns a row's date and time cells into instants in the test's zone. */
record Moments(Cells cells, ZoneId zone, ImportOptions options) {

    /** An instant, its date in the file, and whether the file gave a time of day or only that date. */
    record When(Instant instant, LocalDate date, boolean timed) {}

    private enum Side {
        BEFORE,
        AFTER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** From the date and start cells, whichever there are. */
    @Nullable
    When start() {
        return read(Field.DATE, Field.START, null);
    }

    /** An end that is only a time of day is the next such time after the start, as on a night shift. */
    @Nullable
    Instant end(When start) {
        When end = read(Field.END_DATE, Field.END, start);
        return end == null ? null : end.instant();
    }

    Instant endOfDay(When when) {
        return when.date().plusDays(1).atStartOfDay(zone).toInstant();
    }

    @Nullable
    Instant earliest() {
        When earliest = cells.isFilled(Field.EARLIEST) ? read(Field.EARLIEST, Field.EARLIEST, null) : null;
        return earliest == null ? null : earliest.instant();
    }

    private @Nullable When read(Field dateField, Field timeField, @Nullable When start) {
        Field main = cells.isFilled(timeField) || !cells.has(dateField) ? timeField : dateField;
        DateTexts.Moment moment = cells.moment(main);
        if (moment == null) {
            return null;
        }
        LocalDate date = moment.date();
        if (date == null && main != dateField && cells.has(dateField) && (start == null || cells.isFilled(dateField))) {
            DateTexts.Moment day = cells.moment(dateField);
            if (day == null) {
                return null;
            }
            date = day.date();
        }
        Duration time = moment.time();
        if (date == null && start != null && time != null) {
            date = start.date()
                            .atStartOfDay()
                            .plus(time)
                            .isAfter(
                                    LocalDateTime.ofInstant(start.instant(), requireNonNullElse(moment.offset(), zone)))
                    ? start.date()
                    : start.date().plusDays(1);
        }
        if (date == null) {
            throw Refusal.invalid(main.key(), "This is a time with no date.");
        }
        if (time == null) {
            return new When(date.atStartOfDay(zone).toInstant(), date, false);
        }
        LocalDateTime local = date.atStartOfDay().plus(time);
        return new When(moment.offset() == null ? inZone(local) : local.toInstant(moment.offset()), date, true);
    }

    private Instant inZone(LocalDateTime local) {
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
}
