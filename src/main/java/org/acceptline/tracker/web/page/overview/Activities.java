package org.acceptline.tracker.web.page.overview;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.ActivityChart;
import org.acceptline.formats.chart.HoursChart;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.progress.UnitEvent;
import org.acceptline.tracker.progress.UnitHistories;
import org.acceptline.tracker.web.page.TestHeader;
import org.jspecify.annotations.Nullable;

/** Gathers a test's timeline, reading a bounded number of rows however many units and entries it has. */
@ApplicationScoped
public class Activities {
    private static final int MOST_RUNS = 3_000;
    private static final int MOST_FAILURES = 100;
    private static final int LANES_OF_MANY = 20;
    private static final int MOST_BARS = 60;
    private static final int MOST_INTERRUPTIONS = 1_000;
    private static final int LONGEST_REASON = 100;

    /**
     * A lane for each of some units.
     *
     * @param timeline null if none of them has anything to draw
     * @param cutShort whether it has only the latest part of a long log
     */
    public record Lanes(@Nullable String timeline, boolean cutShort, boolean hasOutages) {}

    @Inject
    Sql sql;

    @Inject
    UnitHistories histories;

    Activity of(TestHeader header, FailureMarks.OfTest failures, long afterUnit) {
        Units units = header.units();
        boolean paged = units.areMany();
        List<Unit> found = paged ? units.search("", afterUnit, LANES_OF_MANY + 1) : units.all();
        List<Unit> shown = paged ? found.stream().limit(LANES_OF_MANY).toList() : found;
        Lanes lanes = lanes(header, failures, shown);
        return new Activity(
                lanes.timeline(),
                paged || lanes.cutShort() ? wholeTest(header) : null,
                lanes.cutShort(),
                lanes.hasOutages(),
                shown.size(),
                !paged || afterUnit == 0,
                found.size() > shown.size() ? shown.get(shown.size() - 1).id() : null);
    }

    public Lanes lanes(TestHeader header, FailureMarks.OfTest failures, List<Unit> shown) {
        long[] ids = StoredRuns.column(shown, Unit::id);

        int runsEach = MOST_RUNS / Math.max(1, shown.size());
        Map<Long, List<ActivityChart.Stretch>> stretches = latestRuns(header.test(), ids, runsEach + 1);
        // The timeline starts where every lane is whole, so that a gap always means that the unit stood still.
        long from = stretches.values().stream()
                .filter(runs -> runs.size() > runsEach)
                .mapToLong(runs -> runs.get(runsEach).from())
                .max()
                .orElse(Long.MIN_VALUE);
        List<FailureMarks.Mark> marks = failures.latest(ids, MOST_FAILURES + 1);
        long start = marks.size() > MOST_FAILURES
                ? Math.max(from, marks.get(MOST_FAILURES).at())
                : from;
        for (FailureMarks.Mark mark : marks) {
            stretches
                    .computeIfAbsent(mark.unitId(), id -> new ArrayList<>())
                    .add(new ActivityChart.Stretch(ActivityChart.Kind.FAILURE, mark.at(), mark.at(), mark.name()));
        }

        for (UnitEvent event :
                histories.interruptions(header.test().id(), shown, MOST_INTERRUPTIONS / Math.max(1, shown.size()))) {
            if (event.type() == UnitEvent.Type.OUTAGE) {
                stretches
                        .computeIfAbsent(event.unitId(), id -> new ArrayList<>())
                        .add(outage(event, header));
            }
        }
        List<ActivityChart.Lane> lanes = shown.stream()
                .map(unit -> lane(unit, stretches.getOrDefault(unit.id(), List.of()), start, header.now()))
                .toList();
        List<ActivityChart.Stretch> drawn =
                lanes.stream().flatMap(lane -> lane.stretches().stream()).toList();
        return new Lanes(
                drawn.isEmpty() ? null : ActivityChart.of(lanes, header.zone()),
                start > Long.MIN_VALUE,
                drawn.stream().anyMatch(stretch -> stretch.kind() == ActivityChart.Kind.OUTAGE));
    }

    /** One that is not over lasts until now, or in a signed test until the last thing logged. */
    private static ActivityChart.Stretch outage(UnitEvent event, TestHeader header) {
        long from = event.at().toEpochMilli();
        Instant end = event.end();
        long open = header.test().signedAs() == null
                ? header.now().toEpochMilli()
                : requireNonNullElse(header.units().lastLogged(), from);
        return new ActivityChart.Stretch(
                ActivityChart.Kind.OUTAGE,
                from,
                Math.max(from, end == null ? open : end.toEpochMilli()),
                "Outage of " + header.units().serialOf(event.unitId()) + ", "
                        + Words.localTime(event.at(), header.zone()) + ": "
                        + Words.shortened(requireNonNullElse(event.text(), ""), LONGEST_REASON));
    }

    private static ActivityChart.Lane lane(Unit unit, List<ActivityChart.Stretch> logged, long start, Instant now) {
        // A timer counts up to now, and a rig up to its last beat.
        long until = (unit.runningSince() == null ? requireNonNullElse(unit.lastBeat(), now) : now).toEpochMilli();
        Stream<ActivityChart.Stretch> running = Stream.of(unit.unloggedMillis(now))
                .filter(millis -> millis > 0)
                .map(millis -> new ActivityChart.Stretch(ActivityChart.Kind.RUNNING, until - millis, until));
        return new ActivityChart.Lane(
                unit.serial(),
                Stream.concat(logged.stream(), running)
                        .filter(stretch -> stretch.to() >= start)
                        .map(stretch -> stretch.notBefore(start))
                        .toList());
    }

    /** By unit, latest first. A run that adds nothing is burn-in, or else the part of a typed run that lies in a pause. */
    private Map<Long, List<ActivityChart.Stretch>> latestRuns(Demonstration test, long[] unitIds, int limit) {
        long testId = test.id();
        Map<Long, List<ActivityChart.Stretch>> runs = new HashMap<>();
        sql.forEach(
                """
                select u.id, array(select array[start_at, end_at] from run where demonstration_id = ? and unit_id = u.id
                    and (? or coalesce(exposure, operating_millis) > 0 or operating_millis > 0) order by start_at desc limit ?) runs
                from unnest(?::bigint[]) u(id)
                where exists (select from run where demonstration_id = ? and unit_id = u.id limit 1 offset 0)""",
                row -> runs.put(
                        row.getLong("id"),
                        Arrays.stream(Sql.rowsOfLongs(row, "runs"))
                                .map(run -> new ActivityChart.Stretch(ActivityChart.Kind.RUN, run[0], run[1]))
                                .collect(Collectors.toCollection(ArrayList::new))),
                testId,
                test.hasBurnIn(),
                limit,
                unitIds,
                testId);
        return runs;
    }

    private @Nullable String wholeTest(TestHeader header) {
        long testId = header.test().id();
        List<HoursChart.Period> periods = sql.list(
                """
                with span as materialized (select min(day) first_day, (max(day) - min(day)) / ? + 1 days
                  from operating_day where demonstration_id = ? and exposure > 0)
                select first_day + (day - first_day) / days * days as start, min(days) days, sum(exposure) millis
                from span, operating_day where demonstration_id = ? and exposure > 0 group by 1 order by 1""",
                row -> new HoursChart.Period(
                        LocalDate.ofEpochDay(row.getLong("start")), row.getInt("days"), row.getLong("millis")),
                MOST_BARS,
                testId,
                testId);
        return periods.isEmpty() ? null : HoursChart.of(periods, header.measure());
    }
}
