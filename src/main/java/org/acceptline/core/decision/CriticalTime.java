package org.acceptline.core.decision;

import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The shortcut for when there is no time to run three times the required MTBF.
 *
 * <p>The paper's: the equipment is accepted if its failures are at most 2 × the test time ÷ the required MTBF, and the
 * final reliability estimate is greater than the required MTBF.
 *
 * <p>Ours: the time is declared before it has been passed, so that a good hour cannot be picked afterwards; and a test
 * that it does not accept goes on under the table.
 *
 * @param millis the time declared as available
 * @param finalEstimateMillis the latest final reliability estimate
 */
public record CriticalTime(long millis, @Nullable Long finalEstimateMillis) {
    /** The time declared has to be less than this. */
    public static long limitMillis(long requiredMillis) {
        return 3 * requiredMillis;
    }

    private long failuresAllowed(long requiredMillis) {
        return 2 * millis / requiredMillis;
    }

    private boolean estimateExceeds(long requiredMillis) {
        return finalEstimateMillis != null && finalEstimateMillis > requiredMillis;
    }

    /** Where a test ends that would otherwise end at {@code stop}. */
    Decision shorten(Decision stop, long requiredMillis) {
        boolean accepts = estimateExceeds(requiredMillis) && stop.failures() <= failuresAllowed(requiredMillis);
        return accepts && millis < stop.millis()
                ? new Decision(Outcome.ACCEPT, Basis.CRITICAL_TIME, millis, stop.failures())
                : stop;
    }

    /** Where it stands, for a test whose failures came at these accumulated times. */
    String explain(List<Long> path, long requiredMillis) {
        long failures = path.stream().filter(place -> place <= millis).count();
        long allowed = failuresAllowed(requiredMillis);
        List<String> unmet = new ArrayList<>();
        if (failures > allowed) {
            unmet.add(Words.count(failures, "failure") + " came where it allows " + allowed);
        }
        String required = "the required " + Hours.exactText(requiredMillis);
        String opening = "Critical time of " + Hours.exactText(millis);
        if (finalEstimateMillis == null) {
            unmet.add("there is no final reliability estimate");
        } else if (!estimateExceeds(requiredMillis)) {
            unmet.add("the final estimate of " + Hours.estimateText(finalEstimateMillis, Hours.toDouble(requiredMillis))
                    + " is not greater than " + required);
        } else if (unmet.isEmpty()) {
            return opening + " allows " + Words.count(allowed, "failure") + ", and the final estimate of "
                    + Hours.estimateText(finalEstimateMillis, Hours.toDouble(requiredMillis)) + " is greater than "
                    + required + ".";
        }
        return opening + " does not accept: " + String.join(", and ", unmet) + ". The table applies.";
    }
}
