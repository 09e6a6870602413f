package org.acceptline.core.statistics;

import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * An undecided test's exact chance of acceptance and its length, averaged over all that its failure rate may be.
 *
 * <p>The rate is taken as gamma-distributed, as if one failure had been seen in one upper MTBF θ before the test: shape
 * 1 + r and rate θ + T, after r failures in T. In trials, where θ is one over the good failure chance, the chance that one
 * fails is Beta(1 + r, θ − 1 + T − r).
 *
 * <p>The lengths are the exposure still to run until any decision, in millis.
 *
 * @param soonestMillis one such test in ten ends sooner, at most
 * @param latestMillis and one in ten later
 */
public record Prospect(double accept, double refer, long expectedMillis, long soonestMillis, long latestMillis) {
    /** A test with less chance than this is said to be likely to fail. */
    public static final double LIKELY_TO_FAIL = 0.2;

    private static final double TAIL = 0.1;

    /** Null once the test is decided, and under criteria, for which no exact chance is claimed. */
    public static @Nullable Prospect of(Verdict verdict) {
        return verdict.nextStop() == null ? null : at(verdict.boundaries(), verdict.totalMillis(), verdict.failures());
    }

    /** For a test that is undecided at this exposure and count. */
    public static Prospect at(Boundaries boundaries, long millis, int failures) {
        AveragedCourse.Ending ending =
                new AveragedCourse(boundaries).from(boundaries.measure().toDouble(millis), failures, TAIL, 1 - TAIL);
        long inOne = boundaries.measure().millisInOne();
        long expected = Math.round(ending.expectedTime() * inOne);
        // Where nearly all tests end at one point, the mean can lie outside the middle eight in ten.
        return new Prospect(
                ending.accept(),
                ending.refer(),
                expected,
                Math.min(expected, Math.round(ending.quantiles().get(0) * inOne)),
                Math.max(expected, Math.round(ending.quantiles().get(1) * inOne)));
    }
}
