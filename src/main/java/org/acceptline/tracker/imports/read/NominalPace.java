package org.acceptline.tracker.imports.read;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.LongStream;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.imports.profile.Field;
import org.apache.commons.numbers.core.ArithmeticUtils;

/**
 * How a file with no dates spreads its amounts over time. All units keep one pace, and every figure falls on a whole
 * millisecond, so a failure comes at exactly its amount on each of them.
 *
 * @param step the millis of the measure that pass in a millisecond
 */
public record NominalPace(long step, Measure measure) {
    /** About three years, which leaves the file room to grow. */
    private static final long COMFORTABLE_MILLIS = 100_000_000_000L;
    /** About 95 years: dates begin in 1900. */
    private static final long MOST_MILLIS = 30 * COMFORTABLE_MILLIS;

    /** Hours pass as they are. Usage passes at one a second, or faster if that would take years. Earlier files set the pace. */
    static NominalPace of(Reading reading, long longest, LongStream amounts) {
        Measure measure = reading.measure();
        long step = measure.isUsage() ? reading.logged().nominalStep() : 1;
        if (step == 0) {
            long coarsest = amounts.reduce(measure.millisInOne(), ArithmeticUtils::gcd);
            step = 1;
            while (step < measure.millisInOne()
                    && longest / step > (coarsest % (10 * step) == 0 ? COMFORTABLE_MILLIS : MOST_MILLIS)) {
                step *= 10;
            }
        }
        return new NominalPace(step, measure);
    }

    /** The step that a nominal run was made with. */
    public static long stepOf(Run run) {
        return run.loadOrNone().usage() == null
                ? 1
                : run.amount() / Duration.between(run.start(), run.end()).toMillis();
    }

    long timeOf(long amount) {
        return amount / step;
    }

    long amountIn(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() * step;
    }

    /** A life goes in as many runs as their limit of length needs. */
    Instant endOfRun(Instant from, Instant to) {
        Instant latest = from.plusMillis(Hours.toMillis(Amounts.LONGEST_RUN));
        return latest.isBefore(to) ? latest : to;
    }

    void requireExact(long amount) {
        if (amount % step != 0) {
            throw Field.USAGE.refusal("With no dates, figures as large as this test's go in steps of "
                    + measure.exactText(step) + ". Round this one.");
        }
    }
}
