package org.acceptline.tracker.dashboard;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.review.OpenReviews;

/** What is said of tests beside their logs, and so goes on after they are signed. */
public record Concerns(Map<Long, List<String>> dissenters, OpenReviews.Found reviews) {

    boolean isDisputed(long testId) {
        return dissenters.containsKey(testId);
    }

    List<Reason> reasons(long testId) {
        List<String> names = dissenters.get(testId);
        List<String> overdue = reviews.overdue().get(testId);
        if (names == null && overdue == null) {
            return List.of();
        }
        List<Reason> reasons = new ArrayList<>();
        if (names != null) {
            reasons.add(new Reason(Reason.Kind.DISSENT, "Dissent by " + Words.list(names)));
        }
        if (overdue != null) {
            reasons.add(new Reason(
                    Reason.Kind.OVERDUE_REVIEW,
                    overdue.size() == 1
                            ? "Review overdue: " + overdue.get(0)
                            : Words.count(overdue.size(), "review") + " overdue",
                    overdue.stream().sorted().toList().toString()));
        }
        return reasons;
    }
}
