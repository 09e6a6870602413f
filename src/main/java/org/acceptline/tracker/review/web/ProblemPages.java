package org.acceptline.tracker.review.web;

import static java.util.Comparator.comparing;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.review.Dossier;
import org.acceptline.tracker.review.Dossiers;
import org.acceptline.tracker.review.FailureProblem;
import org.acceptline.tracker.review.LoggedFailure;
import org.acceptline.tracker.review.ReviewChanges;
import org.acceptline.tracker.review.ReviewState;
import org.acceptline.tracker.review.ReviewStates;
import org.jspecify.annotations.Nullable;

/** The list of problems, and the page of each. */
@Path("/problems")
public class ProblemPages {
    record Query(@Nullable String programme) {}

    public record View(FailureProblem problem, ReviewView review, List<LoggedFailure> failures) {
        public boolean isRecurrence(LoggedFailure failure) {
            return review.state().review().wasFixedBefore(failure.entry().at());
        }
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance list(List<ReviewState> problems, @Nullable String programme);

        static native TemplateInstance problem(View page);
    }

    @Inject
    Pages pages;

    @Inject
    CurrentRequest current;

    @Inject
    ReviewForms forms;

    @Inject
    ReviewChanges changes;

    @Inject
    ReviewStates states;

    @Inject
    Dossiers dossiers;

    @GET
    @RolesAllowed(Role.READS)
    public Response list() {
        String programme =
                Texts.optionalName("programme", current.query().as(Query.class).programme());
        return pages.show(() -> Templates.list(
                states.withFailures(FailureProblem.newestFirst(programme)).stream()
                        .sorted(comparing(ReviewState::isClosed))
                        .toList(),
                programme));
    }

    @GET
    @Path("{problemId:\\d+}")
    @RolesAllowed(Role.READS)
    public Response show(long problemId) {
        return pages.show(() -> page(problemId, null));
    }

    @POST
    @Path("{problemId:\\d+}")
    @RolesAllowed(Role.LOGS)
    public Response change(long problemId, Form form) {
        return forms.change(target(problemId), form);
    }

    @POST
    @Path("{problemId:\\d+}/closure")
    @RolesAllowed(Role.DECIDES)
    public Response close(long problemId, Form form) {
        return forms.close(target(problemId), form);
    }

    @POST
    @Path("{problemId:\\d+}/reopening")
    @RolesAllowed(Role.LOGS)
    public Response reopen(long problemId, Form form) {
        return forms.reopen(target(problemId), form);
    }

    private ReviewForms.Target target(long problemId) {
        return new ReviewForms.Target(
                () -> changes.ofProblem(problemId), "problems/" + problemId, sent -> page(problemId, sent));
    }

    private TemplateInstance page(long problemId, @Nullable Form sent) {
        FailureProblem problem = FailureProblem.withId(problemId, LockModeType.NONE);
        Dossier dossier = dossiers.of(problem);
        return Templates.problem(new View(
                problem,
                new ReviewView(dossier, problem.path(), dossier.state().review(), problem.title(), sent),
                dossiers.failuresOf(problem)));
    }
}
