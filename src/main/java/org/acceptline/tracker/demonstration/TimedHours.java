package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.demonstration.totals.StoredEvents;
import org.acceptline.tracker.demonstration.totals.StoredRuns;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** What timers have logged, and what else has happened, since the instant of a press or a failure that is told late. */
@ApplicationScoped
public class TimedHours {
    static final String CONFIRMED = "Confirmed while running";
    static final String UP_TO_A_FAILURE = "Running when a failure was logged";

    static final String STOPPED = "Timed until it was stopped";
    private static final String TAKEN_BACK = "The unit stopped ";
    private static final Set<String> NOTES = Set.of(CONFIRMED, UP_TO_A_FAILURE, STOPPED);
    /** Times are typed to the minute, so within one their order is not known. */
    public static final Duration NEAR = Duration.ofMinutes(1);

    @Inject
    StoredRuns runs;

    @Inject
    StoredEvents events;

    /** Whether a timer logged this run, as opposed to someone typing it. */
    static boolean isTimed(Entry.Operation run) {
        return NOTES.contains(requireNonNullElse(run.note(), ""));
    }

    /** By more than the second to which a form gives "now". It costs no query. */
    public static boolean isLoggedPast(Unit unit, Instant at) {
        Instant ran = unit.lastRunEnd();
        return ran != null && ran.isAfter(at.plusSeconds(1));
    }

    /** The runs that the unit's timer logged from an instant until it was next stopped. */
    public List<Line> after(Ledger ledger, Unit unit, Instant at) {
        if (!ledger.measure().isHours()) {
            return List.of();
        }
        ledger.flush();
        List<Line> stretch = new ArrayList<>();
        long reached = at.toEpochMilli();
        for (StoredRuns.Stored stored : runs.around(ledger.testId(), List.of(unit), reached - 1, Long.MAX_VALUE)) {
            Line line = stored.run().start() > reached ? null : ledger.latest(stored.id(), null);
            String note = line == null
                    ? ""
                    : requireNonNullElse(line.as(Entry.Operation.class).note(), "");
            if (line != null && stored.run().end() > reached && NOTES.contains(note)) {
                stretch.add(line);
                reached = stored.run().end();
            }
            if (line == null || (note.equals(STOPPED) && stored.run().end() >= reached)) {
                break;
            }
        }
        return stretch;
    }

    /** Cuts these runs at the instant, or voids them, by corrections that say when the unit stopped. */
    static void takeBack(Ledger ledger, List<Line> unrun, Instant at, String when) {
        for (Line line : unrun) {
            Entry.Operation run = line.as(Entry.Operation.class);
            long kept = run.run().shareOf(run.operatingMillis(), at.toEpochMilli());
            ledger.revise(
                    line,
                    kept == 0
                            ? null
                            : new Entry.Operation(run.unitId(), run.start(), at, kept, STOPPED)
                                    .with(run.load())
                                    .inPhase(run.phase()),
                    TAKEN_BACK + when + ", on " + Words.time(at, ledger.zone()));
        }
    }

    /** By unit, the first outage, stopping failure or earlier Stop that a timer started at this instant would have met. */
    Map<Long, Instant> stopsAfter(Ledger ledger, List<Unit> units, Instant at) {
        Instant from = at.plus(NEAR);
        if (from.isAfter(ledger.now())) {
            return Map.of();
        }
        ledger.flush();
        Map<Long, Instant> stops = new HashMap<>(events.firstAfter(ledger.testId(), Kind.OUTAGE, units, from));
        for (Unit unit : units) {
            Instant failed = unit.stoppedAt();
            if (failed != null && failed.isAfter(from)) {
                stops.merge(unit.id(), failed, TimedHours::earlier);
            }
        }
        // A Stop still holds for a later Start, though the run that it ended has been taken back.
        ledger.sql()
                .forEach(
                        RunRevisions.WITH + """
                select (was ->> 'unitId')::bigint unit_id, (was ->> 'end')::timestamptz end_at from run_revision
                where was ->> 'note' = ? and starts_with(reason, ?) and (was ->> 'end')::timestamptz > ?::timestamptz""",
                        row -> stops.merge(row.getLong("unit_id"), Sql.instant(row, "end_at"), TimedHours::earlier),
                        ledger.testId(),
                        STOPPED,
                        TAKEN_BACK,
                        from.toString());
        return stops;
    }

    /** The units that were on test at an instant, whatever has been swapped or taken off since. */
    public List<Unit> onTestAt(Ledger ledger, Instant at) {
        List<Unit> onTest = ledger.units().onTest();
        Instant from = at.plus(NEAR);
        if (from.isAfter(ledger.now())) {
            return onTest;
        }
        Set<Long> spares =
                events.firstAfter(ledger.testId(), Kind.SWAP, onTest, from).keySet();
        return ledger.units().all().stream()
                .filter(unit -> unit.isOnTest() ? !spares.contains(unit.id()) : leftAfter(unit, at))
                .toList();
    }

    static boolean leftAfter(Unit unit, Instant at) {
        Instant off = unit.offTestAt();
        return off != null && off.isAfter(at);
    }

    /** For each unit that was idle at this instant and has run or left the test since: until when it would have run, had it been started then. */
    public Map<Unit, Instant> idleUntil(Ledger ledger, List<Unit> units, Instant at) {
        Map<Unit, Instant> until = new LinkedHashMap<>();
        for (Unit unit : units) {
            Instant resumed = resumedAfter(ledger, unit, at);
            if (resumed != null) {
                until.put(unit, resumed);
            }
        }
        if (!until.isEmpty()) {
            Map<Long, Instant> stops = stopsAfter(ledger, List.copyOf(until.keySet()), at);
            until.replaceAll((unit, resumed) -> earlier(resumed, stops.getOrDefault(unit.id(), resumed)));
        }
        return until;
    }

    /** Null too for an instant so far off that its date is the likelier mistake. */
    private @Nullable Instant resumedAfter(Ledger ledger, Unit unit, Instant at) {
        Instant resumed = unit.isOnTest() ? unit.startedAt() : unit.offTestAt();
        if (isLoggedPast(unit, at) && !unit.wasStartedBy(at)) {
            ledger.flush();
            for (StoredRuns.Stored stored :
                    runs.around(ledger.testId(), List.of(unit), at.toEpochMilli(), Long.MAX_VALUE)) {
                if (stored.run().end() > at.toEpochMilli()) {
                    Instant start = Instant.ofEpochMilli(stored.run().start());
                    resumed = resumed == null ? start : earlier(resumed, start);
                }
            }
        }
        return resumed == null || !resumed.isAfter(at.plus(NEAR)) || !Doubts.isNear(at, resumed) ? null : resumed;
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
