package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.demonstration.totals.StoredFailures;
import org.acceptline.tracker.demonstration.totals.StoredRuns;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Takes units off test and puts them back. Each period stays in the unit's own entry, and takes no hours. */
@ApplicationScoped
public class OffTest {
    @Inject
    Timers timers;

    @Inject
    BeatenHours beaten;

    @Inject
    StoredRuns runs;

    @Inject
    StoredFailures failures;

    /** Stops the unit first, and takes back what its timer has logged since. */
    public Line takeOff(Ledger ledger, Unit unit, Instant at, @Nullable String reason) {
        Roster.requireOnTest(List.of(unit));
        timers.stopSince(ledger, List.of(unit), at, "when it was taken off test");
        timers.stopAny(ledger, List.of(unit), at);
        ledger.flush();
        return Refusal.renaming("offTestAt", "at", () -> Roster.change(ledger, unit.id(), null, null, at, reason));
    }

    public Line putBack(Ledger ledger, Unit unit, Instant at, @Nullable String reason) {
        Instant off = unit.offTestAt();
        if (off == null) {
            throw Refusal.conflict("", unit.serial() + " is already on test.");
        }
        if (Times.past("at", at, ledger.now()).isBefore(off)) {
            throw Refusal.invalid(
                    "at",
                    "This is before " + unit.serial() + " was taken off test, on " + Words.time(off, ledger.zone())
                            + ".");
        }
        return revise(
                ledger,
                unit,
                null,
                Roster.periodsOnReturn(unit, at),
                requireNonNullElse(Texts.optionalParagraph("reason", reason), "Put back on test"));
    }

    /** Enters a period that is already over. Nothing of the unit's may lie inside it. */
    public Line addPeriod(Ledger ledger, Unit unit, Instant at, Instant until, @Nullable String reason) {
        EntryChecks checks = EntryChecks.of(ledger);
        if (!checks.onTest("until", unit, until).isAfter(Times.past("at", at, ledger.now()))) {
            throw Refusal.invalid("until", "This must be after the period's start.");
        }
        checks.outsideOffPeriods("at", unit, at, until);
        beaten.log(ledger, List.of(unit));
        ledger.flush();
        Entry.OffPeriod period = new Entry.OffPeriod(at, until);
        requireNothingIn(ledger, unit, period);
        return revise(
                ledger,
                unit,
                unit.offTestAt(),
                Stream.concat(unit.offPeriods().stream(), Stream.of(period)).toList(),
                reason);
    }

    /** Takes back the period, over or not, that was entered by mistake as starting at this instant. */
    public Line withdraw(Ledger ledger, Unit unit, Instant at, @Nullable String reason) {
        if (at.equals(unit.offTestAt())) {
            return revise(ledger, unit, null, unit.offPeriods(), reason);
        }
        List<Entry.OffPeriod> kept = unit.offPeriods().stream()
                .filter(period -> !period.from().equals(at))
                .toList();
        if (kept.size() == unit.offPeriods().size()) {
            throw Refusal.invalid("at", unit.serial() + " has no period off test that starts then.");
        }
        return revise(ledger, unit, unit.offTestAt(), kept, reason);
    }

    void requireNothingIn(Ledger ledger, Unit unit, Entry.OffPeriod period) {
        Interval time = period.interval();
        for (StoredRuns.Stored stored : runs.around(ledger.testId(), List.of(unit), time.start(), time.end())) {
            if (Interval.of(stored.run()).overlaps(time)) {
                throw Refusal.conflict("at", EntryRecorder.overlapMessage(ledger, stored.run(), "run #" + stored.id()));
            }
        }
        if (failures.anyBetween(
                ledger.testId(), unit, period.from(), period.until().minusMillis(1))) {
            throw Refusal.conflict("at", unit.serial() + " has a failure in this period.");
        }
        Instant timed = unit.runningSince();
        if (timed != null && timed.isBefore(period.until())) {
            throw Refusal.conflict(
                    "at", "The timer of " + unit.serial() + " was running in this period. Stop it first.");
        }
    }

    private static Line revise(
            Ledger ledger,
            Unit unit,
            @Nullable Instant offTestAt,
            List<Entry.OffPeriod> periods,
            @Nullable String reason) {
        return ledger.revise(
                ledger.latest(unit.id(), null),
                Roster.entry(unit.serial(), offTestAt, periods),
                Texts.paragraph("reason", reason));
    }
}
