package org.acceptline.analysis.prediction.web;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.Analysis;
import org.acceptline.analysis.prediction.IssuedReport;
import org.acceptline.analysis.prediction.Observation;
import org.acceptline.analysis.prediction.Observations;
import org.acceptline.analysis.prediction.PartTypes;
import org.acceptline.analysis.prediction.Prediction;
import org.acceptline.analysis.prediction.PredictionReports;
import org.acceptline.analysis.prediction.Predictions;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.analysis.prediction.bill.BillOfMaterials;
import org.acceptline.analysis.prediction.bill.PartKind;
import org.acceptline.analysis.prediction.library.Libraries;
import org.acceptline.analysis.prediction.library.Suggester;
import org.acceptline.analysis.prediction.library.Suggestion;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.Conditions;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Created;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.system.web.Role;
import org.acceptline.system.web.SheetView;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/predictions")
@Tag(name = "Predictions")
public class PredictionsApi {
    /** A prediction with its results, or with the reason why its list gives none. */
    record Detail(
            long id,
            long revision,
            @JsonUnwrapped Prediction.Heading heading,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Conditions conditions,

            int lines,
            Map<String, String> assemblies,
            List<String> unknownParts,
            List<String> unusedSettings,
            ModelsApi.@Nullable Results results,
            @Nullable String problem,
            List<IssuedReport> reports) {}

    /** What is absent stays. Lines replace the whole list; assemblies give each path its redundancy. */
    record Change(
            @Nullable Long revision,
            Prediction.@Nullable Heading heading,
            Conditions.@Nullable Input conditions,
            @Nullable List<PartLine.@Nullable Input> lines,
            @Nullable Map<String, String> assemblies) {}

    record Changed(long revision) {}

    /** A line that has no part type. Its suggestion, if there is one, counts for nothing until it is confirmed. */
    record Untyped(
            int line,
            @Nullable String reference,
            String part,
            @Nullable String details,
            @Nullable Suggestion suggestion) {}

    record ConfirmedTypes(@Nullable Long revision, @Nullable List<PartTypes.@Nullable Confirmed> lines) {}

    /**
     * How a bill of materials was read.
     *
     * @param revision the prediction's new one; in a dry run, the one that it keeps
     * @param prediction what it would then be; null unless this is a dry run
     */
    record BillImported(
            long revision,
            int lines,

            @Schema(description = "The sum of the quantities, without the copies that redundancy adds")
            long parts,

            int skippedRows,
            Map<String, String> columns,
            List<String> unusedColumns,
            List<String> notes,
            @Nullable Detail prediction) {}

    record Issue(
            @Schema(enumeration = {"preliminary", "interim", "final"}) @Nullable
            String stage,

            @Nullable Long revision) {}

    @Inject
    Api api;

    @Inject
    CurrentRequest current;

    @Inject
    Predictions predictions;

    @Inject
    Libraries libraries;

    @Inject
    PredictionReports reports;

    @Inject
    PartTypes partTypes;

    @Inject
    Observations observations;

    @GET
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the predictions")
    public Listing<Predictions.Listed> list() {
        return api.read(() -> Listing.whole(predictions.all()));
    }

    @POST
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Start a prediction")
    public Created create(Prediction.@Nullable Heading request) {
        return api.write(request, Created.class, body -> new Created(predictions.create(body)));
    }

    @GET
    @Path("{predictionId}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show a prediction with its results and reports")
    public Detail show(long predictionId) {
        return api.read(() -> detail(predictionId));
    }

    private Detail detail(long predictionId) {
        Prediction prediction = Prediction.withId(predictionId, LockModeType.NONE);
        Snapshot snapshot = predictions.snapshotOf(prediction);
        ModelsApi.Results results = null;
        String problem = null;
        try {
            results = ModelsApi.Results.of(Analysis.of(snapshot));
        } catch (Refusal refusal) {
            problem = refusal.getMessage();
        }
        return new Detail(
                predictionId,
                prediction.revision(),
                prediction.heading(),
                snapshot.library().conditions(),
                snapshot.parts().lines().size(),
                snapshot.parts().assemblies().entrySet().stream()
                        .collect(toMap(Map.Entry::getKey, one -> one.getValue().text())),
                snapshot.unknownParts(),
                snapshot.parts().unusedSettings(),
                results,
                problem,
                PredictionReports.of(predictionId));
    }

    @GET
    @Path("{predictionId}/lines")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List a prediction's lines, in the form that a change takes")
    public Listing<PartLine.Input> lines(
            long predictionId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        List<PartLine> lines = api.read(
                () -> Prediction.withId(predictionId, LockModeType.NONE).parts().lines());
        int size = Listing.limit(limit);
        return Listing.of(
                IntStream.range(0, lines.size())
                        .skip(Math.max(0, Listing.cursor(cursor)))
                        .limit(size + 1L)
                        .boxed()
                        .toList(),
                size,
                index -> index + 1L,
                index -> lines.get(index).toInput());
    }

