package org.acceptline.core.statistics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Outcome;

/**
 * The exact course of a sequential test whose failures are a Poisson process in accumulated time.
 *
 * <p>Between two neighbouring boundary times the chance of each failure count is carried forward by Poisson
 * convolution, and what is accepted or rejected is taken out. The expected time follows from Wald's identity,
 * E[time] = MTBF × E[failures]. Times are in any one unit. Reject times must not fall as the count rises.
 *
 * <p>For pass/fail trials the times are whole trials, the convolution is binomial, and the MTBF is the mean number of
 * trials to a failure: one over the chance that a trial fails.
 */
public final class OutcomeProbabilities {
    private final double[] stopAt;
    private final double[] rejectBy;
    private final int firstReferred;
    private final double[] times;
    private final boolean trials;

    /** How a test ends. {@code stopped} has the chance of reaching an accept point or the cap with each failure count. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    public record Ending(double accept, double refer, double reject, double expectedTime, double[] stopped) {
        double stoppedWithAtMost(int failures) {
            return Arrays.stream(stopped, 0, failures + 1).sum();
        }
    }

    /**
     * A course from boundaries by failure count.
     *
     * @param rejectBy negative where a count cannot reject; the count after the last always rejects
     * @param firstReferred the lowest count whose stop refers the test and does not accept it
     */
    public OutcomeProbabilities(double[] stopAt, double[] rejectBy, int firstReferred) {
        this(stopAt, rejectBy, firstReferred, false);
    }

    /** The same for boundaries in whole trials. */
    public static OutcomeProbabilities ofTrials(double[] stopAt, double[] rejectBy) {
        return new OutcomeProbabilities(stopAt, rejectBy, stopAt.length, true);
    }

    private OutcomeProbabilities(double[] stopAt, double[] rejectBy, int firstReferred, boolean trials) {
        this.trials = trials;
        this.stopAt = stopAt.clone();
        this.rejectBy = Arrays.copyOf(rejectBy, stopAt.length);
        this.firstReferred = firstReferred;
        times = DoubleStream.concat(Arrays.stream(this.stopAt), Arrays.stream(this.rejectBy))
                .filter(time -> time > 0)
                .sorted()
                .toArray();
    }

    /** In its measure, with the cap and critical time folded in. */
    public static OutcomeProbabilities of(Boundaries boundaries) {
        int counts = boundaries.lastCount();
        return new OutcomeProbabilities(
                IntStream.range(0, counts)
                        .mapToDouble(count -> boundaries
                                .measure()
                                .toDouble(boundaries.stop(count).millis()))
                        .toArray(),
                IntStream.range(0, counts)
                        .mapToDouble(count -> boundaries.measure().toDouble(boundaries.rejectBy(count)))
                        .toArray(),
                (int) IntStream.range(0, counts)
                        .takeWhile(count -> boundaries.stop(count).outcome() == Outcome.ACCEPT)
                        .count(),
                boundaries.measure().isTrials());
    }

    boolean countsTrials() {
        return trials;
    }

    int counts() {
        return stopAt.length;
    }

    double stopAt(int count) {
        return stopAt[count];
    }

    int firstReferred() {
        return firstReferred;
    }

    /** The first boundary time after this one, or the last of all. */
    double boundaryAfter(double time) {
        int found = Arrays.binarySearch(times, Math.nextUp(time));
        return times[Math.min(times.length - 1, found < 0 ? -found - 1 : found)];
    }

    /** The lowest count, from {@code least} up, that rejects until this time. */
    int rejectingUntil(double time, int least) {
        int count = least;
        while (count < stopAt.length && rejectBy[count] < time) {
            count++;
        }
        return count;
    }

    public double shortest() {
        return stopAt[0];
    }

    public double longest() {
        return stopAt[stopAt.length - 1];
    }

    public Ending fromStart(double mtbf) {
        return from(0, 0, mtbf);
    }

    /** For a test that is undecided at this time and count. The expected time is what is still to run. */
    public Ending from(double time, int failures, double mtbf) {
        return follow(time, failures, mtbf, longest());
    }

    double rejectedBy(double time, double mtbf) {
        return follow(0, 0, mtbf, time).reject();
    }

    private Ending follow(double start, int failures, double mtbf, double until) {
        if (!(mtbf > 0) || Double.isInfinite(mtbf)) {
            throw new IllegalArgumentException("An MTBF must be finite and more than zero, not " + mtbf + ".");
        }
        // Counts below "lowest" have stopped and keep their chances here; those from it up are still running.
        double[] chance = new double[stopAt.length];
        double[] step = new double[stopAt.length];
        chance[failures] = 1;
        int lowest = failures;
        int highest = failures;
        int rejecting = failures + 1;
        double rejected = 0;
        double expectedFailures = 0;
        double now = start;
        for (int i = 0; i < times.length && now < until && lowest < rejecting; i++) {
            double next = Math.min(times[i], until);
            if (next <= now) {
                continue;
            }
            rejecting = rejectingUntil(next, rejecting);
            int most = rejecting - 1 - lowest;
            int terms = trials
                    ? Binomial.fill((int) (next - now), 1 / mtbf, most, step)
                    : Poisson.fill((next - now) / mtbf, most, step);
            double lost = carry(chance, lowest, highest, rejecting, step, terms);
            highest = rejecting - 1;
            rejected += lost;
            expectedFailures += lost * (rejecting - failures);
            for (; lowest < rejecting && stopAt[lowest] <= next; lowest++) {
                expectedFailures += chance[lowest] * (lowest - failures);
            }
            now = next;
        }
        double accept = 0;
        double refer = 0;
        for (int count = failures; count < lowest; count++) {
            if (count < firstReferred) {
                accept += chance[count];
            } else {
                refer += chance[count];
            }
        }
        return new Ending(
                Math.min(1, accept),
                refer,
                Math.min(1, rejected),
                Math.min((trials ? Math.max(1, mtbf) : mtbf) * expectedFailures, longest() - start),
                chance);
    }

    /** Convolves in place, from the top down, and gives the chance that reaches the rejecting count. */
    private static double carry(double[] chance, int lowest, int highest, int rejecting, double[] step, int terms) {
        double lost = 0;
        for (int count = rejecting - 1; count >= lowest; count--) {
            double sum = 0;
            for (int from = Math.max(lowest, count - terms + 1), top = Math.min(count, highest); from <= top; from++) {
                sum += chance[from] * step[count - from];
            }
            lost += chance[count] - sum;
            chance[count] = sum;
        }
        return Math.max(0, lost);
    }

    /** The longest expected time at any true MTBF, looked for around a plan's lower and upper values. */
    public double worstExpectedTime(double lower, double upper) {
        DoubleUnaryOperator gain = logMtbf -> -fromStart(Math.exp(logMtbf)).expectedTime();
        double step = Math.log(upper / lower) / 2;
        double best = Math.log(lower) + step;
        for (double direction : new double[] {step, -step}) {
            for (int i = 0; i < 40 && gain.applyAsDouble(best + direction) < gain.applyAsDouble(best); i++) {
                best += direction;
            }
        }
        // With no failures a test runs to its first accept point.
        return Math.max(shortest(), -gain.applyAsDouble(RootSearch.minimum(gain, best - step, best + step, 18)));
    }
}
