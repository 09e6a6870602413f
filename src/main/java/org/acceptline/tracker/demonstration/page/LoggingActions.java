package org.acceptline.tracker.demonstration.page;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.EntryRecorder;
import org.acceptline.tracker.demonstration.Ledger;
import org.acceptline.tracker.demonstration.Meters;
import org.acceptline.tracker.demonstration.Timers;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The ways to log hours and failures from a test's page. */
@Path("/tests/{id:\\d+}")
@RolesAllowed(Role.LOGS)
public class LoggingActions {
    private static final String AT_DECISION = "decision";

    private final TestPage page;
    private final EntryRecorder recorder;
    private final Meters meters;
    private final Timers timers;

    LoggingActions(TestPage page, EntryRecorder recorder, Meters meters, Timers timers) {
        this.page = page;
        this.recorder = recorder;
        this.meters = meters;
        this.timers = timers;
    }

    /** "8 h ending now". */
    @POST
    @Path("hours")
    public Response hours(long id, Form form) {
        return page.submit(id, form, ledger -> {
            long millis = Amounts.positiveMillis("hours", form.hours("hours"), Amounts.LONGEST_RUN);
            Instant end = Times.past("end", ledger.nowOr(form.time("end", ledger.zone())), ledger.now());
            Refusal.renaming("start", "hours", () -> logRuns(ledger, form, end.minusMillis(millis), end, null));
        });
    }

    @POST
    @Path("runs")
    public Response run(long id, Form form) {
        return page.submit(
                id,
                form,
                ledger -> logRuns(
                        ledger,
                        form,
                        Texts.present("start", form.time("start", ledger.zone())),
                        ledger.nowOr(form.time("end", ledger.zone())),
                        form.hours("hours")));
    }

    private List<Long> logRuns(Ledger ledger, Form form, Instant start, Instant end, @Nullable BigDecimal hours) {
        List<Unit> units = form.value("unit").equals(LoggingForms.ALL_UNITS)
                ? ledger.units().onTest()
                : List.of(unit(ledger, form));
        return recorder.log(
                ledger,
                units.stream()
                        .map(unit -> EntryChecks.of(ledger).run(unit, start, end, hours, form.text("description")))
                        .toList());
    }

    @POST
    @Path("failures")
    public Response failure(long id, Form form) {
        return page.submit(id, form, ledger -> {
            Unit unit = unit(ledger, form);
            Instant at = ledger.nowOr(form.time("at", ledger.zone()));
            Entry.Failure failure = EntryChecks.of(ledger).failure(unit, at, null, findings(form));
            List<Entry.OfUnit> entries = new ArrayList<>(List.of(failure));
            if (form.checked("withHours")) {
                Instant start = Texts.present("start", form.time("start", ledger.zone()));
                if (start.isAfter(at)) {
                    throw Refusal.invalid("start", "This is after the failure.");
                }
                if (start.isBefore(at)) {
                    entries.add(
                            0,
                            Refusal.renaming(
                                    "end", "start", () -> EntryChecks.of(ledger).run(unit, start, at, null, null)));
                }
            }
            recorder.log(ledger, entries);
            if (stopsUnit(ledger, failure, form)) {
                timers.stopAt(ledger, failure);
            }
        });
    }

    @POST
    @Path("meter-readings")
    public Response readings(long id, Form form) {
        return page.submit(id, form, ledger -> {
            Instant at = ledger.nowOr(form.time("at", ledger.zone()));
            List<Unit> read = ledger.units().all().stream()
                    .filter(unit -> form.text(readingField(unit)) != null)
                    .toList();
            if (read.isEmpty()) {
                throw Refusal.invalid("", "Type at least one reading.");
            }
            read.forEach(unit -> Refusal.renaming(
                    "reading",
                    readingField(unit),
                    () -> meters.read(ledger, unit, at, form.hours(readingField(unit)), form.checked("newMeter"))));
        });
    }

    /** The button pressed is named after its action, and its value is the unit, all of them, or all at the decision. */
    @POST
    @Path("timers")
    public Response press(long id, Form form) {
        return page.submit(id, form, ledger -> {
            Timers.Action action = Arrays.stream(Timers.Action.values())
                    .filter(one -> form.checked(one.toString()))
                    .findFirst()
                    .orElseThrow(() -> Refusal.invalid("", "Press the button of the unit that you mean."));
            String button = action.toString();
            if (form.value(button).equals(AT_DECISION)) {
                timers.pressAtDecision(ledger, action, null);
                return;
            }
            Unit unit = form.value(button).equals(LoggingForms.ALL_UNITS)
                    ? null
                    : ledger.units().withId(requireNonNull(form.whole(button)));
            timers.press(ledger, action, unit, ledger.nowOr(form.time("at", ledger.zone())));
        });
    }

    /** The form has its box only for a running unit. Of one whose timer was stopped after the failure, it has to ask. */
    private boolean stopsUnit(Ledger ledger, Entry.Failure failure, Form form) {
        Unit unit = ledger.units().withId(failure.unitId());
        if (form.checked("ranOn") || form.checked(Form.AFTERWARDS)) {
            return form.value(Form.AFTERWARDS).equals("stopped");
        }
        if (unit.runningSince() == null && !timers.timedAfter(ledger, failure).isEmpty()) {
            throw Refusal.ambiguous(
                    Form.AFTERWARDS,
                    "The timer of " + unit.serial() + " logged hours after this failure. Did the unit run them?",
                    List.of(
                            new Problem.Choice("No, it stopped at the failure. Take those hours back", "stopped"),
                            new Problem.Choice("Yes, it ran on", "ran-on")));
        }
        return true;
    }

    static String readingField(Unit unit) {
        return "reading-" + unit.id();
    }

    static Unit unit(Ledger ledger, Form form) {
        return ledger.units().withId(Texts.present("unit", form.whole("unit")));
    }

    /** The cause is read only for a dependent failure: the form hides it otherwise. */
    static EntryChecks.Findings findings(Form form) {
        boolean dependent = form.value("classification").equals(Classification.DEPENDENT.toString());
        return new EntryChecks.Findings(
                form.text("classification"),
                form.text("description"),
                form.text("part"),
                dependent ? form.whole("causedBy") : null,
                form.text("reason"),
                form.text("cause"),
                form.text("correctiveAction"),
                form.hours("repairHours"));
    }
}
