package org.acceptline.analysis.planning;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Clock;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.MtbfBounds;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.statistics.Trend;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.totals.Paces;
import org.acceptline.tracker.progress.Outlook;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@RolesAllowed(Role.READS)
@Tag(name = "Risks and statistics")
public class StatisticsApi {
    /** Bounds are each one-sided. After a decision they, and the observed MTBF, are those at the decision. */
    record Statistics(
            @Nullable Double observedMtbfHours,
            @Nullable Double lowerBoundHours,
            @Nullable Double upperBoundHours,

            @Schema(
                    description =
                            "In the test's measure, like the two bounds that follow. Those in hours are null for usage and trials")
            @Nullable
            Double observedMtbf,

            @Nullable Double lowerBound,
            @Nullable Double upperBound,

            @Schema(description = "The upper bound on the failures in a billion hours of use") @Nullable
            Double upperFit,

            @Schema(
                    description =
                            "Of an accelerated test that is accepted: the least factor with which it still would be")
            @Nullable
            Double leastFactor,

            @Schema(description = "Of trials, like its two bounds: the share that pass") @Nullable
            Double observedReliability,

            @Nullable Double reliabilityLowerBound,
            @Nullable Double reliabilityUpperBound,

            @Schema(enumeration = {"chi-square", "clopper-pearson", "exact-sequential"})
            String method,

            @Schema(description = "Why a bound is on the wrong side of the observed value, if one is") @Nullable
            String boundsNote,

            double confidence,

            @Schema(description = "That which the test's plan was made for, whatever was asked for here") @Nullable
            BigDecimal testConfidence,

            @Nullable Double missionReliability,
            @Nullable Double missionReliabilityLowerBound,
            @Nullable Double mttrHours,
            @Nullable Double inherentAvailability,

            @Schema(description = "What the MTBF, the MTTR and the availability are all taken from")
            String period,

            @Nullable Trend trend,

            @Schema(description = "Of the plan alone, like consumerRisk; null if the test has only criteria") @Nullable
            Double producerRisk,

            @Nullable Double consumerRisk,
            boolean approximate,
            @Nullable Outlook forecast) {}

    record Query(@Nullable BigDecimal confidence, @Nullable BigDecimal missionHours) {}

    @Inject
    Api api;

    @Inject
    Demonstrations tests;

    @Inject
    Paces paces;

    @Inject
    Clock clock;

    @GET
    @Path("statistics")
    @Operation(
            summary = "Show the MTBF with its bounds, the trend, the risks and the forecast",
            description = "The query takes confidence (default 0.9) and missionHours.")
    @QueryOptions(Query.class)
    public Statistics statistics(long id) {
        Query query = api.query(Query.class);
        Assessment.Asked asked = Assessment.Asked.of(query.confidence(), query.missionHours());
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            Verdict verdict = tests.verdict(test, test.units());
            Assessment found = tests.assess(test, verdict, asked);
            Risks risks = found.risks();
            MtbfBounds bounds = found.bounds();
            boolean hours = found.verdict().measure().isHours();
            return new Statistics(
                    hours ? bounds.observed() : null,
                    hours ? bounds.lower() : null,
                    hours ? bounds.upper() : null,
                    bounds.observed(),
                    bounds.lower(),
                    bounds.upper(),
                    found.upperFit(),
                    found.leastFactor(),
                    found.reliability(bounds.observed()),
                    found.reliability(bounds.lower()),
                    found.reliability(bounds.upper()),
                    bounds.method().toString(),
                    found.boundsNote(),
                    asked.confidence(),
                    test.settings().plan().confidence(),
                    found.missionReliability(bounds.observed()),
                    found.missionReliability(bounds.lower()),
                    found.meanRepairHours(),
                    found.inherentAvailability(),
                    found.period(),
                    found.trend(),
                    risks == null ? null : Double.valueOf(risks.producer()),
                    risks == null ? null : Double.valueOf(risks.consumer()),
                    found.changedMidTest(),
                    Outlook.of(test, verdict, paces.of(id, clock.instant())));
        });
    }
}
