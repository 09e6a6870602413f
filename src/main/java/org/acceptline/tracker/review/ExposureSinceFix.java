package org.acceptline.tracker.review;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.StoredRuns;

/** The exposure that has been logged since a fix. */
@ApplicationScoped
public class ExposureSinceFix {
    private static final long DAY = Duration.ofDays(1).toMillis();

    /** What one test has gained, in millis of its own measure. */
    public record Share(Demonstration test, long millis) {
        Measure measure() {
            return test.settings().measure();
        }
    }

    @Inject
    Sql sql;

    @Inject
    StoredRuns runs;

    /** Of the tests that have gained any; empty if no fix is in place. */
    List<Share> in(ReviewScope scope, Review review) {
        Instant fixedAt = review.fixedAt();
        return fixedAt == null
                ? List.of()
                : scope.tests().stream()
                        .filter(test -> test.lastLoggedAt().isAfter(fixedAt))
                        .map(test -> new Share(test, after(test, fixedAt.toEpochMilli())))
                        .filter(share -> share.millis() > 0)
                        .toList();
    }

    /** By the measure's name, so that cycles are never added to hours, nor equivalent hours to real ones. */
    public static Map<String, Long> totals(List<Share> shares) {
        return shares.stream()
                .collect(groupingBy(share -> share.measure().name(), TreeMap::new, summingLong(Share::millis)));
    }

    /** "1,200 h and 30,000 cycles". */
    static String text(List<Share> shares) {
        return shares.isEmpty()
                ? "None logged yet"
                : Words.list(totals(shares).entrySet().stream()
                        .map(total -> Measure.named(total.getKey()).text(total.getValue()))
                        .toList());
    }

    /** The rest of that day from its runs, and the later days from their sums. */
    long after(Demonstration test, long instant) {
        long day = Math.floorDiv(instant, DAY);
        long midnight = (day + 1) * DAY;
        return runs.around(test.id(), test.units().all(), instant, midnight).stream()
                        .mapToLong(stored ->
                                stored.run().shareAt(midnight) - stored.run().shareAt(instant))
                        .sum()
                + sql.first(
                                "select sum(exposure) from operating_day where demonstration_id = ? and day > ?",
                                row -> row.getLong("sum"),
                                test.id(),
                                day)
                        .orElse(0L);
    }
}
