package org.acceptline.tracker.record.web;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.record.SignedRecord;
import org.acceptline.tracker.record.WitnessStatement;
import org.acceptline.tracker.record.Witnesses;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Records")
public class WitnessesApi {
    @Inject
    Api api;

    @Inject
    Witnesses witnesses;

    @POST
    @Path("records/{recordId}/witnesses")
    @RolesAllowed(Role.READS)
    @ResponseStatus(201)
    @Operation(
            summary = "Countersign a record, or dissent from it",
            description = "For anyone but its signer, until the record is superseded.")
    public WitnessStatement state(long id, long recordId, Witnesses.@Nullable WitnessRequest request) {
        return api.write(request, WitnessStatement.class, body -> witnesses.add(id, recordId, api.actor(), body));
    }

    @GET
    @Path("records/{recordId}/witnesses")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List what witnesses have said of a record")
    public Listing<WitnessStatement> list(long id, long recordId) {
        return api.read(() -> {
            SignedRecord.of(id, recordId);
            return Listing.whole(witnesses.of(recordId));
        });
    }
}
