package org.acceptline.core.decision;

import java.time.Instant;
import java.time.ZoneId;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A verdict in brief. It is stored in logs: add to it, never rename.
 *
 * @param millis the accumulated time of the decision, or so far if there is none
 */
public record Standing(
        Outcome verdict, long millis, @Nullable Instant decidedOn) {
    public static Standing of(Verdict verdict) {
        Decision decision = verdict.decision();
        return new Standing(
                verdict.outcome(), decision == null ? verdict.totalMillis() : decision.millis(), verdict.decidedOn());
    }

    /** "Reject at 330 h". */
    public String text() {
        return verdict.word() + " at " + hours();
    }

    /** "Rejected on 3 Mar 2026 at 330 h". */
    public String pastText(ZoneId zone) {
        return verdict.participle() + (decidedOn == null ? "" : " on " + Words.date(decidedOn, zone)) + " at "
                + hours();
    }

    private String hours() {
        return verdict == Outcome.ACCEPT || verdict == Outcome.REFER ? Hours.exactText(millis) : Hours.text(millis);
    }
}
