package org.acceptline.tracker.web.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.mutiny.Multi;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.VerdictHistory;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.system.live.LiveUpdates;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Created;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Schedule;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.terms.NewTests;
import org.acceptline.tracker.terms.SettingsInput;
import org.acceptline.tracker.terms.TestTerms;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests")
@Tag(name = "Tests")
public class TestsApi {
    /** A test in a list. */
    record TestSummary(
            long id,
            String name,
            Outcome verdict,
            BigDecimal hours,
            BigDecimal exposure,
            int failures,
            String measure,

            @Schema(description = "Null unless the test has a plan in hours") @Nullable
            BigDecimal requiredMtbfHours,

            @Schema(description = "In the measure; null for trials, and if the test has only criteria") @Nullable
            BigDecimal requiredMtbf,

            @Nullable String equipment,
            @Nullable String programme,
            boolean example,

            @Schema(description = "Null unless a rig that last said running has been silent for too long") @Nullable
            Instant silentSince,

            boolean archived,

            @Schema(
                    enumeration = {"accept", "reject", "none"},
                    description = "Null while its log is open")
            @Nullable
            String signedAs,

            @Nullable Instant deadline,
            @Nullable Integer plannedUnits,
            @Nullable Double plannedPerDay) {
        static TestSummary of(Demonstration test, Instant now) {
            Verdict verdict = test.storedVerdictAt(test.changedAt());
            TestSettings settings = test.settings();
            return new TestSummary(
                    test.id(),
                    settings.name(),
                    verdict.outcome(),
                    Hours.of(verdict.operated().millis()),
                    verdict.measure().of(verdict.totalMillis()),
                    verdict.failures(),
                    verdict.measure().word(),
                    settings.requiredMtbfHours(),
                    settings.requiredMtbf(),
                    settings.equipment(),
                    settings.programme(),
                    test.isExample(),
                    test.snapshot().silentSince(now),
                    test.isArchived(),
                    Objects.toString(test.signedAs(), null),
                    test.schedule().deadline(),
                    test.schedule().plannedUnits(),
                    test.schedule().plannedPerDay());
        }
    }

    /** A test in full. The revision is that of its settings. */
    record TestDetail(
            @JsonUnwrapped TestSummary summary,
            int revision,
            @Nullable String contractReference,
            String timeZone,

            @Schema(implementation = Object.class, description = "Null if the test has only criteria") @Nullable
            JsonNode plan,

            @Nullable BigDecimal capHours,
            String atCap,
            long longestGapMinutes,
            @Nullable Acceleration acceleration,
            @Nullable ContractConditions conditions,
            @Nullable PeriodJson period,
            List<String> classes,
            List<CriterionJson> criteria,

            @Schema(description = "What the test is judged by, in plain sentences")
            List<String> terms,

            TestSettings.@Nullable Retest retest,
            List<UnitsApi.UnitJson> units,
            String logHead,
            @Nullable Long recordId) {}

    /**
     * A change of the verdict's word.
     *
     * @param cause what {@code by} did, in words
     * @param entryId the entry that caused it
     * @param fromHours null unless the test is in plain hours, like toHours
     * @param line its own line in the log
     */
    record VerdictChangeJson(
            Outcome from,
            Outcome to,
            Instant at,
            String by,
            String cause,
            long entryId,
            @Nullable String reason,
            boolean reversal,
            @Nullable BigDecimal fromHours,
            @Nullable BigDecimal toHours,
            BigDecimal fromExposure,
            BigDecimal toExposure,
            long line) {
        static VerdictChangeJson of(VerdictHistory.Item item) {
            Entry.VerdictChange change = item.change();
            Measure measure = Measure.named(change.to().measure());
            return new VerdictChangeJson(
                    change.from().verdict(),
                    change.to().verdict(),
                    item.line().recordedAt(),
                    item.line().author(),
                    change.cause(),
                    change.entryId(),
                    change.reason(),
                    change.reversal(),
                    measure.isPlain() ? Hours.of(change.from().millis()) : null,
                    measure.isPlain() ? Hours.of(change.to().millis()) : null,
                    measure.of(change.from().millis()),
                    measure.of(change.to().millis()),
                    item.line().seq());
        }
    }

    @Required("settings")
    record SettingsChange(
            @Nullable Long revision,
            @Nullable String reason,
            @Nullable SettingsJson settings) {}

    @Inject
    Api api;

    @Inject
    ApiWrites writes;

    @Inject
    Demonstrations tests;

    @Inject
    NewTests newTests;

    @Inject
    LogStore logs;

    @Inject
    LiveUpdates live;

    @Inject
    CurrentRequest current;

