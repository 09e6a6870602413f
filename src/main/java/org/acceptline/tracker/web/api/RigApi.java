package org.acceptline.tracker.web.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Corrections;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.OffTest;
import org.acceptline.tracker.rig.RigEvents;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Rigs")
public class RigApi {
    private static final String SET = "Serials, or ranges such as SN-001..SN-060";

    @Required({"units", "start"})
    record NewShift(
            @Schema(description = SET) @Nullable List<String> units,
            @Schema(format = "date-time") @Nullable String start,

            @Schema(format = "date-time", description = "Default now") @Nullable
            String end,

            @Schema(description = "Operating hours, if fewer than end minus start") @Nullable
            BigDecimal hours,

            @Nullable String description,

            @Schema(description = "Of each unit, in a test of usage")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            BigDecimal usage,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Stress stress,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean confirmFactor,

            @Schema(enumeration = "burn-in") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String phase) {}

    @Required("reason")
    record NewOutage(
            @Schema(description = SET + "; default all") @Nullable
            List<String> units,

            @Schema(format = "date-time", description = "Default now") @Nullable
            String at,

            @Nullable String reason,

            @Schema(format = "date-time", description = "When it was over. The units then run on as they would have")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            String until,

            @Schema(description = "Whether criteria count it as down time. By default it is excused")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            Boolean chargeable) {}

    record NewMend(
            @Schema(enumeration = {"off", "ran"}) @Nullable String said,

            @Schema(description = SET + "; default all, and then `ran` passes over those under repair") @Nullable
            List<String> units,

            @Schema(format = "date-time") @Nullable String at,
            @Schema(format = "date-time") @Nullable String until,
            @Nullable String reason) {}

    @Required({"unit", "spare", "reason"})
    record NewSwap(
            @Nullable String unit,

            @Schema(description = "A serial, which is added if it is new") @Nullable
            String spare,

            @Schema(format = "date-time", description = "Default now") @Nullable
            String at,

            @Nullable String reason,

            @Schema(description = "Whether to start the spare's timer; by default, if the unit's was running") @Nullable
            Boolean start) {}

    record NewOffPeriod(
            @Schema(format = "date-time", description = "Default now") @Nullable
            String at,

            @Schema(format = "date-time", description = "For a period that is already over") @Nullable
            String until,

            @Nullable String reason) {}

    record UnitReturn(
            @Schema(format = "date-time", description = "Default now") @Nullable
            String at,

            @Nullable String reason) {}

    @Required("at")
    record OffPeriodWithdrawal(
            @Schema(format = "date-time", description = "When the period starts") @Nullable
            String at,

            @Nullable String reason) {}

    @Inject
    ApiWrites writes;

    @Inject
    Corrections corrections;

    @POST
    @Path("shifts")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Log one shift for a set of units, all or none")
    @DryRun
    public ApiWrites.Stored shift(long id, @Nullable NewShift request) {
        return writes.many(
                id,
                request,
                (ledger, body) -> EntryRecorder.logShift(
                        ledger,
                        ledger.units().allNamed("units", Texts.present("units", body.units())),
                        Times.withOffset("start", body.start()),
                        ledger.nowOr(UnitsApi.instant("end", body.end())),
                        body.hours(),
                        body.description(),
                        new EntryChecks.LoadInput(
                                body.usage(), body.stress(), Boolean.TRUE.equals(body.confirmFactor())),
                        body.phase() == null ? null : Texts.oneOf("phase", body.phase(), Entry.Phase.class)));
    }

    @POST
    @Path("outages")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Stop a set of units for an outage",
            description = "Without `until`, it ends for each unit when that next runs.")
    @DryRun
    public ApiWrites.StoredOne outage(long id, @Nullable NewOutage request) {
        return writes.one(
                id,
                request,
                (ledger, body) -> RigEvents.outage(
                        ledger,
                        body.units() == null ? null : ledger.units().allNamed("units", body.units()),
                        at(ledger, body.at()),
                        UnitsApi.instant("until", body.until()),
                        body.reason(),
                        Boolean.TRUE.equals(body.chargeable())));
    }

    @POST
    @Path("mends")
    @RolesAllowed(Role.LOGS)
    @Operation(
            summary = "Say that units were off, or ran, in a span",
            description = "It overrides the other facts there, and settles any that disagree.")
    @APIResponse(
            responseCode = "201",
            description = "Logged",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = ApiWrites.Amended.class)))
    @APIResponse(
            responseCode = "202",
            description =
                    "A tester's mend would reverse the verdict, so it waits for a manager. The id is the request's")
    @DryRun
    public RestResponse<ApiWrites.Amended> mend(long id, @Nullable NewMend request) {
        return writes.amending(id, request, (ledger, body) -> {
            Fact.Said said = Texts.oneOf("said", body.said(), Fact.Said.class);
            if (said != Fact.Said.OFF && said != Fact.Said.RAN) {
                throw Refusal.invalid("said", "This must be off or ran.");
            }
            return corrections.mend(
                    ledger,
                    said,
                    body.units() == null ? null : ledger.units().allNamed("units", body.units()),
                    Times.withOffset("at", body.at()),
                    Times.withOffset("until", body.until()),
                    body.reason());
        });
    }

    @POST
    @Path("swaps")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Take a unit off test, and put a spare in its place")
    @DryRun
    public ApiWrites.StoredOne swap(long id, @Nullable NewSwap request) {
        return writes.one(
                id,
                request,
                (ledger, body) -> RigEvents.swap(
                        ledger,
                        ledger.units().named("unit", body.unit()),
                        body.spare(),
                        at(ledger, body.at()),
                        body.reason(),
                        body.start()));
    }

    @POST
    @Path("units/{unitId}/off-test")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Stop a unit and take it off test, or enter a period that it was off")
    @DryRun
    public ApiWrites.StoredOne takeOff(long id, long unitId, @Nullable NewOffPeriod request) {
        return writes.one(id, request, (ledger, body) -> {
            Unit unit = ledger.units().atAddress(unitId);
            Instant until = UnitsApi.instant("until", body.until());
            OffTest.takeOff(
                    ledger,
                    unit,
                    until == null ? at(ledger, body.at()) : Times.withOffset("at", body.at()),
                    until,
                    body.reason());
            return unitId;
        });
    }

    @POST
    @Path("units/{unitId}/return")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Put a unit back on test", description = "The period off test stays, and takes no hours.")
    @DryRun
    public ApiWrites.StoredOne putBack(long id, long unitId, @Nullable UnitReturn request) {
        return writes.one(id, request, (ledger, body) -> {
            OffTest.putBack(ledger, ledger.units().atAddress(unitId), at(ledger, body.at()), body.reason());
            return unitId;
        });
    }

    @POST
    @Path("units/{unitId}/off-test/withdrawal")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Take back a period off test that was entered by mistake")
    @DryRun
    public ApiWrites.StoredOne withdraw(long id, long unitId, @Nullable OffPeriodWithdrawal request) {
        return writes.one(id, request, (ledger, body) -> {
            OffTest.withdraw(
                    ledger, ledger.units().atAddress(unitId), Times.withOffset("at", body.at()), body.reason());
            return unitId;
        });
    }

    private static Instant at(Ledger ledger, @Nullable String text) {
        return ledger.nowOr(UnitsApi.instant("at", text));
    }
}
