package org.acceptline.analysis.planning;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.plans.Aim;
import org.acceptline.core.plans.Designer;
import org.acceptline.core.plans.FormulaPlans;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.core.plans.OwnTable;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.plans.TrialAim;
import org.acceptline.core.plans.TrialPlans;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.web.api.SettingsJson;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Calculations that store nothing. */
@Path("/api/v1")
@RolesAllowed(Role.READS)
@Tag(name = "Risks and statistics")
public class CalculationsApi {
    private static final int MOST_POINTS = 1000;

    @Required({"requiredMtbfHours", "trueMtbfHours"})
    record RisksRequest(
            @Schema(
                    implementation = Object.class,
                    title = "PlanChoice",
                    oneOf = {String.class, OwnTable.class},
                    description = "A name from /plans, a recipe, or a table; default gimrada")
            @Nullable
            JsonNode plan,

            @Nullable BigDecimal requiredMtbfHours,
            @Nullable List<@Nullable BigDecimal> trueMtbfHours,

            @Schema(
                    implementation = BigDecimal.class,
                    nullable = true,
                    description = "Default 1500 for gimrada; null is no cap")
            @Nullable
            JsonNode capHours,

            @Nullable String atCap,

            @Schema(description = "The final estimate is taken to exceed the requirement") @Nullable
            BigDecimal criticalHours) {}

    record Point(BigDecimal trueMtbfHours, double acceptProbability, double referProbability, double expectedHours) {}

    record Curve(
            List<Point> points,
            double producerRisk,
            double consumerRisk,
            double upperMtbfHours,
            double lowerMtbfHours,
            double shortestHours,
            double worstExpectedHours,
            double longestHours) {}

    @Required({"discriminationRatio", "producerRisk", "consumerRisk"})
    record FormulaRequest(
            @Nullable BigDecimal discriminationRatio,
            @Nullable BigDecimal producerRisk,
            @Nullable BigDecimal consumerRisk) {}

    @Required({"discriminationRatio", "producerRisk", "consumerRisk"})
    record DesignRequest(
            @Nullable BigDecimal discriminationRatio,
            @Nullable BigDecimal producerRisk,
            @Nullable BigDecimal consumerRisk,
            @Nullable BigDecimal maxMultiple) {}

    @Required({"confidence", "allowedFailures"})
    record FixedLengthRequest(
            @Nullable BigDecimal confidence,
            @Nullable Long allowedFailures,
            @Nullable BigDecimal discriminationRatio) {}

    /** A plan that can be given to a test or to the risks, with its exact figures. */
    record PlanJson(OwnTable plan, double producerRisk, double consumerRisk, double worstExpectedMultiple) {
        static PlanJson of(Designer.Design design) {
            return new PlanJson(
                    OwnTable.of(design.plan()),
                    design.producerRisk(),
                    design.consumerRisk(),
                    design.worstExpectedMultiple());
        }
    }

    @Required({"goodFailureChance", "badFailureChance", "producerRisk", "consumerRisk"})
    record TrialPlanRequest(
            @Nullable BigDecimal goodFailureChance,
            @Nullable BigDecimal badFailureChance,
            @Nullable BigDecimal producerRisk,
            @Nullable BigDecimal consumerRisk,
            @Nullable BigDecimal maxTrials) {}

    /** A plan's exact risks, and the trials that it expects at the good, the bad and the worst chance of failure. */
    record TrialFigures(
            double producerRisk,
            double consumerRisk,
            double goodExpectedTrials,
            double badExpectedTrials,
            double worstExpectedTrials) {
        static TrialFigures of(Plan plan) {
            Risks risks = Risks.of(Rules.ofTrials(plan));
            return new TrialFigures(
                    risks.producer(),
                    risks.consumer(),
                    risks.atUpper().expectedTime(),
                    risks.atLower().expectedTime(),
                    risks.worstExpectedHours());
        }
    }

    record TrialPlanJson(
            OwnTable plan,
            @JsonUnwrapped TrialFigures figures,

            @Schema(description = "The same for Wald's lines, never cut off")
            TrialFigures wald) {}

    @GET
    @Path("plans")
    @Operation(summary = "List the named plans")
    public Listing<PlanJson> plans() {
        return Listing.whole(NamedPlans.ALL.stream()
                .map(Designer.Design::of)
                .map(PlanJson::of)
                .toList());
    }

