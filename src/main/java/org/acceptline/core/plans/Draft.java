package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.text.Hours;

/** A plan being worked out, in multiples of the lower MTBF. It is always a table that makes sense, to four places. */
final class Draft {
    static final double NEVER = -1;
    private static final double PLACES = 1e4;

    private final double[] accept;
    private final double[] reject;

    /** Takes times by failure count, and ends the table at the first count that could only reject. */
    Draft(double[] acceptTimes, double[] rejectTimes) {
        double[] accepts = new double[acceptTimes.length];
        double[] rejects = new double[acceptTimes.length];
        accepts[0] = Math.max(rounded(acceptTimes[0]), 1 / PLACES);
        rejects[0] = NEVER;
        int counts = 1;
        for (; counts < accepts.length; counts++) {
            accepts[counts] = Math.max(rounded(acceptTimes[counts]), accepts[counts - 1]);
            rejects[counts] = Math.max(
                    rounded(rejectTimes[counts]) > 0 ? rounded(rejectTimes[counts]) : NEVER, rejects[counts - 1]);
            if (rejects[counts] >= accepts[counts - 1]) {
                break;
            }
        }
        accept = Arrays.copyOf(accepts, counts);
        reject = Arrays.copyOf(rejects, counts);
    }

    static double rounded(double time) {
        return Math.rint(time * PLACES) / PLACES;
    }

    static double roundedUp(double time) {
        return Math.ceil(time * PLACES) / PLACES;
    }

    OutcomeProbabilities probabilities() {
        return new OutcomeProbabilities(accept, reject, accept.length);
    }

    Plan toPlan(String name, double ratio, String source) {
        List<BigDecimal> rejects = DoubleStream.concat(
                        Arrays.stream(reject).filter(time -> time > 0), DoubleStream.of(accept[accept.length - 1]))
                .mapToObj(Draft::decimal)
                .toList();
        return Plan.rejectingLast(
                name,
                Arrays.stream(accept).mapToObj(Draft::decimal).toList(),
                rejects,
                decimal(ratio),
                Plan.Anchor.LOWER,
                source);
    }

    private static BigDecimal decimal(double value) {
        return Hours.plain(BigDecimal.valueOf(value));
    }
}
