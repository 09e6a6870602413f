package org.acceptline.tracker.web.page.rig;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.acceptline.core.hours.Spans;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.progress.Stretches;
import org.acceptline.tracker.progress.UnitHistories;
import org.acceptline.tracker.web.page.TabWithForms;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.TestHeaders;
import org.acceptline.tracker.web.page.TestTab;
import org.acceptline.tracker.web.page.overview.Activities;
import org.acceptline.tracker.web.page.overview.FailureMarks;
import org.jspecify.annotations.Nullable;

/** One unit of a test, which its label leads to. {@link UnitActions}, {@link HoursActions} and {@link LoggingActions} carry out its forms. */
@Path("/tests/{id:\\d+}")
public class UnitPage {
    private static final int EVENTS_SHOWN = 20;
    private static final int STRETCHES_SHOWN = 5;

    record Query(@Nullable String cursor) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance unit(UnitView page);
    }

    @Inject
    CurrentRequest current;

    @Inject
    TestHeaders headers;

    @Inject
    UnitHistories histories;

    @Inject
    Activities activities;

    @Inject
    FailureMarks marks;

    @Inject
    Stretches stretches;

    @GET
    @Path("units/{unitId:\\d+}")
    @RolesAllowed(Role.READS)
    public Response show(long id, long unitId) {
        return headers.show(id, () -> render(id, unitId, null));
    }

    /** The page as its forms come back to it. It counts as a part of the Rig tab. */
    TabWithForms of(long unitId) {
        return new TabWithForms() {
            @Override
            public TestTab tab() {
                return TestTab.RIG;
            }

            @Override
            public String path(long testId) {
                return UnitStatus.path(testId, unitId);
            }

            @Override
            public TemplateInstance page(long testId, @Nullable Form sent) {
                return render(testId, unitId, sent);
            }
        };
    }

    private TemplateInstance render(long id, long unitId, @Nullable Form sent) {
        TestHeader header = headers.of(id, TestTab.RIG, sent);
        Unit unit = header.units().atAddress(unitId);
        String cursor = current.query().as(Query.class).cursor();
        return Templates.unit(new UnitView(
                header,
                new UnitStatus(unit, header),
                histories.of(id, unit, cursor, EVENTS_SHOWN),
                cursor == null,
                activities.lanes(header, marks.of(header), List.of(unit)),
                StretchRows.of(
                        stretches.before(header.test(), header.units(), List.of(unit), Spans.NEVER),
                        Spans.NEVER,
                        STRETCHES_SHOWN,
                        header)));
    }
}
