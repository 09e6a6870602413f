package org.acceptline.tracker.dashboard;

import io.smallrye.mutiny.Multi;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.MtbfBounds;
import org.acceptline.core.text.Hours;
import org.acceptline.formats.tables.Table;
import org.acceptline.system.live.LiveUpdates;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Download;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.progress.Outlook;
import org.acceptline.tracker.progress.TestOutlookJson;
import org.acceptline.tracker.web.api.VerdictJson;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@RolesAllowed(Role.READS)
@Tag(name = "Dashboard")
public class DashboardApi {
    private static final String FILTERS =
            "Takes the home page's query: q, verdict, programme, state (running, open, signed, attention, aside, archived), "
                    + "sort (changed, running, end, chance, attention, name, verdict, decided, hours, failures), group=none and page."
                    + " With live=true, a test whose units run goes by its live verdict, as on that page.";
    private static final List<String> HEADERS = List.of(
            "Id",
            "Test",
            "Programme",
            "Equipment",
            "Contract",
            "Verdict",
            "Signed",
            "Required MTBF (h)",
            "Hours",
            "Ends if nothing fails (h)",
            "Failures",
            "Observed MTBF (h)",
            "Hours a day",
            "Earliest end",
            "Latest end",
            "Needs attention",
            "Hours not yet logged",
            "Expected to end");

    /** Only where a test is not in plain hours. */
    private static final List<String> EXPOSURE_HEADERS = List.of(
            "Measure",
            "Requirement",
            "Exposure",
            "Ends if nothing fails",
            "Observed mean between failures",
            "Exposure a day");

    /** They come last, so that the older columns keep their places. */
    private static final List<String> OUTLOOK_HEADERS = List.of(
            "Standing",
            "Chance to accept",
            "Expected end",
            "Expected end from",
            "Expected end to",
            "Deadline",
            "Units needed");

    /** What is named for hours is null, unless the test has it in hours. Its exposure is in its measure. */
    record Row(
            long id,
            String name,
            @Nullable String programme,
            @Nullable String equipment,
            @Nullable String contractReference,
            Outcome verdict,
            @Nullable String signedAs,
            @Nullable BigDecimal requiredMtbfHours,
            BigDecimal hours,
            @Nullable BigDecimal nextEndHours,
            int failures,
            @Nullable BigDecimal observedMtbfHours,
            @Nullable BigDecimal hoursADay,
            @Nullable LocalDate earliestEnd,
            @Nullable LocalDate latestEnd,
            List<String> attention,
            @Nullable Outlook forecast,
            VerdictJson.@Nullable LiveJson live,
            String measure,
            boolean accelerated,
            String requirement,
            BigDecimal exposure,
            @Nullable BigDecimal nextEndExposure,
            @Nullable BigDecimal observedMtbf,
            BigDecimal exposureADay,
            List<VerdictJson.ScoreJson> criteria,
            @Nullable Instant deadline,
            TestOutlookJson outlook,

            @Schema(description = "Whether a manager has put its reasons for attention aside")
            boolean putAside) {

        static Row of(TestRow row) {
            TestSettings settings = row.settings();
            Verdict verdict = row.verdict();
            Signature.Conclusion signedAs = row.test().signedAs();
            Measure measure = verdict.measure();
            Long end = row.nextEndMillis();
            Long observed = verdict.observedMtbfMillis();
            return new Row(
                    row.test().id(),
                    settings.name(),
                    settings.programme(),
                    settings.equipment(),
                    settings.contractReference(),
                    verdict.outcome(),
                    signedAs == null ? null : signedAs.toString(),
                    settings.requiredMtbfHours(),
                    Hours.of(verdict.operated().millis()),
                    end == null ? null : Hours.ofNullable(verdict.operatedAt(end)),
                    verdict.failures(),
                    measure.isHours() ? Hours.ofNullable(observed) : null,
                    Hours.ofNullable(measure.timeFor(row.pace().millisADay())),
                    row.earliestEnd(),
                    row.latestEnd(),
                    row.attention().isAside() ? List.of() : row.attention().texts(),
                    row.forecast(),
                    VerdictJson.LiveJson.of(row.logged(), settings.zone()),
                    measure.word(),
                    measure.isAccelerated(),
                    verdict.rules().requirementText(),
                    measure.of(verdict.totalMillis()),
                    end == null ? null : measure.of(end),
                    observed == null ? null : measure.of(observed),
                    measure.of(row.pace().millisADay()),
                    VerdictJson.ScoreJson.of(verdict),
                    row.test().schedule().deadline(),
                    TestOutlookJson.of(row.outlook()),
                    row.attention().isAside());
        }

        List<@Nullable Object> outlookCells(ZoneId zone) {
            Function<@Nullable Instant, @Nullable LocalDate> date =
                    instant -> instant == null ? null : LocalDate.ofInstant(instant, zone);
            Double chance = outlook.chanceToAccept();
            return Table.row(
                    outlook.standing(),
                    chance == null
                            ? null
                            : Hours.plain(BigDecimal.valueOf(chance).setScale(4, RoundingMode.DOWN)),
                    date.apply(outlook.expectedEnd()),
                    date.apply(outlook.expectedEndFrom()),
                    date.apply(outlook.expectedEndTo()),
                    date.apply(deadline),
                    outlook.unitsNeeded());
        }

        List<@Nullable Object> cells() {
            Instant expectedAt = live == null ? null : live.expectedAt();
            return Table.row(
                    id,
                    name,
                    programme,
                    equipment,
                    contractReference,
                    Signature.Conclusion.NONE.toString().equals(signedAs) ? "Closed" : verdict.word(),
                    signedAs,
                    requiredMtbfHours,
                    hours,
                    nextEndHours,
                    failures,
                    observedMtbfHours,
                    hoursADay,
                    earliestEnd,
                    latestEnd,
                    String.join("; ", attention),
                    live == null ? null : live.unloggedHours(),
                    expectedAt == null ? null : expectedAt.toString(),
                    Measure.counting(measure, accelerated ? BigDecimal.ONE : null)
                            .name(),
                    requirement,
                    exposure,
                    nextEndExposure,
                    observedMtbf,
                    exposureADay);
        }
    }

