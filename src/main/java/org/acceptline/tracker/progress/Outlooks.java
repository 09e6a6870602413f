package org.acceptline.tracker.progress;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Schedule;
import org.acceptline.tracker.ledger.totals.Paces;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.jspecify.annotations.Nullable;

/** Gives tests their outlooks, in two queries for any number of them. Callers bring the transaction. */
@ApplicationScoped
public class Outlooks {
    /** A test with its logged verdict, which has the live one in it. The outlook is null once it is decided or closed. */
    public record Found(
            Demonstration test,
            Verdict logged,
            Paces.Pace recent,
            @Nullable TestOutlook outlook) {}

    /**
     * A test's units.
     *
     * @param places among how many the recent exposure was shared. A spare takes its unit's place
     * @param working those of them that are still on test
     */
    private record Headcount(long onTest, long places, long working) {}

    @Inject
    Paces paces;

    @Inject
    Sql sql;

    public Found of(Demonstration test, Instant now) {
        return of(List.of(test), now).get(0);
    }

    public List<Found> of(List<Demonstration> tests, Instant now) {
        if (tests.isEmpty()) {
            return List.of();
        }
        Map<Long, Paces.Pace> recent =
                paces.of(tests.stream().map(Demonstration::id).toList(), now);
        Map<Long, Headcount> heads = headcounts(
                tests.stream()
                        .filter(test -> test.isOpen() && !runsByTheClock(test))
                        .toList(),
                now);
        return tests.stream()
                .map(test -> {
                    Verdict logged = test.storedVerdictAt(now);
                    Paces.Pace pace = requireNonNull(recent.get(test.id()));
                    boolean goesOn = test.isOpen() && logged.leading().decision() == null;
                    return new Found(
                            test,
                            logged,
                            pace,
                            goesOn
                                    ? TestOutlook.of(test, logged, tempo(test, logged, pace, heads.get(test.id())), now)
                                    : null);
                })
                .toList();
    }

    private static boolean runsByTheClock(Demonstration test) {
        return test.snapshot().isRunning() && test.settings().measure().isTimed();
    }

    private static Tempo tempo(Demonstration test, Verdict logged, Paces.Pace recent, @Nullable Headcount heads) {
        Measure measure = logged.measure();
        double factor = Tempo.factorOf(measure);
        if (heads == null) {
            Live live = logged.live();
            int running = live == null ? 0 : live.units();
            return new Tempo(Tempo.Basis.RUNNING, running, running, Tempo.ALL_DAY, factor);
        }
        if (recent.ratio() > 0) {
            double perDay =
                    recent.ratio() * Duration.ofDays(1).toMillis() / measure.millisInOne() / factor / heads.places();
            return new Tempo(Tempo.Basis.RECENT, heads.working(), heads.onTest(), perDay, factor);
        }
        Schedule schedule = test.schedule();
        Double perDay = schedule.plannedPerDay() == null && measure.isTimed()
                ? Double.valueOf(Tempo.ALL_DAY)
                : schedule.plannedPerDay();
        if (logged.totalMillis() > 0) {
            return new Tempo(Tempo.Basis.RECENT, 0, heads.onTest(), perDay, factor);
        }
        long planned =
                schedule.equals(Schedule.NONE) ? 0 : requireNonNullElse(schedule.plannedUnits(), (int) heads.onTest());
        return new Tempo(Tempo.Basis.PLANNED, planned, heads.onTest(), perDay, factor);
    }

    private Map<Long, Headcount> headcounts(List<Demonstration> tests, Instant now) {
        Map<Long, Headcount> counts = new HashMap<>();
        if (tests.isEmpty()) {
            return counts;
        }
        Instant since = now.truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(Paces.DAYS));
        sql.forEach(
                """
                select t.id, u.*, s.*
                from (select ?::bigint since) recently, unnest(?::bigint[]) t(id), lateral (
                    select count(*) filter (where off_test_at is null) on_test,
                           count(*) filter (where last_run_end > since) ran,
                           count(*) filter (where last_run_end > since and off_test_at is null) stayed
                    from unit where demonstration_id = t.id) u, lateral (
                    select count(*) filter (where last_run_end > since) spares_that_ran,
                           count(*) filter (where coalesce(last_run_end, 0) <= since and off_test_at is null) spares_waiting
                    from log_line swap join unit on unit.demonstration_id = t.id and unit.id = (data::json ->> 'spareId')::bigint
                    where swap.demonstration_id = t.id and kind = 'swap' and revision = 1 and (data::json ->> 'at')::timestamptz > ?) s""",
                row -> {
                    long places = Math.max(
                            Math.max(1, row.getLong("stayed")), row.getLong("ran") - row.getLong("spares_that_ran"));
                    long working = Math.min(places, row.getLong("stayed") + row.getLong("spares_waiting"));
                    counts.put(row.getLong("id"), new Headcount(row.getLong("on_test"), places, working));
                },
                since.toEpochMilli(),
                StoredRuns.column(tests, Demonstration::id),
                since);
        return counts;
    }
}
