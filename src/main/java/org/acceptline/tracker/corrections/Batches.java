package org.acceptline.tracker.corrections;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.tracker.ledger.ChangeRequests;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.Verdicts;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.Meters;
import org.jspecify.annotations.Nullable;

/** Changes a set of entries as one. The checks, and the rules on what waits for a manager, apply to the set as a whole. */
@ApplicationScoped
public class Batches {
    public static final int MOST = 1000;

    public enum Action {
        MOVE,
        SHIFT,
        VOID;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The entries that were changed, or the request for that which now waits. */
    public record Done(List<Long> ids, @Nullable Long requestId) {}

    /** A null replacement voids the entry. */
    private record Step(Line latest, @Nullable Entry replacement) {}

    /** Whether a tester has to ask for this change, whatever it does to the verdict. A null replacement voids the entry. */
    public static boolean needsManager(Line latest, @Nullable Entry replacement) {
        if (latest.kind() != Kind.FAILURE) {
            return Corrections.movesIntoBurnIn(latest, replacement)
                    || latest.kind() == Kind.ESTIMATE
                    || latest.kind() == Kind.CRITICAL_TIME;
        }
        if (!(replacement instanceof Failure wanted)) {
            return true;
        }
        return !wanted.counts()
                && !(latest.entry() instanceof Failure present
                        && present.withFindingsOf(wanted).equals(wanted));
    }

    @Inject
    Verdicts verdicts;

    /**
     * Moves, shifts or voids runs and failures.
     *
     * @param unit for a move, the serial
     * @param hours for a shift; negative is earlier
     */
    public Done change(
            Ledger ledger,
            List<Line> chosen,
            Action action,
            @Nullable String unit,
            @Nullable BigDecimal hours,
            @Nullable String why) {
        requireFew(chosen.size());
        for (Line line : chosen) {
            if (line.voided() || (line.kind() != Kind.RUN && line.kind() != Kind.FAILURE)) {
                throw Refusal.invalid(
                        "entries",
                        "Entry #" + line.id() + (line.voided() ? " is void." : " is not a run or a failure."));
            }
        }
        Long toUnit = action == Action.MOVE
                ? Long.valueOf(ledger.units().named("unit", unit).id())
                : null;
        Long shift = action == Action.SHIFT ? Long.valueOf(signedMillis(hours)) : null;
        // The run in front goes first, so that no line of the log lays one run over another.
        Comparator<Line> oldestFirst =
                comparing((Line line) -> line.as(Entry.OfUnit.class).at());
        List<Long> ids = chosen.stream()
                .filter(line -> toUnit == null || line.as(Entry.OfUnit.class).unitId() != toUnit)
                .sorted(shift != null && shift > 0 ? oldestFirst.reversed() : oldestFirst)
                .map(Line::id)
                .distinct()
                .toList();
        if (ids.isEmpty()) {
            throw Refusal.invalid("unit", "They are all on that unit already.");
        }
        Request.Batch batch = new Request.Batch(ids, toUnit, shift, null);
        String reason = Texts.paragraph("reason", why);
        return new Done(ids, makeOrAsk(ledger, batch, reason, () -> apply(ledger, batch, reason)));
    }

    public static void requireFew(int count) {
        if (count == 0) {
            throw Refusal.invalid("entries", "Choose at least one run or failure.");
        } else if (count > MOST) {
            throw Refusal.tooLarge(
                    "entries", String.format(Locale.ROOT, "At most %,d entries can be changed at once.", MOST));
        }
    }

    private static long signedMillis(@Nullable BigDecimal hours) {
        BigDecimal given = Texts.present("hours", hours);
        if (given.signum() == 0) {
            throw Refusal.invalid("hours", "This cannot be zero.");
        }
        return given.signum() * Amounts.positiveMillis("hours", given.abs(), Amounts.MOST_HOURS);
    }

    /** Makes the change, or else logs a request for the batch and gives its id. It must be the writer's first. */
    @Nullable
    Long makeOrAsk(Ledger ledger, Request.Batch batch, String reason, Runnable change) {
        if (ledger.actor().isManager() || batch.ids().isEmpty()) {
            change.run();
            return null;
        }
        boolean waits = steps(ledger, batch).stream().anyMatch(step -> needsManager(step.latest(), step.replacement()));
        Request.Effect effect = waits
                ? verdicts.reversalBy(ledger, () -> apply(ledger, batch, reason))
                : verdicts.makeUnlessItReverses(ledger, change);
        return waits || effect != null
                ? Long.valueOf(ChangeRequests.ask(ledger, Request.toApply(batch, reason, effect)))
                : null;
    }

