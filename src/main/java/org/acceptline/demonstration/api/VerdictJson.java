package org.acceptline.demonstration.api;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.acceptline.decision.Basis;
import org.acceptline.decision.Decision;
import org.acceptline.decision.Explanation;
import org.acceptline.decision.Hours;
import org.acceptline.decision.Outcome;
import org.acceptline.decision.Verdict;
import org.acceptline.decision.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A verdict in the API.
 *
 * @param hours today's accumulated time
 * @param failures today's counted failures
 * @param nextAcceptHours where the test accepts if nothing else fails; null once it is decided, or if the cap would refer it first
 * @param nextEndHours where it ends, either way, if nothing else fails
 */
public record VerdictJson(
        Outcome verdict,
        @Nullable Basis basis,
        BigDecimal hours,
        int failures,
        @Nullable DecidedAt decidedAt,
        @Nullable Instant decidedOn,
        @Nullable BigDecimal nextAcceptHours,
        @Nullable BigDecimal nextEndHours,
        @Nullable Integer failuresToReject,
        Explanation explanation,
        List<Warning> warnings) {

    public record DecidedAt(BigDecimal hours, int failures) {}

    public static VerdictJson of(Verdict verdict, ZoneId zone) {
        Decision decision = verdict.decision();
        Decision next = verdict.nextStop();
        return new VerdictJson(
                verdict.outcome(),
                decision == null ? null : decision.basis(),
                Hours.of(verdict.totalMillis()),
                verdict.failures(),
                decision == null ? null : new DecidedAt(Hours.of(decision.millis()), decision.failures()),
                verdict.decidedOn(),
                next == null || next.outcome() != Outcome.ACCEPT ? null : Hours.of(next.millis()),
                next == null ? null : Hours.of(next.millis()),
                verdict.failuresToReject(),
                Explanation.of(verdict, zone),
                verdict.warnings());
    }
}
