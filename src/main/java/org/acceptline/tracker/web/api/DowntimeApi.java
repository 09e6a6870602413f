package org.acceptline.tracker.web.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Instant;
import org.acceptline.core.criteria.Lapse;
import org.acceptline.core.text.Hours;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.progress.Downtimes;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Tests")
public class DowntimeApi {

    /** A time in which a unit did not run. Its hours are fewer than its span only for those that a run lacks. */
    record LapseJson(
            String unit,
            Instant start,
            Instant end,
            BigDecimal hours,
            boolean excused,
            boolean inPeriod,
            String cause,
            @Nullable Long entryId) {
        static LapseJson of(Lapse lapse) {
            return new LapseJson(
                    lapse.serial(),
                    lapse.start(),
                    lapse.end(),
                    Hours.of(lapse.millis()),
                    lapse.excused(),
                    lapse.inPeriod(),
                    lapse.cause(),
                    lapse.entryId());
        }
    }

    @Inject
    Api api;

    @Inject
    Demonstrations tests;

    @Inject
    Downtimes downtimes;

    @Inject
    LogStore logs;

    @GET
    @Path("downtime")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the down and excused time that the criteria count, oldest first")
    public Listing<LapseJson> downtime(long id) {
        return api.read(() -> {
            Demonstration test = Demonstration.withId(id);
            Units units = test.units();
            return Listing.whole(
                    downtimes
                            .all(test, units, tests.verdict(test, units), logs.sizeOf(id, test.logLength()))
                            .rows()
                            .stream()
                            .map(LapseJson::of)
                            .toList());
        });
    }
}
