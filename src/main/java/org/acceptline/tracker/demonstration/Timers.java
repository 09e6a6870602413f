package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.demonstration.totals.StoredRuns;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The start and stop buttons. A running unit's hours are logged when it is stopped or confirmed, or anything fails. */
@ApplicationScoped
public class Timers {
    private static final String CONFIRMED = "Confirmed while running";
    private static final String UP_TO_A_FAILURE = "Running when a failure was logged";

    public enum Action {
        START,
        /** Logs the hours so far and keeps running. */
        CONFIRM,
        STOP,
        /** Stops and logs nothing. */
        DISCARD;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final StoredRuns runs;

    Timers(StoredRuns runs) {
        this.runs = runs;
    }

    /** Acts on one unit, or (null) on all that the action suits, and gives the ids of the runs logged. */
    public List<Long> press(Ledger ledger, Action action, @Nullable Unit only, Instant at) {
        List<Unit> units = suiting(ledger, action, only);
        for (Unit unit : units) {
            EntryChecks.of(ledger).onTest("at", unit, at);
            Instant since = unit.runningSince();
            if (since != null && action != Action.DISCARD && at.isBefore(since) && at.isBefore(ledger.nowOr(null))) {
                throw Refusal.invalid(
                        "at",
                        "This is before " + unit.serial()
                                + (since.equals(unit.startedAt()) ? " started" : " was last logged") + ", on "
                                + Words.time(since, ledger.zone()) + ".");
            }
        }
        return act(ledger, action, units, at);
    }

    /** Stops or confirms at the instant that decided the live verdict. A unit that started later has nothing to log. */
    public List<Long> pressAtDecision(Ledger ledger, Action action, @Nullable Unit only) {
        if (action != Action.STOP && action != Action.CONFIRM) {
            throw Refusal.invalid("atDecision", "Only stopping and confirming can be done at the decision.");
        }
        List<Unit> units = suiting(ledger, action, only);
        Instant decided = ledger.test().storedVerdictAt(ledger.now()).leading().decidedOn();
        if (decided == null) {
            throw Refusal.conflict(
                    "atDecision", "The test is not decided, even with the running hours. Nothing was logged.");
        }
        return act(ledger, action, units, decided);
    }

    private static List<Unit> suiting(Ledger ledger, Action action, @Nullable Unit only) {
        List<Unit> units = (only == null ? ledger.units().onTest() : List.of(only))
                .stream()
                        .filter(unit -> (unit.runningSince() == null) == (action == Action.START))
                        .toList();
        if (units.isEmpty()) {
            throw Refusal.conflict(
                    "",
                    only == null
                            ? "There is no unit to " + action + "."
                            : only.serial() + (action == Action.START ? " is already running." : " is not running."));
        }
        if (only != null && !only.isOnTest()) {
            throw Refusal.conflict("", only.serial() + " is off test.");
        }
        return units;
    }

    private static List<Long> act(Ledger ledger, Action action, List<Unit> units, Instant at) {
        List<Long> ids = action == Action.DISCARD
                ? List.of()
                : logUntil(ledger, units, at, action == Action.CONFIRM ? CONFIRMED : null);
        if (action != Action.CONFIRM) {
            units.forEach(unit -> unit.runFrom(action == Action.START ? at : null));
        }
        return ids;
    }

    /** These runs cannot overlap any, since a unit's running time begins after its last run. */
    private static List<Long> logUntil(Ledger ledger, List<Unit> units, Instant at, @Nullable String note) {
        List<Long> ids = new ArrayList<>();
        for (Unit unit : units) {
            Instant since = unit.runningSince();
            if (since != null && at.isAfter(since)) {
                ids.add(ledger.add(EntryChecks.of(ledger).run(unit, since, at, null, note)));
                unit.runFrom(at);
            }
        }
        return ids;
    }

    /** Logs the running hours up to the failures of this write, however they came, so that none lands at too few. */
    void catchUpWithFailures(Ledger ledger) {
        Instant latest = ledger.latestFailure();
        if (latest != null && !ledger.units().running().isEmpty()) {
            ledger.flush();
            logUntil(ledger, ledger.units().running(), latest, UP_TO_A_FAILURE);
        }
    }

    /** Stops a unit at its failure, unless it is not running or was started after that. Says whether it did. */
    public boolean stopAt(Ledger ledger, Entry.Failure failure) {
        ledger.flush();
        Unit unit = ledger.units().withId(failure.unitId());
        Instant started = unit.startedAt();
        if (started == null || failure.at().isBefore(started)) {
            return false;
        }
        if (failure.at().isBefore(requireNonNull(unit.runningSince()))) {
            takeBackHoursAfter(ledger, unit, failure.at());
        }
        act(ledger, Action.STOP, List.of(unit), failure.at());
        return true;
    }

    /** A failure that is found late: the timer has meanwhile logged hours that the unit never ran. */
    private void takeBackHoursAfter(Ledger ledger, Unit unit, Instant at) {
        if (unit.hasFailureFrom(at.toEpochMilli() + 1)) {
            throw Refusal.conflict(
                    "stopsUnit",
                    unit.serial()
                            + " has a later failure, so it did not stay stopped. Say that it ran on, and correct its runs for any time that it was down.");
        }
        String reason = "The unit stopped at its failure, on " + Words.time(at, ledger.zone());
        for (StoredRuns.Stored stored :
                runs.around(ledger.testId(), List.of(unit), at.toEpochMilli(), Long.MAX_VALUE)) {
            Line line = ledger.latest(stored.id(), null);
            Entry.Operation run = line.as(Entry.Operation.class);
            if (run.end().isAfter(at) && (CONFIRMED.equals(run.note()) || UP_TO_A_FAILURE.equals(run.note()))) {
                long kept = stored.run().shareAt(at.toEpochMilli());
                ledger.revise(
                        line,
                        kept == 0 ? null : new Entry.Operation(unit.id(), run.start(), at, kept, run.note()),
                        reason);
            }
        }
    }
}
