package org.acceptline.tracker.waiting;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.web.page.FormDetour;
import org.acceptline.tracker.web.page.rig.CountingActions;
import org.acceptline.tracker.web.page.rig.HoursActions;
import org.acceptline.tracker.web.page.rig.LoggingActions;
import org.acceptline.tracker.web.page.rig.UnitActions;
import org.jspecify.annotations.Nullable;

/**
 * Logs a waiting entry by the action that its form was sent to, so it meets the same rules as one typed now. It does so
 * with the rights of whoever settles it. Callers bring the transaction.
 */
@RequestScoped
class SettledForms {
    @Inject
    HoursActions hours;

    @Inject
    LoggingActions logging;

    @Inject
    CountingActions counting;

    @Inject
    UnitActions unitActions;

    @Inject
    Clock clock;

    private boolean isAsking;
    private FormDetour.@Nullable Write taken;

    FormDetour.Written log(long testId, long id, Actor by, Map<String, String> changes) {
        WaitingEntry entry = WaitingEntry.toSettle(testId, id);
        // Locked before it is first read, or the write would go on from a stale copy of it and its units.
        Demonstration test = Demonstration.findById(testId, LockModeType.PESSIMISTIC_WRITE);
        Demonstrations.requireOpen(test);
        QueuedFields told = entry.told().corrected(changes, test.units());
        Instant made = madeAt(entry, told, test.settings().zone());
        FormDetour.Written written = Refusal.renaming(
                QueuedFields.UNIT,
                QueuedFields.UNITS,
                () -> writeOf(testId, told).asOf(made, !told.isBeyondDoubt()));
        WaitingEntry.withId(testId, id, LockModeType.NONE)
                .noteLogged(by, clock.instant(), written.since(), written.upTo());
        return written;
    }

    private Instant madeAt(WaitingEntry entry, QueuedFields told, ZoneId zone) {
        List<Problem> asked = entry.problems().stream()
                .filter(problem -> problem.field().equals(QueuedFields.MADE_AT))
                .toList();
        if (asked.isEmpty() || told.isDated()) {
            return entry.madeAt();
        }
        String answer = new Fields(told.values(), zone).text(QueuedFields.MADE_AT);
        if (answer == null) {
            throw new Refusal(Refusal.Kind.INVALID, asked);
        }
        return Times.past(QueuedFields.MADE_AT, Times.local(QueuedFields.MADE_AT, answer, zone), clock.instant());
    }

    /** Whether an action was called only for its write, which it has now handed over. */
    boolean takes(FormDetour.Write write) {
        taken = write;
        return isAsking;
    }

    private FormDetour.Write writeOf(long testId, QueuedFields told) {
        Form form = Form.named(told.value("form"));
        told.values().forEach(form::with);
        isAsking = true;
        try {
            send(testId, told, form).close();
            return requireNonNull(taken);
        } finally {
            isAsking = false;
        }
    }

    private Response send(long testId, QueuedFields told, Form form) {
        return switch (told.way()) {
            case HOURS -> hours.hours(testId, form);
            case RUN -> hours.run(testId, form);
            case SHIFT -> hours.shift(testId, form);
            case FAILURE -> logging.failure(testId, form);
            case METERS -> logging.readings(testId, form);
            case PRESS -> logging.press(testId, form);
            case OUTAGE -> logging.outage(testId, form);
            case COUNTER -> counting.read(testId, form);
            case TRIALS -> counting.tried(testId, form);
            case SWAP -> unitActions.swap(testId, told.unitInRoute(), form);
            case OFF_TEST -> unitActions.takeOff(testId, told.unitInRoute(), form);
            case RETURN -> unitActions.putBack(testId, told.unitInRoute(), form);
        };
    }
}
