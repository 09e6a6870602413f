package org.acceptline.core.criteria;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The time that a test's limits are judged over. The component names are stored, and are the API's.
 *
 * @param start null begins it with the first running
 * @param hours its length on the clock
 * @param exposure or else in the test's measure, over all units
 * @param excusedExtends whether the clock stands while every unit on test is excused
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Period(
        @Nullable Instant start,
        @Nullable BigDecimal hours,
        @Nullable BigDecimal exposure,
        @Nullable Boolean excusedExtends) {

    private static final long DAY = Duration.ofDays(1).toMillis();

    Period checked(Measure measure) {
        if ((hours == null) == (exposure == null)) {
            throw Refusal.invalid("hours", "Give the period's length once: in hours on the clock, or as exposure.");
        } else if (isExtended() && hours == null) {
            throw Refusal.invalid(
                    "excusedExtends", "Only a period on the clock can be extended. Excused time adds no exposure.");
        } else if (start != null
                && (start.isBefore(Times.EARLIEST) || start.isAfter(Instant.parse("2200-01-01T00:00:00Z")))) {
            throw Refusal.invalid("start", "This is out of range. Check the year.");
        }
        return new Period(
                start == null ? null : start.truncatedTo(ChronoUnit.MILLIS),
                hours == null ? null : Amounts.setting("hours", hours, Amounts.LONGEST_RUN),
                exposure == null ? null : Amounts.stated("exposure", exposure, measure),
                isExtended() ? true : null);
    }

    boolean onTheClock() {
        return hours != null;
    }

    boolean isExtended() {
        return Boolean.TRUE.equals(excusedExtends);
    }

    /** What its length is counted in. */
    Measure scale(Measure measure) {
        return onTheClock() ? Measure.HOURS : measure;
    }

    long length(Measure measure) {
        return scale(measure).toMillis(requireNonNullElse(hours, exposure));
    }

    String sentence(Measure measure, ZoneId zone) {
        long length = length(measure);
        String amount = scale(measure).exactText(length);
        String from = start == null ? ", from the first running." : ", from " + Words.time(start, zone) + ".";
        if (!onTheClock()) {
            return "The period is " + amount + " over all units" + from;
        }
        return "The period is " + (length % DAY == 0 ? Words.count(length / DAY, "day") + " (" + amount + ")" : amount)
                + " on the clock" + from
                + (isExtended() ? " Excused time extends it." : " Excused time counts as part of it.")
                + (start == null ? "" : " Its clock waits until a unit runs, fails or has an outage.");
    }
}
