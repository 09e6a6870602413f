package org.acceptline.tracker.review;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.tracker.ledger.Demonstration;

/** Works out where failures and problems stand, in a few queries however many there are. */
@ApplicationScoped
public class ReviewStates {
    @Inject
    ReviewSteps steps;

    @Inject
    Clock clock;

    /** By failure, for those that have a history. */
    public Map<Long, ReviewState> ofTest(Demonstration test) {
        return of(test, steps.latestOf(test));
    }

    public ReviewState of(LoggedFailure failure) {
        return of(failure, latest(failure));
    }

    ReviewState of(LoggedFailure failure, ReviewStep latest) {
        long id = failure.line().id();
        return requireNonNull(of(failure.test(), Map.of(id, latest)).get(id));
    }

    ReviewStep latest(LoggedFailure failure) {
        return steps.history(failure.ref()).stream().reduce(ReviewStep.NONE, (earlier, later) -> later);
    }

    public ReviewState alone(Demonstration test, ReviewStep latest) {
        return new ReviewState(
                latest.revision(),
                latest.review(),
                null,
                1,
                false,
                clock.instant().atZone(test.settings().zone()));
    }

    private Map<Long, ReviewState> of(Demonstration test, Map<Long, ReviewStep> latest) {
        Set<Long> problemIds = latest.values().stream()
                .flatMap(step -> Stream.ofNullable(step.groupedIn()))
                .collect(toSet());
        Map<Long, ReviewState> problems = of(FailureProblem.withIds(problemIds).stream()
                .filter(problem -> problem.scope().equals(ReviewScope.of(test)))
                .toList());
        Map<Long, ReviewState> states = new TreeMap<>();
        latest.forEach((id, step) -> {
            ReviewState shared = problems.get(step.groupedIn());
            states.put(
                    id,
                    shared == null
                            ? alone(test, step)
                            : new ReviewState(
                                    step.revision(),
                                    shared.review(),
                                    shared.problem(),
                                    shared.failures(),
                                    shared.recurred(),
                                    shared.now()));
        });
        return states;
    }

    public ReviewState of(FailureProblem problem) {
        return requireNonNull(of(List.of(problem)).get(problem.id()));
    }

    /** By problem, in the order given. */
    Map<Long, ReviewState> of(List<FailureProblem> problems) {
        Map<Long, ReviewState> states = new LinkedHashMap<>();
        if (problems.isEmpty()) {
            return states;
        }
        Map<Long, ReviewStep> latest = steps.latestOf(problems);
        Map<Long, List<ReviewSteps.Member>> members = steps.members(problems);
        for (FailureProblem problem : problems) {
            ReviewStep step = latest.getOrDefault(problem.id(), ReviewStep.NONE);
            List<ReviewSteps.Member> failures = members.getOrDefault(problem.id(), List.of());
            states.put(
                    problem.id(),
                    new ReviewState(
                            step.revision(),
                            step.review(),
                            problem,
                            failures.size(),
                            failures.stream().anyMatch(failure -> step.review().wasFixedBefore(failure.at())),
                            clock.instant().atZone(problem.zone())));
        }
        return states;
    }

    /** Less those whose failures are all void, or have left. */
    public List<ReviewState> withFailures(List<FailureProblem> problems) {
        return of(problems).values().stream()
                .filter(state -> state.failures() > 0)
                .toList();
    }
}
