package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Request;
import org.jspecify.annotations.Nullable;

/** What only a manager may do, a tester asks for. The request is logged, and waits. */
public final class ChangeRequests {
    private ChangeRequests() {}

    public static List<Line> waiting(List<Line> requests) {
        return requests.stream()
                .filter(line -> line.as(Request.class).state() == Request.State.WAITING)
                .toList();
    }

    public static String asker(Line request) {
        return requireNonNullElse(request.as(Request.class).askedBy(), request.author());
    }

    /** Logs a request, in place of any that still waits for the same entries. */
    public static long ask(Ledger ledger, Request request) {
        return waiting(ledger.soFar().current(Kind.REQUEST)).stream()
                .filter(line ->
                        !request.adds() && line.as(Request.class).targetIds().equals(request.targetIds()))
                .findFirst()
                .map(old -> ledger.revise(old, request, request.reason()).id())
                .orElseGet(() -> ledger.add(request));
    }

    /** Revises each waiting request whose entry this write has changed, so that no answer to what it was can hold. */
    static void follow(Ledger ledger) {
        if (ledger.test().waitingRequests() == 0 || !ledger.hasRevisedAny()) {
            return;
        }
        for (Line line : waiting(ledger.soFar().current(Kind.REQUEST))) {
            Request request = line.as(Request.class);
            Line target = request.targetIds().stream()
                    .filter(ledger::hasRevised)
                    .map(id -> ledger.latest(id, null))
                    .filter(latest -> latest.seq() > line.seq())
                    .findFirst()
                    .orElse(null);
            if (target != null) {
                ledger.revise(
                        line,
                        after(request, target.entry(), asker(line)),
                        "Entry #" + target.id() + " was changed: " + target.reason());
            }
        }
    }

    private static Request after(Request request, @Nullable Entry now, String asker) {
        if (request.batch() != null) {
            // It was for all of its entries as they were, or for none.
            return request.answered(Request.State.LAPSED);
        }
        boolean met = request.classification() == null
                ? Objects.equals(Derived.toldIn(now), Derived.toldIn(request.replacing(now)))
                : !(now instanceof Failure failure && failure.classification().counts());
        if (met) {
            return request.answered(Request.State.APPROVED);
        }
        // A replacement was written for the old revision, and would undo the change.
        return request.replacing(null) == null ? request.renewed(asker) : request.answered(Request.State.LAPSED);
    }
}
