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

    /**
     * Over the two weeks up to the latest hours, since the days after those may only be waiting for their sheet. It is over less if the
     * first hours are later, but over a day at least. A test with no hours in the last two weeks has none.
     */
    public Map<Long, Pace> of(List<Long> testIds, Instant now) {
        long today = Math.floorDiv(now.toEpochMilli(), DAY);
        Map<Long, Pace> paces = new HashMap<>();
        sql.forEach(
                """
                select t.id, span.*,
                  (select sum(exposure) from operating_day where demonstration_id = t.id and day >= since) recent
                from (select ?::bigint today, ?::int days) given, unnest(?::bigint[]) t(id), lateral (
                  select max(day) last_day, greatest(min(day), least(today, max(day) + 1) - days) since
                  from operating_day where demonstration_id = t.id and exposure > 0) span""",
                row -> {
                    long lastDay = row.getLong("last_day");
                    long elapsed = Math.min(now.toEpochMilli(), (lastDay + 1) * DAY) - row.getLong("since") * DAY;
                    double ratio = lastDay < today - DAYS ? 0 : (double) row.getLong("recent") / Math.max(DAY, elapsed);
                    paces.put(row.getLong("id"), new Pace(ratio, now));
                },
                today,
                DAYS,
                StoredRuns.column(testIds, Long::longValue));
        return paces;
    }
}
