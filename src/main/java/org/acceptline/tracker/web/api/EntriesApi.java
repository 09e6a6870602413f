package org.acceptline.tracker.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Limits;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Corrections;
import org.acceptline.tracker.corrections.FactTimes;
import org.acceptline.tracker.ledger.ChangeRequests;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.EntryRecorder;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "The log")
public class EntriesApi {
    /** A run or a failure at its latest revision. A void one has only its kind. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record EntryJson(
            long id,
            int revision,
            @JsonUnwrapped EntryFields fields,

            @Schema(description = "A failure's place, in a test of plain hours") @Nullable
            BigDecimal accumulatedHours,

            @Schema(description = "A failure's place, in any other test") @Nullable
            BigDecimal accumulatedExposure,

            @Schema(description = "Of a typed run that reaches into a pause or time off test: the hours that count")
            @Nullable
            BigDecimal countedHours,

            @Schema(description = "Of a run, unless the test is in plain hours") @Nullable
            BigDecimal exposure,

            @Schema(description = "The acceleration factor that the run was stored with") @Nullable
            BigDecimal factor,

            boolean voided,
            String author,
            Instant recordedAt) {}

    /** A line of the log as it is stored. Its data is null if it voids the entry. */
    record LineJson(
            long seq,
            long id,
            int revision,
            String kind,

            @Schema(implementation = Object.class) @JsonRawValue @Nullable
            String data,

            String author,
            Instant recordedAt,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String reason,

            String hash) {
        static LineJson of(Line line) {
            return new LineJson(
                    line.seq(),
                    line.id(),
                    line.revision(),
                    line.kind().toString(),
                    line.data(),
                    line.author(),
                    line.recordedAt(),
                    line.reason(),
                    line.hash());
        }
    }

    /** The entry has to be there, even as null, so that leaving it out by mistake voids nothing. */
    @Required({"revision", "entry"})
    record Correction(
            @Nullable Long revision,
            @Nullable String reason,
            @JsonProperty(required = true) @Nullable EntryFields entry) {}

    @Required("approve")
    record Answer(
            @Nullable Long revision,
            @Nullable Boolean approve,
            @Nullable String reason) {}

    @Inject
    Api api;

    @Inject
    ApiWrites writes;

    @Inject
    LogStore logs;

    @Inject
    Corrections corrections;

    @Inject
    StoredFailures failures;

