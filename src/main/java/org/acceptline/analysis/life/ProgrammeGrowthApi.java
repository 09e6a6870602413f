package org.acceptline.analysis.life;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.input.Texts;
import org.acceptline.core.life.GrowthOverTests;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Trend;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.progress.LifeLogs;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/programme-growth")
@RolesAllowed(Role.READS)
@Tag(name = "Risks and statistics")
public class ProgrammeGrowthApi {
    record GrowthStage(long id, String name, BigDecimal exposureBefore, BigDecimal exposure, int failures) {}

    record ProgrammeGrowth(
            String measure,
            String summary,
            List<GrowthStage> tests,
            LifeApi.@Nullable GrowthFit growth,
            @Nullable Double laplace,
            List<LifeApi.MarkedFix> fixes,
            List<String> notes) {
        static ProgrammeGrowth of(GrowthOverTests found) {
            Measure measure = found.measure();
            Trend trend = found.trend();
            return new ProgrammeGrowth(
                    measure.name(),
                    found.sentence(),
                    found.stages().stream()
                            .map(stage -> new GrowthStage(
                                    stage.id(),
                                    stage.name(),
                                    measure.of(stage.from()),
                                    measure.of(stage.millis()),
                                    stage.failures()))
                            .toList(),
                    LifeApi.GrowthFit.of(found.growth().model()),
                    trend == null ? null : trend.laplace(),
                    LifeApi.MarkedFix.of(found.fixes(), measure),
                    Stream.ofNullable(found.growth().whyNot()).toList());
        }
    }

    @Inject
    Api api;

    @Inject
    LifeLogs lives;

    @GET
    @Operation(
            summary = "Fit growth over a programme's tests in order, once for each measure",
            description = LifeApi.BOUNDS)
    @QueryOptions(LifeApi.Query.class)
    public Listing<ProgrammeGrowth> programmeGrowth(@RestQuery @Nullable String programme) {
        double confidence = LifeApi.confidence(api);
        List<GrowthOverTests.Test> inOrder = api.read(() -> lives.ofProgramme(Texts.name("programme", programme)));
        return Listing.whole(GrowthOverTests.of(inOrder, confidence).stream()
                .map(ProgrammeGrowth::of)
                .toList());
    }
}
