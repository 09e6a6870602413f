package org.acceptline.tracker.review.web;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Rulings;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.review.Agenda;
import org.acceptline.tracker.review.Agendas;
import org.acceptline.tracker.review.FailureRef;
import org.acceptline.tracker.review.LoggedFailure;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/review")
@Tag(name = "Failure review")
public class AgendaApi {
    /** {@code id} and {@code revision} are those of the request, or else of the failure. */
    public record WaitingRuling(
            @Schema(enumeration = {"request", "unclassified"})
            String kind,

            long testId,
            long id,
            int revision,
            long entryId,
            String summary,
            @Nullable String askedBy,
            @Nullable String reason,
            @Nullable String unit,
            List<LabelledValue> facts,
            Rulings.Foreseen effect) {
        static WaitingRuling of(Agenda.Ruling one) {
            return new WaitingRuling(
                    one.isRequest() ? "request" : "unclassified",
                    one.test().id(),
                    one.line().id(),
                    one.line().revision(),
                    one.entryId(),
                    one.summary(),
                    one.askedBy(),
                    one.reason(),
                    one.unit(),
                    one.facts(),
                    one.effect());
        }
    }

    /** A problem's has no failure. */
    public record WaitingReview(String name, @Nullable FailureRef failure, ReviewJson review) {
        static WaitingReview of(Agenda.OpenReview one) {
            LoggedFailure failure = one.failure();
            return new WaitingReview(one.name(), failure == null ? null : failure.ref(), ReviewJson.of(one.state()));
        }
    }

    public record RepeatedPart(@Nullable String part, long failures, FailureRef ungrouped) {}

    public record AgendaJson(
            List<WaitingRuling> rulings, long moreRulings, List<WaitingReview> reviews, List<RepeatedPart> repeats) {}

    @Inject
    Api api;

    @Inject
    Agendas agendas;

    @GET
    @RolesAllowed(Role.DECIDES)
    @Operation(
            summary = "List all that waits for a manager, with what each ruling would do to the verdict",
            description = "A ruling is made by answering the request, or by correcting the failure.")
    public AgendaJson read(@RestQuery @Nullable String test) {
        return api.read(() -> {
            Agenda agenda =
                    agendas.of(api.actor(), test == null ? null : Demonstration.withId(Numbers.whole("test", test)));
            return new AgendaJson(
                    agenda.rulings().stream().map(WaitingRuling::of).toList(),
                    agenda.moreRulings(),
                    agenda.reviews().stream().map(WaitingReview::of).toList(),
                    agenda.repeats().stream()
                            .map(one -> new RepeatedPart(
                                    one.failure().entry().part(),
                                    one.failures(),
                                    one.failure().ref()))
                            .toList());
        });
    }
}
