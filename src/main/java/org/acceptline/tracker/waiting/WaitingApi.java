package org.acceptline.tracker.waiting;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.web.api.VerdictJson;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}/waiting-entries")
@Tag(name = "Tests")
public class WaitingApi {
    public record WaitingJson(
            long id,
            WaitingEntry.State state,
            String title,
            String author,

            @Schema(description = "When its button was pressed, which is what an empty time means")
            Instant madeAt,

            Instant arrivedAt,

            @Schema(description = "As they were typed. Times are in the test's zone")
            Map<String, String> fields,

            @Schema(description = "Why it was not logged when it arrived")
            List<Problem> problems,

            @Nullable String settledBy,
            @Nullable Instant settledAt,

            @Schema(description = "Why it was set aside") @Nullable
            String reason) {
        static WaitingJson of(WaitingView view) {
            WaitingEntry entry = view.entry();
            Map<String, String> fields = new LinkedHashMap<>();
            view.fields().forEach(field -> fields.put(field.name(), field.value()));
            return new WaitingJson(
                    entry.id(),
                    entry.state(),
                    view.title(),
                    entry.author(),
                    entry.madeAt(),
                    entry.arrivedAt(),
                    fields,
                    entry.problems(),
                    entry.settledBy(),
                    entry.settledAt(),
                    entry.setAsideReason());
        }
    }

    record WaitingCorrection(
            @Schema(description = "The fields to change, and the answers to its questions") @Nullable
            Map<String, @Nullable String> fields) {}

    record WaitingDismissal(@Nullable String reason) {}

    public record WaitingLogged(WaitingJson entry, VerdictJson verdict) {}

    @Inject
    Api api;

    @Inject
    Demonstrations tests;

    @Inject
    WaitingEntries entries;

    @Inject
    SettledForms settling;

    @GET
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the entries from devices that could not be logged, and what became of each")
    public Listing<WaitingJson> list(long id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        int size = Listing.limit(limit);
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            List<WaitingEntry> found = WaitingEntry.<WaitingEntry>find(
                            "testId = ?1 and id > ?2 order by id", id, Listing.cursor(cursor))
                    .page(0, size + 1)
                    .list();
            return Listing.of(
                    WaitingView.of(found, test), size, view -> view.entry().id(), WaitingJson::of);
        });
    }

    @POST
    @Path("{waitingId}/logging")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Log a waiting entry, with its own time",
            description = "It is asked the same questions as on its page. A refusal's problems have the choices.")
    @DryRun
    public WaitingLogged log(long id, long waitingId, @Nullable WaitingCorrection request) {
        return api.writeOrTry(request, WaitingLogged.class, body -> {
            QueuedFields told = WaitingEntry.toSettle(id, waitingId).told();
            Map<String, String> changes = new LinkedHashMap<>();
            requireNonNullElse(body.fields(), Map.<String, @Nullable String>of())
                    .forEach((name, value) -> {
                        if (!WaitingView.takes(told, name)) {
                            throw Refusal.invalid("fields." + name, "There is no such field.");
                        }
                        changes.put(name, requireNonNullElse(value, ""));
                    });
            settling.log(id, waitingId, api.actor(), changes);
            Demonstration test = Demonstration.withId(id);
            return new WaitingLogged(
                    json(test, WaitingEntry.withId(id, waitingId, LockModeType.NONE)),
                    VerdictJson.of(
                            tests.verdict(test, test.units()), test.settings().zone()));
        });
    }

    @POST
    @Path("{waitingId}/dismissal")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Set a waiting entry aside. It is kept, with the reason")
    @DryRun
    public WaitingJson setAside(long id, long waitingId, @Nullable WaitingDismissal request) {
        return api.writeOrTry(request, WaitingJson.class, body -> {
            WaitingEntry entry = entries.setAside(id, waitingId, api.actor(), body.reason());
            return json(Demonstration.withId(id), entry);
        });
    }

    private static WaitingJson json(Demonstration test, WaitingEntry entry) {
        return WaitingJson.of(new WaitingView(entry, test, test.units()));
    }
}
