package org.acceptline.tracker.web.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.access.Signers;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Created;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.terms.Lots;
import org.acceptline.tracker.terms.TestTerms;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Tests")
public class LotsApi {
    @Required("name")
    record NewCopy(
            @Nullable String name,

            @Schema(description = "Serials, or ranges such as SN-001..SN-060") @Nullable
            List<String> units,

            @Schema(
                    implementation = Object.class,
                    description = "For a further try after a rejection: true, or {fix} with what was changed")
            @Nullable
            JsonNode retest,

            @Schema(description = "The same as retest.fix") @Nullable
            String fix) {
        Lots.Copy input() {
            JsonNode again = requireNonNullElse(retest, NullNode.getInstance());
            JsonNode said = again.isObject() && again.size() == 1 ? again.path("fix") : again;
            if (!(again.isNull() || again.isBoolean() || said.isTextual() || (again.isObject() && again.isEmpty()))) {
                throw Refusal.invalid("retest", "This must be true, or an object with the fix in words.");
            } else if (said.isTextual() && fix != null) {
                throw Refusal.invalid("fix", "Give the fix once.");
            }
            return new Lots.Copy(
                    name,
                    requireNonNullElse(units, List.of()),
                    again.isBoolean() ? again.booleanValue() : !again.isNull(),
                    said.isTextual() ? said.textValue() : fix);
        }
    }

    @Required("archived")
    record Archived(@Nullable Boolean archived) {}

    @Required("against")
    record TableConfirmation(
            @Schema(description = "The contract, and where in it the table is") @Nullable
            String against) {}

    @Inject
    Api api;

    @Inject
    ApiWrites writes;

    @Inject
    Lots lots;

    @Inject
    Signers signers;

    @POST
    @Path("copies")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Copy a test's terms for the next lot, or for a retest")
    public Created copy(long id, @Nullable NewCopy request) {
        return api.write(request, Created.class, body -> new Created(lots.copy(id, api.actor(), body.input())));
    }

    @PUT
    @Path("archive")
    @RolesAllowed(Role.LOGS)
    @Operation(summary = "Archive a test, or bring it back", description = "One that has begun takes a manager.")
    public Archived archive(long id, @Nullable Archived request) {
        return api.write(request, Archived.class, body -> {
            lots.archive(id, api.actor(), Texts.present("archived", body.archived()));
            return body;
        });
    }

    @POST
    @Path("table-checks")
    @RolesAllowed(Role.DECIDES)
    @ResponseStatus(201)
    @Operation(summary = "Confirm that the plan's table is the contract's")
    @DryRun
    public ApiWrites.StoredOne confirmTable(long id, @Nullable TableConfirmation request) {
        return writes.one(
                id,
                request,
                (ledger, body) -> TestTerms.confirmTable(ledger, signers.nameOf(ledger.actor()), body.against()));
    }
}
