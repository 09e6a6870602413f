package org.acceptline.tracker.ledger.totals;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** Brings a test's derived tables into step with new lines of its log. */
public class TotalsUpdater {
    /** One line's effect: what the entry said before, and says now. Null is not there, or void. */
    public record Change(
            long id, @Nullable Entry before, @Nullable Entry after) {
        /** This and a later change of the same entry, as one. */
        public Change then(Change later) {
            return new Change(id, before, later.after);
        }
    }

    private final Sql sql;
    private final StoredRuns runs;
    private final StoredFailures failures;

    public TotalsUpdater(Sql sql) {
        this.sql = sql;
        runs = new StoredRuns(sql);
        failures = new StoredFailures(sql);
    }

    /** The changes must be to different entries. */
    public void apply(long testId, Measure measure, Units units, List<Change> changes) {
        List<CountedRun> lostRuns = new ArrayList<>();
        List<StoredRuns.Stored> newRuns = new ArrayList<>();
        List<Long> lostFailures = new ArrayList<>();
        SortedMap<Long, Failure> newFailures = new TreeMap<>();
        Set<Long> shrunkUnits = new HashSet<>();
        Set<Long> readUnits = new HashSet<>();
        for (Change change : changes) {
            for (CountedRun lost : Entry.runsOf(change.before(), measure)) {
                lostRuns.add(lost);
                shrunkUnits.add(lost.unitId());
            }
            if (change.before() instanceof Failure failure) {
                lostFailures.add(change.id());
                shrunkUnits.add(failure.unitId());
            }
            for (CountedRun gained : Entry.runsOf(change.after(), measure)) {
                newRuns.add(new StoredRuns.Stored(
                        change.id(), gained, change.after() instanceof Run run ? run.source() : null));
            }
            if (change.before() instanceof Entry.MeterReading || change.after() instanceof Entry.MeterReading) {
                Stream.of(change.before(), change.after())
                        .forEach(reading -> readUnits.addAll(Entry.unitsNamedBy(reading)));
            }
            if (change.after() instanceof Failure failure) {
                newFailures.put(change.id(), failure);
            }
        }
        if (!lostFailures.isEmpty()) {
            failures.remove(testId, lostFailures);
        }
        if (!lostRuns.isEmpty() || !newRuns.isEmpty()) {
            runs.replace(testId, units, lostRuns, newRuns);
            failures.shift(
                    testId,
                    units,
                    lostRuns,
                    newRuns.stream().map(StoredRuns.Stored::run).toList());
        }

        lostRuns.forEach(run -> units.withId(run.unitId()).subtract(run));
        newRuns.forEach(stored -> units.withId(stored.run().unitId()).add(stored.run()));
        if (!newFailures.isEmpty()) {
            failures.add(testId, units, newFailures);
        }
        newFailures
                .values()
                .forEach(failure ->
                        units.withId(failure.unitId()).failedAt(failure.at().toEpochMilli()));
        shrunkUnits.forEach(unitId -> findLatest(testId, units.withId(unitId)));
        StoredEvents events = new StoredEvents(sql);
        events.replace(testId, changes);
        if (!readUnits.isEmpty()) {
            events.findLastReadings(testId, units.stillAmong(readUnits));
        }
    }

    private void findLatest(long testId, Unit unit) {
        sql.forEach(
                """
                select (select end_at from run where demonstration_id = ? and unit_id = ? order by start_at desc limit 1) run_end,
                       (select max(at) from failure where demonstration_id = ? and unit_id = ?) failure_at""",
                row -> unit.resetLatest(row.getObject("run_end", Long.class), row.getObject("failure_at", Long.class)),
                testId,
                unit.id(),
                testId,
                unit.id());
    }
}
