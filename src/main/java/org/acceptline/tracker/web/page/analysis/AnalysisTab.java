package org.acceptline.tracker.web.page.analysis;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.progress.LifeLogs;
import org.acceptline.tracker.terms.TestTerms;
import org.acceptline.tracker.web.page.TabWithForms;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.TestHeaders;
import org.acceptline.tracker.web.page.TestTab;
import org.acceptline.tracker.web.page.log.LogViews;
import org.jspecify.annotations.Nullable;

/** A test's bounds, trend, life analysis, risks and table, with the estimates and the critical time that a manager declares. */
@Path("/tests/{id:\\d+}")
public class AnalysisTab implements TabWithForms {
    private static final String QUERY_FORM = "statistics";

    record Query(
            @Typed(As.HIGH_PERCENT) @Nullable BigDecimal confidence,
            @Typed(As.HOURS) @Nullable BigDecimal missionHours,
            @Typed(As.HOURS) @Nullable BigDecimal availableHours) {
        static final Query USUAL = new Query(null, null, null);
    }

    @CheckedTemplate(basePath = "TestPage")
    static class Templates {
        static native TemplateInstance analysis(AnalysisView page);
    }

    @Inject
    Pages pages;

    @Inject
    TestHeaders headers;

    @Inject
    TestForms forms;

    @Inject
    Demonstrations tests;

    @Inject
    LogStore logs;

    @Inject
    LogViews logViews;

    @Inject
    LifeLogs lives;

    @GET
    @Path("analysis")
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        return answer(id);
    }

    /** The address that this tab was released under. */
    @GET
    @Path("statistics")
    @RolesAllowed(Role.READS)
    public Response statistics(long id) {
        return answer(id);
    }

    @POST
    @Path("estimates")
    @RolesAllowed(Role.DECIDES)
    public Response estimate(long id, Form form) {
        return forms.submit(id, form, this, TestTerms.EstimateInput.class, TestTerms::estimate);
    }

    @POST
    @Path("critical-time")
    @RolesAllowed(Role.DECIDES)
    public Response declareCriticalTime(long id, Form form) {
        return forms.submit(id, form, this, TestTerms.CriticalTimeInput.class, TestTerms::declareCriticalTime);
    }

    @Override
    public TestTab tab() {
        return TestTab.ANALYSIS;
    }

    @Override
    public TemplateInstance page(long id, @Nullable Form sent) {
        return render(id, Form.named(QUERY_FORM), Query.USUAL, sent);
    }

    private Response answer(long id) {
        Form query = pages.query(QUERY_FORM);
        return headers.unlessSeen(
                id,
                () -> pages.showAnswering(
                        query,
                        () -> render(id, query, query.as(Query.class), null),
                        () -> render(id, query, Query.USUAL, null)));
    }

    private TemplateInstance render(long id, Form shown, Query asked, @Nullable Form sent) {
        TestHeader header = headers.of(id, tab(), sent);
        Demonstration test = header.test();
        if (!shown.checked("confidence")) {
            shown.with("confidence", Assessment.Asked.usualFor(test.rules()).percent());
        }
        BigDecimal hours = asked.availableHours();
        Assessment found = tests.assess(
                test, header.verdict(), Assessment.Asked.of(test.rules(), asked.confidence(), asked.missionHours()));
        return Templates.analysis(new AnalysisView(
                header,
                found,
                LifeAnalysis.of(
                        lives.withRunning(test, header.units(), header.now()),
                        found.trend(),
                        found.asked().confidence()),
                shown,
                hours == null ? null : PlanInput.criticalMillis("availableHours", test.rules(), hours),
                logViews.rows(test, header.describer(), logs.current(id, Kind.ESTIMATE, Kind.CRITICAL_TIME), false)));
    }
}
