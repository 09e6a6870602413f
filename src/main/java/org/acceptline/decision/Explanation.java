package org.acceptline.decision;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A verdict in plain words.
 *
 * @param summary which rule gave it, where and when; or where the test is heading
 * @param change what would change it
 * @param criticalTime where a declared critical time stands, if there is one
 */
public record Explanation(
        String summary, String change, @Nullable String criticalTime) {

    public static Explanation of(Verdict verdict, ZoneId zone) {
        Decision decision = verdict.decision();
        if (decision == null) {
            return new Explanation(heading(verdict), toReject(verdict), criticalTime(verdict));
        }
        String summary = rule(decision, verdict.rules()) + " Decided on "
                + Words.time(requireNonNull(verdict.decidedOn()), zone) + ".";
        return new Explanation(summary, toUndo(decision, verdict.boundaries()), criticalTime(verdict));
    }

    private static String heading(Verdict verdict) {
        Decision stop = verdict.boundaries().stop(verdict.failures());
        return (stop.outcome() == Outcome.REFER ? "Goes to a manager" : "Accepts")
                + (stop.basis() == Basis.TABLE ? "" : " by " + stop.basis().words())
                + " at " + Hours.exactText(stop.millis()) + " if nothing else fails, "
                + Hours.remainingText(stop.millis() - verdict.totalMillis()) + " from now.";
    }

    private static String toReject(Verdict verdict) {
        int more = requireNonNull(verdict.failuresToReject());
        long by = verdict.boundaries().rejectBy(verdict.failures() + more);
        return Words.opening(more, "more failure") + " by " + Hours.exactText(by) + " would reject.";
    }

    private static String rule(Decision decision, Rules rules) {
        String hours = Hours.exactText(decision.millis());
        String failures = Words.count(decision.failures(), "failure");
        if (decision.outcome() == Outcome.REJECT) {
            BigDecimal limit = requireNonNull(rules.plan().reject().get(decision.failures()));
            return "Rejected by the table: the count reached " + failures + " at " + hours
                    + ", and that many at or before " + Hours.exactText(rules.millisAt(limit)) + " reject.";
        }
        return switch (decision.basis()) {
            case TABLE -> "Accepted by the table on reaching " + hours + " with " + failures + ".";
            case CAP ->
                (decision.outcome() == Outcome.REFER ? "Referred to a manager" : "Accepted")
                        + " by the cap: the test reached " + hours + " with " + failures
                        + " and the table had not decided.";
            case CRITICAL_TIME -> "Accepted by critical time on reaching " + hours + " with " + failures + ".";
        };
    }

    private static String toUndo(Decision decision, Boundaries boundaries) {
        String settled = "Later entries do not change this. ";
        if (decision.outcome() == Outcome.REJECT) {
            return settled
                    + "It could change if one of those failures stopped counting, or if earlier hours were missing.";
        }
        int count = decision.failures() + 1;
        while (count < boundaries.lastCount()
                && boundaries.rejectBy(count) < decision.millis()
                && boundaries.stop(count).millis() <= decision.millis()) {
            count++;
        }
        return settled + Words.opening(count - decision.failures(), "more failure") + " at or before "
                + Hours.exactText(decision.millis()) + " would, and so could a correction to the hours.";
    }

    private static @Nullable String criticalTime(Verdict verdict) {
        Rules rules = verdict.rules();
        Long available = rules.criticalMillis();
        Decision decision = verdict.decision();
        if (available == null || (decision != null && decision.millis() < available)) {
            return null;
        }
        long failures =
                verdict.path().stream().filter(place -> place <= available).count();
        List<String> unmet = new ArrayList<>();
        if (failures > rules.criticalFailureLimit()) {
            unmet.add(Words.count(failures, "failure") + " came where it allows " + rules.criticalFailureLimit());
        }
        Long estimate = rules.finalEstimateMillis();
        String required = "the required " + Hours.exactText(rules.requiredMillis());
        String opening = "Critical time of " + Hours.exactText(available);
        if (estimate == null) {
            unmet.add("there is no final reliability estimate");
        } else if (!rules.estimateExceedsRequirement()) {
            unmet.add("the final estimate of " + Hours.exactText(estimate) + " is not greater than " + required);
        } else if (unmet.isEmpty()) {
            return opening + " allows " + Words.count(rules.criticalFailureLimit(), "failure")
                    + ", and the final estimate of " + Hours.exactText(estimate) + " is greater than " + required + ".";
        }
        return opening + " does not accept: " + String.join(", and ", unmet) + ". The table applies.";
    }
}
