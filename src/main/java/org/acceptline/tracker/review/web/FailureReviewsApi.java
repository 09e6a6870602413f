package org.acceptline.tracker.review.web;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.review.Dossier;
import org.acceptline.tracker.review.Dossiers;
import org.acceptline.tracker.review.FailureRef;
import org.acceptline.tracker.review.LoggedFailure;
import org.acceptline.tracker.review.LoggedFailures;
import org.acceptline.tracker.review.PartRepeats;
import org.acceptline.tracker.review.ReviewChanges;
import org.acceptline.tracker.review.ReviewStates;
import org.acceptline.tracker.review.TestReviews;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Failure review")
public class FailureReviewsApi {
    public record ReviewedFailure(
            long failureId,
            String unit,
            Instant at,
            @Nullable String description,
            ReviewJson review) {
        static ReviewedFailure of(TestReviews.Reviewed one) {
            LoggedFailure failure = one.failure();
            return new ReviewedFailure(
                    failure.line().id(),
                    failure.unit(),
                    failure.entry().at(),
                    failure.entry().description(),
                    ReviewJson.of(one.state(), failure));
        }
    }

    /** {@code samePart} are the failures that it might be grouped with, and {@code samePartProblems} the problems that it might join. */
    public record FailureDossier(
            ReviewJson review,
            List<ReviewJson.SinceFix> sinceFix,
            List<Dossier.Event> history,
            List<FailureRef> samePart,
            List<Long> samePartProblems) {}

    @Inject
    Api api;

    @Inject
    TestReviews reviews;

    @Inject
    ReviewChanges changes;

    @Inject
    ReviewStates states;

    @Inject
    LoggedFailures failures;

    @Inject
    Dossiers dossiers;

    @Inject
    PartRepeats repeats;

    @Inject
    FailureReport reports;

    @GET
    @Path("reviews")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the failures that are not void, each with its review")
    public Listing<ReviewedFailure> list(
            long id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        int size = Listing.limit(limit);
        return api.read(() -> Listing.of(
                reviews.after(Demonstration.withId(id), Listing.cursor(cursor), size + 1),
                size,
                one -> one.failure().line().id(),
                ReviewedFailure::of));
    }

    @GET
    @Path("fixes")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the fixes that are in place for its failures, oldest first")
    public Listing<TestReviews.DatedFix> fixes(long id) {
        return api.read(() -> Listing.whole(reviews.datedFixes(Demonstration.withId(id))));
    }

    @GET
    @Path("failures/{entryId}/review")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Read a failure's review, with its history and the repeats of its part")
    public FailureDossier read(long id, long entryId) {
        return api.read(() -> {
            LoggedFailure failure = failures.one(new FailureRef(id, entryId));
            Dossier dossier = dossiers.of(failure);
            return new FailureDossier(
                    ReviewJson.of(dossier.state(), failure),
                    ReviewJson.SinceFix.of(dossier),
                    dossier.history(),
                    repeats.like(failure).stream().map(LoggedFailure::ref).toList(),
                    repeats.problemsLike(failure).stream().sorted().toList());
        });
    }

    @POST
    @Path("failures/{entryId}/review")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Begin or change a failure's review",
            description = "The first revision to send is 0. What is left out is cleared.")
    @DryRun
    public ReviewJson change(long id, long entryId, ReviewJson.@Nullable ReviewChange request) {
        return write(id, entryId, request, (ref, body) -> {
            if (body.title() != null) {
                throw Refusal.invalid("title", "Only a problem has a title.");
            }
            changes.change(changes.ofFailure(ref, body.revision()), api.actor(), body.input(), null);
        });
    }

    @POST
    @Path("failures/{entryId}/review/closure")
    @RolesAllowed(Role.DECIDES)
    @ResponseStatus(201)
    @Operation(
            summary = "Close a failure on a verified fix, or a reason for none",
            description = "It goes on counting.")
    @DryRun
    public ReviewJson close(long id, long entryId, ReviewJson.@Nullable ReviewClosure request) {
        return write(
                id,
                entryId,
                request,
                (ref, body) -> changes.close(
                        changes.ofFailure(ref, body.revision()), api.actor(), body.verification(), body.noFixReason()));
    }

    @POST
    @Path("failures/{entryId}/review/reopening")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Reopen a failure's review")
    @DryRun
    public ReviewJson reopen(long id, long entryId, ReviewJson.@Nullable ReviewReopening request) {
        return write(
                id,
                entryId,
                request,
                (ref, body) -> changes.reopen(changes.ofFailure(ref, body.revision()), api.actor(), body.reason()));
    }

    @GET
    @Path("failures/{entryId}/report.pdf")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Download a failure's one-page report")
    public Response report(long id, long entryId) {
        return api.read(() -> reports.of(new FailureRef(id, entryId))).toResponse("test-" + id + "-failure-" + entryId);
    }

    private <B> ReviewJson write(long id, long entryId, @Nullable B request, BiConsumer<FailureRef, B> work) {
        FailureRef ref = new FailureRef(id, entryId);
        return api.writeOrTry(request, ReviewJson.class, body -> {
            work.accept(ref, body);
            LoggedFailure failure = failures.one(ref);
            return ReviewJson.of(states.of(failure), failure);
        });
    }
}
