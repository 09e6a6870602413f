package org.acceptline.tracker.rig;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.WatchedWrite;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.ledger.totals.TotalsUpdater;
import org.jspecify.annotations.Nullable;

/**
 * How a test ran before a write, as far as it takes to judge that write. Nothing is read until it is asked for, and no
 * query grows with the log.
 */
final class UsualRunning {
    private static final int UNITS_SAMPLED = 5;
    private static final int RUNS_EACH = 100;
    private static final int FEWEST_TO_GO_BY = 5;
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final long ALL_DAY = 23 * Hours.MILLIS;
    private static final long CHANGEOVER = Duration.ofMinutes(30).toMillis();

    private static final long SAME_EVENT = Duration.ofMinutes(10).toMillis();

    record OthersFailure(long id, String author) {}

    private final Sql sql;
    private final WatchedWrite write;
    private final List<CountedRun> added;
    private final List<CountedRun> removed;
    private @Nullable List<CountedRun> sample;
    private @Nullable Boolean weekends;

    UsualRunning(Sql sql, WatchedWrite write) {
        this.sql = sql;
        this.write = write;
        added = runs(TotalsUpdater.Change::after);
        removed = runs(TotalsUpdater.Change::before);
    }

    /** A failure of the same unit, within minutes of this one, that someone else logged. */
    Optional<OthersFailure> loggedByAnotherNear(Failure failure) {
        long at = failure.at().toEpochMilli();
        return sql.first(
                """
                select f.id, l.author from failure f join log_line l on (l.demonstration_id, l.seq) = (f.demonstration_id, f.id)
                where f.demonstration_id = ? and f.unit_id = ? and f.at between ? and ? and l.author <> ? order by f.at limit 1""",
                row -> new OthersFailure(row.getLong("id"), row.getString("author")),
                write.ledger().testId(),
                failure.unitId(),
                at - SAME_EVENT,
                at + SAME_EVENT,
                write.ledger().actor().username());
    }

    /** Whether it has runs enough to say what is usual. */
    boolean areSettled() {
        return sample().size() >= FEWEST_TO_GO_BY;
    }

    /** The most hours in one of its recent runs; 0 if it has none. */
    long longestRun() {
        return sample().stream().mapToLong(CountedRun::operating).max().orElse(0);
    }

    /** The most exposure in one of them. */
    long mostExposure() {
        return sample().stream().mapToLong(CountedRun::exposure).max().orElse(0);
    }

    /** The most exposure that one of them gained in a millisecond, on average. */
    double fastest() {
        return sample().stream().mapToDouble(UsualRunning::speed).max().orElse(0);
    }

    static double speed(CountedRun run) {
        return (double) run.exposure() / (run.end() - run.start());
    }

    /** The longest run, with a unit's adjoining runs taken as one, since a timer is often logged in pieces. */
    long longestStretch() {
        long longest = 0;
        long stretch = 0;
        CountedRun last = null;
        for (CountedRun run : sample()) {
            boolean adjoins = last != null && last.unitId() == run.unitId() && run.start() - last.end() <= CHANGEOVER;
            stretch = (adjoins ? stretch : 0) + run.operating();
            longest = Math.max(longest, stretch);
            last = run;
        }
        return longest;
    }

    /** Whether it has a whole day's hours on a weekend, in the year up to its latest entry. */
    boolean runsAtWeekends() {
        if (weekends == null) {
            Instant last = requireNonNullElse(write.lastActive(), write.madeAt());
            // Hours are kept by UTC day, and this is the one that lies wholly inside the local weekend.
            DayOfWeek inside = last.atZone(write.ledger().zone()).getOffset().getTotalSeconds() < 0
                    ? DayOfWeek.SUNDAY
                    : DayOfWeek.SATURDAY;
            weekends = anyDay(
                    last.minus(Duration.ofDays(366)),
                    last,
                    day -> LocalDate.ofEpochDay(day).getDayOfWeek() == inside,
                    ALL_DAY);
        }
        return weekends;
    }

    boolean ranBetween(Instant from, Instant to) {
        return anyDay(from, to, day -> true, 1);
    }

    private boolean anyDay(Instant from, Instant to, LongPredicate wanted, long leastMillis) {
        return sql
                .list(
                        "select day, operating_millis, exposure from operating_day where demonstration_id = ? and day between ? and ?",
                        row -> new long[] {
                            row.getLong("day"), amount(row.getLong("operating_millis"), row.getLong("exposure"))
                        },
                        write.ledger().testId(),
                        Math.floorDiv(from.toEpochMilli(), DAY),
                        Math.floorDiv(to.toEpochMilli(), DAY))
                .stream()
                .anyMatch(day ->
                        wanted.test(day[0]) && day[1] - share(added, day[0]) + share(removed, day[0]) >= leastMillis);
    }

    private long amount(long operatingMillis, long exposure) {
        return write.ledger().measure().perUnitAmount(operatingMillis, exposure);
    }

    private long share(List<CountedRun> runs, long day) {
        return runs.stream()
                .mapToLong(run -> amount(
                        run.operatingAt((day + 1) * DAY) - run.operatingAt(day * DAY),
                        run.shareAt((day + 1) * DAY) - run.shareAt(day * DAY)))
                .sum();
    }

    /** The latest runs of a few of the write's units and a few others, by unit and then by time. */
    private List<CountedRun> sample() {
        if (sample == null) {
            long testId = write.ledger().testId();
            Set<Long> changed =
                    write.changes().stream().map(TotalsUpdater.Change::id).collect(toSet());
            List<CountedRun> runs = new ArrayList<>(removed);
            sql.forEach(
                    """
                    select r.* from (select unnest(?::bigint[]) id
                        union (select id from unit where demonstration_id = ? and last_run_end is not null order by id limit ?)) u
                    cross join lateral (select * from run where demonstration_id = ? and unit_id = u.id order by start_at desc limit ?) r""",
                    row -> {
                        if (!changed.contains(row.getLong("id"))) {
                            runs.add(StoredRuns.read(row));
                        }
                    },
                    added.stream()
                            .mapToLong(CountedRun::unitId)
                            .distinct()
                            .limit(UNITS_SAMPLED)
                            .toArray(),
                    testId,
                    UNITS_SAMPLED,
                    testId,
                    RUNS_EACH);
            runs.sort(comparingLong(CountedRun::unitId).thenComparingLong(CountedRun::start));
            sample = runs;
        }
        return sample;
    }

    private List<CountedRun> runs(Function<TotalsUpdater.Change, @Nullable Entry> side) {
        return write.changes().stream()
                .flatMap(change -> side.apply(change) instanceof Run run
                        ? Entry.runsOf(run, write.ledger().measure()).stream()
                        : Stream.<CountedRun>empty())
                .toList();
    }
}
