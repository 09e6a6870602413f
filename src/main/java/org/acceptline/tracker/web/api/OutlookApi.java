package org.acceptline.tracker.web.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.progress.Outlooks;
import org.acceptline.tracker.progress.TestOutlook;
import org.acceptline.tracker.progress.TestOutlookJson;
import org.acceptline.tracker.progress.WhatIf;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1/tests/{id}/outlook")
@Tag(name = "Tests")
public class OutlookApi {
    @Inject
    Api api;

    @Inject
    Outlooks outlooks;

    @Inject
    Clock clock;

    @GET
    @RolesAllowed(Role.READS)
    @Operation(
            summary = "Show the chance of passing, the expected end and the units that the deadline needs",
            description =
                    "The query tries other units, another amount for each perDay, or another stress. Nothing is stored.")
    @QueryOptions(WhatIf.class)
    public TestOutlookJson outlook(long id) {
        WhatIf tried = api.query(WhatIf.class);
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            TestOutlook outlook = outlooks.of(test, clock.instant()).outlook();
            return TestOutlookJson.of(outlook == null ? null : tried.appliedTo(outlook, test.settings()));
        });
    }
}
