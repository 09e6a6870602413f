package org.acceptline.tracker.rig;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.measure.Measure;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The start and stop buttons. A press is a fact, whatever its units are doing: their hours follow from it. */
public final class Timers {
    private Timers() {}

    /** Gives the ids of the runs that it logs, as the others here do. */
    public static List<Long> press(
            Ledger ledger, Press.Action action, List<Unit> units, Instant at, boolean skipUnderRepair) {
        return log(ledger, new Press(action, Roster.idsOf(units), null, at, skips(action, skipUnderRepair)));
    }

    public static List<Long> pressAll(Ledger ledger, Press.Action action, Instant at, boolean skipUnderRepair) {
        if (ledger.units().count() == 0) {
            throw Refusal.conflict("", "There is no unit to " + action + ".");
        }
        return log(ledger, new Press(action, List.of(), true, at, skips(action, skipUnderRepair)));
    }

    private static @Nullable Boolean skips(Press.Action action, boolean skipUnderRepair) {
        return (skipUnderRepair && action == Press.Action.START) ? true : null;
    }

    /** Stops or confirms the running units, or one, at the instant that decided the live verdict. What is logged stays. */
    public static List<Long> pressAtDecision(Ledger ledger, Press.Action action, @Nullable Unit only) {
        if (action != Press.Action.STOP && action != Press.Action.CONFIRM) {
            throw Refusal.invalid("atDecision", "Only stopping and confirming can be done at the decision.");
        }
        List<Unit> running = (only == null ? ledger.units().all() : List.of(only))
                .stream().filter(Unit::isRunning).toList();
        if (running.isEmpty()) {
            throw Refusal.conflict(
                    "", only == null ? "There is no unit to " + action + "." : only.serial() + " is not running.");
        }
        Instant decided = ledger.test().storedVerdictAt(ledger.now()).leading().decidedOn();
        if (decided == null) {
            throw Refusal.conflict(
                    "atDecision", "The test is not decided, even with the running hours. Nothing was logged.");
        }
        Map<Boolean, List<Unit>> byLogged = running.stream()
                .collect(Collectors.partitioningBy(
                        unit -> unit.runningSince() != null && unit.unloggedSince() >= decided.toEpochMilli()));
        List<Unit> loggedPastIt = requireNonNull(byLogged.get(true));
        if (action == Press.Action.STOP && !loggedPastIt.isEmpty()) {
            ledger.add(Press.of(Press.Action.DISCARD, Roster.idsOf(loggedPastIt), ledger.nowOr(null)));
        }
        return pressEach(ledger, action, requireNonNull(byLogged.get(false)), unit -> {
            Instant heard = unit.runningSince() == null ? unit.lastBeat() : null;
            return heard != null && heard.isAfter(decided) ? heard : decided;
        });
    }

    /** Logs every rig's hours up to its last beat, and expects no more. For a log that is about to be closed. */
    public static List<Long> stopRigs(Ledger ledger) {
        return pressEach(
                ledger,
                Press.Action.STOP,
                ledger.units().beating().stream()
                        .filter(unit -> unit.runningSince() == null)
                        .toList(),
                unit -> requireNonNull(unit.lastBeat()));
    }

    private static List<Long> pressEach(
            Ledger ledger, Press.Action action, List<Unit> units, Function<Unit, Instant> at) {
        units.stream()
                .collect(groupingBy(at, TreeMap::new, Collectors.toList()))
                .forEach((instant, some) -> ledger.add(Press.of(action, Roster.idsOf(some), instant)));
        return ledger.derive();
    }

    private static List<Long> log(Ledger ledger, Press press) {
        Times.past("at", press.at(), ledger.now());
        Measure measure = ledger.measure();
        if (!measure.hasRuns() || (press.action() == Press.Action.START && !measure.isTimed())) {
            throw Refusal.invalid(
                    "action", "This test counts " + measure.word() + ", which a timer cannot. Log those.");
        }
        ledger.add(press);
        return ledger.derive();
    }
}
