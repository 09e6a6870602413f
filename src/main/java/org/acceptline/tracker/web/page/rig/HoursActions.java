package org.acceptline.tracker.web.page.rig;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryRecorder;
import org.jspecify.annotations.Nullable;

/** Logs the hours that are typed on the Rig tab and a unit's page. An empty end is now. */
@Path("/tests/{id:\\d+}")
@RolesAllowed(Role.LOGS)
public class HoursActions {
    // Answers to the question about units under repair.
    private static final String LEAVE_OUT = "stopped";
    private static final String RAN = "ran-on";

    /** The unit is an id, or all. "8 h ending now" has no start. */
    record Span(
            String unit,
            @Nullable Instant start,
            @Nullable Instant end,
            @Typed(As.HOURS) @Nullable BigDecimal hours,
            @Nullable String description,
            @Typed(As.INLINE) LoadForm load) {}

    /** The same hours for each selected unit, ending at an instant. */
    record Shift(
            @Typed(As.HOURS) @Nullable BigDecimal hours,
            @Nullable Instant at,
            @Nullable String note,
            @Typed(As.INLINE) LoadForm load) {}

    @Inject
    RigForms rig;

    @POST
    @Path("hours")
    public Response hours(long id, Form form) {
        return rig.submit(id, form, Span.class, (ledger, typed) -> {
            Instant end = Times.past("end", ledger.nowOr(typed.end()), ledger.now());
            logEnding(
                    ledger,
                    fitToRun(unitsOf(ledger, typed), end, typed.hours(), form),
                    end,
                    typed.hours(),
                    typed.description(),
                    typed.load());
        });
    }

    @POST
    @Path("shifts")
    public Response shift(long id, Form form) {
        return rig.submit(id, form, Shift.class, (ledger, typed) -> {
            List<Unit> units = UnitSelection.sentIn(form, ledger.units());
            Instant end = Times.past("at", ledger.nowOr(typed.at()), ledger.now());
            logEnding(
                    ledger,
                    fitToRun(units, end, typed.hours(), form),
                    end,
                    typed.hours(),
                    Texts.optionalParagraph("note", typed.note()),
                    typed.load());
        });
    }

    @POST
    @Path("runs")
    public Response run(long id, Form form) {
        return rig.submit(id, form, Span.class, (ledger, typed) -> {
            Instant start = Texts.present("start", typed.start());
            EntryRecorder.logShift(
                    ledger,
                    unitsOf(ledger, typed),
                    start,
                    ledger.nowOr(typed.end()),
                    typed.hours(),
                    typed.description(),
                    typed.load().input(),
                    typed.load().phase());
        });
    }

    private static List<Unit> unitsOf(Ledger ledger, Span typed) {
        return typed.unit().equals(LoggingForms.ALL_UNITS)
                ? ledger.units().onTest()
                : List.of(ledger.units().withId(Numbers.whole("unit", typed.unit())));
    }

    /** A shift for a whole set may not give hours, unasked, to a unit that was on the bench before it began. */
    private static List<Unit> fitToRun(List<Unit> units, Instant end, @Nullable BigDecimal hours, Form form) {
        if (units.size() == 1 || hours == null || hours.signum() == 0) {
            return units;
        }
        Instant start = end.minusMillis(Amounts.positiveMillis("hours", hours, Amounts.LONGEST_RUN));
        List<Unit> down =
                units.stream().filter(unit -> unit.isUnderRepairSince(start)).toList();
        String answer = form.value(Form.AFTERWARDS);
        if (down.isEmpty() || answer.equals(RAN)) {
            return units;
        }
        if (!answer.equals(LEAVE_OUT)) {
            throw Refusal.ambiguous(
                    Form.AFTERWARDS,
                    Words.list(down.stream().map(Unit::serial).toList()) + (down.size() == 1 ? " is" : " are")
                            + " under repair. Were these hours run all the same?",
                    List.of(
                            new Problem.Choice("No. Log only the other units", LEAVE_OUT),
                            new Problem.Choice("Yes, the repair was done", RAN)));
        }
        return units.stream().filter(unit -> !unit.isUnderRepairSince(start)).toList();
    }

    private static void logEnding(
            Ledger ledger,
            List<Unit> units,
            Instant end,
            @Nullable BigDecimal hours,
            @Nullable String note,
            LoadForm load) {
        Refusal.renaming(
                "start",
                "hours",
                () -> ledger.measure().isUsage() && (hours == null || hours.signum() == 0)
                        ? EntryRecorder.logSinceLastRun(ledger, units, end, note, load.input(), load.phase())
                        : EntryRecorder.logShift(
                                ledger,
                                units,
                                end.minusMillis(Amounts.positiveMillis("hours", hours, Amounts.LONGEST_RUN)),
                                end,
                                hours,
                                note,
                                load.input(),
                                load.phase()));
    }
}
