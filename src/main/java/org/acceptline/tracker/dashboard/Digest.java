package org.acceptline.tracker.dashboard;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsLast;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Outcome;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.progress.TestOutlook;
import org.jspecify.annotations.Nullable;

/**
 * What a test is counted, filtered and sorted by. No figure is shown from it.
 *
 * @param urgency its most pressing reason for attention; null if it needs none
 * @param goesOn whether it is open and undecided
 * @param chance infinite if it has none, as is {@code end}
 */
record Digest(
        long id,
        Source source,
        long from,
        long until,
        String name,
        @Nullable String programme,
        Outcome logged,
        Outcome leading,
        boolean isSigned,
        boolean isArchived,
        boolean goesOn,
        long operatingMillis,
        int failures,
        Reason.@Nullable Kind urgency,
        boolean isAside,
        double chance,
        double end) {
    static final Comparator<Digest> MOST_PRESSING_FIRST = comparing(Digest::urgency, nullsLast(naturalOrder()));
    private static final long LONGEST = Duration.ofMinutes(10).toMillis();
    private static final long SHORTEST = Duration.ofSeconds(5).toMillis();

    /** All that it follows from, but for the clock. */
    record Source(Instant changedAt, int openProposals, List<Reason> concerns) {}

    static Digest of(TestRow row, Instant now) {
        Demonstration test = row.test();
        TestOutlook outlook = row.outlook();
        Instant end = outlook == null ? null : outlook.expectedEnd();
        return new Digest(
                test.id(),
                new Source(
                        test.changedAt(), test.openProposals(), row.concerns().reasons(test.id())),
                now.toEpochMilli(),
                until(row, now),
                test.settings().name().toLowerCase(Locale.ROOT),
                test.settings().programme(),
                row.logged().outcome(),
                row.logged().leading().outcome(),
                test.isSigned(),
                test.isArchived(),
                outlook != null,
                row.logged().operated().millis(),
                row.logged().failures(),
                row.attention().isNeeded() ? row.attention().first().kind() : null,
                row.attention().isAside(),
                requireNonNullElse(outlook == null ? null : outlook.chance(), Double.POSITIVE_INFINITY),
                end == null ? Double.POSITIVE_INFINITY : (double) end.toEpochMilli());
    }

    /** It holds for a hundredth of the way to the next accept point, and never past an instant at which its word changes. */
    private static long until(TestRow row, Instant now) {
        TestOutlook outlook = row.outlook();
        Live live = row.logged().live();
        if (outlook == null && live == null) {
            return Long.MAX_VALUE;
        }
        // Spread out, so that a lab's tests do not all lapse in one request.
        long span = LONGEST - Math.floorMod(row.test().id() * 7919, LONGEST / 2);
        Instant clean = outlook == null ? null : outlook.cleanEnd();
        if (clean != null && live != null) {
            span = Math.min(
                    span, Math.max(SHORTEST, Duration.between(now, clean).toMillis() / 100));
        }
        Instant longest = now.plusMillis(span);
        return Stream.concat(
                        Stream.ofNullable(live == null ? null : live.expectedAt()),
                        Stream.of(
                                        row.test().schedule().deadline(),
                                        row.test().snapshot().silentSince(longest))
                                .flatMap(Stream::ofNullable)
                                .filter(instant -> !instant.isBefore(now)))
                .mapToLong(Instant::toEpochMilli)
                .reduce(longest.toEpochMilli(), Math::min);
    }

    boolean holdsFor(Source present, long now) {
        return now >= from && now < until && source.equals(present);
    }

    Outcome outcome(boolean live) {
        return live ? leading : logged;
    }

    /** Such a test has no verdict to be counted under. */
    boolean isClosed() {
        return isSigned && logged == Outcome.CONTINUE;
    }

    boolean needsAttention() {
        return urgency != null;
    }
}
