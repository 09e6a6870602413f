package org.acceptline.tracker.review;

import static java.util.Comparator.comparing;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;

/** Gathers the dossier of a failure or of a problem. */
@ApplicationScoped
public class Dossiers {
    @Inject
    ReviewSteps steps;

    @Inject
    ReviewStates states;

    @Inject
    ExposureSinceFix exposure;

    @Inject
    LoggedFailures failures;

    public Dossier of(LoggedFailure failure) {
        ReviewState state = states.of(failure);
        FailureProblem problem = state.problem();
        List<Dossier.Event> history = new ArrayList<>(Dossier.events(steps.history(failure.ref()), failure.zone()));
        if (problem != null) {
            history.addAll(Dossier.events(steps.history(problem), problem.zone()));
            history.sort(comparing(Dossier.Event::at));
        }
        return new Dossier(state, history, exposure.in(ReviewScope.of(failure.test()), state.review()));
    }

    public Dossier of(FailureProblem problem) {
        ReviewState state = states.of(problem);
        return new Dossier(
                state,
                Dossier.events(steps.history(problem), problem.zone()),
                exposure.in(problem.scope(), state.review()));
    }

    /** Oldest first. */
    public List<LoggedFailure> failuresOf(FailureProblem problem) {
        return failures.all(steps.members(List.of(problem)).getOrDefault(problem.id(), List.of()).stream()
                .map(ReviewSteps.Member::ref)
                .toList());
    }
}
