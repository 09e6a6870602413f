package org.acceptline.tracker.ledger.totals;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Live;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** How fast tests have been gaining exposure lately. */
@ApplicationScoped
public class Paces {
    public static final int DAYS = 14;
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final long FURTHEST_DAYS = 36_500;

    /** The millis of exposure for each millisecond of calendar time, as of an instant. */
    public record Pace(double ratio, Instant asOf) {
        /** When this much more will have been run; null if that is never, or over a century away. */
        public @Nullable LocalDate dateAfter(long exposure, ZoneId zone) {
            double millis = exposure / ratio;
            return ratio > 0 && millis / DAY < FURTHEST_DAYS
                    ? LocalDate.ofInstant(asOf.plusMillis((long) millis), zone)
                    : null;
        }

        /** If units are running in a test of hours, the pace that they keep up as long as none stops. */
        public Pace whileRunning(@Nullable Live live) {
            if (live == null || live.units() == 0 || !live.verdict().measure().isTimed()) {
                return this;
            }
            Measure measure = live.verdict().measure();
            return new Pace(live.units() * Hours.toDouble(measure.exposureOf(Hours.MILLIS)), asOf);
        }

        public long millisADay() {
            return Math.round(ratio * DAY);
        }
    }

    @Inject
    Sql sql;

    public Pace of(long testId, Instant now) {
        return requireNonNull(of(List.of(testId), now).get(testId));
    }

    /** Over the last two weeks, or since the first hours if those are later, but over no less than a day. */
    public Map<Long, Pace> of(List<Long> testIds, Instant now) {
        long firstDay = Math.floorDiv(now.toEpochMilli(), DAY) - DAYS;
        Map<Long, Pace> paces = new HashMap<>();
        sql.forEach(
                """
                select t.id, (select sum(exposure) from operating_day where demonstration_id = t.id and day >= ?) recent,
                  (select min(day) from operating_day where demonstration_id = t.id and exposure > 0) first_day
                from unnest(?::bigint[]) t(id)""",
                row -> {
                    long elapsed =
                            Math.max(DAY, now.toEpochMilli() - Math.max(firstDay, row.getLong("first_day")) * DAY);
                    paces.put(row.getLong("id"), new Pace((double) row.getLong("recent") / elapsed, now));
                },
                firstDay,
                StoredRuns.column(testIds, Long::longValue));
        return paces;
    }
}
