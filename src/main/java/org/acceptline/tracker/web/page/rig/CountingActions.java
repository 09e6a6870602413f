package org.acceptline.tracker.web.page.rig;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryInput;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.Meters;
import org.jspecify.annotations.Nullable;

/** What the Rig tab and a unit's page log in place of timers: counter readings and trials, for the selected units. */
@Path("/tests/{id:\\d+}")
@RolesAllowed(Role.LOGS)
public class CountingActions {
    private static final int MOST_FAILED = 100;

    record Reading(BigDecimal reading, @Nullable Instant at, boolean newMeter) {}

    /** The button that was pressed: one trial's outcome, or a batch with its counts. */
    enum Pressed {
        PASS,
        FAIL,
        BATCH
    }

    record Tried(
            Pressed tried,
            @Nullable BigDecimal passed,
            @Nullable BigDecimal failed,
            @Nullable String description,
            @Nullable Instant at) {}

    @Inject
    RigForms rig;

    /** Units on one rig may share a counter. */
    @POST
    @Path("counters")
    public Response read(long id, Form form) {
        return rig.submit(id, form, Reading.class, (ledger, typed) -> {
            LoggingForms.refuseBurnIn(form, "A reading");
            Meters.readShared(
                    ledger,
                    UnitSelection.sentIn(form, ledger.units()),
                    ledger.nowOr(typed.at()),
                    typed.reading(),
                    typed.newMeter());
        });
    }

    @POST
    @Path("trials")
    public Response tried(long id, Form form) {
        return rig.submit(id, form, Tried.class, (ledger, typed) -> {
            List<Unit> units = UnitSelection.sentIn(form, ledger.units());
            boolean batch = typed.tried() == Pressed.BATCH;
            long passed = batch ? count("passed", typed.passed()) : typed.tried() == Pressed.PASS ? 1 : 0;
            long failed = batch ? count("failed", typed.failed()) : 1 - passed;
            refuseSlips(units, passed, failed, typed.description());
            Instant at = ledger.nowOr(typed.at());
            // The order within a batch is not known, so its failures go first.
            List<EntryInput> entries = new ArrayList<>(Collections.nCopies(
                    (int) failed,
                    new EntryInput.OfFailure(
                            units.get(0).id(),
                            at,
                            null,
                            EntryChecks.Findings.of(null, typed.description(), null),
                            false)));
            if (passed > 0) {
                units.forEach(
                        unit -> entries.add(new EntryInput.Trials(unit.id(), at, BigDecimal.valueOf(passed), null)));
            }
            EntryRecorder.record(ledger, entries, index -> "");
        });
    }

    private static long count(String field, @Nullable BigDecimal typed) {
        return typed == null ? 0 : Amounts.trials(field, typed, 0);
    }

    private static void refuseSlips(List<Unit> units, long passed, long failed, @Nullable String description) {
        if (passed + failed == 0) {
            throw Refusal.invalid("passed", "Say how many passed, or how many failed.");
        } else if (failed > MOST_FAILED) {
            throw Refusal.invalid(
                    "failed", "At most " + MOST_FAILED + " can be logged here at once. Import a sheet for more.");
        } else if (failed > 0 && units.size() > 1) {
            throw Refusal.invalid(
                    "", Words.count(units.size(), "unit") + " are selected. Select only the one that failed.");
        } else if (failed == 0 && description != null) {
            throw Refusal.invalid("description", "This tells of a failure. Log that, or clear it to log a pass.");
        }
    }
}
