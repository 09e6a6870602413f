package org.acceptline.system.reference;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;

/** Serves the manual, since a lab may have no way out to any other copy. */
@Path("/")
@RolesAllowed(Role.READS)
public class ManualPages {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance page(Manual.Page page, boolean isContents);
    }

    @Inject
    Pages pages;

    @GET
    @Path("manual")
    public Response contents() {
        return show(Manual.CONTENTS);
    }

    @GET
    @Path("manual/{part:guide|reference}/{page:[a-z-]+}")
    public Response page(String part, String page) {
        return show(part + "/" + page);
    }

    @GET
    @Path("manual/pictures/{picture:[a-z-]+}.png")
    public Response picture(String picture) {
        return Response.ok(Manual.file("pictures/" + picture + ".png"), "image/png")
                .build();
    }

    @GET
    @Path("glossary")
    public Response glossary() {
        return show("reference/glossary");
    }

    private Response show(String name) {
        return pages.show(() -> Templates.page(Manual.page(name), name.equals(Manual.CONTENTS)));
    }
}
