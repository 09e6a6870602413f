package org.acceptline.decision;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a test stands.
 *
 * @param totalMillis today's accumulated time, also past a decision
 * @param failures today's counted failures, also past a decision
 * @param decision null while the test continues
 * @param decidedOn the date and time of the decision
 * @param path the accumulated time of each counted failure up to the decision
 */
public record Verdict(
        Boundaries boundaries,
        long totalMillis,
        int failures,
        @Nullable Decision decision,
        @Nullable Instant decidedOn,
        List<Long> path,
        List<Warning> warnings) {

    public static Verdict of(Boundaries boundaries, Evidence evidence) {
        long[] places =
                evidence.failures().stream().mapToLong(Evidence.Failure::place).toArray();
        Decision decision = boundaries.decide(places, evidence.totalMillis());
        Instant decidedOn = decision == null ? null : instantOf(decision, evidence);
        List<Long> path = Arrays.stream(places)
                .limit(decision == null ? places.length : decision.failures())
                .boxed()
                .toList();
        return new Verdict(
                boundaries,
                evidence.totalMillis(),
                evidence.countedFailures(),
                decision,
                decidedOn,
                path,
                new Warnings(boundaries, evidence, decision, decidedOn).all());
    }

    private static Instant instantOf(Decision decision, Evidence evidence) {
        long lastFailure = decision.failures() == 0
                ? Long.MIN_VALUE
                : evidence.failures().get(decision.failures() - 1).at();
        return Instant.ofEpochMilli(
                decision.outcome() == Outcome.REJECT
                        ? lastFailure
                        : Math.max(lastFailure, evidence.instantReaching().applyAsLong(decision.millis())));
    }

    public Rules rules() {
        return boundaries.rules();
    }

    public Outcome outcome() {
        return outcomeOf(decision);
    }

    static Outcome outcomeOf(@Nullable Decision decision) {
        return decision == null ? Outcome.CONTINUE : decision.outcome();
    }

    /** Where the test ends if nothing else fails; null once it is decided. */
    public @Nullable Decision nextStop() {
        return decision == null ? boundaries.stop(failures) : null;
    }

    /** How many more failures would reject the test if they came now; null once it is decided. */
    public @Nullable Integer failuresToReject() {
        return decision == null ? boundaries.nextRejectingCount(failures, totalMillis) - failures : null;
    }

    /** Today's hours over today's counted failures; null with no failures. */
    public @Nullable Long observedMtbfMillis() {
        return failures == 0 ? null : totalMillis / failures;
    }
}
