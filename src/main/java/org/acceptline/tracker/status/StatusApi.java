package org.acceptline.tracker.status;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1/tests/{id}")
@Tag(name = "Failure review")
public class StatusApi {
    @Inject
    Api api;

    @Inject
    StatusReports reports;

    @GET
    @Path("status.pdf")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Download the one-page status report: verdict, chart, outlook and open failures")
    public Response report(long id) {
        return api.read(() -> {
            StatusReport report = reports.of(Demonstration.withId(id));
            return report.pdf().toResponse(report.fileName());
        });
    }
}
