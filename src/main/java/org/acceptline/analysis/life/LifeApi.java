package org.acceptline.analysis.life;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import org.acceptline.core.life.Finding;
import org.acceptline.core.life.Growth;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.life.LifeLog;
import org.acceptline.core.life.MeanCumulative;
import org.acceptline.core.life.Weibull;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.Trend;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.progress.LifeLogs;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@RolesAllowed(Role.READS)
@Tag(name = "Risks and statistics")
public class LifeApi {
    static final String BOUNDS = "The query takes confidence (default 0.9), at which each bound is one-sided.";

    record WeibullFit(
            double shape,
            @Nullable Double shapeLowerBound,
            @Nullable Double shapeUpperBound,
            double scale,
            @Nullable Double scaleLowerBound,
            @Nullable Double scaleUpperBound,
            double b10,
            @Nullable Double b10LowerBound,
            @Nullable Double b10UpperBound,
            double logLikelihood,
            int failures,
            int suspensions) {
        static @Nullable WeibullFit of(@Nullable Weibull fit) {
            return fit == null
                    ? null
                    : new WeibullFit(
                            fit.shape().value(),
                            fit.shape().lower(),
                            fit.shape().upper(),
                            fit.scale().value(),
                            fit.scale().lower(),
                            fit.scale().upper(),
                            fit.b10().value(),
                            fit.b10().lower(),
                            fit.b10().upper(),
                            fit.logLikelihood(),
                            fit.points().size(),
                            fit.suspensions());
        }
    }

    record GrowthFit(
            double shape,
            double presentMtbf,
            @Nullable Double presentMtbfLowerBound,
            @Nullable Double presentMtbfUpperBound,
            double unbiasedShape,
            double unbiasedPresentMtbf,
            double cramerVonMises,

            @Schema(description = "At the 10% level; null with too few failures to judge") @Nullable
            Boolean fits) {
        static @Nullable GrowthFit of(@Nullable Growth fit) {
            return fit == null
                    ? null
                    : new GrowthFit(
                            fit.shape(),
                            fit.presentMtbf().value(),
                            fit.presentMtbf().lower(),
                            fit.presentMtbf().upper(),
                            fit.unbiasedShape(),
                            fit.unbiasedPresentMtbf(),
                            fit.cramerVonMises(),
                            fit.fits());
        }
    }

    record MeanCumulativeStep(
            double age,
            double value,
            double standardError,
            @Nullable Double lowerBound,
            @Nullable Double upperBound,
            int units) {
        static MeanCumulativeStep of(MeanCumulative.Step step) {
            return new MeanCumulativeStep(
                    step.age(), step.value(), step.standardError(), step.lower(), step.upper(), step.units());
        }
    }

    record MarkedFix(BigDecimal exposure, String label) {
        static List<MarkedFix> of(List<LifeLog.Fix> fixes, Measure measure) {
            return fixes.stream()
                    .map(fix -> new MarkedFix(measure.of(fix.place()), fix.label()))
                    .toList();
        }
    }

    record Life(
            @Schema(description = "What every age, life and MTBF is in")
            String measure,

            double confidence,
            Finding finding,
            String summary,
            @Nullable WeibullFit weibull,
            @Nullable GrowthFit growth,
            @Nullable List<MeanCumulativeStep> meanCumulative,
            @Nullable Double laplaceByUnitAge,
            List<MarkedFix> fixes,

            @Schema(description = "Why each model that is null was not fitted")
            List<String> notes) {}

    record Query(@Nullable BigDecimal confidence) {}

    @Inject
    Api api;

    @Inject
    Demonstrations tests;

    @Inject
    LifeLogs lives;

    @GET
    @Path("life-analysis")
    @Operation(
            summary = "Fit Weibull, growth and the mean cumulative function to a test's whole log",
            description = BOUNDS)
    @QueryOptions(Query.class)
    public Life life(long id) {
        double confidence = confidence(api);
        LifeAnalysis found = api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            LifeLog log = lives.of(test);
            return LifeAnalysis.of(log, Trend.of(log.times(), tests.verdict(test, test.units())), confidence);
        });
        MeanCumulative mean = found.meanCumulative().model();
        Trend trend = found.trend();
        return new Life(
                found.log().measure().name(),
                confidence,
                found.finding(),
                found.sentence(),
                WeibullFit.of(found.weibull().model()),
                GrowthFit.of(found.growth().model()),
                mean == null
                        ? null
                        : mean.steps().stream().map(MeanCumulativeStep::of).toList(),
                trend == null ? null : trend.laplaceByUnitAge(),
                MarkedFix.of(found.log().fixes(), found.log().measure()),
                found.notes());
    }

    static double confidence(Api api) {
        return Assessment.Asked.of(api.query(Query.class).confidence(), null).confidence();
    }
}
