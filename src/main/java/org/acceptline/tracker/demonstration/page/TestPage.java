package org.acceptline.tracker.demonstration.page;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.demonstration.Corrections;
import org.acceptline.tracker.demonstration.Demonstration;
import org.acceptline.tracker.demonstration.Roster;
import org.acceptline.tracker.demonstration.TestTerms;
import org.jspecify.annotations.Nullable;

@Path("/tests/{id:\\d+}")
public class TestPage {
    record NewUnits(String units) {}

    record Answer(
            long request,
            @Nullable Long revision,
            @Typed(As.IS) String answer,
            @Nullable String reason) {}

    @Inject
    CurrentRequest current;

    @Inject
    Pages pages;

    @Inject
    TestViews views;

    @Inject
    TestForms forms;

    @Inject
    Corrections corrections;

    /** A live page says which version it has, and gets nothing if that is still the latest and no unit is running. */
    @GET
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        String seen = Http.header(current.request(), "X-Seen-Version");
        if (!seen.isEmpty() && isUnchanged(Demonstration.withId(id), seen)) {
            return Response.noContent().build();
        }
        return pages.show(() -> views.page(
                id, current.query().as(TestViews.Query.class), current.query().as(UnitList.Wanted.class), null));
    }

    private static boolean isUnchanged(Demonstration test, String seenVersion) {
        return !test.snapshot().isRunning()
                && seenVersion.equals(test.changedAt().toString());
    }

    @POST
    @Path("units")
    @RolesAllowed(Role.LOGS)
    public Response addUnits(long id, Form form) {
        return forms.submit(
                id,
                form,
                NewUnits.class,
                (ledger, typed) -> Roster.add(ledger, "units", SettingsForm.serials(typed.units())));
    }

    @POST
    @Path("estimates")
    @RolesAllowed(Role.DECIDES)
    public Response estimate(long id, Form form) {
        return forms.submit(id, form, TestTerms.EstimateInput.class, TestTerms::estimate);
    }

    @POST
    @Path("critical-time")
    @RolesAllowed(Role.DECIDES)
    public Response declareCriticalTime(long id, Form form) {
        return forms.submit(id, form, TestTerms.CriticalTimeInput.class, TestTerms::declareCriticalTime);
    }

    @POST
    @Path("requests")
    @RolesAllowed(Role.DECIDES)
    public Response answer(long id, Form form) {
        return forms.submit(
                id,
                form,
                Answer.class,
                (ledger, typed) -> corrections.answer(
                        ledger,
                        typed.request(),
                        typed.revision(),
                        typed.answer().equals("approve"),
                        typed.reason()));
    }
}
