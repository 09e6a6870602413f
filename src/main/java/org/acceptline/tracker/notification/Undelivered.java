package org.acceptline.tracker.notification;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/**
 * Why a message did not arrive.
 *
 * @param gone whether the receiver has said that it wants no more
 * @param leastWait how long it has asked to be left alone
 */
record Undelivered(String error, boolean gone, Duration leastWait) {
    private static final int GONE = 410;

    /** A receiver's later messages wait too, so a slip in its answer must not cost them their three days. */
    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    Undelivered(String error) {
        this(error, false, Duration.ZERO);
    }

    static Undelivered answered(int status, @Nullable String retryAfter, Instant now) {
        Duration asked = retryAfter == null ? Duration.ZERO : waitIn(retryAfter.strip(), now);
        return new Undelivered(
                "It answered " + status + (status == GONE ? ", so it is sent nothing more until a trial." : "."),
                status == GONE,
                asked.isNegative() ? Duration.ZERO : asked.compareTo(LONGEST_WAIT) > 0 ? LONGEST_WAIT : asked);
    }

    /** Retry-After is a number of seconds, or a date. */
    private static Duration waitIn(String retryAfter, Instant now) {
        if (retryAfter.matches("\\d{1,18}")) {
            return Duration.ofSeconds(Long.parseLong(retryAfter));
        }
        try {
            return Duration.between(now, DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter, Instant::from));
        } catch (DateTimeParseException unreadable) {
            return Duration.ZERO;
        }
    }
}
