package org.acceptline.tracker.demonstration.page;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.EntryInput;
import org.acceptline.tracker.demonstration.EntryRecorder;
import org.acceptline.tracker.demonstration.Ledger;
import org.acceptline.tracker.demonstration.Meters;
import org.acceptline.tracker.demonstration.RigEvents;
import org.acceptline.tracker.demonstration.TimedHours;
import org.acceptline.tracker.demonstration.Timers;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The ways to log hours and failures from the Rig tab and a unit's page. An empty time is now. */
@Path("/tests/{id:\\d+}")
@RolesAllowed(Role.LOGS)
public class LoggingActions {
    private static final String AT_DECISION = "decision";
    private static final String SELECTED = "selected";

    /** The unit is an id, or all. "8 h ending now" has no start. */
    record Span(
            String unit,
            @Nullable Instant start,
            @Nullable Instant end,
            @Typed(As.HOURS) @Nullable BigDecimal hours,
            @Nullable String description,
            @Typed(As.INLINE) LoadForm load) {}

    /** The start is prefilled, and is read only if the hours are wanted. */
    record Failure(
            @Nullable Instant at,
            @Typed(As.INLINE) EntryChecks.Findings findings,
            boolean withHours,
            boolean ranOn,
            @Nullable String afterwards,
            @Nullable BigDecimal counter,
            Entry.@Nullable Phase phase) {}

    record Since(Instant start) {}

    record Chosen(long unit) {}

    /** The same hours for each selected unit, ending at an instant. */
    record Shift(
            @Typed(As.HOURS) @Nullable BigDecimal hours,
            @Nullable Instant at,
            @Nullable String note,
            @Typed(As.INLINE) LoadForm load) {}

    /** Its form also logs failures, whose "reason" is another thing. */
    record Outage(@Nullable Instant at, @Nullable String why) {}

    record Readings(@Nullable Instant at, boolean newMeter) {}

    record Press(@Nullable Instant at, @Nullable String afterwards) {}

    @Inject
    TestForms forms;

    @Inject
    RigForms rig;

    @Inject
    RigEvents events;

    @Inject
    OverviewTab overview;

    @Inject
    EntryRecorder recorder;

    @Inject
    Meters meters;

    @Inject
    Timers timers;

    @Inject
    TimedHours timed;

    @Inject
    LatePresses latePresses;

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
    @Path("outages")
    public Response outage(long id, Form form) {
        return rig.submit(
                id,
                form,
                Outage.class,
                (ledger, typed) -> Refusal.renaming(
                        "reason",
                        "why",
                        () -> events.outage(
                                ledger,
                                UnitSelection.sentIn(form, ledger.units()),
                                ledger.nowOr(typed.at()),
                                typed.why())));
    }

    @POST
    @Path("runs")
    public Response run(long id, Form form) {
        return rig.submit(
                id, form, Span.class, (ledger, typed) -> logRuns(ledger, typed, Texts.present("start", typed.start())));
    }

    private static List<Unit> unitsOf(Ledger ledger, Span typed) {
        Unit only = oneOrAll(ledger, "unit", typed.unit());
        return only == null ? ledger.units().onTest() : List.of(only);
    }

    private List<Long> logRuns(Ledger ledger, Span typed, Instant start) {
        return recorder.logShift(
                ledger,
                unitsOf(ledger, typed),
                start,
                ledger.nowOr(typed.end()),
                typed.hours(),
                typed.description(),
                typed.load().input(),
                typed.load().phase());
    }

