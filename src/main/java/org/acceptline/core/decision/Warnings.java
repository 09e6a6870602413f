package org.acceptline.core.decision;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Finds the warnings that stand beside a verdict, one for each code that applies. */
record Warnings(
        Boundaries boundaries,
        Evidence evidence,
        @Nullable Decision decision,
        @Nullable Instant decidedOn) {

    private static final int MOST_TOLD = 3;

    List<Warning> all() {
        Stream<Warning> own = Stream.of(
                        verdictChanged(),
                        conditionUnmet(),
                        factsDisagree(),
                        failureOutsideRun(),
                        logBehind().filter(warning -> !evidence.ofLives()),
                        unclassifiedFailure(),
                        approximateTime(),
                        unevenHours())
                .flatMap(Optional::stream);
        Scorecard criteria = evidence.criteria();
        if (criteria == null) {
            return own.toList();
        }
        Set<Warning.Code> told = EnumSet.noneOf(Warning.Code.class);
        return Stream.concat(own, criteria.warnings().stream())
                .filter(warning -> told.add(warning.code()))
                .toList();
    }

    /** For audits. Older logs of life data were warned of being behind, and their rejections were not firm. */
    Stream<Warning> ofMissingHours() {
        return Stream.of(failureOutsideRun(), logBehind()).flatMap(Optional::stream);
    }

    /** The worst verdict that was reversed comes first, so that lesser reversals cannot crowd it out. */
    private Optional<Warning> verdictChanged() {
        List<String> standing = evidence.reversals().stream()
                .filter(reversal -> Verdict.outcomeOf(decision).isBetterThan(reversal.before()))
                .sorted(comparing(reversal -> reversal.before().isBetterThan(Outcome.REJECT)))
                .map(Reversal::sentence)
                .toList();
        if (standing.isEmpty()) {
            return Optional.empty();
        }
        int untold = standing.size() - MOST_TOLD;
        return warn(
                Warning.Code.VERDICT_CHANGED,
                standing.stream().limit(MOST_TOLD).collect(joining(" "))
                        + (untold > 0
                                ? " The verdict's history has " + Words.count(untold, "more reversal") + "."
                                : ""));
    }

    /** It goes by the whole log, so running on can meet a condition. */
    private Optional<Warning> conditionUnmet() {
        ContractConditions conditions = boundaries.rules().conditions();
        Outcome outcome = Verdict.outcomeOf(decision);
        List<String> lacking = conditions.hasLimits() && (outcome == Outcome.ACCEPT || outcome == Outcome.REFER)
                ? conditions.lacking(evidence.units().all(), boundaries.measure())
                : List.of();
        return lacking.isEmpty() ? Optional.empty() : warn(Warning.Code.CONDITION_UNMET, String.join(" ", lacking));
    }

    private Optional<Warning> factsDisagree() {
        List<String> all = evidence.disagreements();
        return all.isEmpty()
                ? Optional.empty()
                : warn(
                        Warning.Code.FACTS_DISAGREE,
                        all.stream().limit(MOST_TOLD).collect(joining(". ", "", "."))
                                + (all.size() > MOST_TOLD
                                        ? " The timeline has " + (all.size() - MOST_TOLD) + " more."
                                        : ""));
    }

    private Optional<Warning> failureOutsideRun() {
        if (evidence.outsideRuns().isEmpty() || countsTrials()) {
            return Optional.empty();
        }
        return warn(
                Warning.Code.FAILURE_OUTSIDE_RUN,
                "No run of the unit covers "
                        + failures(evidence.outsideRuns().stream()
                                .map(Evidence.Uncovered::id)
                                .toList()) + ", so " + boundaries.measure().word() + " may be missing.");
    }

    private Optional<Warning> logBehind() {
        // Criteria know a unit that stands still from one that is behind.
        if (decision == null || decidedOn == null || decision.basis() == Basis.CRITERIA || countsTrials()) {
            return Optional.empty();
        }
        long decided = decidedOn.toEpochMilli();
        Census.Found behind = evidence.units().mayBeBehind(decided).where(unit -> unit.isBehind(decided));
        if (behind.count() == 0) {
            return Optional.empty();
        }
        return Optional.of(Warning.behindTheDecision(behind.names()));
    }

    private Optional<Warning> unclassifiedFailure() {
        List<Long> ids = evidence.unclassified();
        if (ids.isEmpty()) {
            return Optional.empty();
        }
        if (evidence.criteria() != null) {
            return warn(
                    Warning.Code.UNCLASSIFIED_FAILURE,
                    "Unclassified, and counted until classified: " + failures(ids) + ".");
        }
        Decision without = withoutUnclassified();
        return warn(
                Warning.Code.UNCLASSIFIED_FAILURE,
                "Unclassified, and counted until classified: " + failures(ids) + ". Without "
                        + (ids.size() == 1 ? "it" : "them") + " the verdict would "
                        + (Verdict.outcomeOf(without) == Verdict.outcomeOf(decision) ? "still be " : "be ")
                        + describe(without) + ".");
    }

    /** A failed trial that does not count is no trial at all, so those after it move up. */
    private @Nullable Decision withoutUnclassified() {
        long each = countsTrials() ? boundaries.measure().millisInOne() : 0;
        LongStream.Builder places = LongStream.builder();
        long lost = 0;
        for (Evidence.Failure failure : evidence.failures()) {
            if (failure.classified()) {
                places.add(failure.place() - lost);
            } else {
                lost += each;
            }
        }
        return boundaries.decide(
                places.build().toArray(),
                evidence.totalMillis() - each * evidence.unclassified().size());
    }

    /** Units are tried in turn, often once each, so none is behind or short of its share. */
    private boolean countsTrials() {
        return boundaries.measure().isTrials();
    }

    /** An earlier failure never helps a test, so moving all of them at once finds any that matters. */
    private Optional<Warning> approximateTime() {
        Decision earliest = decide(evidence.failures().stream().mapToLong(Evidence.Failure::earliestPlace));
        if (Verdict.outcomeOf(earliest)
                == Verdict.outcomeOf(evidence.criteria() == null ? decision : evidence.decisionBy(boundaries))) {
            return Optional.empty();
        }
        // Later ones cannot matter, and the evidence may or may not hold them.
        List<Long> ids = evidence.failures().stream()
                .filter(failure -> failure.earliestPlace() <= boundaries.longestMillis())
                .filter(failure -> failure.earliestPlace() < failure.place())
                .map(Evidence.Failure::id)
                .toList();
        return warn(
                Warning.Code.APPROXIMATE_TIME,
                "Only the shift is known for " + failures(ids) + ". Counted at the start of the shift, the "
                        + (evidence.criteria() == null ? "verdict" : "plan") + " would be " + describe(earliest) + ".");
    }

    /** Hours after a decision did not go into it, so they even nothing out. */
    private Optional<Warning> unevenHours() {
        int count = evidence.units().count();
        if (count < 2 || countsTrials() || evidence.ofLives()) {
            return Optional.empty();
        }
        Census.Spread spread = evidence.units().spreadAt(decidedOn == null ? Census.EVER : decidedOn.toEpochMilli(), 0);
        long lowBelow = Census.lowBelow(spread.totalMillis(), count);
        Census.Found low = spread.mayBeLow().where(unit -> spread.millis().getOrDefault(unit.id(), 0L) < lowBelow);
        if (low.count() == 0) {
            return Optional.empty();
        }
        return warn(
                Warning.Code.UNEVEN_HOURS,
                low.names() + (decidedOn != null ? " had" : low.count() == 1 ? " has" : " have")
                        + " less than half the average of "
                        + boundaries.measure().text(spread.totalMillis() / count) + " a unit"
                        + (decidedOn == null ? "." : " at the decision."));
    }

    private @Nullable Decision decide(LongStream places) {
        return boundaries.decide(places.sorted().toArray(), evidence.totalMillis());
    }

    private String describe(@Nullable Decision decision) {
        return Verdict.outcomeOf(decision).word() + (decision == null ? "" : " at " + boundaries.text(decision));
    }

    private static String failures(List<Long> ids) {
        return (ids.size() == 1 ? "failure " : "failures ")
                + Words.list(ids.stream().map(id -> "#" + id).toList());
    }

    private static Optional<Warning> warn(Warning.Code code, String message) {
        return Optional.of(new Warning(code, message));
    }
}