    @POST
    @Path("calculations/risks")
    @Operation(summary = "Give the exact chance of acceptance and expected time at each true MTBF")
    @LongCalculation
    public Curve risks(@Nullable RisksRequest request) {
        RisksRequest body = Api.body(request);
        TestSettings settings = new SettingsJson(
                        "risks",
                        body.requiredMtbfHours(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        body.plan(),
                        body.capHours(),
                        body.atCap(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null)
                .input()
                .toSettings(null);
        Rules rules = settings.rules(Declarations.NONE);
        Risks risks = Risks.of(
                body.criticalHours() == null
                        ? rules
                        : rules.withCriticalTime(
                                PlanInput.criticalMillis("criticalHours", rules, body.criticalHours())));
        List<@Nullable BigDecimal> mtbfs = Texts.present("trueMtbfHours", body.trueMtbfHours());
        if (mtbfs.size() > MOST_POINTS) {
            throw Refusal.tooLarge("trueMtbfHours", "A request has at most " + Words.count(MOST_POINTS, "point") + ".");
        }
        List<Point> points = IntStream.range(0, mtbfs.size())
                .mapToObj(i -> point(risks.probabilities(), "trueMtbfHours[" + i + "]", mtbfs.get(i)))
                .toList();
        return new Curve(
                points,
                risks.producer(),
                risks.consumer(),
                rules.upperMtbf(),
                rules.lowerMtbf(),
                risks.probabilities().shortest(),
                risks.worstExpectedHours(),
                risks.probabilities().longest());
    }

    private static Point point(OutcomeProbabilities probabilities, String field, @Nullable BigDecimal given) {
        BigDecimal mtbf = Texts.present(field, given);
        if (mtbf.doubleValue() < 1e-6 || mtbf.doubleValue() > 1e12) {
            throw Refusal.invalid(field, "This must be more than zero: from 0.000001 h to a million million.");
        }
        OutcomeProbabilities.Ending ending = probabilities.fromStart(mtbf.doubleValue());
        return new Point(mtbf, ending.accept(), ending.refer(), ending.expectedTime());
    }

    @POST
    @Path("calculations/plan-design")
    @Operation(
            summary = "Design the plan with the least worst-case expected time",
            description =
                    "Times are multiples of the lower MTBF. If none fits maxMultiple, the refusal gives the shortest that would.")
    @LongCalculation
    public PlanJson design(@Nullable DesignRequest request) {
        DesignRequest body = Api.body(request);
        return PlanJson.of(Designer.design(
                Aim.of(body.discriminationRatio(), body.producerRisk(), body.consumerRisk()),
                body.maxMultiple(),
                step -> {}));
    }

    @POST
    @Path("calculations/trial-plan")
    @Operation(
            summary = "Design the pass/fail plan that expects the fewest trials at worst",
            description = "The lists count trials, passed and failed.")
    @LongCalculation
    public TrialPlanJson trialPlan(@Nullable TrialPlanRequest request) {
        TrialPlanRequest body = Api.body(request);
        TrialAim aim = TrialAim.of(
                body.goodFailureChance(), body.badFailureChance(), body.producerRisk(), body.consumerRisk());
        Plan plan = Designer.design(aim, body.maxTrials(), step -> {});
        return new TrialPlanJson(OwnTable.of(plan), TrialFigures.of(plan), TrialFigures.of(TrialPlans.wald(aim)));
    }

    @POST
    @Path("calculations/formula-plan")
    @Operation(summary = "Give the sequential plan of MIL-HDBK-781A's formula")
    @LongCalculation
    public PlanJson formula(@Nullable FormulaRequest request) {
        FormulaRequest body = Api.body(request);
        return PlanJson.of(Designer.Design.of(
                FormulaPlans.handbook(Aim.of(body.discriminationRatio(), body.producerRisk(), body.consumerRisk()))));
    }

    @POST
    @Path("calculations/fixed-length-plan")
    @Operation(summary = "Give the plan of fixed length for a confidence and allowed failures")
    @LongCalculation
    public PlanJson fixedLength(@Nullable FixedLengthRequest request) {
        FixedLengthRequest body = Api.body(request);
        return PlanJson.of(Designer.Design.of(
                FormulaPlans.fixedLength(body.confidence(), body.allowedFailures(), body.discriminationRatio())));
    }
}
