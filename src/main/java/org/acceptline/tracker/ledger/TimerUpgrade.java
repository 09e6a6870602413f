package org.acceptline.tracker.ledger;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Heartbeat;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.logbook.Beats;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Move;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.logbook.Run;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.ledger.totals.Unit;

/**
 * Before schema 19, timers, repairs and a rig's last beats were kept only in a unit's row, and periods off test only in
 * its entry. This logs them as facts, once. The hours that were logged until then stay, as typed runs, except those
 * of a timer that still runs: a fact that is told late must be able to take them back.
 */
final class TimerUpgrade {
    /** No account can take its name. */
    static final Actor UPGRADE = new Actor(0, "Acceptline (upgrade)", Role.MANAGER, null);

    private static final String REASON = "Carried over from before such facts were logged";

    /** How a timer's runs were told from typed ones. */
    private static final Set<String> OF_A_RUNNING_TIMER =
            Set.of("Confirmed while running", "Running when a failure was logged");

    private final Ledger ledger;
    private final Map<Press, List<Long>> presses = new LinkedHashMap<>();
    private final Map<Long, List<Instant>> outages = new HashMap<>();

    TimerUpgrade(Ledger ledger) {
        this.ledger = ledger;
    }

    void logAsFacts() {
        ledger.test().noteFactsLogged();
        for (Line line : ledger.soFar().current(Kind.OUTAGE)) {
            Entry.Outage outage = line.as(Entry.Outage.class);
            ledger.touch(line.id(), outage);
            outage.unitIds()
                    .forEach(id -> outages.computeIfAbsent(id, none -> new ArrayList<>())
                            .add(outage.at()));
        }
        Map<Unit, Pulse> pulses = new HashMap<>();
        for (Unit unit : ledger.units().all()) {
            periodsOffTest(unit);
            timer(unit);
            repair(unit);
            Pulse pulse = unit.pulse();
            if (pulse != null && beats(unit, pulse)) {
                pulses.put(unit, pulse);
            }
        }
        presses.forEach((press, units) -> ledger.add(Press.of(press.action(), units, press.at())));
        ledger.derive();
        pulses.forEach((unit, pulse) -> ledger.units().setPulse(unit, pulse));
    }

    private void periodsOffTest(Unit unit) {
        for (Interval period : unit.entry().offTest().list()) {
            ledger.add(new Move(
                    unit.id(),
                    false,
                    Instant.ofEpochMilli(period.start()),
                    period.end() == Spans.NEVER ? null : Instant.ofEpochMilli(period.end()),
                    null));
        }
    }

    private void timer(Unit unit) {
        Instant since = unit.runningSince();
        if (since == null) {
            return;
        }
        Instant start = since;
        List<StoredRuns.Stored> runs = new ArrayList<>(new StoredRuns(ledger.sql())
                .around(
                        ledger.testId(),
                        List.of(unit),
                        requireNonNullElse(unit.startedAt(), since).toEpochMilli(),
                        since.toEpochMilli()));
        Map<Long, Line> lines =
                ledger.latestOf(runs.stream().map(StoredRuns.Stored::id).toList());
        runs.sort(comparingLong(stored -> -stored.run().start()));
        for (StoredRuns.Stored stored : runs) {
            Line line = requireNonNull(lines.get(stored.id()));
            Run run = line.as(Run.class);
            if (line.revision() == 1
                    && run.end().equals(start)
                    && OF_A_RUNNING_TIMER.contains(requireNonNullElse(run.note(), ""))) {
                ledger.revise(line, run.from(Run.Source.TIMER), REASON);
                start = run.start();
            }
        }
        press(Press.Action.START, unit, start);
        if (start.isBefore(since)) {
            press(Press.Action.CONFIRM, unit, since);
        }
        for (Instant outage : outages.getOrDefault(unit.id(), List.of())) {
            // It did not stop this timer, and a start in the same instant leaves it so.
            if (outage.isAfter(start)) {
                press(Press.Action.START, unit, outage);
            } else if (outage.equals(start)) {
                press(Press.Action.START, unit, outage.plusMillis(1));
            }
        }
    }

    private void press(Press.Action action, Unit unit, Instant at) {
        presses.computeIfAbsent(Press.of(action, List.of(), at), none -> new ArrayList<>())
                .add(unit.id());
    }

    private void repair(Unit unit) {
        Long failureId = unit.stoppedBy();
        if (failureId != null) {
            Line line = ledger.latest(failureId, null);
            ledger.revise(line, line.as(Failure.class).stopping(new Failure.Stop(null)), REASON);
        }
    }

    /** Logs only the first of its waiting beats, so that the logged hours stay. Gives whether the others go on waiting. */
    private boolean beats(Unit unit, Pulse pulse) {
        List<Heartbeat> beats = Heartbeat.parse(pulse.unloggedBeats());
        Instant first = Instant.ofEpochMilli(beats.get(0).at());
        Pulse.Counter counter = pulse.counter();
        if (counter != null) {
            ledger.add(new Entry.MeterReading(unit.id(), first, counter.logged(), false, null));
        }
        if (outages.getOrDefault(unit.id(), List.of()).stream().anyMatch(outage -> !outage.isBefore(first))) {
            ledger.logBeatsOf(List.of(unit));
            return false;
        }
        ledger.add(Beats.of(unit.id(), beats.subList(0, 1), ledger.settings().longestGap()));
        ledger.units().setPulse(unit, pulse.logged(false, null));
        return true;
    }
}
