package org.acceptline.tracker.web.page.rig;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryInput;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.Meters;
import org.acceptline.tracker.rig.RigEvents;
import org.acceptline.tracker.rig.Timers;
import org.acceptline.tracker.web.page.TabForms;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.overview.OverviewTab;
import org.jspecify.annotations.Nullable;

/** Logs failures, outages, repairs, readings and presses from the Rig tab and a unit's page. An empty time is now. */
@Path("/tests/{id:\\d+}")
@RolesAllowed(Role.LOGS)
public class LoggingActions {
    private static final String AT_DECISION = "decision";
    private static final String SELECTED = "selected";

    // Answers to questions.
    private static final String IN_THE_SHIFT = "in-shift";
    private static final String AFTER_THE_SHIFT = "after-shift";

    /** The start is read only if the hours are wanted. */
    record Failure(
            @Nullable Instant at,
            @Typed(As.INLINE) EntryChecks.Findings findings,
            boolean withHours,
            boolean ranOn,
            @Nullable Instant until,
            @Nullable String afterwards,
            @Nullable BigDecimal counter,
            Entry.@Nullable Phase phase) {}

    /** In the bar, "start" is the name of a button. Only an older copy of the page sends it as a time. */
    record Since(@Nullable Instant since, @Nullable Instant start) {}

    record Chosen(long unit) {}

    /** Its form also logs failures, whose "reason" is another thing. */
    record Outage(
            @Nullable Instant at,
            @Nullable Instant until,
            @Nullable String why,
            boolean chargeable) {}

    record Repair(
            long unit,
            BigDecimal minutes,
            @Nullable Instant end,
            @Nullable String description) {}

    record Readings(@Nullable Instant at, boolean newMeter) {}

    record Pressed(@Nullable Instant at) {}

    @Inject
    TestForms forms;

    @Inject
    RigForms rig;

    @Inject
    OverviewTab overview;