    record Overview(
            Map<Outcome, Long> counts,
            long closedWithoutDecision,
            long needingAttention,
            long pages,
            List<Row> items) {}

    @Inject
    Api api;

    @Inject
    CurrentRequest current;

    @Inject
    Dashboard dashboard;

    @Inject
    PartFailures partFailures;

    @Inject
    LiveUpdates live;

    @GET
    @Path("dashboard")
    @Operation(summary = "Show a page of the dashboard", description = FILTERS)
    @QueryOptions(Selection.Query.class)
    public Overview overview() {
        DashboardView view = api.read(() -> dashboard.view(selection()));
        return new Overview(
                view.counts(),
                view.closed(),
                view.attentionCount(),
                view.pages(),
                view.rows().stream().map(Row::of).toList());
    }

    @GET
    @Path("dashboard.{format:csv|xlsx}")
    @Operation(summary = "Export every test that the filters select", description = FILTERS)
    @QueryOptions(Selection.Query.class)
    public Response export(String format) {
        List<TestRow> rows = api.read(() -> dashboard.all(selection()));
        List<String> headers = rows.stream()
                        .allMatch(row -> row.settings().measure().isPlain())
                ? HEADERS
                : Stream.concat(HEADERS.stream(), EXPOSURE_HEADERS.stream()).toList();
        Table table = new Table(
                "Tests",
                Stream.concat(headers.stream(), OUTLOOK_HEADERS.stream()).toList(),
                rows.stream().map(row -> cellsOf(row, headers.size())).toList());
        return format.equals("csv")
                ? Download.csv("tests", table)
                : Download.workbook("tests", "Tests", List.of(table));
    }

    @GET
    @Path("part-failures")
    @Operation(summary = "List a programme's counted failures by part, most first")
    public Listing<PartFailures.Part> parts(
            @Parameter(description = "A request without it is refused") @RestQuery @Nullable String programme) {
        String name = Texts.name("programme", programme);
        return api.read(() -> Listing.whole(api.actor().sees(name) ? partFailures.of(name) : List.of()));
    }

    record LotJson(
            long id,
            String name,
            Outcome verdict,
            @Nullable String signedAs,
            boolean archived,
            int attempt,
            String measure,
            @Nullable Double observedMtbf,
            @Nullable Double lowerBound,
            @Nullable Double upperBound) {
        static LotJson of(Lot lot) {
            Demonstration test = lot.row().test();
            TestSettings.Retest retest = test.settings().retest();
            MtbfBounds bounds = MtbfBounds.of(lot.row().logged(), Assessment.Asked.USUAL.confidence());
            return new LotJson(
                    test.id(),
                    test.settings().name(),
                    lot.row().logged().outcome(),
                    Objects.toString(test.signedAs(), null),
                    test.isArchived(),
                    retest == null ? 1 : retest.attempt(),
                    lot.row().measure().word(),
                    bounds.observed(),
                    bounds.lower(),
                    bounds.upper());
        }
    }

    @GET
    @Path("lots")
    @Operation(summary = "List a programme's latest tests in order, with their bounds at 90%")
    public Listing<LotJson> lots(@Parameter(required = true) @RestQuery @Nullable String programme) {
        return api.read(() -> Listing.whole(dashboard.lots(Texts.name("programme", programme)).stream()
                .map(LotJson::of)
                .toList()));
    }

    @GET
    @Path("events")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(summary = "Hear of changes to any test")
    public Multi<String> events() {
        return live.ofAllTests(current);
    }

    private static List<@Nullable Object> cellsOf(TestRow test, int beforeTheOutlook) {
        Row row = Row.of(test);
        List<@Nullable Object> cells = new ArrayList<>(row.cells().subList(0, beforeTheOutlook));
        cells.addAll(row.outlookCells(test.settings().zone()));
        return cells;
    }

    private Selection selection() {
        return Selection.of(api.query(Selection.Query.class));
    }
}