    @POST
    @Path("failures")
    public Response failure(long id, Form form) {
        return rig.submit(id, LoggingForms.withoutHiddenCause(form), Failure.class, (ledger, typed) -> {
            long unit = failedUnit(ledger, form);
            Instant at = ledger.nowOr(typed.at());
            List<EntryInput> inputs = new ArrayList<>(List.of(new EntryInput.Failure(
                    unit,
                    // With a counter, an empty time is when it showed that.
                    typed.counter() == null ? at : typed.at(),
                    null,
                    typed.findings(),
                    stopsUnit(ledger, unit, typed, at),
                    typed.counter(),
                    typed.phase())));
            Instant start = typed.withHours()
                    ? form.fields(ledger.zone()).as(Since.class).start()
                    : at;
            if (start.isAfter(at)) {
                throw Refusal.invalid("start", "This is after the failure.");
            }
            if (start.isBefore(at)) {
                // A fault in the failure's time belongs beside that, and not beside the run that ends there.
                inputs.get(0).checked(ledger);
                inputs.add(0, new EntryInput.Run(unit, start, at, null, null, null, Stress.NONE, false, typed.phase()));
            }
            Refusal.renaming("end", "start", () -> recorder.record(ledger, inputs, index -> ""));
        });
    }

    private static long failedUnit(Ledger ledger, Form form) {
        if (!form.id().equals(RigView.BAR)) {
            return form.as(Chosen.class).unit();
        }
        List<Unit> selected = UnitSelection.sentIn(form, ledger.units());
        if (selected.size() > 1) {
            throw Refusal.invalid(
                    "", Words.count(selected.size(), "unit") + " are selected. Select only the one that failed.");
        }
        // In the bar this button is next to Stop, and a slip must not count against the test.
        if (form.value("description").isBlank()) {
            throw Refusal.invalid("description", "Say what happened.");
        }
        return selected.get(0).id();
    }

    /** The form has its box only for a running unit. Of one whose timer was stopped after the failure, it has to ask. */
    private boolean stopsUnit(Ledger ledger, long unitId, Failure typed, Instant at) {
        Unit unit = ledger.units().withId(unitId);
        // A failed trial does not put its unit under repair: it may be tried again at once.
        if (typed.ranOn() || typed.afterwards() != null || ledger.measure().isTrials()) {
            return LatePresses.STOPPED.equals(typed.afterwards());
        }
        if (unit.runningSince() == null && !timed.after(ledger, unit, at).isEmpty()) {
            throw Refusal.ambiguous(
                    Form.AFTERWARDS,
                    "The timer of " + unit.serial() + " logged hours after this failure. Did the unit run them?",
                    List.of(
                            new Problem.Choice(
                                    "No, it stopped at the failure. Take those hours back", LatePresses.STOPPED),
                            new Problem.Choice("Yes, it ran on", LatePresses.RAN)));
        }
        return true;
    }

    @POST
    @Path("meter-readings")
    public Response readings(long id, Form form) {
        return rig.submit(id, form, Readings.class, (ledger, typed) -> {
            long first = ledger.nextId();
            for (long unitId : LoggingForms.unitsRead(form)) {
                Unit unit = ledger.units().withId(unitId);
                String field = LoggingForms.readingField(unit);
                String reading = form.fields(ledger.zone()).text(field);
                if (reading != null) {
                    Refusal.renaming(
                            "reading",
                            field,
                            () -> meters.read(
                                    ledger,
                                    unit,
                                    ledger.nowOr(typed.at()),
                                    ledger.measure().isHours()
                                            ? Numbers.hours(field, reading)
                                            : Numbers.number(field, reading),
                                    typed.newMeter()));
                }
            }
            if (ledger.nextId() == first) {
                throw Refusal.invalid("", "Type at least one reading.");
            }
        });
    }

