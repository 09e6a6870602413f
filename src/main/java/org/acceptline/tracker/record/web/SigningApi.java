package org.acceptline.tracker.record.web;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.core.logbook.Signature;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.record.LogChecks;
import org.acceptline.tracker.record.Records;
import org.acceptline.tracker.record.Signing;
import org.acceptline.tracker.record.export.RecordExports;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Records")
public class SigningApi {
    record Signed(long id, String number) {}

    @Required("reason")
    record Reason(@Nullable String reason) {}

    @Inject
    LogStore logs;

    @Inject
    Api api;

    @Inject
    Signing signing;

    @Inject
    Records records;

    @Inject
    RecordExports exports;

    @Inject
    LogChecks checks;

    @POST
    @Path("records")
    @RolesAllowed(Role.DECIDES)
    @ResponseStatus(201)
    @Operation(
            summary = "Sign a test and close its log",
            description =
                    "Remarks are required while warnings stand. Send the test's logHead to sign only what you saw.")
    public Signed sign(long id, Signing.@Nullable Request request) {
        return api.write(request, Signed.class, body -> signed(signing.sign(id, api.actor(), body)));
    }

    @POST
    @Path("reopening")
    @RolesAllowed(Role.DECIDES)
    @ResponseStatus(201)
    @Operation(summary = "Reopen a signed test", description = "Answers with the record that is now superseded.")
    public Signed reopen(long id, @Nullable Reason request) {
        return api.write(request, Signed.class, body -> signed(signing.reopen(id, api.actor(), body.reason())));
    }

    private static Signed signed(long recordId) {
        return new Signed(recordId, Signature.numberOf(recordId));
    }

    @GET
    @Path("records")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List a test's records")
    public Listing<Records.Listed> list(long id) {
        return api.read(() -> Listing.whole(records.of(Demonstration.withId(id).id())));
    }

    @POST
    @Path("checks")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Check a test's log against its hash chain")
    public LogChecks.Finding check(long id) {
        return api.write(id, LogChecks.Finding.class, testId -> checks.check(testId, api.actor()));
    }

    @GET
    @Path("draft." + RecordsApi.FORMAT)
    @RolesAllowed(Role.READS)
    @Operation(
            summary = "Export a test as it stands, marked DRAFT",
            description = "`annex` adds the run log to the PDF.")
    public Response draft(long id, String format, @RestQuery boolean annex) {
        return exports.of(
                api.read(() -> logs.sizeOf(Demonstration.withId(id).id(), Long.MAX_VALUE)),
                () -> api.read(() -> records.draft(Demonstration.withId(id))),
                null,
                "test-" + id + "-draft",
                format,
                annex);
    }
}
