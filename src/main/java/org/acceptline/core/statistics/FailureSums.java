package org.acceptline.core.statistics;

import java.util.List;

/**
 * What the statistics need to know of all of a test's counted failures.
 *
 * @param repairs how many have a repair time, of those up to the decision if there is one
 * @param firstPlaces the accumulated time of as many as it takes to reject, in millis
 */
public record FailureSums(FailureTimes times, int repairs, double repairHours, List<Long> firstPlaces) {}
