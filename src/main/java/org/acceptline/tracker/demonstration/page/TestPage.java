package org.acceptline.tracker.demonstration.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.function.Consumer;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.demonstration.Corrections;
import org.acceptline.tracker.demonstration.Demonstration;
import org.acceptline.tracker.demonstration.Ledger;
import org.acceptline.tracker.demonstration.Roster;
import org.acceptline.tracker.demonstration.TestTerms;

@Path("/tests/{id:\\d+}")
public class TestPage {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance test(TestView page);
    }

    private final CurrentRequest current;
    private final Pages pages;
    private final TestViews views;
    private final TestForms forms;
    private final Corrections corrections;

    TestPage(CurrentRequest current, Pages pages, TestViews views, TestForms forms, Corrections corrections) {
        this.current = current;
        this.pages = pages;
        this.views = views;
        this.forms = forms;
        this.corrections = corrections;
    }

    /** A live page says which version it has, and gets nothing if that is still the latest and no unit is running. */
    @GET
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        String seen = Http.header(current.request(), "X-Seen-Version");
        if (!seen.isEmpty() && isUnchanged(Demonstration.withId(id), seen)) {
            return Response.noContent().build();
        }
        return pages.show(() -> Templates.test(views.of(id, pages.query("page"), null)));
    }

    private static boolean isUnchanged(Demonstration test, String seenVersion) {
        return !test.isRunning() && seenVersion.equals(test.changedAt().toString());
    }

    @POST
    @Path("units")
    @RolesAllowed(Role.LOGS)
    public Response addUnits(long id, Form form) {
        return submit(
                id,
                form,
                ledger -> Roster.add(ledger, "units", NewTestPage.serials(Texts.present("units", form.text("units")))));
    }

    @POST
    @Path("estimates")
    @RolesAllowed(Role.DECIDES)
    public Response estimate(long id, Form form) {
        return submit(
                id,
                form,
                ledger -> TestTerms.estimate(
                        ledger,
                        new TestTerms.EstimateInput(form.text("stage"), form.hours("mtbfHours"), form.text("source"))));
    }

    @POST
    @Path("critical-time")
    @RolesAllowed(Role.DECIDES)
    public Response declareCriticalTime(long id, Form form) {
        return submit(
                id,
                form,
                ledger -> TestTerms.declareCriticalTime(
                        ledger, new TestTerms.CriticalTimeInput(form.hours("availableHours"), form.text("reason"))));
    }

    @POST
    @Path("requests")
    @RolesAllowed(Role.DECIDES)
    public Response answer(long id, Form form) {
        return submit(
                id,
                form,
                ledger -> corrections.answer(
                        ledger,
                        Texts.present("request", form.whole("request")),
                        form.whole("revision"),
                        form.value("answer").equals("approve"),
                        form.text("reason")));
    }

    /** Carries out a form of this page and comes back to it. */
    Response submit(long id, Form form, Consumer<Ledger> action) {
        return forms.submit(
                id, form, form.id(), action, refused -> Templates.test(views.of(id, Form.named("page"), refused)));
    }
}