    @Inject
    Clock clock;

    @POST
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Create a test")
    public Created create(@Required("name") @Nullable SettingsJson request) {
        return api.write(request, Created.class, body -> {
            SettingsInput input = body.input();
            TestSettings settings = input.toSettings(null);
            return new Created(newTests.create(
                    api.actor(),
                    settings,
                    requireNonNullElse(input.units(), List.of()),
                    body.over(Schedule.NONE, settings.measure())));
        });
    }

    @GET
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the tests, oldest first")
    public Listing<TestSummary> list(@RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        int size = Listing.limit(limit);
        return api.read(() -> Listing.of(
                Demonstration.<Demonstration>find("id > ?1 order by id", Listing.cursor(cursor))
                        .page(0, size + 1)
                        .list(),
                size,
                Demonstration::id,
                test -> TestSummary.of(test, clock.instant())));
    }

    @GET
    @Path("{id}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show a test's settings and units")
    public TestDetail show(long id) {
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            TestSettings settings = test.settings();
            return new TestDetail(
                    TestSummary.of(test, clock.instant()),
                    logs.latest(id, TestSettings.ID).revision(),
                    settings.contractReference(),
                    settings.timeZone(),
                    settings.hasPlan() ? CanonicalJson.MAPPER.valueToTree(settings.plan()) : null,
                    settings.capHours(),
                    settings.atCap().toString(),
                    settings.longestGap().toMinutes(),
                    settings.acceleration(),
                    settings.conditions(),
                    PeriodJson.of(settings.criteriaOrNone().period()),
                    settings.criteriaOrNone().classes(),
                    CriterionJson.of(settings.criteriaOrNone()),
                    settings.sentences(),
                    settings.retest(),
                    UnitsApi.unitsOf(id, logs, clock.instant()),
                    test.logHead(),
                    test.recordId());
        });
    }

    @GET
    @Path("{id}/verdict")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show the verdict")
    public VerdictJson verdict(long id) {
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            return VerdictJson.of(
                    tests.verdict(test, test.units()), test.settings().zone());
        });
    }

    @GET
    @Path("{id}/verdict-history")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the changes of the verdict, oldest first")
    public Listing<VerdictChangeJson> verdictHistory(long id) {
        return api.read(
                () -> Listing.whole(logs.verdictHistory(Demonstration.withId(id).id()).items().stream()
                        .map(VerdictChangeJson::of)
                        .toList()));
    }

    @GET
    @Path("{id}/events")
    @RolesAllowed(Role.READS)
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @io.smallrye.common.annotation.Blocking
    @Operation(
            summary = "Hear of changes to a test",
            description = "Sends `changed` on opening and after each change, and `alive` every 20 seconds.")
    public Multi<String> events(long id) {
        return live.ofTest(api.read(() -> Demonstration.withId(id).id()), current);
    }

    @POST
    @Path("{id}/settings")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Change a test's settings",
            description =
                    "What is absent stays. The required MTBF, the plan and the criteria are fixed once a run or a failure is logged, or a unit is running."
                            + " A change of only the deadline or what is planned needs no reason, and makes no revision.")
    @DryRun
    public ApiWrites.StoredOne changeSettings(long id, @Nullable SettingsChange request) {
        return writes.one(id, request, (ledger, body) -> {
            SettingsJson given = Texts.present("settings", body.settings());
            SettingsInput input = given.input();
            if (!given.reschedules()
                    || input.units() != null
                    || !CanonicalJson.of(input.toSettings(ledger.settings()))
                            .equals(CanonicalJson.of(ledger.settings()))) {
                TestTerms.changeSettings(ledger, body.revision(), input, body.reason());
            }
            ledger.test().reschedule(given.over(ledger.test().schedule(), ledger.measure()));
            return TestSettings.ID;
        });
    }

    @POST
    @Path("{id}/estimates")
    @RolesAllowed(Role.DECIDES)
    @ResponseStatus(201)
    @Operation(summary = "Enter a reliability estimate")
    @DryRun
    public ApiWrites.StoredOne estimate(long id, TestTerms.@Nullable EstimateInput request) {
        return writes.one(id, request, TestTerms::estimate);
    }

    @POST
    @Path("{id}/critical-time")
    @RolesAllowed(Role.DECIDES)
    @ResponseStatus(201)
    @Operation(
            summary = "Declare critical time",
            description = "Replaces the declaration that stands. To withdraw one, void its entry.")
    @DryRun
    public ApiWrites.StoredOne declareCriticalTime(long id, TestTerms.@Nullable CriticalTimeInput request) {
        return writes.one(id, request, TestTerms::declareCriticalTime);
    }
}
