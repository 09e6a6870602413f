package org.acceptline.tracker.web.api;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.Meters;
import org.acceptline.tracker.rig.Roster;
import org.acceptline.tracker.rig.Timers;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Units")
public class UnitsApi {
    record UnitJson(
            long id,
            int revision,
            String serial,
            BigDecimal hours,
            BigDecimal exposure,
            @Nullable Instant lastLogged,
            @Nullable Instant runningSince,
            @Nullable Instant offTestAt,
            @JsonUnwrapped UnitStateJson status) {}

    @Required("units")
    record NewUnits(
            @Schema(description = "Serials, or ranges such as SN-001..SN-060") @Nullable
            List<String> units) {}

    record UnitChange(
            @Nullable Long revision,
            @Nullable String reason,
            @Nullable String serial,

            @Schema(format = "date-time", description = "Absent or null is on test") @Nullable
            String offTestAt) {}

    @Required({"unit", "reading"})
    record Reading(
            @Nullable String unit,

            @Schema(format = "date-time", description = "Default now") @Nullable
            String at,

            @Nullable BigDecimal reading,
            @Nullable Boolean newMeter) {}

    @Schema(name = "Press")
    @Required("action")
    record Pressed(
            @Schema(enumeration = {"start", "confirm", "stop", "discard"}) @Nullable
            String action,

            @Schema(description = "Default all") @Nullable String unit,

            @Schema(format = "date-time", description = "Default now") @Nullable
            String at,

            @Schema(description = "In place of at: stop or confirm at the instant that decided the live verdict")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            Boolean atDecision,

            @Schema(description = "In place of unit: serials or ranges")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            List<String> units,

            @Schema(description = "Whether a start passes over the units that are under repair at its instant")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            Boolean skipUnderRepair) {}

    @Inject
    Api api;

    @Inject
    ApiWrites writes;

    @Inject
    LogStore logs;

    @Inject
    Clock clock;

    static List<UnitJson> unitsOf(long testId, LogStore logs, Instant now) {
        Demonstration test = Demonstration.withId(testId);
        Map<Long, Unit> units = test.units().all().stream().collect(toMap(Unit::id, unit -> unit));
        return logs.current(testId, Kind.UNIT).stream()
                .map(line -> {
                    Unit unit = requireNonNull(units.get(line.id()));
                    return new UnitJson(
                            unit.id(),
                            line.revision(),
                            unit.serial(),
                            Hours.of(unit.operatingMillis()),
                            test.settings().measure().of(unit.exposure()),
                            unit.lastLogged(),
                            unit.runningSince(),
                            unit.offTestAt(),
                            UnitStateJson.of(unit, test, now));
                })
                .toList();
    }

    @GET
    @Path("units")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List a test's units")
    public Listing<UnitJson> list(long id) {
        return api.read(() -> Listing.whole(unitsOf(Demonstration.withId(id).id(), logs, clock.instant())));
    }

    @POST
    @Path("units")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Add units")
    @DryRun
    public ApiWrites.Stored add(long id, @Nullable NewUnits request) {
        return writes.many(
                id, request, (ledger, body) -> Roster.addRanges(ledger, "units", Texts.present("units", body.units())));
    }

    @POST
    @Path("units/{unitId}")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Rename a unit, take it off test, or put it back")
    @DryRun
    public ApiWrites.StoredOne change(long id, long unitId, @Nullable UnitChange request) {
        return writes.one(
                id,
                request,
                (ledger, body) -> Roster.change(
                                ledger,
                                unitId,
                                body.revision(),
                                body.serial(),
                                instant("offTestAt", body.offTestAt()),
                                body.reason())
                        .id());
    }

    @POST
    @Path("meter-readings")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Log readings of hour meters or counters, all or none",
            description = "The hours or the usage since the unit's last reading become a run.")
    @DryRun
    public ApiWrites.Stored read(long id, @Nullable List<@Nullable Reading> request) {
        return writes.many(id, request, (ledger, readings) -> {
            if (readings.size() > Units.MOST) {
                throw Refusal.tooLarge("readings", "A batch holds at most " + Words.count(Units.MOST, "reading") + ".");
            }
            return IntStream.range(0, readings.size())
                    .mapToObj(i -> Refusal.under(
                            "readings[" + i + "]", () -> read(ledger, Texts.present("", readings.get(i)))))
                    .toList();
        });
    }

    private long read(Ledger ledger, Reading reading) {
        return Meters.read(
                ledger,
                ledger.units().named("unit", reading.unit()),
                ledger.nowOr(instant("at", reading.at())),
                reading.reading(),
                Boolean.TRUE.equals(reading.newMeter()));
    }

    @POST
    @Path("timers")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Start or stop units",
            description =
                    "`stop` and `confirm` log a run; `confirm` keeps the unit running; `discard` logs nothing more. A press is kept whatever the units are doing, and the ids are those of the runs that it logs.")
    @DryRun
    public ApiWrites.Stored press(long id, @Nullable Pressed request) {
        return writes.many(id, request, (ledger, body) -> {
            Press.Action action = Texts.oneOf("action", body.action(), Press.Action.class);
            boolean atDecision = Boolean.TRUE.equals(body.atDecision());
            if (body.units() != null && (body.unit() != null || atDecision)) {
                throw Refusal.invalid("units", "This cannot be given with unit or atDecision.");
            }
            Unit unit = body.unit() == null ? null : ledger.units().named("unit", body.unit());
            if (atDecision && body.at() != null) {
                throw Refusal.invalid("at", "Give either this or atDecision.");
            } else if (atDecision) {
                return Timers.pressAtDecision(ledger, action, unit);
            }
            Instant at = ledger.nowOr(instant("at", body.at()));
            boolean skips = Boolean.TRUE.equals(body.skipUnderRepair());
            List<Unit> named = body.units() != null
                    ? ledger.units().allNamed("units", body.units())
                    : unit == null ? null : List.of(unit);
            return named == null
                    ? Timers.pressAll(ledger, action, at, skips)
                    : Timers.press(ledger, action, named, at, skips);
        });
    }

    static @Nullable Instant instant(String field, @Nullable String text) {
        return text == null ? null : Times.withOffset(field, text);
    }
}
