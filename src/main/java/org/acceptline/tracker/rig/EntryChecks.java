package org.acceptline.tracker.rig;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.FailureBuilder;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Makes runs and failures from values that have been read but not checked. Forms, the API and imports all come here. */
public record EntryChecks(
        Instant now, ZoneId zone, Measure measure, @Nullable Acceleration acceleration, Criteria criteria) {
    /** What is given for a run besides its times: its usage, and its own stress. */
    public record LoadInput(
            @Nullable BigDecimal usage, @Nullable Stress stress, boolean confirmFactor) {
        public static final LoadInput NONE = new LoadInput(null, null, false);
    }

    /** What is known about a failure besides its unit and time. */
    @RecordBuilder
    public record Findings(
            @Nullable String classification,
            @Nullable String description,
            @Nullable String part,
            @Nullable Long causedBy,
            @Nullable String reason,
            @Nullable String cause,
            @Nullable String correctiveAction,
            @Typed(As.HOURS) @Nullable BigDecimal repairHours,
            @Nullable String failureClass) {

        public static Findings of(
                @Nullable Classification classification, @Nullable String description, @Nullable String part) {
            return EntryChecksFindingsBuilder.builder()
                    .classification(classification == null ? null : classification.toString())
                    .description(description)
                    .part(part)
                    .build();
        }

        /** With this repair time, unless it has one. */
        public Findings repairedIn(BigDecimal hours) {
            return EntryChecksFindingsBuilder.builder(this)
                    .repairHours(requireNonNullElse(repairHours, hours))
                    .build();
        }
    }

    public static EntryChecks of(Ledger ledger) {
        return of(ledger.settings(), ledger.now());
    }

    public static EntryChecks of(TestSettings settings, Instant now) {
        return new EntryChecks(
                now, settings.zone(), settings.measure(), settings.acceleration(), settings.criteriaOrNone());
    }

    /** A run; with no hours it operated from start to end. */
    public Run run(Unit unit, Instant start, Instant end, @Nullable BigDecimal hours, @Nullable String note) {
        return run(unit, start, end, hours, note, LoadInput.NONE);
    }

    /** In a test of usage, zero hours says that they are not known. */
    public Run run(
            Unit unit, Instant start, Instant end, @Nullable BigDecimal hours, @Nullable String note, LoadInput load) {
        if (!measure.hasRuns()) {
            throw Refusal.invalid("kind", "This test counts trials. Log those, not runs.");
        }
        long length = length(start, end);
        long operating = hours == null
                ? length
                : measure.isUsage()
                        ? Amounts.millis("hours", hours, Amounts.LONGEST_RUN)
                        : Amounts.positiveMillis("hours", hours, Amounts.LONGEST_RUN);
        if (operating > length) {
            throw Refusal.invalid(
                    "hours",
                    Hours.exactText(operating) + " is more than the run is long, " + Hours.exactText(length) + ".");
        }
        return new Run(unit.id(), start, end, operating, Texts.optionalParagraph("description", note)).with(load(load));
    }

    public Run trials(Unit unit, Instant at, @Nullable BigDecimal passed, @Nullable String note) {
        if (!measure.isTrials()) {
            throw Refusal.invalid("kind", "This test counts " + measure.word() + ", not trials.");
        }
        return Run.trials(
                unit.id(),
                Times.past("at", at, now),
                Amounts.trials("passed", passed, 1),
                Texts.optionalParagraph("description", note));
    }

    private Run.Load load(LoadInput given) {
        BigDecimal usage = null;
        if (measure.isUsage()) {
            usage = measure.of(Amounts.reading("usage", given.usage(), measure));
        } else if (given.usage() != null) {
            throw Refusal.invalid("usage", "This test counts hours, so a run has no usage.");
        }
        Stress own = given.stress();
        if (own == null || own.equals(Stress.NONE)) {
            return new Run.Load(usage, null, null, measure.factor());
        } else if (acceleration == null) {
            throw Refusal.invalid("stress", "This test is not accelerated, so a run has no stress.");
        }
        Stress stress = acceleration.ofRun("stress", own);
        BigDecimal factor = acceleration.factorAt("stress", stress);
        // The test's own was asked about when it was set up.
        Acceleration.askIfUnusual(factor, given.confirmFactor() || factor.compareTo(acceleration.testFactor()) == 0);
        return new Run.Load(usage, null, stress, factor);
    }

    /** Checks the times of a run that has been moved, or was checked long ago. */
    public void times(Run run) {
        if (run.passed() == null) {
            length(run.start(), run.end());
        } else {
            Times.past("at", run.at(), now);
        }
    }

    private long length(Instant start, Instant end) {
        Times.past("start", start, now);
        Times.past("end", end, now);
        long length = end.toEpochMilli() - start.toEpochMilli();
        if (length <= 0) {
            throw Refusal.invalid(
                    "end", length == 0 ? "The end is the same as the start." : "The end is before the start.");
        }
        if (length / Hours.MILLIS > Amounts.LONGEST_RUN.longValue()) {
            throw Refusal.invalid(
                    "end",
                    "This run lasts " + Hours.text(length) + ", and the limit is "
                            + Hours.text(Hours.toMillis(Amounts.LONGEST_RUN)) + ". Check the years.");
        }

        return length;
    }

    public Failure failure(Unit unit, Instant at, @Nullable Instant earliestAt, Findings found) {
        Times.past("at", at, now);
        if (earliestAt != null && measure.isTrials()) {
            throw Refusal.invalid("earliestAt", "A failed trial has one time, which gives its place among the others.");
        }
        if (earliestAt != null && Times.past("earliestAt", earliestAt, now).isAfter(at)) {
            throw Refusal.invalid("earliestAt", "This is after the failure's time.");
        }
        Classification classification = found.classification() == null
                ? Classification.UNCLASSIFIED
                : Texts.oneOf("classification", found.classification(), Classification.class);
        if ((classification == Classification.DEPENDENT) != (found.causedBy() != null)) {
            throw Refusal.invalid(
                    "causedBy",
                    found.causedBy() == null
                            ? "A dependent failure must name the failure that caused it."
                            : "Only a dependent failure names a cause here.");
        }
        String reason = Texts.optionalParagraph("reason", found.reason());
        if (classification == Classification.NON_RELEVANT && reason == null) {
            throw Refusal.invalid("reason", "A non-relevant failure needs a reason.");
        }
        return FailureBuilder.builder()
                .unitId(unit.id())
                .at(at)
                .earliestAt(at.equals(earliestAt) ? null : earliestAt)
                .classification(classification)
                .description(Texts.optionalParagraph("description", found.description()))
                .part(Texts.optionalName("part", found.part()))
                .causedBy(found.causedBy())
                .reason(reason)
                .cause(Texts.optionalParagraph("cause", found.cause()))
                .correctiveAction(Texts.optionalParagraph("correctiveAction", found.correctiveAction()))
                .repairMillis(
                        found.repairHours() == null
                                ? null
                                : Amounts.millis("repairHours", found.repairHours(), Amounts.LONGEST_RUN))
                .failureClass(criteria.classNamed("failureClass", found.failureClass()))
                .build();
    }

    public Entry.Repair repair(Unit unit, Instant start, Instant end, @Nullable String note) {
        length(start, end);
        return new Entry.Repair(unit.id(), start, end, Texts.optionalParagraph("description", note));
    }

    /** Checks the times of something that began at one instant, and may have ended at another. */
    public void span(Instant at, @Nullable Instant until) {
        Times.past("at", at, now);
        if (until != null && !Times.past("until", until, now).isAfter(at)) {
            throw Refusal.invalid("until", "This must be after the start, " + Words.time(at, zone) + ".");
        }
    }
}
