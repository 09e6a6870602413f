package org.acceptline.core.decision;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a criterion, a plan or a whole test was decided. The component names are stored.
 *
 * @param at the instant, in milliseconds since 1970
 * @param millis the test's accumulated time then
 * @param failures its counted failures then
 */
public record Ending(Outcome outcome, long at, long millis, int failures) {

    /** A test rejects when the first of its parts does, and otherwise ends with the last. Null is one that goes on. */
    public static @Nullable Ending ofAll(List<@Nullable Ending> parts) {
        Ending firstRejection = null;
        Ending last = null;
        Outcome outcome = Outcome.ACCEPT;
        for (Ending part : parts) {
            outcome = outcome.and(outcomeOf(part));
            if (part != null
                    && part.outcome == Outcome.REJECT
                    && (firstRejection == null || part.at < firstRejection.at)) {
                firstRejection = part;
            }
            if (part != null && (last == null || part.at > last.at)) {
                last = part;
            }
        }
        if (firstRejection != null) {
            return firstRejection;
        }
        return last == null || outcome == Outcome.CONTINUE
                ? null
                : new Ending(outcome, last.at, last.millis, last.failures);
    }

    public static Outcome outcomeOf(@Nullable Ending ending) {
        return ending == null ? Outcome.CONTINUE : ending.outcome;
    }

    /** The first instant at which it shows. A limit is met on equality, so a rejection takes a millisecond more. */
    public long showsAt() {
        return outcome == Outcome.REJECT ? at + 1 : at;
    }
}
