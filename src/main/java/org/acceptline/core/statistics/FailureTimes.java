package org.acceptline.core.statistics;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When a test's counted failures came, summed up for the trend tests. All is in the test's measure.
 *
 * @param sum of their accumulated times
 * @param logSum of the logarithms of those; null if one is at zero
 * @param last the greatest of them
 * @param byUnit each unit that has failed; the one with the test's last failure comes last
 */
public record FailureTimes(int count, double sum, @Nullable Double logSum, double last, List<Ages> byUnit) {
    /** The failures of something that was watched from age zero to {@code end}. */
    public record Ages(int count, double sum, double last, double end) {}
}
