package org.acceptline.system.web;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** What a browser must know before it sends entries that have waited, since their page may be days old. */
@Path("/sender")
public class SenderResource {
    /** The time is in milliseconds since 1970. */
    public record Sender(String user, String csrf, long now) {}

    @Inject
    CurrentRequest current;

    @Inject
    Clock clock;

    @GET
    @RolesAllowed(Role.READS)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(hidden = true)
    public Sender sender() {
        return new Sender(current.actor().username(), current.csrf(), clock.millis());
    }
}
