package org.acceptline.tracker.corrections;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Stretch;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Press;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.progress.Stretches;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryInput;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.OffTest;
import org.acceptline.tracker.rig.Timers;
import org.jspecify.annotations.Nullable;

/** Says what really happened on a timeline, by the fact or the correction that means it. */
@ApplicationScoped
public class Mending {
    public enum Happened {
        OFF("It was off"),
        RAN("It ran"),
        DIED("It died then"),
        BACK("It was back then");

        private final String words;

        Happened(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Inject
    Corrections corrections;

    @Inject
    Stretches stretches;

    /** With no units, it is about the whole rig. It must be the writer's first change. */
    public void say(
            Ledger ledger, Happened happened, List<Unit> units, Instant at, @Nullable Instant until, String reason) {
        Unit unit = units.size() == 1 ? units.get(0) : null;
        EntryChecks.of(ledger).span(at, happened == Happened.BACK ? null : until);
        switch (happened) {
            case OFF, RAN ->
                corrections.mend(
                        ledger,
                        happened == Happened.OFF ? Fact.Said.OFF : Fact.Said.RAN,
                        units.isEmpty() ? null : units,
                        at,
                        Texts.present("until", until),
                        reason);
            case DIED -> died(ledger, unit, at, until, reason);
            case BACK ->
                back(ledger, units.isEmpty() ? ledger.units().search("", 0, Units.FEW) : units, unit, at, reason);
        }
    }

    private void died(Ledger ledger, @Nullable Unit unit, Instant at, @Nullable Instant until, String description) {
        if (unit == null) {
            throw Refusal.invalid("unit", "Choose the unit that died.");
        }
        EntryRecorder.record(
                ledger,
                List.of(new EntryInput.OfFailure(
                        unit.id(),
                        at,
                        null,
                        EntryChecks.Findings.of(null, description, null),
                        true,
                        until,
                        null,
                        null)),
                index -> "");
    }

    /** Gives an end to what kept it from running. */
    private void back(Ledger ledger, List<Unit> chosen, @Nullable Unit unit, Instant at, String reason) {
        for (Stretches.Part part : stretches.before(ledger.test(), ledger.units(), chosen, at.toEpochMilli())) {
            Stretch stretch = part.upTo(at.toEpochMilli()).orElse(null);
            if (stretch != null && unit != null && stretch.state() == Stretch.State.OFF_TEST) {
                OffTest.putBack(ledger, unit, at, reason);
                return;
            }
            for (long id : stretch == null ? List.<Long>of() : stretch.entryIds()) {
                if (end(
                        ledger,
                        id,
                        part.entries().get(id),
                        requireNonNull(stretch).state(),
                        unit,
                        at,
                        reason)) {
                    return;
                }
            }
        }
        throw Refusal.invalid(
                "at",
                unit == null
                        ? "No outage lasts until then. For a repair, choose the unit."
                        : unit.serial() + " is not under repair, in an outage or off test then.");
    }

    private boolean end(
            Ledger ledger,
            long id,
            @Nullable Entry entry,
            Stretch.State state,
            @Nullable Unit unit,
            Instant at,
            String reason) {
        if (state == Stretch.State.UNDER_REPAIR
                && unit != null
                && entry instanceof Failure failure
                && failure.stop() != null
                && failure.at().isBefore(at)) {
            corrections.correct(ledger, ledger.latest(id, null), failure.stopping(new Failure.Stop(at)), reason);
            return true;
        }
        if (state != Stretch.State.OUTAGE
                || !(entry instanceof Entry.Outage outage)
                || !outage.at().isBefore(at)) {
            return false;
        }
        if (unit == null || outage.unitIds().size() == 1) {
            corrections.correct(
                    ledger,
                    ledger.latest(id, null),
                    new FactTimes(outage.at(), at, null).inPlaceOf(ledger, outage),
                    reason);
        } else {
            // The outage goes on for the others.
            Timers.press(ledger, Press.Action.START, List.of(unit), at, false);
        }
        return true;
    }
}
