package org.acceptline.tracker.web.page.rig;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.OffTest;
import org.acceptline.tracker.rig.RigEvents;
import org.jspecify.annotations.Nullable;

/** Swapping a unit for a spare, taking it off test and putting it back. An empty time is now. */
@Path("/tests/{id:\\d+}")
@RolesAllowed(Role.LOGS)
public class UnitActions {
    record Swap(
            @Nullable String spare,
            @Nullable Instant at,
            @Nullable String reason) {}

    /** With an end, it is a period that is already over. */
    record Leave(
            @Nullable Instant at,
            @Nullable Instant until,
            @Nullable String reason) {}

    record Return(@Nullable Instant at, @Nullable String reason) {}

    /** The period is known by its start. */
    record Withdrawal(Instant period, @Nullable String reason) {}

    @Inject
    RigForms forms;

    @POST
    @Path("units/{unitId:\\d+}/swap")
    public Response swap(long id, long unitId, Form form) {
        return forms.submitOnPageOf(
                id,
                unitId,
                form,
                Swap.class,
                (ledger, typed) -> RigEvents.swap(
                        ledger,
                        ledger.units().atAddress(unitId),
                        typed.spare(),
                        ledger.nowOr(typed.at()),
                        typed.reason(),
                        form.checked("startSpare")));
    }

    @POST
    @Path("units/{unitId:\\d+}/off-test")
    public Response takeOff(long id, long unitId, Form form) {
        return forms.submitOnPageOf(id, unitId, form, Leave.class, (ledger, typed) -> {
            Unit unit = ledger.units().atAddress(unitId);
            OffTest.takeOff(
                    ledger,
                    unit,
                    typed.until() == null ? ledger.nowOr(typed.at()) : Texts.present("at", typed.at()),
                    typed.until(),
                    typed.reason());
        });
    }

    @POST
    @Path("units/{unitId:\\d+}/return")
    public Response putBack(long id, long unitId, Form form) {
        return forms.submitOnPageOf(
                id,
                unitId,
                form,
                Return.class,
                (ledger, typed) -> OffTest.putBack(
                        ledger, ledger.units().atAddress(unitId), ledger.nowOr(typed.at()), typed.reason()));
    }

    @POST
    @Path("units/{unitId:\\d+}/off-test/withdrawal")
    public Response withdraw(long id, long unitId, Form form) {
        return forms.submitLastOnPageOf(
                id,
                unitId,
                form,
                Withdrawal.class,
                (ledger, typed) -> Refusal.renaming("at", "period", () -> {
                    OffTest.withdraw(ledger, ledger.units().atAddress(unitId), typed.period(), typed.reason());
                    return unitId;
                }));
    }
}
