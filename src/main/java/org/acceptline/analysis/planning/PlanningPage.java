package org.acceptline.analysis.planning;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Progress;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

@Path("/planning")
@RolesAllowed(Role.READS)
public class PlanningPage {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance planning(Form form, List<Plan> named, @Nullable PlanComparison comparison);
    }

    @Inject
    Pages pages;

    @Inject
    Progress progress;

    @GET
    @LongCalculation
    public Response show() {
        Form query = pages.query("planning");
        Form form = !query.values().isEmpty()
                ? query
                : query.with("measure", "hours")
                        .with("requiredMtbfHours", 200)
                        .with("units", 4)
                        .with("hoursADay", 16)
                        .with("discriminationRatio", 2)
                        .with("producerRisk", 10)
                        .with("consumerRisk", 10)
                        .with("allowedFailures", 2)
                        .with(Gimrada.NAME, "yes")
                        .with("III-D", "yes")
                        .with("XII-D", "yes");
        try {
            List<String> ticked = NamedPlans.ALL.stream()
                    .map(Plan::name)
                    .filter(form::checked)
                    .toList();
            // Outside any transaction: a large design takes a while.
            PlanComparison comparison =
                    progress.tracking(job -> PlanComparison.of(form.as(PlanComparison.Asked.class), ticked, job));
            return pages.show(() -> Templates.planning(form, NamedPlans.ALL, comparison));
        } catch (Refusal refusal) {
            return pages.refuse(form, refusal, refused -> Templates.planning(refused, NamedPlans.ALL, null));
        }
    }
}
