package org.acceptline.core.decision;

import java.time.Instant;
import java.time.ZoneId;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A verdict in brief. It is stored in logs: add to it, never rename.
 *
 * @param millis the accumulated time of the decision, or so far if there is none
 * @param measure the {@linkplain Measure#name name} of what that is in; null for plain hours
 */
public record Standing(
        Outcome verdict,
        long millis,
        @Nullable Instant decidedOn,
        @Nullable String measure) {
    public static Standing of(Outcome verdict, long millis, @Nullable Instant decidedOn, Measure measure) {
        return new Standing(verdict, millis, decidedOn, measure.isPlain() ? null : measure.name());
    }

    public static Standing of(Verdict verdict) {
        Decision decision = verdict.decision();
        return of(
                verdict.outcome(),
                decision == null ? verdict.totalMillis() : decision.millis(),
                verdict.decidedOn(),
                verdict.measure());
    }

    /** "Reject at 330 h". */
    public String text() {
        return verdict.word() + " at " + amount();
    }

    /** "Rejected on 3 Mar 2026 at 330 h". */
    public String pastText(ZoneId zone) {
        return verdict.participle() + (decidedOn == null ? "" : " on " + Words.date(decidedOn, zone)) + " at "
                + amount();
    }

    private String amount() {
        return verdict == Outcome.ACCEPT || verdict == Outcome.REFER
                ? Measure.named(measure).exactText(millis)
                : Measure.named(measure).text(millis);
    }
}
