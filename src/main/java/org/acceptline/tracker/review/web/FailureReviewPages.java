package org.acceptline.tracker.review.web;

import static java.util.Objects.requireNonNull;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.review.Dossier;
import org.acceptline.tracker.review.Dossiers;
import org.acceptline.tracker.review.FailureProblem;
import org.acceptline.tracker.review.FailureRef;
import org.acceptline.tracker.review.Grouping;
import org.acceptline.tracker.review.LoggedFailure;
import org.acceptline.tracker.review.LoggedFailures;
import org.acceptline.tracker.review.PartRepeats;
import org.acceptline.tracker.review.ReviewChanges;
import org.acceptline.tracker.review.ReviewScope;
import org.acceptline.tracker.review.ReviewState;
import org.acceptline.tracker.review.ReviewStates;
import org.jspecify.annotations.Nullable;

/** The review of one failure. It can be changed after its test is signed. */
@Path("/tests/{id:\\d+}/entries/{entryId:\\d+}")
public class FailureReviewPages {
    /** With no problem, a new one is made. */
    record Choice(@Nullable Long problem, @Nullable String title) {}

    record Leaving(long problem) {}

    /** {@code problems} are those that it could join, and {@code alike} the failures of its part that are in none. */
    public record View(
            LoggedFailure failure,
            ReviewView review,
            List<Option> problems,
            List<LoggedFailure> alike,
            boolean suggested) {
        public Form grouping() {
            return Form.named("grouping")
                    .with("title", failure.entry().part())
                    .with("problem", problems.isEmpty() ? null : problems.get(0).value())
                    .unless(review.sent());
        }

        public Form ungrouping() {
            return Form.named("ungrouping").unless(review.sent());
        }

        public boolean isTicked(LoggedFailure other) {
            return grouping().ticked("with").contains(other.ref().key());
        }
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance failure(View page);
    }

    @Inject
    Pages pages;

    @Inject
    ReviewForms forms;

    @Inject
    ReviewChanges changes;

    @Inject
    Grouping grouping;

    @Inject
    LoggedFailures failures;

    @Inject
    Dossiers dossiers;

    @Inject
    ReviewStates states;

    @Inject
    PartRepeats repeats;

    @GET
    @Path("review")
    @RolesAllowed(Role.READS)
    public Response show(long id, long entryId) {
        return pages.show(() -> page(new FailureRef(id, entryId), null));
    }

    @POST
    @Path("review")
    @RolesAllowed(Role.LOGS)
    public Response change(long id, long entryId, Form form) {
        return forms.change(target(id, entryId), form);
    }

    @POST
    @Path("review/closure")
    @RolesAllowed(Role.DECIDES)
    public Response close(long id, long entryId, Form form) {
        return forms.close(target(id, entryId), form);
    }

    @POST
    @Path("review/reopening")
    @RolesAllowed(Role.LOGS)
    public Response reopen(long id, long entryId, Form form) {
        return forms.reopen(target(id, entryId), form);
    }

    @POST
    @Path("review/grouping")
    @RolesAllowed(Role.LOGS)
    public Response group(long id, long entryId, Form form) {
        FailureRef ref = new FailureRef(id, entryId);
        return pages.submit(
                form,
                () -> {
                    Choice choice = form.as(Choice.class);
                    Long problemId = choice.problem();
                    List<FailureRef> refs = Stream.concat(
                                    Stream.of(ref),
                                    form.ticked("with").stream().map(key -> FailureRef.parse("failures", key)))
                            .toList();
                    return (problemId == null
                                    ? grouping.create(pages.actor(), choice.title(), refs)
                                    : grouping.join(pages.actor(), problemId, refs))
                            .path();
                },
                sent -> page(ref, sent));
    }

    @POST
    @Path("review/ungrouping")
    @RolesAllowed(Role.LOGS)
    public Response ungroup(long id, long entryId, Form form) {
        FailureRef ref = new FailureRef(id, entryId);
        return pages.submit(
                form,
                Leaving.class,
                leaving -> grouping.leave(pages.actor(), leaving.problem(), ref),
                ref.reviewPath(),
                sent -> page(ref, sent));
    }

    private ReviewForms.Target target(long id, long entryId) {
        FailureRef ref = new FailureRef(id, entryId);
        return new ReviewForms.Target(() -> changes.ofFailure(ref), ref.reviewPath(), sent -> page(ref, sent));
    }

    private TemplateInstance page(FailureRef ref, @Nullable Form sent) {
        LoggedFailure failure = failures.one(ref);
        Dossier dossier = dossiers.of(failure);
        ReviewView review = new ReviewView(
                dossier, ref.reviewPath(), dossier.state().review().orFindingsOf(failure.entry()), null, sent);
        if (!review.isOwn() || !pages.actor().isTester()) {
            return Templates.failure(new View(failure, review, List.of(), List.of(), false));
        }
        Set<Long> likely = repeats.problemsLike(failure);
        List<Option> first = new ArrayList<>();
        List<Option> others = new ArrayList<>(List.of(new Option("", "A new problem")));
        for (ReviewState state : states.withFailures(FailureProblem.in(ReviewScope.of(failure.test())))) {
            FailureProblem problem = requireNonNull(state.problem());
            boolean samePart = likely.contains(problem.id());
            (samePart ? first : others)
                    .add(new Option(String.valueOf(problem.id()), problem.name() + (samePart ? " (same part)" : "")));
        }
        List<LoggedFailure> alike = repeats.like(failure);
        return Templates.failure(new View(
                failure,
                review,
                Stream.concat(first.stream(), others.stream()).toList(),
                alike,
                !first.isEmpty() || !alike.isEmpty()));
    }
}
