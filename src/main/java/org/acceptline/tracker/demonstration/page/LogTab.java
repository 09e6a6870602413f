package org.acceptline.tracker.demonstration.page;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

/** Every entry of a test, newest first. */
@Path("/tests/{id:\\d+}")
public class LogTab {
    record Query(LogView.@Nullable Filter log, @Nullable Long before) {}

    @CheckedTemplate(basePath = "TestPage")
    static class Templates {
        static native TemplateInstance log(TestHeader header, LogView log);
    }

    @Inject
    CurrentRequest current;

    @Inject
    TestHeaders headers;

    @Inject
    LogViews logViews;

    @GET
    @Path("log")
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        return headers.show(id, () -> {
            Query query = current.query().as(Query.class);
            TestHeader header = headers.of(id, TestTab.LOG, null);
            return Templates.log(
                    header,
                    logViews.page(
                            header.test(),
                            header.describer(),
                            requireNonNullElse(query.log(), LogView.Filter.ALL),
                            query.before()));
        });
    }
}
