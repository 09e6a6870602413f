package org.acceptline.tracker.waiting;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.web.page.FormDetour;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestTab;
import org.jspecify.annotations.Nullable;

/** A test's waiting entries, and the page on which one is settled. */
@Path("/tests/{id:\\d+}/waiting")
public class WaitingPages {
    private static final int LISTED = 500;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance list(Demonstration test, List<WaitingView> entries);

        static native TemplateInstance entry(
                Demonstration test, WaitingView view, Form form, List<QueuedFieldView> fields, Form aside);
    }

    @Inject
    Pages pages;

    @Inject
    WaitingEntries entries;

    @Inject
    SettledForms settling;

    /** Those that still wait come first. */
    @GET
    @RolesAllowed(Role.READS)
    public Response list(long id) {
        return pages.show(() -> {
            Demonstration test = Demonstration.withId(id);
            List<WaitingEntry> found = WaitingEntry.<WaitingEntry>find(
                            "testId = ?1 order by settledAt desc nulls first, id", id)
                    .page(0, LISTED)
                    .list();
            return Templates.list(test, WaitingView.of(found, test));
        });
    }

    @GET
    @Path("{waitingId:\\d+}")
    @RolesAllowed(Role.READS)
    public Response show(long id, long waitingId) {
        return pages.show(() -> page(id, waitingId, null));
    }

    @POST
    @Path("{waitingId:\\d+}/logging")
    @RolesAllowed(Role.LOGS)
    public Response log(long id, long waitingId, Form form) {
        return pages.submit(
                form,
                () -> {
                    Map<String, String> changes = new LinkedHashMap<>();
                    // A box that was cleared is not sent.
                    QueuedFieldView.knownNames().stream()
                            .filter(QueuedFieldView::isBox)
                            .forEach(box -> changes.put(box, ""));
                    changes.putAll(form.values());
                    FormDetour.Written written = settling.log(id, waitingId, pages.actor(), changes);
                    return TestForms.back(id, TestTab.RIG, TestForms.ELSEWHERE, written.since())
                            + (written.undoable() == null ? "" : "&write=" + written.undoable());
                },
                refused -> page(id, waitingId, refused));
    }

    @POST
    @Path("{waitingId:\\d+}/dismissal")
    @RolesAllowed(Role.LOGS)
    public Response setAside(long id, long waitingId, Form form) {
        return pages.submit(
                form,
                () -> {
                    entries.setAside(id, waitingId, pages.actor(), form.value("reason"));
                    return WaitingEntry.listPath(id);
                },
                refused -> page(id, waitingId, refused));
    }

    private static TemplateInstance page(long id, long waitingId, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(id);
        WaitingView view = new WaitingView(WaitingEntry.withId(id, waitingId, LockModeType.NONE), test, test.units());
        Form form = view.form().unless(sent);
        return Templates.entry(
                test, view, form, view.fieldsOf(form), Form.named("aside").unless(sent));
    }
}
