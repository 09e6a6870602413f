package org.acceptline.tracker.imports.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Progress;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Corrections;
import org.acceptline.tracker.imports.ImportMapping;
import org.acceptline.tracker.imports.Importer;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.report.Effect;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.imports.report.Summary;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.web.api.ApiWrites;
import org.acceptline.tracker.web.api.VerdictJson;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Imports")
public class ImportsApi {
    /**
     * What an import added, or in a dry run would add.
     *
     * @param id the import's own entry; null in a dry run, or if nothing was new
     * @param passed in a test of trials, how many passes its runs hold
     * @param changed how many entries a new version of a sheet corrects
     * @param gone how many it voids
     * @param waiting how many of both wait for a manager
     * @param known how many of the file's runs and failures the log already held
     * @param byUnit all that the file holds, new or not
     */
    record Imported(
            @Nullable Long id,
            int runs,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long passed,

            int failures,
            int known,
            int outages,
            int changed,
            int gone,
            int waiting,
            int skippedConflicts,
            int rows,
            int skippedRows,
            List<Summary.OfUnit> byUnit,
            String layout,
            Map<String, String> columns,
            List<String> unusedColumns,
            List<String> newUnits,
            List<String> notes,
            VerdictJson verdict) {}

    record Undo(@Nullable String reason) {}

    @Inject
    Api api;

    @Inject
    CurrentRequest current;

    @Inject
    ApiWrites writes;

    @Inject
    Importer importer;

    @Inject
    Corrections corrections;

    @POST
    @Path("imports")
    @RolesAllowed(Role.LOGS)
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(summary = "Import a text file or a workbook, all or nothing", description = """
            The body is the file, which in a test of trials may be OpenHTF's JSON records or a ZIP of them.
            The query may give layout (log, shifts, spans, states, weekly, wide, meter, failures, downtime, outages, cumulative,
            intervals, life, totals, trials, batches), dateOrder (dmy, mdy), timeUnit (milliseconds to weeks, or kilohours), timeZone, decimalMark (point,
            comma), sheet, encoding, headerRow, unit, endsAt, clockChange (before, after), conflicts=skip, again (same, more, replace), mapping,
            temperatureUnit, humidityIn, distance, confirmFactor, use.HEADER, column.FIELD and word.FIELD.WORD. A refusal names any that it needs, and any that can have no effect. A question about the file comes with readings: each has its results, and the query that takes it.""")
    @APIResponse(
            responseCode = "201",
            description = "Imported",
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Imported.class)))
    @APIResponse(responseCode = "200", description = "A dry run, or nothing was new")
    @Parameter(name = "dryRun", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.STRING))
    @QueryOptions(
            names = {
                "layout",
                "dateOrder",
                "timeUnit",
                "timeZone",
                "decimalMark",
                "sheet",
                "encoding",
                "headerRow",
                "unit",
                "endsAt",
                "clockChange",
                "conflicts",
                "mapping",
                "temperatureUnit",
                "confirmFactor",
                "again",
                "sameTime",
                "lookAlike",
                "longRow",
                "merged",
                "lastRow",
                "sheetsAre",
                "repeatedOn",
                "repeatedFailure",
                "distance",
                "humidityIn",
                "afterPoint"
            },
            more =
                    "column.FIELD names a field's column, use.HEADER says what a column is, and word.FIELD.WORD what a word means.")
    public RestResponse<Imported> importFile(long id, @RestQuery @Nullable String fileName, InputStream body) {
        boolean trying = api.isDryRun();
        try (ReceivedFile file = ReceivedFile.from(
                requireNonNullElse(Texts.optionalName("fileName", fileName), "an unnamed file"), body)) {
            ImportOptions given = ImportOptions.of(current.query().values(), "dryRun", "fileName")
                    .insistent();
            ImportOptions options = api.read(() -> ImportMapping.applied(given));
            ZoneId zone = api.read(() -> Demonstration.withId(id).settings().zone());
            Imported imported = trying
                    ? describe(
                            importer.preview(new Importer.Job(id, api.actor(), file, options, new Progress.Job())),
                            zone,
                            false)
                    : api.write(
                            file.sha256(),
                            Imported.class,
                            hash -> describe(
                                    importer.store(
                                            new Importer.Job(id, api.actor(), file, options, new Progress.Job())),
                                    zone,
                                    true));
            return RestResponse.status(
                    imported.id() == null ? RestResponse.Status.OK : RestResponse.Status.CREATED, imported);
        }
    }

    private Imported describe(Report report, ZoneId zone, boolean stored) {
        current.repeatedOptions().forEach(report::note);
        Verdict verdict = report.verdict();
        if (verdict == null) {
            throw report.refusal();
        }
        Columns columns = report.sheets().get(0);
        Summary summary = report.summary();
        Effect effect = requireNonNull(report.effect());
        Map<String, String> headers = new TreeMap<>();
        columns.fields()
                .forEach(
                        field -> headers.put(field.toString(), columns.of(field).name()));
        return new Imported(
                stored ? effect.importId() : null,
                effect.runs(),
                columns.measure().isTrials() ? Long.valueOf(effect.passes()) : null,
                effect.failures(),
                report.known(),
                effect.outages(),
                effect.changes().changed(),
                effect.changes().gone(),
                effect.changes().waiting(),
                report.conflicts(),
                report.rows().total(),
                report.rows().skipped(),
                summary == null ? List.of() : summary.units(),
                columns.layout().toString(),
                headers,
                report.unusedColumns(),
                report.newUnits(),
                Stream.of(report.doubts(), report.notes(), effect.changes().words())
                        .flatMap(List::stream)
                        .toList(),
                VerdictJson.of(verdict, zone));
    }

    @POST
    @Path("imports/{importId}/undo")
    @RolesAllowed(Role.LOGS)
    @Operation(summary = "Undo an import, by voiding what it made", description = "Takes a manager if it has failures.")
    @APIResponse(
            responseCode = "201",
            description = "Undone",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = ApiWrites.Amended.class)))
    @APIResponse(
            responseCode = "202",
            description = "A tester's undo would reverse the verdict, so it waits for a manager")
    @DryRun
    public RestResponse<ApiWrites.Amended> undo(long id, long importId, @Nullable Undo request) {
        return writes.amending(id, request, (ledger, body) -> corrections.undoImport(ledger, importId, body.reason()));
    }
}
