package org.acceptline.tracker.dashboard;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Role;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}/aside")
@Tag(name = "Dashboard")
public class AsideApi {
    record Aside(
            @Schema(description = "False brings it back") @Nullable
            Boolean aside) {}

    @Inject
    Api api;

    @Inject
    PutAside aside;

    @Inject
    Dashboard dashboard;

    @POST
    @RolesAllowed(Role.DECIDES)
    @Operation(summary = "Put a test's reasons for attention aside, until one changes or it gains another")
    public Aside putAside(long id, @Nullable Aside request) {
        return api.write(request, Aside.class, body -> {
            if (Texts.present("aside", body.aside())) {
                aside.put(id, api.actor(), null);
            } else {
                aside.bringBack(id, api.actor());
            }
            return new Aside(dashboard.row(id).attention().isAside());
        });
    }
}
