package org.acceptline.tracker.review.web;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.review.Dossier;
import org.acceptline.tracker.review.Dossiers;
import org.acceptline.tracker.review.FailureProblem;
import org.acceptline.tracker.review.FailureRef;
import org.acceptline.tracker.review.Grouping;
import org.acceptline.tracker.review.LoggedFailure;
import org.acceptline.tracker.review.ReviewChanges;
import org.acceptline.tracker.review.ReviewState;
import org.acceptline.tracker.review.ReviewStates;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/problems")
@Tag(name = "Failure review")
public class ProblemsApi {
    public record NamedFailure(
            @Nullable Long testId, @Nullable Long failureId) {}

    @Required("title")
    public record NewProblem(
            @Nullable String title, @Nullable List<@Nullable NamedFailure> failures) {}

    @Required("failures")
    public record MoreFailures(@Nullable List<@Nullable NamedFailure> failures) {}

    public record ProblemJson(
            long id, String title, @Nullable String programme, int failureCount, ReviewJson review) {
        static ProblemJson of(ReviewState state) {
            FailureProblem problem = requireNonNull(state.problem());
            return new ProblemJson(
                    problem.id(), problem.title(), problem.programme(), state.failures(), ReviewJson.of(state));
        }
    }

    public record ProblemDossier(
            long id,
            String title,
            @Nullable String programme,
            ReviewJson review,
            List<FailureRef> failures,
            List<ReviewJson.SinceFix> sinceFix,
            List<Dossier.Event> history) {}

    @Inject
    Api api;

    @Inject
    Grouping grouping;

    @Inject
    ReviewChanges changes;

    @Inject
    ReviewStates states;

    @Inject
    Dossiers dossiers;

    @GET
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the problems, newest first")
    public Listing<ProblemJson> list(@RestQuery @Nullable String programme) {
        return api.read(() -> Listing.whole(
                states.withFailures(FailureProblem.newestFirst(Texts.optionalName("programme", programme))).stream()
                        .map(ProblemJson::of)
                        .toList()));
    }

    @POST
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Group failures with one cause into a problem")
    @DryRun
    public ProblemJson create(@Nullable NewProblem request) {
        return write(request, body -> grouping.create(api.actor(), body.title(), refs(body.failures())));
    }

    @GET
    @Path("{problemId}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Read a problem, with its failures, its history and the exposure since its fix")
    public ProblemDossier read(long problemId) {
        return api.read(() -> {
            FailureProblem problem = FailureProblem.withId(problemId, LockModeType.NONE);
            Dossier dossier = dossiers.of(problem);
            return new ProblemDossier(
                    problemId,
                    problem.title(),
                    problem.programme(),
                    ReviewJson.of(dossier.state()),
                    dossiers.failuresOf(problem).stream()
                            .map(LoggedFailure::ref)
                            .toList(),
                    ReviewJson.SinceFix.of(dossier),
                    dossier.history());
        });
    }

    @POST
    @Path("{problemId}/review")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Change a problem's review",
            description = "What is left out is cleared, apart from the title.")
    @DryRun
    public ProblemJson change(long problemId, ReviewJson.@Nullable ReviewChange request) {
        return write(
                request,
                body -> holding(
                        problemId,
                        body.revision(),
                        held -> changes.change(held, api.actor(), body.input(), body.title())));
    }

    @POST
    @Path("{problemId}/review/closure")
    @RolesAllowed(Role.DECIDES)
    @ResponseStatus(201)
    @Operation(summary = "Close a problem and its failures on a verified fix, or a reason for none")
    @DryRun
    public ProblemJson close(long problemId, ReviewJson.@Nullable ReviewClosure request) {
        return write(
                request,
                body -> holding(
                        problemId,
                        body.revision(),
                        held -> changes.close(held, api.actor(), body.verification(), body.noFixReason())));
    }

    @POST
    @Path("{problemId}/review/reopening")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Reopen a problem")
    @DryRun
    public ProblemJson reopen(long problemId, ReviewJson.@Nullable ReviewReopening request) {
        return write(
                request,
                body -> holding(problemId, body.revision(), held -> changes.reopen(held, api.actor(), body.reason())));
    }

    @POST
    @Path("{problemId}/failures")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Add failures to a problem", description = "One that happened after the fix reopens it.")
    @DryRun
    public ProblemJson join(long problemId, @Nullable MoreFailures request) {
        return write(request, body -> grouping.join(api.actor(), problemId, refs(body.failures())));
    }

    @DELETE
    @Path("{problemId}/failures/{id}/{entryId}")
    @RolesAllowed(Role.LOGS)
    @Operation(summary = "Take a failure, named by its test and its entry, out of a problem")
    @DryRun
    public ProblemJson leave(long problemId, long id, long entryId) {
        return write(new FailureRef(id, entryId), ref -> grouping.leave(api.actor(), problemId, ref));
    }

    private FailureProblem holding(long problemId, @Nullable Long revision, Consumer<ReviewChanges.Held> change) {
        ReviewChanges.Held held = changes.ofProblem(problemId, revision);
        change.accept(held);
        return requireNonNull(held.state().problem());
    }

    private <B> ProblemJson write(@Nullable B request, Function<B, FailureProblem> work) {
        return api.writeOrTry(request, ProblemJson.class, body -> ProblemJson.of(states.of(work.apply(body))));
    }

    private static List<FailureRef> refs(@Nullable List<@Nullable NamedFailure> named) {
        List<FailureRef> refs = new ArrayList<>();
        for (NamedFailure given : Texts.present("failures", named)) {
            String field = "failures[" + refs.size() + "]";
            NamedFailure one = Texts.present(field, given);
            refs.add(new FailureRef(
                    Texts.present(field + ".testId", one.testId()),
                    Texts.present(field + ".failureId", one.failureId())));
        }
        return refs;
    }
}
