package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.text.Hours;

/** A plan being worked out, in multiples of the lower MTBF to four places, or in whole trials. It is always a table that makes sense. */
final class Draft {
    static final double NEVER = -1;
    private static final double PLACES = 1e4;

    private final double[] accept;
    private final double[] reject;
    private final boolean inTrials;

    Draft(double[] acceptTimes, double[] rejectTimes) {
        this(acceptTimes, rejectTimes, false);
    }

    /** Takes times by failure count, and ends the table at the first count that could only reject. */
    Draft(double[] acceptTimes, double[] rejectTimes, boolean inTrials) {
        this.inTrials = inTrials;
        double[] accepts = new double[acceptTimes.length];
        double[] rejects = new double[acceptTimes.length];
        accepts[0] = Math.max(acceptAt(acceptTimes[0]), inTrials ? 1 : 1 / PLACES);
        rejects[0] = NEVER;
        int counts = 1;
        for (; counts < accepts.length; counts++) {
            accepts[counts] = Math.max(acceptAt(acceptTimes[counts]), accepts[counts - 1]);
            rejects[counts] = Math.max(rejectBy(rejectTimes[counts], counts), rejects[counts - 1]);
            if (rejects[counts] >= accepts[counts - 1]) {
                break;
            }
        }
        accept = Arrays.copyOf(accepts, counts);
        reject = Arrays.copyOf(rejects, counts);
    }

    private double acceptAt(double time) {
        return inTrials ? Math.ceil(rounded(time)) : rounded(time);
    }

    private double rejectBy(double time, int count) {
        double by = inTrials ? Math.floor(rounded(time)) : rounded(time);
        return by > 0 && (!inTrials || by >= count) ? by : NEVER;
    }

    int counts() {
        return accept.length;
    }

    /** Every table in trials that differs from this by stopping one trial sooner at one count. */
    List<Draft> shorterByOne() {
        List<Draft> shorter = new ArrayList<>();
        for (int count = 0; count < accept.length; count++) {
            double[] accepts = accept.clone();
            accepts[count]--;
            double[] rejects = reject.clone();
            rejects[count] = Math.max(count, rejects[count] + 1);
            shorter.add(new Draft(accepts, reject, true));
            shorter.add(new Draft(accept, rejects, true));
        }
        return shorter;
    }

    static double rounded(double time) {
        return Math.rint(time * PLACES) / PLACES;
    }

    static double roundedUp(double time) {
        return Math.ceil(time * PLACES) / PLACES;
    }

    OutcomeProbabilities probabilities() {
        return inTrials
                ? OutcomeProbabilities.ofTrials(accept, reject)
                : new OutcomeProbabilities(accept, reject, accept.length);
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

    Plan toPlan(String name, Plan.FailureChances chances, String source) {
        Plan table = toPlan(name, 1, source);
        return Plan.ofTrials(name, table.accept(), table.reject(), chances, source);
    }

    private static BigDecimal decimal(double value) {
        return Hours.plain(BigDecimal.valueOf(value));
    }
}
