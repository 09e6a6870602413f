package org.acceptline.analysis.drift;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.acceptline.analysis.tools.StrayOptions;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Created;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Download;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}/drift-checks")
@Tag(name = "Drift")
public class DriftApi {
    @Required({"name", "settings", "series"})
    record Request(
            @Nullable String unit,
            @Nullable String name,
            Detector.@Nullable Settings settings,
            @Nullable List<Detector.Point> series) {}

    /**
     * A check that was stored.
     *
     * @param notes what was given and is not used, and whether too few checks count to detect anything
     * @param others the checks of a file's further units
     */
    record Stored(long id, String unit, List<Detection> detections, List<String> notes, List<UnitCheck> others) {}

    record UnitCheck(long id, String unit, List<Detection> detections, List<String> notes) {}

    record Outcome(
            int number,
            Instant at,
            double statistic,
            double threshold,
            boolean settling,
            boolean over,
            @Nullable Double detectionProbability) {}

    record Detail(
            @JsonUnwrapped DriftChecks.Heading heading,
            String unit,
            Detector.Settings settings,
            String sha256,
            List<Detection> detections,
            List<String> notes,
            List<Outcome> checks) {}

    record Confirmation(@Nullable String part) {}

    @Required("reason")
    record Dismissal(@Nullable String reason) {}

    @Inject
    Api api;

    @Inject
    CurrentRequest current;

    @Inject
    DriftChecks drift;

    @GET
    @RolesAllowed(Role.READS)
    @Operation(summary = "List a test's drift checks")
    public Listing<DriftChecks.Heading> list(long id) {
        return api.read(() -> Listing.whole(drift.of(Demonstration.withId(id).id())));
    }

    @POST
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Check a series for drift",
            description = "Its detections are proposals: nothing enters the log until one is confirmed.")
    public Stored add(long id, @Nullable Request request) {
        return api.write(
                request,
                Stored.class,
                body -> stored(
                        id,
                        List.of(drift.add(
                                id,
                                api.actor(),
                                body.unit(),
                                body.name(),
                                new Series(
                                        Texts.present("settings", body.settings()),
                                        Texts.present("series", body.series()))))));
    }

    @POST
    @Path("imports")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(
            summary = "Check a file's series for drift",
            description =
                    "A file with a column of units gives a check for each. The query takes unit, name, each setting by its name (filter.noise and so on), start, dateOrder, sheet, encoding and decimalMark.")
    @QueryOptions(DriftUpload.class)
    public Stored importSeries(long id, InputStream body) {
        ZoneId zone = api.read(() -> Demonstration.withId(id).settings().zone());
        DriftUpload query = new Fields(current.query().values(), zone).as(DriftUpload.class);
        try (ReceivedFile file = ReceivedFile.from("series", body)) {
            return api.write(
                    file.sha256(),
                    Stored.class,
                    hash -> stored(
                            id,
                            drift.addFile(
                                    id, api.actor(), query, file.path(), StrayOptions.in(current, DriftUpload.class))));
        }
    }

    @GET
    @Path("{checkId}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show a drift check, with the statistic and threshold at each check")
    public Detail show(long id, long checkId) {
        DriftView view = api.read(() -> drift.view(id, checkId));
        return new Detail(
                view.heading(),
                view.serial(),
                view.settings(),
                view.sha256(),
                view.detections(),
                view.notes(),
                view.checks().stream()
                        .map(check -> new Outcome(
                                check.number(),
                                check.at(),
                                check.statistic(),
                                check.threshold(),
                                check.settling(),
                                check.isOver(),
                                DriftView.chanceOfDetecting(
                                        check, view.settings().driftToDetect())))
                        .toList());
    }

    @GET
    @Path("{checkId}/evidence")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Download the settings and series whose SHA-256 a confirmed failure cites")
    public Response evidence(long id, long checkId) {
        return Download.attachment(
                "drift-check-" + checkId + ".json",
                MediaType.APPLICATION_JSON,
                api.read(() -> DriftCheck.of(id, checkId).document).getBytes(UTF_8));
    }

    @POST
    @Path("{checkId}/detections/{number}/confirmation")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Confirm a proposed failure into the log", description = "Answers with the id of its entry.")
    public Created confirm(long id, long checkId, int number, @Nullable Confirmation request) {
        return api.write(
                requireNonNullElse(request, new Confirmation(null)),
                Created.class,
                body -> new Created(drift.confirm(id, checkId, number, api.actor(), body.part())));
    }

    @POST
    @Path("{checkId}/detections/{number}/dismissal")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Dismiss a proposed failure, with a reason")
    public Stored dismiss(long id, long checkId, int number, @Nullable Dismissal request) {
        return api.write(request, Stored.class, body -> {
            drift.dismiss(id, checkId, number, api.actor(), body.reason());
            return stored(id, List.of(checkId));
        });
    }

    @POST
    @Path("{checkId}/detections/{number}/reopening")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Propose again a failure that was dismissed, voided, or taken for the same drift as another")
    public Stored reopen(long id, long checkId, int number) {
        return api.write(number, Stored.class, asked -> {
            drift.reopen(id, checkId, asked, api.actor());
            return stored(id, List.of(checkId));
        });
    }

    private Stored stored(long testId, List<Long> checkIds) {
        List<UnitCheck> all = checkIds.stream()
                .map(checkId -> drift.view(testId, checkId))
                .map(view -> new UnitCheck(view.heading().id(), view.serial(), view.detections(), view.notes()))
                .toList();
        UnitCheck first = all.get(0);
        return new Stored(first.id(), first.unit(), first.detections(), first.notes(), all.subList(1, all.size()));
    }
}
