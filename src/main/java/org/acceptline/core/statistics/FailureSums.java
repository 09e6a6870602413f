package org.acceptline.core.statistics;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the statistics need to know of all of a test's counted failures.
 *
 * @param hours the sum of their accumulated times, in the test's measure
 * @param logHours the sum of the logarithms of those; null if one is at zero
 * @param repairs how many have a repair time, of those up to the decision if there is one
 * @param firstPlaces the accumulated time of as many as it takes to reject, in millis
 */
public record FailureSums(
        int count, double hours, @Nullable Double logHours, int repairs, double repairHours, List<Long> firstPlaces) {}