    @PATCH
    @Path("{predictionId}")
    @RolesAllowed(Role.LOGS)
    @Operation(summary = "Change a prediction's heading, conditions, lines or redundancy")
    public Changed change(long predictionId, @Nullable Change request) {
        return api.write(request, Changed.class, body -> {
            Prediction prediction = predictions.toChange(predictionId, body.revision());
            Prediction.Heading heading = body.heading();
            if (heading != null) {
                prediction.head(heading, libraries.named(heading.library()));
            }
            Conditions.Input conditions = body.conditions();
            if (conditions != null) {
                Refusal.under("conditions", () -> predictions.choose(predictionId, null, conditions));
            }
            return new Changed(predictions.edit(predictionId, null, (lines, assemblies) -> {
                List<PartLine.@Nullable Input> given = body.lines();
                if (given != null) {
                    lines.clear();
                    lines.addAll(ModelsApi.linesOf(given, predictions.ratesOf(prediction)));
                }
                requireNonNullElse(body.assemblies(), Map.<String, String>of())
                        .forEach((path, text) -> assemblies.put(
                                PartsList.assemblyIn(lines, assemblies.keySet(), path),
                                Redundancy.read("assemblies", text)));
            }));
        });
    }

    @POST
    @Path("{predictionId}/imports")
    @RolesAllowed(Role.LOGS)
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(
            summary = "Import a bill of materials in place of the lines",
            description =
                    "The query takes append=true, keepValues=true, rateUnit, sheet, encoding, decimalMark, headerRow, use.HEADER and column.FIELD.")
    @APIResponse(
            responseCode = "201",
            description = "Imported",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = BillImported.class)))
    @APIResponse(responseCode = "200", description = "A dry run")
    @Parameter(name = "dryRun", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.STRING))
    @QueryOptions(
            names = {"append", "keepValues", "rateUnit", "sheet", "encoding", "decimalMark", "headerRow", "missing"},
            more =
                    "column.FIELD names a field's column, and use.HEADER says what a column is. assembly.PATH and line.ID say what has become of one that the file lacks.")
    public RestResponse<BillImported> importLines(long predictionId, InputStream body) {
        boolean trying = api.isDryRun();
        try (ReceivedFile file = ReceivedFile.from("parts", body)) {
            return RestResponse.status(
                    trying ? RestResponse.Status.OK : RestResponse.Status.CREATED,
                    api.writeOrTry(file.sha256(), BillImported.class, hash -> {
                        BillOfMaterials bill = predictions.read(
                                predictionId,
                                file.path(),
                                SheetView.optionsIn(current.query().values()));
                        Predictions.Imported imported = predictions.importLines(predictionId, bill);
                        return new BillImported(
                                imported.revision() - (trying ? 1 : 0),
                                bill.lineCount(),
                                bill.parts(),
                                bill.skipped(),
                                bill.headersByField(),
                                bill.unusedColumns(),
                                Stream.concat(imported.doubts().stream(), current.repeatedOptions().stream())
                                        .toList(),
                                trying ? detail(predictionId) : null);
                    }));
        }
    }

    @GET
    @Path("{predictionId}/suggestions")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the lines that have no part type, each with a suggestion if there is one")
    public Listing<Untyped> suggestions(
            long predictionId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        int size = Listing.limit(limit);
        return api.read(() -> {
            Prediction prediction = Prediction.withId(predictionId, LockModeType.NONE);
            Snapshot snapshot = predictions.snapshotOf(prediction);
            List<PartLine> lines = snapshot.parts().lines();
            Suggester suggester = partTypes.suggesterFor(prediction);
            return Listing.of(
                    IntStream.range(0, lines.size())
                            .skip(Math.max(0, Listing.cursor(cursor)))
                            .filter(index -> lines.get(index).lacksTypeIn(snapshot.library()))
                            .limit(size + 1L)
                            .boxed()
                            .toList(),
                    size,
                    index -> index + 1L,
                    index -> {
                        PartLine line = lines.get(index);
                        return new Untyped(
                                index + 1,
                                line.reference(),
                                line.part(),
                                line.details(),
                                suggester.suggest(PartKind.of(line)));
                    });
        });
    }

    @POST
    @Path("{predictionId}/part-types")
    @RolesAllowed(Role.LOGS)
    @Operation(summary = "Confirm the part types of lines, all or none")
    public Changed confirmTypes(long predictionId, @Nullable ConfirmedTypes request) {
        return api.write(
                request,
                Changed.class,
                body -> new Changed(
                        partTypes.confirm(predictionId, body.revision(), Texts.present("lines", body.lines()))));
    }

    @GET
    @Path("{predictionId}/observations")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Compare a prediction with the MTBF and bounds of its latest tests")
    public Listing<Observation> observations(long predictionId) {
        return api.read(() -> {
            Prediction prediction = Prediction.withId(predictionId, LockModeType.NONE);
            Snapshot snapshot = predictions.snapshotOf(prediction);
            PartsCount present;
            try {
                present = PartsCount.of(snapshot.parts(), snapshot.library());
            } catch (Refusal none) {
                present = null;
            }
            return Listing.whole(observations.of(prediction, present));
        });
    }

    @POST
    @Path("{predictionId}/reports")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Issue the prediction as a frozen report")
    public IssuedReport issue(long predictionId, @Nullable Issue request) {
        return api.write(
                request,
                IssuedReport.class,
                body -> reports.issue(predictionId, body.revision(), api.actor(), body.stage()));
    }
}
