package org.acceptline.core.statistics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/**
 * Where a running test is likely to go, by the same exact method as its risks.
 *
 * @param ifItFailsNow the verdict that one more counted failure would give at once
 */
public record Forecast(List<Scenario> scenarios, Outcome ifItFailsNow, String ifItFailsNowText) {

    /** The outlook at one true MTBF, which is the plan's "upper" or "lower" value or the one "observed". */
    public record Scenario(
            String basis,
            double mtbfHours,
            double acceptProbability,
            double expectedHours,
            double acceptProbabilityIfItFailsNow) {
        public long expectedMillis() {
            return Math.round(expectedHours * Hours.MILLIS);
        }
    }

    /** Null once the test is decided. */
    public static @Nullable Forecast of(Verdict verdict) {
        if (verdict.decision() != null) {
            return null;
        }
        Boundaries boundaries = verdict.boundaries();
        OutcomeProbabilities probabilities = OutcomeProbabilities.of(boundaries);
        double now = Hours.toDouble(verdict.totalMillis());
        int failures = verdict.failures();
        boolean rejects = Objects.equals(verdict.failuresToReject(), 1);
        Map<String, Double> mtbfs = new LinkedHashMap<>();
        mtbfs.put("upper", verdict.rules().upperHours());
        mtbfs.put("lower", verdict.rules().lowerHours());
        if (failures > 0 && now > 0) {
            mtbfs.put("observed", now / failures);
        }
        List<Scenario> scenarios = mtbfs.entrySet().stream()
                .map(mtbf -> {
                    OutcomeProbabilities.Ending ending = probabilities.from(now, failures, mtbf.getValue());
                    return new Scenario(
                            mtbf.getKey(),
                            mtbf.getValue(),
                            ending.accept(),
                            ending.expectedTime(),
                            rejects
                                    ? 0
                                    : probabilities
                                            .from(now, failures + 1, mtbf.getValue())
                                            .accept());
                })
                .toList();
        return new Forecast(
                scenarios,
                rejects ? Outcome.REJECT : Outcome.CONTINUE,
                rejects ? "If it fails now, it is rejected." : goingOn(boundaries, failures));
    }

    private static String goingOn(Boundaries boundaries, int failures) {
        Decision stop = boundaries.stop(failures + 1);
        long later = stop.millis() - boundaries.stop(failures).millis();
        return "If it fails now, it continues, and "
                + (stop.outcome() == Outcome.REFER ? "goes to a manager" : "accepts") + " at "
                + Hours.exactText(stop.millis()) + " at the soonest, "
                + (later == 0 ? "as before." : Hours.remainingText(later) + " later than now.");
    }
}
