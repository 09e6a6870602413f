package org.acceptline.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.acceptline.decision.Verdict;
import org.acceptline.decision.Words;
import org.acceptline.demonstration.Demonstration;

/** Why a test needs a manager's eye: once as a query, to find such tests, and once in words. */
final class Attention {
    static final Duration QUIET = Duration.ofDays(3);
    static final String CONDITION =
            "(checkProblem is not null or signedAs is null and (decidedOn is not null or oneFromRejection = true"
                    + " or lastLoggedAt < :quietSince or unclassified > 0 or waitingRequests > 0))";

    private Attention() {}

    static List<String> reasons(Demonstration test, Verdict verdict, Instant now) {
        List<String> reasons = new ArrayList<>();
        if (test.checkProblem() != null) {
            reasons.add("Its log failed its check");
        }
        if (test.signedAs() != null) {
            return reasons;
        }
        switch (verdict.outcome()) {
            case REJECT -> reasons.add("Rejected, not signed");
            case REFER -> reasons.add("Referred for a decision");
            case ACCEPT -> reasons.add("Accepted, not signed");
            case CONTINUE -> {
                if (Objects.equals(verdict.failuresToReject(), 1)) {
                    reasons.add("One failure from rejection");
                }
                if (test.lastLoggedAt().isBefore(now.minus(QUIET))) {
                    reasons.add("Nothing logged for "
                            + Words.count(
                                    Duration.between(test.lastLoggedAt(), now).toDays(), "day"));
                }
            }
        }
        if (test.unclassified() > 0) {
            reasons.add(Words.count(test.unclassified(), "unclassified failure"));
        }
        if (test.waitingRequests() > 0) {
            reasons.add(Words.count(test.waitingRequests(), "request") + " waiting");
        }
        return reasons;
    }
}
