package org.acceptline.tracker.record;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/installation")
@RolesAllowed(Role.ADMINISTERS)
public class InstallationPage {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance installation(Form form, String fingerprint);
    }

    @Inject
    Pages pages;

    @GET
    public Response show(@RestQuery boolean saved) {
        return pages.show(() -> page(Form.named("installation")
                .with("organisation", Installation.get().organisation())
                .withNotice(saved ? "Saved." : null)));
    }

    @POST
    public Response rename(Form form) {
        return pages.submit(
                form,
                RecordsApi.Organisation.class,
                typed -> Installation.locked().rename(Texts.optionalName("organisation", typed.organisation())),
                "installation?saved=true",
                InstallationPage::page);
    }

    private static TemplateInstance page(Form form) {
        return Templates.installation(form, Installation.get().key().fingerprint());
    }
}