    /** Asks nobody: the caller has seen to that. */
    void apply(Ledger ledger, Request.Batch batch, String reason) {
        List<Step> steps = steps(ledger, batch);
        refuseOverlaps(ledger, steps);
        // They reach the totals together, with no query between them, and so can take each other's places.
        for (Step step : steps) {
            if (step.latest().kind() == Kind.METER && step.replacement() == null) {
                Meters.withdraw(ledger, step.latest(), reason);
            } else if (step.latest().kind() != Kind.UNIT
                    && !ledger.isUnstored(step.latest().id())) {
                ledger.revise(step.latest(), step.replacement(), reason);
            }
        }
        List<Step> ofUnits = of(steps, Kind.UNIT);
        Map<Long, Line> units = ledger.soFar()
                .latestOf(ofUnits.stream().map(step -> step.latest().id()).toList());
        ofUnits.forEach(step ->
                changeUnit(ledger, requireNonNull(units.get(step.latest().id())), step.replacement(), reason));
        of(steps, Kind.RUN, Kind.FAILURE).forEach(step -> naming(step, () -> check(ledger, step)));
    }

    private static List<Step> of(List<Step> steps, Kind... kinds) {
        return steps.stream()
                .filter(step -> List.of(kinds).contains(step.latest().kind()))
                .toList();
    }

    private static List<Step> steps(Ledger ledger, Request.Batch batch) {
        Map<Long, Line> lines = ledger.soFar().latestOf(batch.ids());
        return batch.ids().stream()
                .map(id -> requireNonNull(lines.get(id)))
                .map(line -> new Step(line, replacement(ledger, batch, line)))
                .toList();
    }

    private static @Nullable Entry replacement(Ledger ledger, Request.Batch batch, Line line) {
        Long unit = batch.toUnit();
        Long shift = batch.shiftMillis();
        Long backTo = batch.backTo();
        if (backTo != null) {
            return ledger.soFar().saidAt(line.id(), backTo);
        } else if (unit != null) {
            return line.entry() instanceof Run run
                    ? run.ofUnit(unit)
                    : line.as(Failure.class).ofUnit(unit);
        } else if (shift != null) {
            Duration by = Duration.ofMillis(shift);
            return line.entry() instanceof Run run
                    ? run.movedBy(by)
                    : line.as(Failure.class).movedBy(by);
        }
        return null;
    }

    private static void refuseOverlaps(Ledger ledger, List<Step> steps) {
        Set<Long> replaced = steps.stream().map(step -> step.latest().id()).collect(toSet());
        List<Step> placed = steps.stream()
                .filter(step -> step.replacement() instanceof Run run && run.passed() == null && !Derived.is(run))
                .toList();
        List<CountedRun> wanted = placed.stream()
                .map(step -> ((Run) requireNonNull(step.replacement())).run())
                .toList();
        List<StoredRuns.Clash> clashes = ledger.soFar().clashes(wanted, replaced::contains);
        if (!clashes.isEmpty()) {
            StoredRuns.Clash clash = clashes.get(0);
            long other = clash.stored()
                    ? clash.otherIdOrIndex()
                    : placed.get((int) clash.otherIdOrIndex()).latest().id();
            throw Refusal.conflict(
                    "",
                    notChanged(placed.get(clash.index()))
                            + EntryRecorder.overlapMessage(ledger, clash.other(), "run #" + other));
        }
    }

    private static void check(Ledger ledger, Step step) {
        long id = step.latest().id();
        EntryChecks checks = EntryChecks.of(ledger);
        if (step.replacement() instanceof Run run) {
            checks.times(run);
        } else if (step.replacement() instanceof Failure failure) {
            checks.span(failure.at(), failure.until());
            Times.past("", failure.earliest(), ledger.now());
            EntryRecorder.requireCause(ledger, "", failure, id);
        } else if (step.latest().kind() == Kind.FAILURE) {
            List<Long> dependents = ledger.soFar().causedFromOutside(id, id);
            if (!dependents.isEmpty()) {
                throw Refusal.conflict(
                        "", "Failure #" + dependents.get(0) + " names it as its cause. Classify that again first.");
            }
        }
    }

    private static void changeUnit(Ledger ledger, Line latest, @Nullable Entry replacement, String reason) {
        long id = latest.id();
        if (!(replacement instanceof TestUnit wanted)) {
            Corrections.requireUnused(ledger.units().withId(id));
            ledger.revise(latest, null, reason);
            return;
        }
        if (ledger.units()
                .find(wanted.serial())
                .filter(other -> other.id() != id)
                .isPresent()) {
            throw Refusal.conflict("", "Another unit is now called " + Texts.quote(wanted.serial()) + ".");
        }
        // Its periods off test follow from its moves.
        TestUnit named = latest.entry() instanceof TestUnit present ? present.named(wanted.serial()) : wanted;
        if (!named.equals(latest.entry())) {
            ledger.revise(latest, named, reason);
        }
    }

    /** The fields that the checks name are not on the form for a set, so the refusal names the entry. */
    private static void naming(Step step, Runnable check) {
        try {
            check.run();
        } catch (Refusal refusal) {
            throw new Refusal(
                    refusal.kind(),
                    "",
                    notChanged(step) + refusal.problems().get(0).message());
        }
    }

    private static String notChanged(Step step) {
        return "Nothing was changed, because of entry #" + step.latest().id() + ". ";
    }
}
