package org.acceptline.demonstration;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.acceptline.decision.Words;
import org.acceptline.input.Refusal;
import org.acceptline.logbook.Entry;
import org.jspecify.annotations.Nullable;

/** The start and stop buttons. A running unit's hours count only once it is stopped or confirmed. */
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

    private final Logging logging;

    Timers(Logging logging) {
        this.logging = logging;
    }

    /** Acts on one unit, or (null) on all that the action suits, and gives the ids of the runs logged. */
    public List<Long> press(Ledger ledger, Action action, @Nullable Unit only, Instant at) {
        Predicate<Unit> suits = unit -> (unit.runningSince() == null) == (action == Action.START);
        List<Unit> units = (only == null ? ledger.units().onTest() : List.of(only))
                .stream().filter(suits).toList();
        if (units.isEmpty()) {
            throw Refusal.conflict(
                    "",
                    only == null
                            ? "There is no unit to " + action + "."
                            : only.serial() + (action == Action.START ? " is already running." : " is not running."));
        }
        EntryChecks checks = EntryChecks.of(ledger);
        List<Entry.Operation> runs = new ArrayList<>();
        for (Unit unit : units) {
            if (!unit.isOnTest()) {
                throw Refusal.conflict("", unit.serial() + " is off test.");
            }
            checks.onTest("at", unit, at);
            Instant since = unit.runningSince();
            if (since != null && action != Action.DISCARD) {
                if (at.isAfter(since)) {
                    runs.add(checks.run(unit, since, at, null, null));
                } else if (at.isBefore(since) && at.isBefore(ledger.nowOr(null))) {
                    throw Refusal.invalid(
                            "at",
                            "This is before " + unit.serial() + " started, on " + Words.time(since, ledger.zone())
                                    + ".");
                }
            }
            unit.runFrom(action == Action.START || action == Action.CONFIRM ? at : null);
        }
        return logging.log(ledger, runs);
    }
}
