package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Merges an edit of a run or a failure with what others have changed since it was opened, field by field. */
public final class EntryMerge {
    /** A failure's classification goes with its grounds, so the three count as one field. */
    private record Grounds(
            Classification classification,
            @Nullable Long causedBy,
            @Nullable String reason) {
        static Grounds of(Entry.Failure failure) {
            return new Grounds(failure.classification(), failure.causedBy(), failure.reason());
        }

        String text() {
            return classification
                    + (causedBy == null ? "" : ", caused by #" + causedBy)
                    + (reason == null ? "" : ": " + reason);
        }
    }

    private final Ledger ledger;
    private final Line latest;
    private final UnaryOperator<String> answers;
    private final List<Problem> questions = new ArrayList<>();

    /** {@code answers} gives a form's field by its name. */
    public EntryMerge(Ledger ledger, Line latest, UnaryOperator<String> answers) {
        this.ledger = ledger;
        this.latest = latest;
        this.answers = answers;
    }

    /** Refuses with a question for each field that both changed, until those are answered. */
    public Entry.OfUnit of(Entry opened, Entry.OfUnit mine) {
        return mine instanceof Entry.Operation run
                ? run(new Versions<>((Entry.Operation) opened, run, latest.as(Entry.Operation.class)))
                : failure(new Versions<>((Entry.Failure) opened, (Entry.Failure) mine, latest.as(Entry.Failure.class)));
    }

    private Entry.Operation run(Versions<Entry.Operation> run) {
        long unit = run.required("unit", "unit", Entry.Operation::unitId, ledger.units()::serialOf);
        if (ledger.measure().isTrials()) {
            return trials(run, ledger.units().withId(unit));
        }
        Instant start = run.required("start", "start", Entry.Operation::start, this::time);
        Instant end = run.required("end", "end", Entry.Operation::end, this::time);
        Long millis = run.pick("hours", "operating hours", EntryMerge::statedMillis, Hours::exactText);
        String note = run.pick("description", "note", Entry.Operation::note, text -> text);
        BigDecimal usage = run.pick(
                "usage",
                ledger.measure().word(),
                one -> plain(one.loadOrNone().usage()),
                ledger.measure().real()::format);
        Stress stress = run.pick("stress", "stress", one -> one.loadOrNone().stress(), Stress::text);
        Entry.Phase phase = run.pick("phase", "phase", Entry.Operation::phase, String::valueOf);
        requireAnswers();
        // Whoever gave a stress was asked about its factor then.
        return EntryChecks.of(ledger)
                .run(
                        ledger.units().withId(unit),
                        start,
                        end,
                        Hours.ofNullable(millis),
                        note,
                        new EntryChecks.LoadInput(usage, stress, true))
                .inPhase(phase);
    }

    private static @Nullable BigDecimal plain(@Nullable BigDecimal number) {
        return number == null ? null : Hours.plain(number);
    }

    private Entry.Operation trials(Versions<Entry.Operation> trials, Unit unit) {
        Instant at = trials.required("at", "time", Entry.Operation::at, this::time);
        long passed = trials.required("passed", "number passed", one -> requireNonNull(one.passed()), String::valueOf);
        String note = trials.pick("description", "note", Entry.Operation::note, text -> text);
        requireAnswers();
        return EntryChecks.of(ledger).trials(unit, at, BigDecimal.valueOf(passed), note);
    }

    /** Null if it ran throughout, so that its hours follow its start and end. */
    private static @Nullable Long statedMillis(Entry.Operation run) {
        return run.operatingMillis() == Duration.between(run.start(), run.end()).toMillis()
                ? null
                : Long.valueOf(run.operatingMillis());
    }

    private Entry.Failure failure(Versions<Entry.Failure> failure) {
        long unit = failure.required("unit", "unit", Entry.Failure::unitId, ledger.units()::serialOf);
        Instant at = failure.required("at", "time", Entry.Failure::at, this::time);
        Instant earliest = failure.pick("earliestAt", "earliest time", Entry.Failure::earliestAt, this::time);
        Grounds grounds = failure.required("classification", "classification", Grounds::of, Grounds::text);
        EntryChecks.Findings findings = new EntryChecks.Findings(
                grounds.classification().toString(),
                failure.pick("description", "description", Entry.Failure::description, text -> text),
                failure.pick("part", "part", Entry.Failure::part, text -> text),
                grounds.causedBy(),
                grounds.reason(),
                failure.pick("cause", "cause", Entry.Failure::cause, text -> text),
                failure.pick("correctiveAction", "corrective action", Entry.Failure::correctiveAction, text -> text),
                Hours.ofNullable(
                        failure.pick("repairHours", "repair time", Entry.Failure::repairMillis, Hours::exactText)));
        Entry.Phase phase = failure.pick("phase", "phase", Entry.Failure::phase, String::valueOf);
        requireAnswers();
        Entry.Failure source =
                failure.mine.at().equals(at) && failure.mine.unitId() == unit && failure.mine.placedBy() != null
                        ? failure.mine
                        : failure.theirs;
        return EntryChecks.of(ledger)
                .failure(ledger.units().withId(unit), at, earliest, findings)
                .inPhase(phase)
                .placed(source.at().equals(at) && source.unitId() == unit ? source.placedBy() : null);
    }

    private String time(Instant instant) {
        return Words.exactTime(instant, ledger.zone());
    }

    private void requireAnswers() {
        if (!questions.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, questions);
        }
    }

    private final class Versions<E> {
        private final E opened;
        private final E mine;
        private final E theirs;

        Versions(E opened, E mine, E theirs) {
            this.opened = opened;
            this.mine = mine;
            this.theirs = theirs;
        }

        <V> V required(String name, String label, Function<E, V> field, Function<V, String> text) {
            return requireNonNull(pick(name, label, field, text));
        }

        <V> @Nullable V pick(String name, String label, Function<E, @Nullable V> field, Function<V, String> text) {
            V base = field.apply(opened);
            V my = field.apply(mine);
            V their = field.apply(theirs);
            // With the revision in it, an answer lapses if the entry is changed yet again.
            String keepMine = "mine-" + latest.revision();
            String keepTheirs = "theirs-" + latest.revision();
            String answer = answers.apply(Form.KEEP + name);
            if (Objects.equals(my, base) || Objects.equals(my, their)) {
                return their;
            } else if (Objects.equals(their, base) || answer.equals(keepMine)) {
                return my;
            } else if (!answer.equals(keepTheirs)) {
                questions.add(new Problem(
                        Form.KEEP + name,
                        "The " + label + " was changed while you were editing, last saved by " + latest.author()
                                + ". Which should stay?",
                        List.of(
                                new Problem.Choice(
                                        "Theirs: " + (their == null ? "empty" : text.apply(their)), keepTheirs),
                                new Problem.Choice("Yours: " + (my == null ? "empty" : text.apply(my)), keepMine))));
            }
            return their;
        }
    }
}
