package org.acceptline.demonstration;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.acceptline.logbook.Entry;
import org.acceptline.logbook.Kind;
import org.acceptline.logbook.Line;
import org.jspecify.annotations.Nullable;

/** Only a manager can stop a failure from counting. A tester's wish to do so is logged as a request, and waits. */
public final class Requests {
    private Requests() {}

    public static List<Line> waiting(List<Line> requests) {
        return requests.stream()
                .filter(line -> line.as(Entry.Request.class).state() == Entry.Request.State.WAITING)
                .toList();
    }

    /** Whether this writer has to ask for a failure to be like this, or (null) void. */
    public static boolean isNeeded(Ledger ledger, Entry.@Nullable Failure wanted) {
        return !ledger.actor().isManager()
                && (wanted == null || !wanted.classification().counts());
    }

    public static Entry.Request toClassify(long failureId, Entry.Failure wanted, String reason) {
        return new Entry.Request(
                failureId,
                wanted.classification(),
                wanted.causedBy(),
                requireNonNullElse(wanted.reason(), reason),
                Entry.Request.State.WAITING);
    }

    /** Logs a request, in place of any that still waits for the same failure. */
    static long ask(Ledger ledger, Entry.Request request) {
        return waitingFor(ledger, request.failureId())
                .map(old -> ledger.revise(old, request, request.reason()).id())
                .orElseGet(() -> ledger.add(request));
    }

    /** Closes the request that waits for a failure, once that failure has stopped counting. */
    public static void settle(Ledger ledger, long failureId, String reason) {
        waitingFor(ledger, failureId)
                .ifPresent(line -> ledger.revise(
                        line, line.as(Entry.Request.class).answered(Entry.Request.State.APPROVED), reason));
    }

    private static Optional<Line> waitingFor(Ledger ledger, long failureId) {
        return waiting(ledger.current(Kind.REQUEST)).stream()
                .filter(line -> line.as(Entry.Request.class).failureId() == failureId)
                .findFirst();
    }
}