    @Inject
    StoredRuns runs;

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
                        () -> RigEvents.outage(
                                ledger,
                                unlessAll(form, ledger.units()),
                                ledger.nowOr(typed.at()),
                                typed.until(),
                                typed.why(),
                                typed.chargeable())));
    }

    @POST
    @Path("repairs")
    public Response repair(long id, Form form) {
        return rig.submit(id, form, Repair.class, (ledger, typed) -> {
            Instant end = ledger.nowOr(typed.end());
            long millis = Amounts.positiveMillis(
                    "minutes",
                    typed.minutes().divide(BigDecimal.valueOf(60), MathContext.DECIMAL64),
                    Amounts.LONGEST_RUN);
            Refusal.renaming(
                    "start",
                    "end",
                    () -> EntryRecorder.record(
                            ledger,
                            List.of(new EntryInput.Repair(
                                    typed.unit(), end.minusMillis(millis), end, typed.description())),
                            index -> ""));
        });
    }

    /** The selected units; null if none is selected, or all that are on test. */
    private static @Nullable List<Unit> unlessAll(Form form, Units units) {
        List<Unit> selected = form.checked(UnitSelection.FIELD) ? UnitSelection.sentIn(form, units) : null;
        return selected == null
                        || (selected.stream().allMatch(Unit::isOnTest)
                                && selected.size() == units.sumUpOnTest().count())
                ? null
                : selected;
    }

    @POST
    @Path("failures")
    public Response failure(long id, Form form) {
        return rig.submit(id, LoggingForms.withoutHiddenCause(form), Failure.class, (ledger, typed) -> {
            long unit = failedUnit(ledger, form);
            Interval shift = shiftThatItCameIn(ledger, ledger.units().withId(unit), typed);
            Instant at = shift == null ? ledger.nowOr(typed.at()) : Instant.ofEpochMilli(shift.end());
            List<EntryInput> inputs = new ArrayList<>(List.of(new EntryInput.OfFailure(
                    unit,
                    // With a counter, an empty time is when it showed that.
                    typed.counter() == null ? at : typed.at(),
                    shift == null ? null : Instant.ofEpochMilli(shift.start()),
                    typed.findings(),
                    // A failed trial does not put its unit under repair: it may be tried again at once.
                    !typed.ranOn() && ledger.measure().hasRuns(),
                    typed.until(),
                    typed.counter(),
                    typed.phase())));
            Instant start = typed.withHours() ? ranSince(ledger, unit, form) : at;
            if (start.isAfter(at)) {
                throw Refusal.invalid("start", "This is after the failure.");
            }
            if (start.isBefore(at)) {
                // A fault in the failure's time belongs beside that, and not beside the run that ends there.
                inputs.get(0).checked(ledger);
                inputs.add(
                        0, new EntryInput.OfRun(unit, start, at, null, null, null, Stress.NONE, false, typed.phase()));
            }
            Refusal.renaming("end", "start", () -> EntryRecorder.record(ledger, inputs, index -> ""));
        });
    }

    /** With no time typed, since its last run ended. */
    private static Instant ranSince(Ledger ledger, long unitId, Form form) {
        Since sent = form.fields(ledger.zone()).as(Since.class);
        Instant typed = sent.since() != null ? sent.since() : sent.start();
        return Texts.present(
                "since", typed != null ? typed : ledger.units().withId(unitId).resumesAt());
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

    /**
     * A failure with no time is now. If its unit's hours are typed, that is just after them, where it could let a test
     * accept with none. So this asks, and gives the last shift if the failure came at some time in it.
     */
    private @Nullable Interval shiftThatItCameIn(Ledger ledger, Unit unit, Failure typed) {
        Instant ended = unit.lastRunEnd();
        if (typed.at() != null
                || ledger.isFromAQueue()
                || typed.withHours()
                || typed.counter() != null
                || typed.phase() != null
                || !ledger.measure().hasRuns()
                || unit.isRunning()
                || ended == null
                || ended.isAfter(ledger.nowOr(null))
                || AFTER_THE_SHIFT.equals(typed.afterwards())) {
            return null;
        }
        StoredRuns.Stored last = runs.around(
                        ledger.testId(), List.of(unit), ended.toEpochMilli() - 1, ended.toEpochMilli())
                .get(0);
        Run run = ledger.latest(last.id(), null).as(Run.class);
        if (IN_THE_SHIFT.equals(typed.afterwards())) {
            return Interval.of(run.run());
        }
        throw Refusal.ambiguous(
                Form.AFTERWARDS,
                unit.serial() + " is not running. It last ran from " + Words.localTime(run.start(), ledger.zone())
                        + " to " + Words.localTime(run.end(), ledger.zone())
                        + ". When did it fail? Give the time, or choose.",
                List.of(
                        new Problem.Choice(
                                "At some time in those "
                                        + ledger.measure().real().word(),
                                IN_THE_SHIFT),
                        new Problem.Choice("Just now, after them", AFTER_THE_SHIFT)));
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
                            () -> Meters.read(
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
        BiConsumer<Ledger, Pressed> press = (ledger, typed) -> {
            Press.Action action = Arrays.stream(Press.Action.values())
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
            if (which.equals(AT_DECISION) && typed.at() != null) {
                throw Refusal.invalid("at", "The decision has its own time. Clear this, or press another button.");
            }
            Instant at = ledger.nowOr(typed.at());
            switch (which) {
                case AT_DECISION -> Timers.pressAtDecision(ledger, action, null);
                case SELECTED -> Timers.press(ledger, action, UnitSelection.sentIn(form, ledger.units()), at, false);
                // A unit on the repair bench must not earn hours, unless it is the only one.
                case LoggingForms.ALL_UNITS ->
                    Timers.pressAll(ledger, action, at, ledger.units().count() > 1);
                default ->
                    Timers.press(
                            ledger,
                            action,
                            List.of(ledger.units().withId(Numbers.whole(action.toString(), which))),
                            at,
                            false);
            }
        };
        return form.id().equals(TabForms.PAST_THE_POINT)
                ? forms.submit(id, form, overview, Pressed.class, press)
                : rig.submit(id, form, Pressed.class, press);
    }
}
