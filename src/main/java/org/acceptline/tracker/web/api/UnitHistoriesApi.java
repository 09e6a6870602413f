package org.acceptline.tracker.web.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.hours.Stretch;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Headroom;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.progress.Stretches;
import org.acceptline.tracker.progress.UnitEvent;
import org.acceptline.tracker.progress.UnitHistories;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Rigs")
public class UnitHistoriesApi {
    record UnitStatus(
            long id,
            String serial,
            BigDecimal hours,
            @JsonUnwrapped UnitStateJson status) {}

    /** An outage or a period off test with no end is not over. {@code otherUnit} is the other side of a swap. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record UnitEventJson(
            @Schema(enumeration = {"run", "failure", "outage", "gap", "off-test", "swapped-out", "swapped-in"})
            String kind,

            long entryId,
            String unit,
            Instant at,
            @Nullable Instant end,
            @Nullable BigDecimal hours,
            @Nullable String classification,
            @Nullable String text,
            @Nullable String otherUnit) {
        static UnitEventJson of(UnitEvent event, Units units) {
            return new UnitEventJson(
                    event.type().toString(),
                    event.entryId(),
                    units.serialOf(event.unitId()),
                    event.at(),
                    event.end(),
                    event.entry() instanceof Run run ? Hours.of(run.operatingMillis()) : null,
                    event.classification() == null
                            ? null
                            : event.classification().toString(),
                    event.text(),
                    event.otherUnitId() == null ? null : units.serialOf(event.otherUnitId()));
        }
    }

    record UnitHistory(
            UnitStatus unit,
            int failures,
            List<UnitEventJson> items,
            @Nullable String next) {}

    record OutageSpan(String unit, @Nullable Instant end) {}

    record OutageJson(long id, Instant at, String reason, boolean chargeable, List<OutageSpan> units) {}

    /** {@code end} is null while it lasts. {@code entries} are the ids of the facts that made it. */
    record StretchJson(
            @Schema(enumeration = {"running", "under-repair", "outage", "idle", "off-test"})
            String state,

            Instant start,
            @Nullable Instant end,
            List<Long> entries) {}

    record GapJson(long id, String unit, Instant at, Instant end) {}

    @Inject
    Api api;

    @Inject
    UnitHistories histories;

    @Inject
    LogStore logs;

    @Inject
    Stretches stretches;

    @Inject
    Clock clock;

    @GET
    @Path("unit-states")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List what the units are doing, a page at a time")
    public Listing<UnitStatus> states(long id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        int size = Listing.limit(limit);
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            return Listing.of(
                    test.units().search("", Listing.cursor(cursor), size + 1),
                    size,
                    Unit::id,
                    unit -> status(test, unit));
        });
    }

    @GET
    @Path("units/{unitId}/history")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List a unit's runs, failures, outages, gaps, periods off test and swaps, newest first")
    public UnitHistory history(
            long id, long unitId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        int size = Listing.limit(limit);
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            Units units = test.units();
            Unit unit = units.atAddress(unitId);
            UnitHistories.Page page = histories.of(id, unit, cursor, size);
            return new UnitHistory(
                    status(test, unit),
                    page.failures(),
                    page.events().stream()
                            .map(event -> UnitEventJson.of(event, units))
                            .toList(),
                    page.next());
        });
    }

    @GET
    @Path("units/{unitId}/timeline")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List what a unit was doing when, oldest first")
    public Listing<StretchJson> timeline(
            long id, long unitId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        int size = Listing.limit(limit);
        long first = Listing.cursor(cursor);
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            Units units = test.units();
            Unit unit = units.atAddress(unitId);
            List<Stretch> all = Headroom.holdingLog(
                    logs.sizeOf(id, test.logLength()).toTabulate(), () -> stretches.all(test, units, unit));
            return new Listing<>(
                    all.stream()
                            .skip(Math.max(0, first))
                            .limit(size)
                            .map(one -> new StretchJson(
                                    one.state().toString(),
                                    Instant.ofEpochMilli(one.start()),
                                    one.end() == Spans.NEVER ? null : Instant.ofEpochMilli(one.end()),
                                    one.entryIds()))
                            .toList(),
                    all.size() - size > first ? String.valueOf(first + size) : null);
        });
    }

    @GET
    @Path("outages")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the outages, with when each unit's ended")
    public Listing<OutageJson> outages(long id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return entries(id, Kind.OUTAGE, cursor, limit, (units, line) -> {
            Entry.Outage outage = line.as(Entry.Outage.class);
            return new OutageJson(
                    line.id(),
                    outage.at(),
                    outage.reason(),
                    outage.chargeable() != null,
                    histories.spansOf(id, units, line).stream()
                            .map(span -> new OutageSpan(units.serialOf(span.unitId()), span.end()))
                            .toList());
        });
    }

    @GET
    @Path("gaps")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the gaps between heartbeats that were too long to count")
    public Listing<GapJson> gaps(long id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return entries(id, Kind.GAP, cursor, limit, (units, line) -> {
            Entry.Gap gap = line.as(Entry.Gap.class);
            return new GapJson(line.id(), units.serialOf(gap.unitId()), gap.at(), gap.end());
        });
    }

    private <T> Listing<T> entries(
            long id, Kind kind, @Nullable String cursor, @Nullable String limit, BiFunction<Units, Line, T> item) {
        int size = Listing.limit(limit);
        return api.read(() -> {
            Units units = Demonstration.withId(id).units();
            return Listing.of(
                    logs.after(id, Set.of(kind), Listing.cursor(cursor), size + 1, false),
                    size,
                    Line::id,
                    line -> item.apply(units, line));
        });
    }

    private UnitStatus status(Demonstration test, Unit unit) {
        return new UnitStatus(
                unit.id(),
                unit.serial(),
                Hours.of(unit.operatingMillis()),
                UnitStateJson.of(unit, test, clock.instant()));
    }
}
