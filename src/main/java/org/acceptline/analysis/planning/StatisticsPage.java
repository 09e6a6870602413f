package org.acceptline.analysis.planning;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.acceptline.core.chart.BoundsChart;
import org.acceptline.core.chart.RiskCharts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.demonstration.Demonstration;
import org.acceptline.tracker.demonstration.Demonstrations;
import org.jspecify.annotations.Nullable;

@Path("/tests/{id:\\d+}/statistics")
@RolesAllowed(Role.READS)
public class StatisticsPage {
    /** {@code risks} are the test's own, or those that it would have if critical time were declared. */
    public record View(
            Demonstration test,
            Assessment assessment,
            Form form,
            Risks risks,
            RiskCharts charts,
            @Nullable String supposing) {
        public @Nullable String boundsChart() {
            return BoundsChart.of(assessment.verdict(), assessment.asked().confidence());
        }
    }

    record Query(
            @Typed(As.PERCENT) @Nullable BigDecimal confidence,
            @Typed(As.HOURS) @Nullable BigDecimal missionHours,
            @Typed(As.HOURS) @Nullable BigDecimal availableHours) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance statistics(View page);
    }

    @Inject
    Pages pages;

    @Inject
    Demonstrations tests;

    @GET
    public Response show(long id) {
        Form query = pages.query("statistics");
        return pages.showAnswering(
                query,
                () -> page(id, query, query.as(Query.class)),
                () -> page(id, query, new Query(null, null, null)));
    }

    private TemplateInstance page(long id, Form shown, Query asked) {
        Demonstration test = Demonstration.withId(id);
        Assessment assessment = tests.assess(
                test, tests.verdict(test, test.units()), Assessment.Asked.of(asked.confidence(), asked.missionHours()));
        if (!shown.checked("confidence")) {
            shown.with("confidence", 90);
        }
        BigDecimal hours = asked.availableHours();
        if (hours == null) {
            return Templates.statistics(
                    new View(test, assessment, shown, assessment.risks(), RiskCharts.of(assessment.risks()), null));
        }
        long millis = PlanInput.criticalMillis("availableHours", test.rules(), hours);
        Map<String, Risks> both = new LinkedHashMap<>();
        Risks declared = Risks.of(test.rules().withCriticalTime(millis));
        both.put("With critical time", declared);
        both.put("As it is", assessment.risks());
        return Templates.statistics(new View(
                test,
                assessment,
                shown,
                declared,
                RiskCharts.of(both),
                "With critical time of " + Hours.exactText(millis) + ", and a final estimate above the requirement"
                        + (test.hasBegun() ? " (approximate, as hours are already logged):" : ":")));
    }
}
