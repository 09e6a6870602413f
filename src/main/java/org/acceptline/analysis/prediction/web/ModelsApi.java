package org.acceptline.analysis.prediction.web;

import com.fasterxml.jackson.annotation.JsonInclude;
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
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acceptline.analysis.prediction.Analysis;
import org.acceptline.analysis.prediction.IssuedReport;
import org.acceptline.analysis.prediction.PredictionReports;
import org.acceptline.analysis.prediction.ReportView;
import org.acceptline.analysis.prediction.library.Libraries;
import org.acceptline.analysis.prediction.library.LibraryFile;
import org.acceptline.analysis.tools.StrayOptions;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.Block;
import org.acceptline.core.reliability.BlockInput;
import org.acceptline.core.reliability.Chance;
import org.acceptline.core.reliability.Conditions;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateBasis;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.Structure;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstrations;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Libraries, issued reports, and the calculations that store nothing. */
@Path("/api/v1")
@Tag(name = "Predictions")
public class ModelsApi {
    private static final String RUNNING =
            "Its parts are the running ones: with redundant copies, and without cold spares";

    /** One rate and MTBF, or their ranges where a stress is unknown. An infinite MTBF is null. */
    record Count(
            @Nullable Double failuresPerMillionHours,
            @Nullable Double mtbfHours,
            @Nullable List<Double> failuresPerMillionHoursRange,
            @Nullable List<@Nullable Double> mtbfRangeHours) {
        static Count of(RateLibrary.Rate rate) {
            Double low = IssuedReport.finite(1e6 / rate.high());
            return rate.varies()
                    ? new Count(
                            null,
                            null,
                            List.of(rate.low(), rate.high()),
                            Arrays.asList(low, IssuedReport.finite(1e6 / rate.low())))
                    : new Count(rate.low(), low, null, null);
        }
    }

    /** The same list in one of the library's environments. Its figures are null if some part types have no rate there. */
    record InEnvironment(
            String environment, @JsonUnwrapped Count count, boolean meetsRequirement, List<String> unratedParts) {
        static InEnvironment of(RateBasis.InEnvironment one, double requiredHours) {
            RateLibrary.Rate rate = one.rate();
            return new InEnvironment(
                    one.environment().code(),
                    rate == null ? new Count(null, null, null, null) : Count.of(rate),
                    one.meets(requiredHours),
                    one.unrated());
        }
    }

    /** An infinite mean life is null, and so is an approximation that is not valid at that time. */
    record Reliability(
            double reliability,
            double unreliability,
            @Nullable Double meanLifeHours,
            @Nullable Double approximateReliability) {
        static Reliability of(Block system, double hours, @Nullable Double meanLife) {
            Chance exact = system.at(hours);
            double approximate = system.approximateFailure(hours);
            return new Reliability(exact.works(), exact.fails(), meanLife, approximate <= 1 ? 1 - approximate : null);
        }
    }

    record Results(
            @JsonUnwrapped Count count,
            boolean meetsRequirement,
            @Schema(description = RUNNING) List<PartsCount.Share> byPart,
            @Schema(description = RUNNING) List<PartsCount.Share> byAssembly,
            Reliability system,
            List<String> weakestBlock,

            @Schema(description = "What was given and changes no figure")
            List<String> unused,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<InEnvironment> byEnvironment,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<RateBasis.StandingShare> byStanding,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double computedOnlyShare) {
        static Results of(Analysis analysis) {
            return new Results(
                    Count.of(analysis.count().rate()),
                    analysis.meets(),
                    analysis.count().byPart(),
                    analysis.count().byAssembly(),
                    Reliability.of(analysis.structure().block(), analysis.mission(), analysis.meanLife()),
                    analysis.structure().weakest(analysis.mission()).stream()
                            .map(Structure::name)
                            .toList(),
                    analysis.unused(),
                    analysis.basis().environments().stream()
                            .map(one -> InEnvironment.of(one, analysis.required()))
                            .toList(),
                    analysis.basis().standings(),
                    analysis.basis().computedOnlyShare());
        }
    }

    record Counted(
            @JsonUnwrapped Count count,

            @Schema(description = "What was given and changes no figure")
            List<String> unused) {}

    @Required("lines")
    record CountRequest(
            @Nullable String library,
            @Nullable List<PartLine.@Nullable Input> lines,
            Conditions.@Nullable Input conditions) {}

    @Required({"hours", "system"})
    record SystemRequest(
            @Nullable BigDecimal hours, @Nullable BlockInput system) {}

    record Alias(
            @Nullable String library,
            @Nullable String alias,
            @Nullable String part) {}

    record Library(@JsonUnwrapped RateLibrary library, Map<String, String> aliases) {}

    record ReportDetail(
            @JsonUnwrapped IssuedReport report,
            String sha256,
            Results results,
            RateLibrary ratesUsed,
            List<ReportView.Change> changes,
            @Nullable IssuedReport laterFinalReport) {}

    /** The id of the entry, and any final report that came after the one attached. */
    record AttachedReport(long id, @Nullable IssuedReport laterFinalReport) {}

