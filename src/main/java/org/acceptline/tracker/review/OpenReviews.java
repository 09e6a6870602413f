package org.acceptline.tracker.review;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.tracker.ledger.Demonstration;

/** The reviews that are begun and not closed, of all the tests that the user may see, signed or not. Callers bring the transaction. */
@ApplicationScoped
public class OpenReviews {
    /** {@code overdue} names those that are, by test. A problem is overdue in each test that has one of its failures. */
    public record Found(boolean any, Map<Long, List<String>> overdue) {}

    @Inject
    ReviewSteps steps;

    @Inject
    ReviewStates states;

    public Found now() {
        if (!steps.areKept()) {
            return new Found(false, Map.of());
        }
        Map<Long, List<String>> overdue = new HashMap<>();
        List<ReviewState> problems = states.withFailures(FailureProblem.newestFirst(null)).stream()
                .filter(state -> !state.isClosed())
                .toList();
        List<FailureProblem> late = problems.stream()
                .filter(ReviewState::isOverdue)
                .map(state -> requireNonNull(state.problem()))
                .toList();
        Map<Long, List<ReviewSteps.Member>> members = late.isEmpty() ? Map.of() : steps.members(late);
        for (FailureProblem problem : late) {
            members.getOrDefault(problem.id(), List.of()).stream()
                    .map(member -> member.ref().testId())
                    .distinct()
                    .forEach(testId -> overdue.computeIfAbsent(testId, id -> new ArrayList<>())
                            .add(problem.name()));
        }
        Map<FailureRef, ReviewStep> alone = steps.openAndAlone();
        Map<Long, Demonstration> seen =
                LoggedFailures.tests(
                                alone.keySet().stream().map(FailureRef::testId).collect(toSet()))
                        .stream()
                        .collect(toMap(Demonstration::id, test -> test));
        alone.forEach((ref, step) -> {
            Demonstration test = seen.get(ref.testId());
            if (test != null && states.alone(test, step).isOverdue()) {
                overdue.computeIfAbsent(test.id(), id -> new ArrayList<>()).add("failure #" + ref.failureId());
            }
        });
        return new Found(!problems.isEmpty() || !seen.isEmpty(), overdue);
    }
}
