package org.acceptline.analysis.planning;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.acceptline.core.plans.Advice;
import org.acceptline.core.plans.OwnTable;
import org.acceptline.core.plans.Shortfall;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.terms.ContractSentence;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/calculations/plans-that-fit")
@RolesAllowed(Role.READS)
@Tag(name = "Risks and statistics")
public class PlanFinderApi {
    /** Its plan can be given to a test as it stands. */
    record FittingPlan(
            String title,
            String why,
            OwnTable plan,
            @JsonUnwrapped Advice.Figures figures) {}

    record FittingPlans(
            String requirement,
            String goodEquipment,
            List<FittingPlan> plans,
            @Nullable Shortfall shortfall) {}

    @POST
    @Operation(
            summary = "Find the plans that fit a contract's sentence, the best first",
            description =
                    "If none fits, or none that passes good equipment as often as was asked, shortfall says what would.")
    @LongCalculation
    public FittingPlans plansThatFit(@Nullable ContractSentence request) {
        Advice advice = Api.body(request).advice();
        return new FittingPlans(
                advice.requirement(),
                advice.good(),
                advice.choices().stream()
                        .map(one -> new FittingPlan(one.title(), one.why(), OwnTable.of(one.plan()), one.figures()))
                        .toList(),
                advice.shortfall());
    }
}