    /** The button pressed is named after its action, and its value is the unit, the selected, all, or all at the decision. */
    @POST
    @Path("timers")
    public Response press(long id, Form form) {
        BiConsumer<Ledger, Press> press = (ledger, typed) -> {
            Timers.Action action = Arrays.stream(Timers.Action.values())
                    .filter(one -> form.checked(one.toString()))
                    .findFirst()
                    .orElseThrow(() -> Refusal.invalid("", "Press the button of the unit that you mean."));
            if (!form.value("description").isBlank()) {
                throw Refusal.invalid(
                        "description",
                        "This failure is not logged yet. Press Log failure, or clear it to only " + action + ".");
            }
            LoggingForms.refuseBurnIn(form, "A timer");
            String which = form.value(action.toString());
            if (which.equals(AT_DECISION)) {
                timers.pressAtDecision(ledger, action, null);
                return;
            }
            Instant at = ledger.nowOr(typed.at());
            if (which.equals(SELECTED)) {
                List<Unit> selected = UnitSelection.sentIn(form, ledger.units());
                if (!latePresses.settle(ledger, action, selected, at, typed.afterwards())) {
                    timers.pressFor(ledger, action, selected, at);
                }
                return;
            }
            Unit only = oneOrAll(ledger, action.toString(), which);
            if (only == null) {
                pressAll(ledger, action, at, typed.afterwards());
            } else if (!latePresses.settle(ledger, action, List.of(only), at, typed.afterwards())) {
                timers.press(ledger, action, only, at);
            }
        };
        return form.id().equals(OverviewTab.PAST_THE_POINT)
                ? forms.submit(id, form, overview, Press.class, press)
                : rig.submit(id, form, Press.class, press);
    }

    private void pressAll(Ledger ledger, Timers.Action action, Instant at, @Nullable String answer) {
        List<Unit> onTest = timed.onTestAt(ledger, at);
        List<Unit> chosen = action == Timers.Action.START ? fitToStart(onTest, at) : onTest;
        if (!latePresses.settle(ledger, action, chosen, at, answer)) {
            timers.pressFor(
                    ledger, action, chosen.stream().filter(Unit::isOnTest).toList(), at);
        }
    }

    /** Null for all. */
    private static @Nullable Unit oneOrAll(Ledger ledger, String field, String chosen) {
        return chosen.equals(LoggingForms.ALL_UNITS) ? null : ledger.units().withId(Numbers.whole(field, chosen));
    }

    /** "Start all" must not let a unit on the repair bench earn hours, unless it is the only one. */
    private static List<Unit> fitToStart(List<Unit> onTest, Instant at) {
        List<Unit> fit = onTest.stream()
                .filter(unit -> !unit.isUnderRepairSince(at.plus(TimedHours.NEAR)) || onTest.size() == 1)
                .toList();
        if (fit.size() < onTest.size() && fit.stream().allMatch(Unit::isRunning)) {
            throw Refusal.conflict(
                    "",
                    "The units that are not running are under repair. Select those that are mended, and start them.");
        }
        return fit;
    }

    /** Nor may a shift for a whole set give hours, unasked, to a unit that was on the bench before it began. */
    private static List<Unit> fitToRun(List<Unit> units, Instant end, @Nullable BigDecimal hours, Form form) {
        if (units.size() == 1 || hours == null || hours.signum() == 0) {
            return units;
        }
        Instant start = end.minusMillis(Amounts.positiveMillis("hours", hours, Amounts.LONGEST_RUN));
        List<Unit> down =
                units.stream().filter(unit -> unit.isUnderRepairSince(start)).toList();
        String answer = form.value(Form.AFTERWARDS);
        if (down.isEmpty() || answer.equals(LatePresses.RAN)) {
            return units;
        }
        if (!answer.equals(LatePresses.STOPPED)) {
            throw Refusal.ambiguous(
                    Form.AFTERWARDS,
                    LatePresses.names(down) + (down.size() == 1 ? " is" : " are")
                            + " under repair. Were these hours run all the same?",
                    List.of(
                            new Problem.Choice("No. Log only the other units", LatePresses.STOPPED),
                            new Problem.Choice("Yes, the repair was done", LatePresses.RAN)));
        }
        return units.stream().filter(unit -> !unit.isUnderRepairSince(start)).toList();
    }

    private void logEnding(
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
                        ? recorder.logSinceLastRun(ledger, units, end, note, load.input(), load.phase())
                        : recorder.logShift(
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
