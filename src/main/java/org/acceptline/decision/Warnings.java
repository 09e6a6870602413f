package org.acceptline.decision;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the warnings that stand beside a verdict, one for each code that applies. */
record Warnings(
        Boundaries boundaries,
        Evidence evidence,
        @Nullable Decision decision,
        @Nullable Instant decidedOn) {

    List<Warning> all() {
        return Stream.of(failureOutsideRun(), logBehind(), unclassifiedFailure(), approximateTime(), unevenHours())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Warning> failureOutsideRun() {
        if (evidence.outsideRuns().isEmpty()) {
            return Optional.empty();
        }
        return warn(
                Warning.Code.FAILURE_OUTSIDE_RUN,
                "No run of the unit covers " + failures(evidence.outsideRuns()) + ", so hours may be missing.");
    }

    private Optional<Warning> logBehind() {
        if (decidedOn == null) {
            return Optional.empty();
        }
        long decided = decidedOn.toEpochMilli();
        List<String> behind =
                serials(unit -> unit.onTest() && (unit.lastLogged() == null || unit.lastLogged() < decided));
        if (behind.isEmpty()) {
            return Optional.empty();
        }
        return warn(
                Warning.Code.LOG_BEHIND,
                "Nothing is logged as late as the decision for " + Words.list(behind)
                        + ". Log what is missing, or take the unit off test.");
    }

    private Optional<Warning> unclassifiedFailure() {
        List<Long> ids = evidence.unclassified();
        if (ids.isEmpty()) {
            return Optional.empty();
        }
        Decision without = decide(evidence.failures().stream()
                .filter(Evidence.Failure::classified)
                .mapToLong(Evidence.Failure::place));
        return warn(
                Warning.Code.UNCLASSIFIED_FAILURE,
                "Unclassified, and counted until classified: " + failures(ids) + ". Without "
                        + (ids.size() == 1 ? "it" : "them") + " the verdict would "
                        + (Verdict.outcomeOf(without) == Verdict.outcomeOf(decision) ? "still be " : "be ")
                        + describe(without) + ".");
    }

    /** An earlier failure never helps a test, so moving all of them at once finds any that matters. */
    private Optional<Warning> approximateTime() {
        Decision earliest = decide(evidence.failures().stream().mapToLong(Evidence.Failure::earliestPlace));
        if (Verdict.outcomeOf(earliest) == Verdict.outcomeOf(decision)) {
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
                "Only the shift is known for " + failures(ids)
                        + ". Counted at the start of the shift, the verdict would be " + describe(earliest) + ".");
    }

    private Optional<Warning> unevenHours() {
        long total = evidence.totalMillis();
        int count = evidence.units().size();
        List<String> low = serials(unit -> 2 * unit.operatingMillis() * count < total);
        if (low.isEmpty()) {
            return Optional.empty();
        }
        return warn(
                Warning.Code.UNEVEN_HOURS,
                Words.list(low) + (low.size() == 1 ? " has" : " have") + " less than half the average of "
                        + Hours.text(total / count) + " a unit.");
    }

    private @Nullable Decision decide(LongStream places) {
        return boundaries.decide(places.sorted().toArray(), evidence.totalMillis());
    }

    private List<String> serials(Predicate<Evidence.UnitTotal> test) {
        return evidence.units().stream()
                .filter(test)
                .map(Evidence.UnitTotal::serial)
                .toList();
    }

    private static String describe(@Nullable Decision decision) {
        return Verdict.outcomeOf(decision).word()
                + (decision == null ? "" : " at " + Hours.exactText(decision.millis()));
    }

    private static String failures(List<Long> ids) {
        return (ids.size() == 1 ? "failure " : "failures ")
                + Words.list(ids.stream().map(id -> "#" + id).toList());
    }

    private static Optional<Warning> warn(Warning.Code code, String message) {
        return Optional.of(new Warning(code, message));
    }
}
