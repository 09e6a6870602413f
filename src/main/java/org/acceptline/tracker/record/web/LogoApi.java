package org.acceptline.tracker.record.web;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.pdf.Letterhead;
import org.acceptline.system.pdf.Picture;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Limits;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.system.web.Role;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1/installation/logo")
@Tag(name = "Records")
public class LogoApi {
    /** In pixels, once it is scaled. */
    record LogoSize(int width, int height) {}

    @Inject
    Api api;

    @Inject
    Letterhead letterhead;

    @GET
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show the organisation's logo, as a PNG")
    public Response show() {
        Picture logo = letterhead.logo();
        if (logo == null) {
            throw Refusal.notFound("No logo is set.");
        }
        return Response.ok(logo.bytes(), logo.mediaType()).build();
    }

    @PUT
    @RolesAllowed(Role.ADMINISTERS)
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(
            summary = "Set the logo that documents carry",
            description = "The body is a PNG, JPEG or GIF of up to 8 MB.")
    public LogoSize set(InputStream body) {
        try (ReceivedFile file = ReceivedFile.from("logo", body, Limits.BODY_BYTES)) {
            return api.write(file.sha256(), LogoSize.class, sha256 -> {
                Picture logo = letterhead.setLogo(file.path());
                return new LogoSize(logo.width(), logo.height());
            });
        }
    }

    @DELETE
    @RolesAllowed(Role.ADMINISTERS)
    @Operation(summary = "Remove the logo")
    public void remove() {
        letterhead.removeLogo();
    }
}
