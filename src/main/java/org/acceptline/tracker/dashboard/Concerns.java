package org.acceptline.tracker.dashboard;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.review.OpenReviews;

/** What is said of tests beside their logs, and so goes on after they are signed. */
public record Concerns(Map<Long, List<String>> dissenters, OpenReviews.Found reviews) {
    /** The tests that need attention for it. */
    List<Long> testIds() {
        return Stream.concat(dissenters.keySet().stream(), reviews.overdue().keySet().stream())
                .distinct()
                .toList();
    }

    boolean isDisputed(long testId) {
        return dissenters.containsKey(testId);
    }

    List<String> reasons(long testId) {
        List<String> names = dissenters.get(testId);
        List<String> overdue = reviews.overdue().get(testId);
        return Stream.of(
                        names == null ? null : "Dissent by " + Words.list(names),
                        overdue == null
                                ? null
                                : overdue.size() == 1
                                        ? "Review overdue: " + overdue.get(0)
                                        : Words.count(overdue.size(), "review") + " overdue")
                .flatMap(Stream::ofNullable)
                .toList();
    }
}
