package org.acceptline.analysis.tools;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;

@Path("/tools")
@RolesAllowed(Role.READS)
public class ToolsPage {
    private static final int MOST_TESTS = 8;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance tools(List<Demonstration> tests);
    }

    @Inject
    Pages pages;

    /** A drift check belongs to a test, so it offers the open ones that have proposals or changed last. */
    @GET
    public Response show() {
        return pages.show(() -> Templates.tools(Demonstration.<Demonstration>find(
                        "signedAs is null and archivedAt is null order by openProposals desc, changedAt desc")
                .page(0, MOST_TESTS)
                .list()));
    }
}