    @Required("testId")
    record Attachment(@Nullable Long testId) {}

    @Inject
    Api api;

    @Inject
    CurrentRequest current;

    @Inject
    Libraries libraries;

    @Inject
    Demonstrations tests;

    /** The lines of a request, each of which must have a rate. */
    static List<PartLine> linesOf(List<PartLine.@Nullable Input> given, RateLibrary library) {
        return IntStream.range(0, given.size())
                .mapToObj(i -> Refusal.under("lines[" + i + "]", () -> {
                    PartLine line = Texts.present("", given.get(i)).toLine();
                    line.rateIn(library);
                    return line;
                }))
                .toList();
    }

    @POST
    @Path("calculations/parts-count")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Give the failure rate and MTBF of a parts list")
    public Counted count(@Nullable CountRequest request) {
        CountRequest body = Api.body(request);
        RateLibrary shelved = api.read(() -> libraries.withAliases(body.library()));
        Conditions.Input given = body.conditions();
        RateLibrary library = given == null
                ? shelved
                : shelved.under(Refusal.under("conditions", () -> Conditions.NONE.changedBy(given, shelved)));
        if (library.lacksEnvironment()) {
            throw Refusal.invalid(
                    "conditions.environment", "This is required, since the library's rates depend on it.");
        }
        PartsList parts = PartsList.of(linesOf(Texts.present("lines", body.lines()), library));
        Count count = Count.of(PartsCount.of(parts, library).rate());
        List<String> unused = new ArrayList<>(parts.idleValues(library));
        if (parts.lines().stream().anyMatch(line -> line.repairHours() != null)) {
            unused.add("Repair times are not used, since they bear only on availability.");
        }
        return new Counted(count, unused);
    }

    @POST
    @Path("calculations/system-reliability")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Give the exact reliability and mean life of a redundant system")
    @LongCalculation
    public Reliability reliability(@Nullable SystemRequest request) {
        SystemRequest body = Api.body(request);
        double hours = Texts.present("hours", body.hours()).doubleValue();
        if (hours < 0 || hours > 1e12) {
            throw Refusal.invalid("hours", "This must be from zero to a million million.");
        }
        Block system =
                Refusal.under("system", () -> Texts.present("", body.system()).toSystem());
        return Reliability.of(system, hours, system.meanLife());
    }

    @GET
    @Path("libraries")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the rate libraries, in failures per million hours")
    public Listing<Library> libraries() {
        return api.read(() -> Listing.whole(libraries.all().stream()
                .map(library -> new Library(library, libraries.aliasesOf(library.name())))
                .toList()));
    }

    @POST
    @Path("libraries/imports")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(
            summary = "Import a rate library",
            description =
                    "The query takes name, source, rateUnit (per-million-hours, percent-per-thousand-hours, fit), environments, sheet, encoding and decimalMark.")
    @QueryOptions(LibraryFile.Options.class)
    public RateLibrary importLibrary(InputStream body) {

        try (ReceivedFile file = ReceivedFile.from("library", body)) {
            return api.write(
                    file.sha256(),
                    RateLibrary.class,
                    hash -> libraries.add(LibraryFile.read(
                            file.path(),
                            api.query(LibraryFile.Options.class),
                            StrayOptions.in(current, LibraryFile.Options.class, "dateOrder"))));
        }
    }

    @POST
    @Path("libraries/aliases")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Map your own name for a part to one of a library's part types")
    public Alias map(@Nullable Alias request) {
        return api.write(request, Alias.class, body -> {
            libraries.map(libraries.named(body.library()), body.alias(), body.part());
            return body;
        });
    }

    @GET
    @Path("prediction-reports/{reportId:\\d+}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show an issued report, and how it differs from the one before")
    public ReportDetail report(long reportId) {
        ReportView view = api.read(() -> PredictionReports.view(reportId));
        return new ReportDetail(
                view.report(),
                view.sha256(),
                Results.of(view.analysis()),
                view.analysis().snapshot().library(),
                view.changes(),
                api.read(() -> PredictionReports.laterFinal(view.report())));
    }

    @GET
    @Path("prediction-reports/{reportId:\\d+}.{format:pdf|xlsx}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Export an issued report")
    public Response export(long reportId, String format) {
        return api.read(() -> PredictionReports.view(reportId)).export(format);
    }

    @POST
    @Path("prediction-reports/{reportId:\\d+}/attachments")
    @RolesAllowed(Role.DECIDES)
    @ResponseStatus(201)
    @Operation(
            summary = "Attach a report to a test, as its estimate",
            description = "Answers with the id of the entry in the test's log.")
    public AttachedReport attach(long reportId, @Nullable Attachment request) {
        return api.write(
                request,
                AttachedReport.class,
                body -> new AttachedReport(
                        tests.change(
                                        Texts.present("testId", body.testId()),
                                        api.actor(),
                                        ledger -> PredictionReports.attach(ledger, reportId))
                                .result(),
                        PredictionReports.laterFinal(PredictionReports.withId(reportId))));
    }
}
