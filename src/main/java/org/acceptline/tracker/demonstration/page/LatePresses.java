package org.acceptline.tracker.demonstration.page;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.demonstration.EntryRecorder;
import org.acceptline.tracker.demonstration.Ledger;
import org.acceptline.tracker.demonstration.TimedHours;
import org.acceptline.tracker.demonstration.Timers;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A Start or Stop that waited offline, or has an earlier time typed, can arrive after someone else has dealt with the same
 * units. Only its user knows which of the two is right, so they are asked.
 */
@ApplicationScoped
class LatePresses {
    /** The answers to every question of whether a unit ran. */
    static final String STOPPED = "stopped";

    static final String RAN = "ran-on";

    @Inject
    Timers timers;

    @Inject
    TimedHours timed;

    @Inject
    EntryRecorder recorder;

    /** Carries out a press that has been overtaken. For any other it does nothing, and gives false. */
    boolean settle(Ledger ledger, Timers.Action action, List<Unit> chosen, Instant at, @Nullable String answer) {
        return switch (action) {
            case START -> start(ledger, chosen, at, answer);
            case STOP -> stop(ledger, chosen, at, answer);
            case CONFIRM, DISCARD -> false;
        };
    }

    private boolean stop(Ledger ledger, List<Unit> chosen, Instant at, @Nullable String answer) {
        List<Unit> overtaken = chosen.stream()
                .filter(unit -> TimedHours.isLoggedPast(unit, at)
                        && !timed.after(ledger, unit, at).isEmpty())
                .toList();
        if (overtaken.isEmpty()) {
            return false;
        }
        if (!STOPPED.equals(answer) && !RAN.equals(answer)) {
            throw Refusal.ambiguous(
                    Form.AFTERWARDS,
                    "A timer has logged hours for " + names(overtaken) + " after " + Words.time(at, ledger.zone())
                            + ". Were those hours run? Answer, and press Stop again.",
                    List.of(
                            new Problem.Choice("No, the stop was then. Take those hours back", STOPPED),
                            new Problem.Choice(
                                    overtaken.size() == chosen.size()
                                            ? "Yes. Change nothing"
                                            : "Yes. Stop only the other units",
                                    RAN)));
        }
        timers.stopSince(
                ledger,
                chosen.stream()
                        .filter(unit -> STOPPED.equals(answer) || !overtaken.contains(unit))
                        .toList(),
                at,
                "earlier");
        return true;
    }

    private boolean start(Ledger ledger, List<Unit> chosen, Instant at, @Nullable String answer) {
        Map<Unit, Instant> overtaken = timed.idleUntil(ledger, chosen, at);
        List<Unit> stoppedSince = new ArrayList<>();
        List<Unit> idle = new ArrayList<>();
        for (Unit unit : chosen) {
            if (!overtaken.containsKey(unit) && !unit.isRunning()) {
                boolean ranThen = TimedHours.isLoggedPast(unit, at.plus(TimedHours.NEAR))
                        && !timed.after(ledger, unit, at).isEmpty();
                (ranThen ? stoppedSince : idle).add(unit);
            }
        }
        if (overtaken.isEmpty() && stoppedSince.isEmpty()) {
            return false;
        }
        if (overtaken.isEmpty() && idle.isEmpty()) {
            throw Refusal.conflict(
                    "at",
                    "A timer was already running then for " + names(stoppedSince)
                            + ", and has been stopped since. To start again, give a time after that stop.");
        }
        if (RAN.equals(answer)) {
            overtaken.forEach((unit, until) -> recorder.logShift(ledger, List.of(unit), at, until, null, null));
        } else if (!overtaken.isEmpty() && !STOPPED.equals(answer)) {
            throw Refusal.ambiguous(
                    Form.AFTERWARDS,
                    "After " + Words.time(at, ledger.zone()) + ", someone started or took off test "
                            + names(List.copyOf(overtaken.keySet()))
                            + ". Were the hours in between run? Answer, and press Start again.",
                    List.of(
                            new Problem.Choice("Yes. Add those hours", RAN),
                            new Problem.Choice(
                                    idle.isEmpty() ? "No. Change nothing" : "No. Start only the other units",
                                    STOPPED)));
        }
        if (!idle.isEmpty()) {
            timers.pressFor(ledger, Timers.Action.START, idle, at);
        }
        return true;
    }

    static String names(List<Unit> units) {
        return Words.list(units.stream().map(Unit::serial).toList());
    }
}
