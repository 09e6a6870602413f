package org.acceptline.tracker.dashboard;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;

/** The dashboard's buttons that put a line aside and bring it back. They lead to the view that they were pressed in. */
@Path("/tests/{id:\\d+}/aside")
@RolesAllowed(Role.DECIDES)
public class AsidePage {
    /** With no marks, the line is brought back. */
    record Pressed(@Typed(As.IS) String marks, boolean onProgramme) {}

    @Inject
    Pages pages;

    @Inject
    PutAside aside;

    @Inject
    Dashboard dashboard;

    @POST
    public Response press(long id, Form form) {
        Selection selection = Selection.ofPage(pages.query("filter").as(Selection.Query.class));
        Pressed pressed = form.as(Pressed.class);
        return pages.submit(
                form,
                () -> {
                    if (pressed.marks().isBlank()) {
                        aside.bringBack(id, pages.actor());
                    } else {
                        aside.put(id, pages.actor(), pressed.marks());
                    }
                    return (pressed.onProgramme() ? "programme" : "") + selection.query();
                },
                refused -> DashboardPages.Templates.home(dashboard.view(selection)));
    }
}
