package org.acceptline.decision;

import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a log says, reduced to what the verdict and its warnings need.
 *
 * @param failures the counted failures in order of instant, then id; those past the plan's longest time may be left out
 * @param countedFailures how many count in all
 * @param unclassified the ids of the unclassified failures
 * @param outsideRuns the ids of the failures that no run of their unit covers
 * @param instantReaching from accumulated time to the first instant that reaches it
 */
public record Evidence(
        List<UnitTotal> units,
        List<Failure> failures,
        int countedFailures,
        List<Long> unclassified,
        List<Long> outsideRuns,
        LongUnaryOperator instantReaching) {

    /**
     * A counted failure.
     *
     * @param place the accumulated time at its instant
     * @param earliestPlace the same, or for a failure known only to its shift, the accumulated time at the shift's start
     */
    public record Failure(long id, long at, long place, long earliestPlace, boolean classified) {}

    /** A unit's operating time, and the latest instant of its runs and failures. */
    public record UnitTotal(
            String serial, long operatingMillis, @Nullable Long lastLogged, boolean onTest) {}

    public long totalMillis() {
        return units.stream().mapToLong(UnitTotal::operatingMillis).sum();
    }
}
