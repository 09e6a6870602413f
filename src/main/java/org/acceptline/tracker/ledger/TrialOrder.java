package org.acceptline.tracker.ledger;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.acceptline.system.database.Sql;

/**
 * Gives each trial entry of a test an instant of its own, since their order can decide it. One that is given an instant
 * that is taken gets the next free millisecond, which puts it after those that were logged first.
 */
final class TrialOrder {
    private final long testId;
    private final Sql sql;

    /** For each instant that is taken, a later one that may be free. */
    private final Map<Long, Long> next = new HashMap<>();

    private long knownFrom = Long.MAX_VALUE;

    TrialOrder(long testId, Sql sql) {
        this.testId = testId;
        this.sql = sql;
    }

    /** Takes the first free instant from this one on. */
    Instant take(Instant wanted) {
        long first = wanted.toEpochMilli();
        if (first < knownFrom) {
            // A write that goes back a second time, as a sheet in reverse order does, reads all the rest at once.
            readFrom(knownFrom == Long.MAX_VALUE ? first : Long.MIN_VALUE + 1);
        }
        long free = first;
        for (Long later = next.get(free); later != null; later = next.get(free)) {
            free = later;
        }
        next.put(first, free + 1);
        next.put(free, free + 1);
        return Instant.ofEpochMilli(free);
    }

    private void readFrom(long instant) {
        sql.forEach(
                """
                select end_at as at from run where demonstration_id = ? and end_at >= ? and operating_millis < end_at - start_at
                union select at from failure where demonstration_id = ? and at >= ?""",
                row -> next.putIfAbsent(row.getLong("at"), row.getLong("at") + 1),
                testId,
                instant,
                testId,
                instant);
        knownFrom = instant;
    }
}
