package org.acceptline.tracker.review;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Actor;
import org.jspecify.annotations.Nullable;

/** Changes, closes and reopens the review of a failure or of a problem. Callers bring the transaction. */
@ApplicationScoped
public class ReviewChanges {
    /** A review that is about to be changed, and where its next step goes. Its failure is null if it is a problem's. */
    public record Held(
            ReviewStep latest, ReviewState state, @Nullable LoggedFailure failure, Consumer<ReviewStep> store) {
        /** What it says, with a failure's own findings until it says something. */
        public Review review() {
            return failure == null ? latest.review() : latest.review().orFindingsOf(failure.entry());
        }
    }

    @Inject
    LoggedFailures failures;

    @Inject
    ReviewSteps steps;

    @Inject
    ReviewStates states;

    @Inject
    Clock clock;

    public Held ofFailure(FailureRef ref, @Nullable Long seenRevision) {
        return ofFailure(ref, latest -> latest.requireSeen(seenRevision));
    }

    /** At whatever revision it has, for a form that merges. */
    public Held ofFailure(FailureRef ref) {
        return ofFailure(ref, latest -> {});
    }

    private Held ofFailure(FailureRef ref, Consumer<ReviewStep> check) {
        LoggedFailure failure = failures.one(ref);
        ReviewStep latest = states.latest(failure);
        check.accept(latest);
        ReviewState state = states.of(failure, latest);
        FailureProblem problem = state.problem();
        if (problem != null) {
            throw Refusal.conflict(
                    "",
                    "This failure is reviewed with problem P" + problem.id()
                            + ". Change that, or take the failure out of it.");
        }
        return new Held(latest, state, failure, step -> steps.append(ref, step.in(null)));
    }

    public Held ofProblem(long problemId, @Nullable Long seenRevision) {
        Held held = ofProblem(problemId);
        held.latest().requireSeen(seenRevision);
        return held;
    }

    public Held ofProblem(long problemId) {
        FailureProblem problem = FailureProblem.withId(problemId, LockModeType.PESSIMISTIC_WRITE);
        ReviewStep latest = requireNonNull(steps.latestOf(List.of(problem)).get(problemId));
        return new Held(latest, states.of(problem), null, step -> steps.append(problem, step));
    }

    /** Replaces all that it says. A problem keeps its title unless it is given another. */
    public void change(Held held, Actor actor, Review.Input input, @Nullable String title) {
        requireOpen(held);
        Review changed = Review.of(input, clock.instant());
        LoggedFailure failure = held.failure();
        Instant fixedAt = changed.fixedAt();
        if (failure != null
                && fixedAt != null
                && fixedAt.isBefore(failure.entry().earliest())) {
            throw Refusal.invalid(
                    "fixedAt",
                    "This is before the failure, on " + failure.when()
                            + ". If it came back after a fix, group it with the earlier one in a problem.");
        }
        FailureProblem problem = held.state().problem();
        if (problem != null && title != null && !Texts.name("title", title).equals(problem.title())) {
            store(held, actor, "Renamed from “" + problem.title() + "”", changed);
            problem.rename(Texts.name("title", title));
        } else if (changed.equals(held.latest().review())) {
            throw Refusal.invalid("", "Nothing was changed.");
        } else {
            store(held, actor, held.state().isBegun() ? "Changed" : "Begun", changed);
        }
    }

    public void close(Held held, Actor actor, @Nullable String verification, @Nullable String noFixReason) {
        actor.requireManager("close a review");
        requireOpen(held);
        store(
                held,
                actor,
                "Closed",
                held.review().closed(verification, noFixReason, held.state().recurred()));
    }

    public void reopen(Held held, Actor actor, @Nullable String reason) {
        if (!held.state().isClosed()) {
            throw Refusal.conflict("", "This review is not closed.");
        }
        store(
                held,
                actor,
                "Reopened: " + Texts.paragraph("reason", reason),
                held.latest().review().reopened());
    }

    public static void requireOpen(Held held) {
        if (held.state().isClosed()) {
            throw Refusal.conflict("", "This review is closed. Reopen it to change it.");
        }
    }

    private void store(Held held, Actor actor, String action, Review review) {
        held.store().accept(held.latest().next(actor, clock.instant(), action, review));
    }
}
