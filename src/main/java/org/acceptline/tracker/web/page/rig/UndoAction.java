package org.acceptline.tracker.web.page.rig;

import io.quarkus.arc.All;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.acceptline.core.input.Numbers;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Undo;
import org.acceptline.tracker.web.page.TabForms;
import org.acceptline.tracker.web.page.TabWithForms;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestTab;
import org.acceptline.tracker.web.page.overview.OverviewTab;

/** The Undo button of a notice. Its form is in the test's header, so any tab has it. */
@Path("/tests/{id:\\d+}")
public class UndoAction {

    record Pressed(long write) {}

    @Inject
    Pages pages;

    @Inject
    TestForms forms;

    @Inject
    Undo undo;

    @Inject
    OverviewTab overview;

    @Inject
    @All
    List<TabWithForms> tabs;

    @Inject
    UnitPage unitPage;

    @POST
    @Path("undo")
    @RolesAllowed(Role.LOGS)
    public Response undo(long id, Form form) {
        TabWithForms from = origin(form);
        return pages.submit(
                form,
                () -> forms.written(id, form, ledger -> {
                    Long requestId = undo.undo(ledger, form.as(Pressed.class).write());
                    return from.path(id) + "?done=" + (requestId == null ? TabForms.UNDONE : TabForms.UNDO_ASKED)
                            + RigForms.selection(form.value("selected"));
                }),
                refused -> from.page(id, refused));
    }

    private TabWithForms origin(Form form) {
        if (form.checked(RigForms.UNIT_PAGE)) {
            return unitPage.of(Numbers.whole(RigForms.UNIT_PAGE, form.value(RigForms.UNIT_PAGE)));
        }
        return tabs.stream()
                .filter(tab -> tab.tab() == TestTab.named(form.value("returnTo")))
                .findFirst()
                .orElse(overview);
    }
}
