package org.acceptline.tracker.record.web;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Signature;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.record.Installation;
import org.acceptline.tracker.record.Records;
import org.acceptline.tracker.record.SignedRecord;
import org.acceptline.tracker.record.WitnessStatement;
import org.acceptline.tracker.record.Witnesses;
import org.acceptline.tracker.record.export.RecordExports;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Records")
public class RecordsApi {
    static final String FORMAT = "{format:pdf|json|xlsx|csv|zip}";

    record Issuer(@Nullable String organisation, String publicKey, String fingerprint) {
        static Issuer of(Installation installation) {
            return new Issuer(
                    installation.organisation(),
                    installation.key().publicHex(),
                    installation.key().fingerprint());
        }
    }

    record Organisation(@Nullable String organisation) {}

    @Inject
    Api api;

    @Inject
    Records records;

    @Inject
    LogStore logs;

    @Inject
    RecordExports exports;

    @Inject
    Witnesses statements;

    @GET
    @Path("records/{recordId:\\d+}." + FORMAT)
    @RolesAllowed(Role.READS)
    @Operation(summary = "Export a signed record", description = """
            The ZIP has the JSON and the attachments. `annex` adds the run log to the PDF. The JSON changes only by gaining
            witnesses, which `asSigned` leaves out of it; the PDF, XLSX and CSV also say if the record is superseded.""")
    public Response download(long recordId, String format, @RestQuery boolean annex, @RestQuery boolean asSigned) {
        SignedRecord stored = api.read(() -> SignedRecord.withId(recordId));
        Records.Listed listed = api.read(() -> records.of(stored.testId())).stream()
                .filter(one -> one.id() == recordId)
                .findFirst()
                .orElse(null);
        String name = Signature.numberOf(recordId) + (listed != null && listed.superseded() ? "-superseded" : "");
        List<WitnessStatement> witnesses =
                asSigned && format.equals("json") ? List.of() : api.read(() -> statements.of(recordId));
        return exports.of(
                api.read(() -> logs.sizeOf(stored.testId(), stored.logLength())),
                () -> api.read(() -> SignedRecord.withId(recordId).file()).with(witnesses),
                listed,
                name,
                format,
                annex);
    }

    @GET
    @Path("installation")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show the organisation and the public key that signs records")
    public Issuer issuer() {
        return api.read(() -> Issuer.of(Installation.get()));
    }

    @PUT
    @Path("installation")
    @RolesAllowed(Role.ADMINISTERS)
    @Operation(summary = "Name the organisation on records signed from now on")
    public Issuer rename(@Nullable Organisation request) {
        return api.write(request, Issuer.class, body -> {
            Installation installation = Installation.locked();
            installation.rename(Texts.optionalName("organisation", body.organisation()));
            return Issuer.of(installation);
        });
    }
}
