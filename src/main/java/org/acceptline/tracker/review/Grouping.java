package org.acceptline.tracker.review;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Limits;
import org.acceptline.tracker.ledger.ProgrammeChanged;
import org.jspecify.annotations.Nullable;

/** Puts failures into problems, and takes them out. Callers bring the transaction. */
@ApplicationScoped
public class Grouping {
    private static final String FIELD = "failures";

    @Inject
    LoggedFailures failures;

    @Inject
    ReviewSteps steps;

    @Inject
    ReviewStates states;

    @Inject
    Sql sql;

    @Inject
    Clock clock;

    /** The problem starts from the review that has come furthest among its failures, or else from their findings. */
    public FailureProblem create(Actor actor, @Nullable String title, List<FailureRef> refs) {
        String name = Texts.name("title", title);
        List<LoggedFailure> members = read(refs);
        LoggedFailure first = members.get(0);
        Review start = Stream.concat(
                        members.stream()
                                .map(member -> states.latest(member).review().reopened())
                                .filter(review -> !review.equals(Review.NONE)),
                        members.stream().map(member -> Review.NONE.orFindingsOf(member.entry())))
                .max(comparing(review -> review.stage(false)))
                .orElseThrow();
        FailureProblem problem = new FailureProblem(name, ReviewScope.of(first.test()), first.zone());
        problem.persistAndFlush();
        members.forEach(member -> put(actor, problem, member));
        steps.append(
                problem,
                ReviewStep.NONE.next(
                        actor, clock.instant(), "Opened with " + Words.count(members.size(), "failure"), start));
        return problem;
    }

    /** A failure that happened after the fix reopens the problem. */
    public FailureProblem join(Actor actor, long problemId, List<FailureRef> refs) {
        FailureProblem problem = FailureProblem.withId(problemId, LockModeType.PESSIMISTIC_WRITE);
        List<LoggedFailure> members = read(refs);
        ReviewState state = states.of(problem);
        Review review = state.review();
        boolean recurs = members.stream()
                .anyMatch(member -> review.wasFixedBefore(member.entry().at()));
        if (state.isClosed() && !recurs) {
            actor.requireManager("close a failure by adding it to a closed problem");
        }
        members.forEach(member -> put(actor, problem, member));
        String added = "Added " + names(members);
        note(
                actor,
                problem,
                recurs ? "Reopened, since it recurred after the fix. " + added : added,
                recurs ? review.reopened() : review);
        return problem;
    }

    /** The failure goes back to its own review. */
    public FailureProblem leave(Actor actor, long problemId, FailureRef ref) {
        FailureProblem problem = FailureProblem.withId(problemId, LockModeType.PESSIMISTIC_WRITE);
        LoggedFailure failure = failures.one(ref);
        ReviewStep own = states.latest(failure);
        FailureProblem present = states.of(failure, own).problem();
        if (present == null || present.id() != problemId) {
            throw Refusal.conflict("", "Failure #" + ref.failureId() + " is not in problem P" + problemId + ".");
        }
        ReviewState before = states.of(problem);
        steps.append(
                ref,
                own.next(actor, clock.instant(), "Taken out of problem P" + problemId, own.review())
                        .in(null));
        // Taking a recurrence out must not close the problem again: that is for a manager.
        note(
                actor,
                problem,
                "Took out " + names(List.of(failure)),
                before.isClosed() ? before.review() : before.review().reopened());
        return problem;
    }

    /** A problem whose failures are all in one test goes where that test does. The others stay, without its failures. */
    void follow(@Observes ProgrammeChanged moved) {
        long testId = moved.test().id();
        ReviewScope from = ReviewScope.of(moved.from(), testId);
        ReviewScope to = ReviewScope.of(moved.test());
        sql.execute(
                "update problem p set programme = ?, demonstration_id = ? where (programme = ? or demonstration_id = ?)"
                        + " and exists (select from " + ReviewSteps.OF_FAILURES
                        + " where grouped_in = p.id and s.demonstration_id = ?)"
                        + " and not exists (select from " + ReviewSteps.OF_FAILURES
                        + " join demonstration d on d.id = s.demonstration_id"
                        + " where grouped_in = p.id and d.id <> ? and d.programme = p.programme)",
                to.programme(),
                to.testId(),
                from.programme(),
                from.testId(),
                testId,
                testId);
    }

    private List<LoggedFailure> read(List<FailureRef> refs) {
        if (refs.isEmpty() || refs.size() > Limits.PAGE_ITEMS) {
            throw Refusal.invalid(FIELD, "Name from 1 to " + Limits.PAGE_ITEMS + " failures.");
        }
        // In one order, so that two writers cannot wait for each other.
        return refs.stream()
                .distinct()
                .sorted(comparingLong(FailureRef::testId).thenComparingLong(FailureRef::failureId))
                .map(failures::one)
                .toList();
    }

    private void put(Actor actor, FailureProblem problem, LoggedFailure failure) {
        if (!ReviewScope.of(failure.test()).equals(problem.scope())) {
            throw Refusal.invalid(
                    FIELD,
                    "A problem holds the failures of one programme, or of one test that has none. Test "
                            + failure.test().id() + " is outside this one.");
        }
        ReviewStep own = states.latest(failure);
        FailureProblem present = states.of(failure, own).problem();
        if (present != null) {
            throw Refusal.conflict(
                    FIELD, "Failure " + names(List.of(failure)) + " is already in problem P" + present.id() + ".");
        }
        steps.append(
                failure.ref(),
                own.next(actor, clock.instant(), "Put in problem P" + problem.id(), own.review())
                        .in(problem.id()));
    }

    private void note(Actor actor, FailureProblem problem, String action, Review review) {
        ReviewStep latest = requireNonNull(steps.latestOf(List.of(problem)).get(problem.id()));
        steps.append(problem, latest.next(actor, clock.instant(), action, review));
    }

    /** By number alone: the history stays with the programme, though a test may leave it. */
    private static String names(List<LoggedFailure> failures) {
        return Words.list(failures.stream()
                .map(failure ->
                        "#" + failure.line().id() + " of test " + failure.test().id())
                .toList());
    }
}
