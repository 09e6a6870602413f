package org.acceptline.core.decision;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * The verdict as if all running units stopped at one instant, or at their last beat. Nothing is signed on it.
 *
 * @param unloggedMillis how much of its accumulated time is not in the log
 * @param units how many are running
 * @param expectedAt when the test ends if none stops and nothing fails; null once it is decided, and for usage
 */
public record Live(
        Verdict verdict,
        long unloggedMillis,
        int units,
        Instant asOf,
        @Nullable Instant expectedAt) {
    /** To the second, as the stop button is, so that pressing it gives what was shown. */
    public static Instant instantFor(Instant now) {
        return now.truncatedTo(ChronoUnit.SECONDS);
    }

    public static Live of(Boundaries boundaries, Evidence logged, RunningUnits running, Instant asOf) {
        Verdict verdict =
                Verdict.of(boundaries, logged.with(running.runsUntil(asOf.toEpochMilli(), boundaries.measure())));
        Decision next = verdict.nextStop();
        return new Live(
                verdict,
                verdict.totalMillis() - logged.totalMillis(),
                running.since().size() + running.beating(),
                asOf,
                next == null
                        ? null
                        : RunningUnits.expected(
                                running.since().values(),
                                running.beating(),
                                asOf,
                                next.millis() - logged.totalMillis() - running.beatenExposure(boundaries.measure()),
                                boundaries.measure()));
    }
}
