package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.demonstration.totals.StoredFailures;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The start and stop buttons. A running unit's hours are logged when it is stopped or confirmed, or anything fails. */
@ApplicationScoped
public class Timers {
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

    @Inject
    TimedHours timed;

    @Inject
    StoredFailures failures;

    @Inject
    Heartbeats heartbeats;

    @Inject
    BeatenHours beaten;

    /** Acts on one unit, or (null) on all that the action suits, and gives the ids of the runs logged. */
    public List<Long> press(Ledger ledger, Action action, @Nullable Unit only, Instant at) {
        return pressSuiting(ledger, action, suiting(ledger, action, only), at);
    }

    /** Acts on those of a set that the action suits, of which there must be one, and gives the ids of the runs logged. */
    public List<Long> pressFor(Ledger ledger, Action action, List<Unit> chosen, Instant at) {
        Roster.requireOnTest(chosen);
        return pressSuiting(ledger, action, suitingAmong(ledger, action, chosen), at);
    }

    /** Stops those of a set that are running, if any are. */
    List<Long> stopAny(Ledger ledger, List<Unit> chosen, Instant at) {
        return pressSuiting(
                ledger, Action.STOP, chosen.stream().filter(Unit::isRunning).toList(), at);
    }

    /**
     * Stops a set at an instant that may be long past, and takes back what their timers have logged since. A unit that was
     * started again, or whose rig has beaten since, runs on.
     */
    public void stopSince(Ledger ledger, List<Unit> chosen, Instant at, String when) {
        chosen.forEach(unit -> EntryChecks.of(ledger).onTest("at", unit, at));
        List<Line> unrun = chosen.stream()
                .filter(unit -> TimedHours.isLoggedPast(unit, at))
                .flatMap(unit -> timed.after(ledger, unit, at).stream())
                .toList();
        // Forms give their times to the second.
        Instant soon = at.plusSeconds(1);
        act(
                ledger,
                Action.STOP,
                chosen.stream()
                        .filter(unit -> soon.isAfter(ledger.now())
                                ? unit.isRunning()
                                : unit.wasStartedBy(soon)
                                        || (unit.isBeating() && soon.isAfter(requireNonNull(unit.lastBeat()))))
                        .toList(),
                at);
        // Last, or an Accept that the other units' hours bring would be put down to a correction.
        TimedHours.takeBack(ledger, unrun, at, when);
    }

    private List<Long> pressSuiting(Ledger ledger, Action action, List<Unit> units, Instant at) {
        for (Unit unit : units) {
            EntryChecks.of(ledger).onTest("at", unit, at);
            if (action == Action.START && !ledger.measure().isHours()) {
                throw Refusal.invalid(
                        "action", "This test counts " + ledger.measure().word() + ", which a timer cannot. Log those.");
            }
            if (action == Action.START) { // A timer that is started in the past runs through all that has come since.
                EntryChecks.of(ledger).outsideOffPeriods("at", unit, at, Instant.MAX);
            }
            Instant since = unit.runningSince();
            if (since != null
                    && action != Action.DISCARD
                    && at.isBefore(since)
                    && at.isBefore(ledger.now().truncatedTo(ChronoUnit.SECONDS))) {
                throw Refusal.invalid(
                        "at",
                        "This is before " + unit.serial()
                                + (unit.wasStartedBy(at) ? " was last logged" : " started") + ", on "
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
        if (only == null) {
            return suitingAmong(ledger, action, ledger.units().onTest());
        }
        if (!suits(ledger, action, only)) {
            throw Refusal.conflict(
                    "",
                    only.serial()
                            + (action == Action.START
                                    ? " is already running."
                                    : only.isBeating()
                                            ? " has no timer: its rig counts its hours."
                                            : " is not running."));
        }
        Roster.requireOnTest(List.of(only));
        return List.of(only);
    }

    private static List<Unit> suitingAmong(Ledger ledger, Action action, List<Unit> chosen) {
        List<Unit> units =
                chosen.stream().filter(unit -> suits(ledger, action, unit)).toList();
        if (units.isEmpty()) {
            throw Refusal.conflict("", "There is no unit to " + action + ".");
        }
        return units;
    }

    /** A timer can take over from a rig that has gone silent. */
    private static boolean suits(Ledger ledger, Action action, Unit unit) {
        return switch (action) {
            case START ->
                unit.runningSince() == null
                        && (!unit.isBeating()
                                || unit.isSilent(ledger.now(), ledger.test().settings()));
            case CONFIRM, STOP -> unit.isRunning();
            case DISCARD -> unit.runningSince() != null;
        };
    }

    private List<Long> act(Ledger ledger, Action action, List<Unit> units, Instant at) {
        List<Long> ids = new ArrayList<>();
        if (action == Action.CONFIRM) {
            ids.addAll(beaten.log(ledger, units));
            ids.addAll(logUntil(ledger, units, at, TimedHours.CONFIRMED));
        } else if (action == Action.STOP) {
            ids.addAll(heartbeats.stop(ledger, units, at));
            ids.addAll(logUntil(ledger, units, at, TimedHours.STOPPED));
        }
        if (action != Action.CONFIRM) {
            units.forEach(unit -> unit.runFrom(action == Action.START ? at : null));
        }
        if (action == Action.START) {
            Map<Long, Instant> stops = timed.stopsAfter(ledger, units, at);
            for (Unit unit : units) {
                Instant stopped = stops.get(unit.id());
                if (stopped != null) {
                    ids.addAll(logUntil(ledger, List.of(unit), stopped, TimedHours.STOPPED));
                    unit.runFrom(null);
                }
            }
        }
        return ids;
    }

    /** These runs cannot overlap any, since a unit's running time begins after its last run. */
    private static List<Long> logUntil(Ledger ledger, List<Unit> units, Instant at, String note) {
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
            logUntil(ledger, ledger.units().running(), latest, TimedHours.UP_TO_A_FAILURE);
        }
    }

    /**
     * Ends at a failure the stretch that its unit's timer was timing then. If the failure is found late, that takes back
     * the hours that the timer has logged since. A stretch that was started later is left alone. Gives the runs that it logs.
     */
    List<Long> stopAt(Ledger ledger, long failureId, Entry.Failure failure) {
        Instant at = failure.at();
        Unit unit = ledger.units().withId(failure.unitId());
        List<Line> unrun = timed.after(ledger, unit, at);
        if (!unrun.isEmpty()
                && failures.anyBetween(
                        ledger.testId(),
                        unit,
                        at,
                        unrun.get(unrun.size() - 1).as(Entry.Operation.class).end())) {
            throw Refusal.conflict(
                    "stopsUnit",
                    unit.serial()
                            + " has a later failure, so it did not stay stopped. Say that it ran on, and correct its runs for any time that it was down.");
        }
        TimedHours.takeBack(ledger, unrun, at, "at its failure");
        unit.stopFor(failureId, stoppedAt(ledger, unit, at));
        if (unit.wasStartedBy(at)) {
            return act(ledger, Action.STOP, List.of(unit), at);
        }
        Instant lastBeat = unit.lastBeat();
        return lastBeat == null || lastBeat.isAfter(at) ? List.of() : heartbeats.stop(ledger, List.of(unit), at);
    }

    /** A rig tells of a stop at its next beat, and the moments until then are not the unit running again. */
    private static Instant stoppedAt(Ledger ledger, Unit unit, Instant failed) {
        Instant ran = unit.lastRunEnd();
        return unit.pulse() != null
                        && ran != null
                        && ran.isAfter(failed)
                        && !ran.isAfter(failed.plus(ledger.test().settings().longestGap()))
                ? ran
                : failed;
    }
}
