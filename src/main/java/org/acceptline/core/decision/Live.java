package org.acceptline.core.decision;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The verdict as if all running units stopped at one instant, or at their last beat. Under criteria it also
 * moves with the clock while none runs. Nothing is signed on it.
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

    /** Under criteria, the evidence must have them as they stand at this instant. */
    public static Live of(Boundaries boundaries, Evidence logged, RunningUnits running, Instant asOf) {
        Verdict verdict =
                Verdict.of(boundaries, logged.with(running.runsUntil(asOf.toEpochMilli(), boundaries.measure())));
        Decision next = verdict.byPlan().nextStop();
        int units = running.since().size() + running.beating();
        Instant planEnds = next == null || units == 0
                ? null
                : RunningUnits.expected(
                        running.since().values(),
                        running.beating(),
                        asOf,
                        next.millis() - logged.totalMillis() - running.beatenExposure(boundaries.measure()),
                        boundaries.measure());
        return expecting(verdict, verdict.totalMillis() - logged.totalMillis(), units, asOf, planEnds);
    }

    /** {@code planEnds} is when the plan alone would end it. */
    public static Live expecting(
            Verdict verdict, long unloggedMillis, int units, Instant asOf, @Nullable Instant planEnds) {
        Ending end = foreseen(verdict, planEnds);
        return new Live(
                verdict,
                unloggedMillis,
                units,
                asOf,
                end == null || verdict.decision() != null ? null : Instant.ofEpochMilli(end.at()));
    }

    /** Where a test ends if every unit goes on as it is; null if it does not. Only the outcome and the instant are meant. */
    public static @Nullable Ending foreseen(Verdict verdict, @Nullable Instant planEnds) {
        Decision next = verdict.byPlan().nextStop();
        Ending byPlan = next == null
                ? verdict.byPlan().ending()
                : planEnds == null
                        ? null
                        : new Ending(next.outcome(), planEnds.toEpochMilli(), next.millis(), next.failures());
        Scorecard criteria = verdict.criteria();
        return criteria == null
                ? byPlan
                : !verdict.rules().hasPlan()
                        ? criteria.foreseen()
                        : Ending.ofAll(Arrays.asList(byPlan, criteria.foreseen()));
    }
}
