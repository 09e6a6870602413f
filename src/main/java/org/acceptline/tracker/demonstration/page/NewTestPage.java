package org.acceptline.tracker.demonstration.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.demonstration.Demonstrations;

/** Creating a test. */
@Path("/tests/new")
@RolesAllowed(Role.LOGS)
public class NewTestPage {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance newTest(Form form, PlanFields choices);
    }

    @Inject
    Pages pages;

    @Inject
    Demonstrations tests;

    /** The planning page fills the form in through the query. */
    @GET
    public Response newTest() {
        Form form = PlanFields.blank("new-test")
                .with("timeZone", ZoneId.systemDefault().getId());
        pages.query("planned").values().forEach(form::with);
        return pages.show(() -> page(form));
    }

    @POST
    public Response create(Form form) {
        return pages.submit(
                form,
                () -> TestForms.path(
                        tests.create(pages.actor(), form.as(SettingsForm.class).input(null))),
                NewTestPage::page);
    }

    /** Stores nothing: the same page, with the risks of what is typed. */
    @POST
    @Path("risks")
    public Response risks(Form form) {
        return pages.show(() -> page(form));
    }

    private static TemplateInstance page(Form form) {
        return Templates.newTest(form, new PlanFields(form, null));
    }
}
