package org.acceptline.analysis.drift;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.acceptline.core.detection.Chances;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.Regions;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Role;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Drift")
public class OverlapApi {
    record OverlapRequest(
            @Nullable List<Double> difference,
            @Nullable List<List<Double>> filterCovariance,
            @Nullable List<List<Double>> expectedCovariance,
            @Nullable Double threshold,
            @Nullable Double falseAlarmProbability,
            @Nullable Double driftToDetect) {}

    record Overlap(
            double statistic,
            boolean failed,
            double threshold,
            @Nullable Double detectionProbability,
            List<String> notes) {}

    @POST
    @Path("calculations/overlap")
    @RolesAllowed(Role.READS)
    @Operation(
            summary = "Say whether two confidence regions are apart",
            description =
                    "In one dimension, falseAlarmProbability can stand for threshold, and driftToDetect asks for the chance of detection.")
    public Overlap overlap(@Nullable OverlapRequest request) {
        OverlapRequest body = Api.body(request);
        Regions regions = Regions.of(body.difference(), body.filterCovariance(), body.expectedCovariance());
        Detector.requireOneLevel(body.threshold(), body.falseAlarmProbability());
        double threshold = body.threshold() != null
                ? body.threshold()
                : Chances.of(regions).threshold(Chances.probability(body.falseAlarmProbability()));
        double statistic = regions.statistic();
        Double chance = Chances.ofDetecting(regions, body.driftToDetect(), threshold);
        return new Overlap(
                statistic,
                statistic > threshold,
                threshold,
                chance,
                chance == null && body.driftToDetect() != null ? List.of(DriftView.NO_CHANCE) : List.of());
    }
}