    @POST
    @Path("entries")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Log runs, failures, trials and staged repairs, all or none",
            description =
                    "A tester's dependent or non-relevant failure is stored as unclassified, with a request that waits for a manager.")
    @DryRun
    public ApiWrites.Stored log(long id, @Required({"kind", "unit"}) @Nullable List<@Nullable EntryFields> request) {
        IntFunction<String> name = index -> "entries[" + index + "]";
        return writes.many(id, request, (ledger, batch) -> {
            if (batch.isEmpty()) {
                throw Refusal.invalid("entries", "Send at least one entry.");
            }
            if (batch.size() > Limits.BATCH_ENTRIES) {
                throw Refusal.tooLarge(
                        "entries",
                        String.format(Locale.ROOT, "A batch holds at most %,d entries.", Limits.BATCH_ENTRIES));
            }
            return EntryRecorder.record(
                    ledger,
                    IntStream.range(0, batch.size())
                            .mapToObj(i -> Refusal.under(
                                    name.apply(i),
                                    () -> Texts.present("", batch.get(i)).input(ledger, null)))
                            .toList(),
                    name);
        });
    }

    @GET
    @Path("entries")
    @RolesAllowed(Role.READS)
    @Operation(
            summary = "List the runs, failures and staged repairs, in the order they were logged",
            description = "Void ones are left out unless `voided` is true.")
    public Listing<EntryJson> entries(
            long id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit, @RestQuery boolean voided) {
        int size = Listing.limit(limit);
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            Units units = test.units();
            List<Line> lines = logs.after(
                    id, Set.of(Kind.RUN, Kind.FAILURE, Kind.REPAIR), Listing.cursor(cursor), size + 1, voided);
            Map<Long, Long> places =
                    failures.places(id, lines.stream().map(Line::id).toList());
            return Listing.of(
                    lines,
                    size,
                    Line::id,
                    line -> toJson(line, test.settings().measure(), units, places.get(line.id())));
        });
    }

    private static EntryJson toJson(Line line, Measure measure, Units units, @Nullable Long place) {
        Entry entry = line.entry();
        Run run = !measure.isPlain() && entry instanceof Run operation ? operation : null;
        return new EntryJson(
                line.id(),
                line.revision(),
                entry instanceof Entry.OfUnit ofUnit
                        ? EntryFields.of(ofUnit, units::serialOf)
                        : EntryFields.ofKind(
                                measure.isTrials() && line.kind() == Kind.RUN
                                        ? "trials"
                                        : line.kind().toString()),
                place == null || !measure.isPlain() ? null : Hours.of(place),
                place == null || measure.isPlain() ? null : measure.of(place),
                entry instanceof Run typed && typed.counted() != null
                        ? Hours.of(typed.counted().stream()
                                .mapToLong(Run.Part::operatingMillis)
                                .sum())
                        : null,
                run == null
                        ? null
                        : measure.of(Entry.runsOf(run, measure).stream()
                                .mapToLong(CountedRun::exposure)
                                .sum()),
                run == null ? null : run.loadOrNone().factor(),
                line.voided(),
                line.author(),
                line.recordedAt());
    }

    @GET
    @Path("entries/{entryId}/history")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List every revision of an entry")
    public Listing<LineJson> history(long id, long entryId) {
        return api.read(() ->
                Listing.whole(logs.history(id, logs.latest(id, entryId).id()).stream()
                        .map(LineJson::of)
                        .toList()));
    }

    @GET
    @Path("log")
    @RolesAllowed(Role.READS)
    @Operation(
            summary = "List every line of the log",
            description = "Settings, units, readings, estimates, declarations, requests and corrections too.")
    public Listing<LineJson> lines(long id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        int size = Listing.limit(limit);
        return api.read(() -> Listing.of(
                logs.linesAfter(Demonstration.withId(id).id(), Listing.cursor(cursor), size + 1),
                size,
                Line::seq,
                LineJson::of));
    }

    @POST
    @Path("entries/{entryId}/corrections")
    @RolesAllowed(Role.LOGS)
    @Operation(
            summary = "Correct or void an entry",
            description =
                    "A null entry voids it. A stale revision answers 409. Filling in a failure's empty findings or an empty `until` needs no reason. Of a press, an outage, a swap, a move, a mend or a reading, send only what changes: `at`, `until`, `reading` or `chargeable`.")
    @APIResponse(
            responseCode = "201",
            description = "Corrected",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = ApiWrites.Amended.class)))
    @APIResponse(
            responseCode = "202",
            description =
                    "A tester's change would stop a failure from counting, rewrite an excused one or reverse the verdict, so it waits for a manager")
    @DryRun
    public RestResponse<ApiWrites.Amended> correct(long id, long entryId, @Nullable Correction request) {
        return writes.amending(id, request, (ledger, body) -> correct(ledger, entryId, body));
    }

    private Corrections.Corrected correct(Ledger ledger, long entryId, Correction body) {
        Line latest = ledger.latest(entryId, Texts.present("revision", body.revision()));
        EntryFields entry = body.entry();

        if (entry == null) {
            return corrections.makeVoid(ledger, latest, Texts.paragraph("reason", body.reason()));
        }
        Entry said = requireNonNull(logs.lastSaid(ledger.testId(), latest));
        Entry replacement = Refusal.under(
                "entry",
                () -> FactTimes.apply(said)
                        ? entry.correcting(ledger, said)
                        : entry.input(ledger, said).checked(ledger));
        String reason = Corrections.reason("reason", body.reason(), latest, replacement);
        return Refusal.under("entry", () -> corrections.correct(ledger, latest, replacement, reason));
    }

    @GET
    @Path("requests")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the requests that wait for a manager")
    public Listing<LineJson> requests(long id) {
        return api.read(() -> Listing.whole(
                ChangeRequests.waiting(logs.current(Demonstration.withId(id).id(), Kind.REQUEST)).stream()
                        .map(LineJson::of)
                        .toList()));
    }

    @POST
    @Path("requests/{requestId}/answer")
    @RolesAllowed(Role.DECIDES)
    @ResponseStatus(201)
    @Operation(
            summary = "Approve or decline a request",
            description =
                    "Declining needs a reason. Approving needs the revision, if the request or its entry has changed since it was made.")
    @DryRun
    public ApiWrites.StoredOne answer(long id, long requestId, @Nullable Answer request) {
        return writes.one(
                id,
                request,
                (ledger, body) -> corrections
                        .answer(
                                ledger,
                                requestId,
                                body.revision(),
                                Texts.present("approve", body.approve()),
                                body.reason())
                        .id());
    }
}
