package org.acceptline.core.statistics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Where a running test is likely to go, by the same exact method as its risks.
 *
 * @param ifItFailsNow the verdict that one more counted failure would give at once
 */
public record Forecast(List<Scenario> scenarios, Outcome ifItFailsNow, String ifItFailsNowText) {

    /**
     * The outlook at one true MTBF, which is the plan's "upper" or "lower" value or the one "observed".
     *
     * @param mtbf in the test's measure
     * @param expectedMillis the exposure that is still to run, on average
     */
    public record Scenario(
            String basis,
            double mtbf,
            double acceptProbability,
            long expectedMillis,
            double acceptProbabilityIfItFailsNow) {}

    /** Null once the test is decided, and under criteria, for which no exact chance is claimed. */
    public static @Nullable Forecast of(Verdict verdict) {
        if (verdict.nextStop() == null) {
            return null;
        }
        Boundaries boundaries = verdict.boundaries();
        OutcomeProbabilities probabilities = OutcomeProbabilities.of(boundaries);
        double now = verdict.measure().toDouble(verdict.totalMillis());
        int failures = verdict.failures();
        boolean rejects = Objects.equals(verdict.failuresToReject(), 1);
        long failedAt = verdict.nextFailurePlace();
        Map<String, Double> mtbfs = new LinkedHashMap<>();
        mtbfs.put("upper", verdict.rules().upperMtbf());
        mtbfs.put("lower", verdict.rules().lowerMtbf());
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
                            Math.round(ending.expectedTime() * verdict.measure().millisInOne()),
                            rejects
                                    ? 0
                                    : acceptChance(boundaries, probabilities, failedAt, failures + 1, mtbf.getValue()));
                })
                .toList();
        Outcome outcome = rejects
                ? Outcome.REJECT
                : failedAt >= boundaries.stop(failures + 1).millis() ? Outcome.ACCEPT : Outcome.CONTINUE;
        return new Forecast(
                scenarios,
                outcome,
                switch (outcome) {
                    case REJECT -> "If it fails now, it is rejected.";
                    case ACCEPT -> "If it fails now, it is still accepted.";
                    default -> goingOn(boundaries, failures);
                });
    }

    /** A failed trial can be the last that a test needs. */
    private static double acceptChance(
            Boundaries boundaries, OutcomeProbabilities probabilities, long millis, int failures, double mtbf) {
        return millis >= boundaries.stop(failures).millis()
                ? 1
                : probabilities
                        .from(boundaries.measure().toDouble(millis), failures, mtbf)
                        .accept();
    }

    private static String goingOn(Boundaries boundaries, int failures) {
        Decision stop = boundaries.stop(failures + 1);
        long later = stop.millis() - boundaries.stop(failures).millis();
        return "If it fails now, it continues, and "
                + (stop.outcome() == Outcome.REFER ? "goes to a manager" : "accepts") + " at "
                + boundaries.measure().exactText(stop.millis()) + " at the soonest, "
                + (later == 0 ? "as before." : boundaries.measure().remainingText(later) + " later than now.");
    }
}
