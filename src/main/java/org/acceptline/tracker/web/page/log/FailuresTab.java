package org.acceptline.tracker.web.page.log;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.log.LogSearch;
import org.acceptline.tracker.web.page.TabWithForms;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.TestHeaders;
import org.acceptline.tracker.web.page.TestTab;
import org.jspecify.annotations.Nullable;

/** A test's failures with their findings, newest first. */
@Path("/tests/{id:\\d+}")
public class FailuresTab implements TabWithForms {
    record Query(@Nullable Long before) {}

    @CheckedTemplate(basePath = "TestPage")
    static class Templates {
        static native TemplateInstance failures(FailuresView page);
    }

    @Inject
    CurrentRequest current;

    @Inject
    TestHeaders headers;

    @Inject
    LogViews logViews;

    @GET
    @Path("failures")
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        return headers.show(id, () -> page(id, null));
    }

    @Override
    public TestTab tab() {
        return TestTab.FAILURES;
    }

    @Override
    public TemplateInstance page(long id, @Nullable Form sent) {
        TestHeader header = headers.of(id, tab(), sent);
        return Templates.failures(new FailuresView(
                header,
                logViews.page(
                        header.test(),
                        header.describer(),
                        LogView.Filter.FAILURES,
                        new LogSearch.Wanted(LogView.Filter.FAILURES.kinds(), null, null, null, null),
                        current.query().as(Query.class).before())));
    }
}
