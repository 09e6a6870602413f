package org.acceptline.core.input;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads instants, to the millisecond, and checks that they can lie in a log. */
public final class Times {
    public static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Duration CLOCK_SLACK = Duration.ofMinutes(5);

    private Times() {}

    public static ZoneId zone(String field, String name) {
        try {
            return ZoneId.of(name.strip());
        } catch (DateTimeException e) {
            throw Refusal.invalid(
                    field, Texts.quote(name) + " is not a time zone. Use a name like Europe/Warsaw or UTC.");
        }
    }

    /** ISO 8601 with an offset, as the API takes it. */
    public static Instant withOffset(String field, @Nullable String text) {
        String given = Texts.present(field, text);
        try {
            return OffsetDateTime.parse(given).toInstant().truncatedTo(ChronoUnit.MILLIS);
        } catch (DateTimeException e) {
            throw Refusal.invalid(
                    field, Texts.quote(given) + " is not a date and time with an offset, like 2026-03-02T08:00:00Z.");
        }
    }

    /** A form's date and time, which is local to the zone unless it has an offset. */
    public static Instant local(String field, String text, ZoneId zone) {
        TemporalAccessor parsed;
        try {
            parsed = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text.strip().replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from);
        } catch (DateTimeException e) {
            throw Refusal.invalid(field, Texts.quote(text) + " is not a date and time, like 2026-03-02 08:00.");
        }
        Instant instant = parsed instanceof OffsetDateTime given
                ? given.toInstant()
                : resolve(field, LocalDateTime.from(parsed), zone);
        return instant.truncatedTo(ChronoUnit.MILLIS);
    }

    /** A local time that a clock change skips or repeats is asked about. */
    public static Instant resolve(String field, LocalDateTime local, ZoneId zone) {
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        if (change == null) {
            return local.atZone(zone).toInstant();
        }
        throw Refusal.ambiguous(
                field,
                "The clocks in " + zone + (change.isGap() ? " skipped " : " passed ") + local.toLocalTime()
                        + (change.isGap() ? "" : " twice") + " on " + local.toLocalDate() + ". Which do you mean?",
                List.of(
                        choice(local, change.getOffsetBefore(), "before"),
                        choice(local, change.getOffsetAfter(), "after")));
    }

    private static Problem.Choice choice(LocalDateTime local, ZoneOffset offset, String side) {
        return new Problem.Choice(
                local.toLocalTime() + " by the clock as it was " + side + " the change (UTC"
                        + (offset.getTotalSeconds() == 0 ? "" : offset) + ")",
                local.atOffset(offset).toString());
    }

    /** The instant, if it is neither absurdly old nor more than five minutes ahead. */
    public static Instant past(String field, Instant instant, Instant now) {
        if (instant.isAfter(now.plus(CLOCK_SLACK))) {
            throw Refusal.invalid(field, "This is more than five minutes in the future.");
        }
        if (instant.isBefore(EARLIEST)) {
            throw Refusal.invalid(field, "This is before the year 1900.");
        }
        return instant;
    }

    /** The value of a form's date-and-time field. */
    public static String fieldValue(Instant instant, ZoneId zone) {
        return instant.atZone(zone).toLocalDateTime().toString();
    }
}
