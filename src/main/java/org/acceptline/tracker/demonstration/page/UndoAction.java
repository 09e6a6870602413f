package org.acceptline.tracker.demonstration.page;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.stream.Stream;
import org.acceptline.core.input.Numbers;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.demonstration.Undo;

/** The Undo button of a notice. Its form is in the test's header, so any tab has it. */
@Path("/tests/{id:\\d+}")
public class UndoAction {
    static final String UNDONE = "undone";
    static final String ASKED = "undo-asked";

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
    RigTab rig;

    @Inject
    FailuresTab failures;

    @Inject
    LogTab log;

    @Inject
    AnalysisTab analysis;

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
                    return from.path(id) + "?done=" + (requestId == null ? UNDONE : ASKED)
                            + RigForms.selection(form.value("selected"));
                }),
                refused -> from.page(id, refused));
    }

    private TabWithForms origin(Form form) {
        if (form.checked(RigForms.UNIT_PAGE)) {
            return unitPage.of(Numbers.whole(RigForms.UNIT_PAGE, form.value(RigForms.UNIT_PAGE)));
        }
        return Stream.<TabWithForms>of(rig, failures, log, analysis)
                .filter(tab -> tab.tab() == TestTab.named(form.value("returnTo")))
                .findFirst()
                .orElse(overview);
    }
}
