package org.acceptline.tracker.web.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Line;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Batches;
import org.acceptline.tracker.ledger.Ledger;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "The log")
public class BatchesApi {
    record SeenEntry(@Nullable Long id, @Nullable Long revision) {}

    @Required({"entries", "action", "reason"})
    record BatchCorrection(
            @Nullable List<@Nullable SeenEntry> entries,

            @Schema(enumeration = {"move", "shift", "void"}) @Nullable
            String action,

            @Schema(description = "For a move: the serial of the unit to move them to") @Nullable
            String unit,

            @Schema(description = "For a shift: how much later; negative is earlier") @Nullable
            BigDecimal hours,

            @Nullable String reason) {}

    /** The entries that were changed; or with a request's id, those that wait to be. */
    public record BatchAmended(List<Long> ids, @Nullable Long requestId, VerdictJson verdict) {}

    @Inject
    ApiWrites writes;

    @Inject
    Batches batches;

    @POST
    @Path("corrections")
    @RolesAllowed(Role.LOGS)
    @Operation(
            summary = "Move, shift or void many runs and failures, all or none",
            description = "Overlaps are checked for the set as a whole. A stale revision answers 409.")
    @APIResponse(
            responseCode = "201",
            description = "Changed",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = BatchAmended.class)))
    @APIResponse(
            responseCode = "202",
            description =
                    "A tester's set would void a failure, rewrite an excused one or reverse the verdict, so all of it waits for a manager")
    @DryRun
    public RestResponse<BatchAmended> correctMany(long id, @Nullable BatchCorrection request) {
        BatchAmended amended = writes.answering(
                id,
                request,
                this::change,
                BatchAmended.class,
                (done, verdict) -> new BatchAmended(done.ids().stream().sorted().toList(), done.requestId(), verdict));
        return RestResponse.status(
                amended.requestId() == null ? RestResponse.Status.CREATED : RestResponse.Status.ACCEPTED, amended);
    }

    private Batches.Done change(Ledger ledger, BatchCorrection body) {
        Batches.Action action = Texts.oneOf("action", body.action(), Batches.Action.class);
        if (body.unit() != null && action != Batches.Action.MOVE) {
            throw Refusal.invalid("unit", "Only a move takes a unit.");
        }
        if (body.hours() != null && action != Batches.Action.SHIFT) {
            throw Refusal.invalid("hours", "Only a shift takes hours.");
        }
        List<@Nullable SeenEntry> entries = Texts.present("entries", body.entries());
        Batches.requireFew(entries.size());
        List<Line> lines = IntStream.range(0, entries.size())
                .mapToObj(i -> Refusal.under("entries[" + i + "]", () -> {
                    SeenEntry seen = Texts.present("", entries.get(i));
                    return ledger.latest(Texts.present("id", seen.id()), Texts.present("revision", seen.revision()));
                }))
                .toList();
        return batches.change(ledger, lines, action, body.unit(), body.hours(), body.reason());
    }
}
