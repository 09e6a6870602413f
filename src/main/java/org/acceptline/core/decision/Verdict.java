package org.acceptline.core.decision;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Where a test stands.
 *
 * @param totalMillis today's accumulated time, also past a decision
 * @param failures today's counted failures, also past a decision
 * @param decision null while the test continues
 * @param decidedOn the date and time of the decision
 * @param path the accumulated time of each counted failure up to the decision
 * @param laterRejection where the table would have rejected an accepted test, had it gone on
 * @param operated the real hours, which differ from the accumulated time unless the measure is plain
 * @param live null if no unit is running
 * @param asFirstLogged null unless that is worse
 */
public record Verdict(
        Boundaries boundaries,
        long totalMillis,
        int failures,
        @Nullable Decision decision,
        @Nullable Instant decidedOn,
        List<Long> path,
        List<Warning> warnings,
        @Nullable Decision laterRejection,
        Operated operated,
        @Nullable Live live,
        @Nullable FirstLogged asFirstLogged) {
    /** Real operating time: in all, and up to the decision, which is all of it while there is none. */
    public record Operated(long millis, long untilDecision) {
        static Operated inPlainHours(long totalMillis, @Nullable Decision decision) {
            return new Operated(totalMillis, decision == null ? totalMillis : decision.millis());
        }
    }

    /** From stored figures, which give no warnings. A test in plain hours has no need of {@code operated}. */
    public static Verdict ofPath(
            Boundaries boundaries,
            long[] path,
            long totalMillis,
            int failures,
            @Nullable Instant decidedOn,
            Operated operated) {
        Decision decision = boundaries.decide(path, totalMillis);
        return new Verdict(
                boundaries,
                totalMillis,
                failures,
                decision,
                decision == null ? null : decidedOn,
                Arrays.stream(path).boxed().toList(),
                List.of(),
                null,
                boundaries.measure().isPlain() ? Operated.inPlainHours(totalMillis, decision) : operated,
                null,
                null);
    }

    public static Verdict of(Boundaries boundaries, Evidence evidence) {
        long[] places =
                evidence.failures().stream().mapToLong(Evidence.Failure::place).toArray();
        Decision decision = evidence.decisionBy(boundaries);
        Instant decidedOn = decision == null ? null : instantOf(decision, evidence);
        List<Long> path = Arrays.stream(places)
                .limit(decision == null ? places.length : decision.failures())
                .boxed()
                .toList();
        return new Verdict(
                boundaries,
                evidence.totalMillis(),
                evidence.countedFailures(),
                decision,
                decidedOn,
                path,
                new Warnings(boundaries, evidence, decision, decidedOn).all(),
                laterRejection(boundaries.rules(), decision, places),
                boundaries.measure().isPlain()
                        ? Operated.inPlainHours(evidence.totalMillis(), decision)
                        : operated(evidence.accumulation(), decidedOn),
                null,
                null);
    }

    private static Operated operated(Evidence.Accumulation runs, @Nullable Instant decidedOn) {
        long all = runs.operatingUntil(Census.EVER);
        return new Operated(all, decidedOn == null ? all : runs.operatingUntil(decidedOn.toEpochMilli()));
    }

    private static @Nullable Decision laterRejection(Rules rules, @Nullable Decision decision, long[] places) {
        if (decision == null || decision.outcome() != Outcome.ACCEPT || places.length == decision.failures()) {
            return null;
        }
        Boundaries table = Rules.tableOnly(rules.plan(), rules.requiredMillis()).boundaries();
        return IntStream.rangeClosed(decision.failures() + 1, Math.min(places.length, table.lastCount()))
                .filter(count -> places[count - 1] <= table.rejectBy(count))
                .mapToObj(count -> new Decision(Outcome.REJECT, Basis.TABLE, places[count - 1], count))
                .findFirst()
                .orElse(null);
    }

    private static Instant instantOf(Decision decision, Evidence evidence) {
        long lastFailure = decision.failures() == 0
                ? Long.MIN_VALUE
                : evidence.failures().get(decision.failures() - 1).at();
        return Instant.ofEpochMilli(
                decision.outcome() == Outcome.REJECT
                        ? lastFailure
                        : Math.max(lastFailure, evidence.accumulation().instantReaching(decision.millis(), List.of())));
    }

    public Verdict withLive(@Nullable Live now) {
        return with(now, asFirstLogged);
    }

    public Verdict withFirstLogged(@Nullable FirstLogged first) {
        return with(live, first);
    }

    private Verdict with(@Nullable Live now, @Nullable FirstLogged first) {
        return new Verdict(
                boundaries,
                totalMillis,
                failures,
                decision,
                decidedOn,
                path,
                warnings,
                laterRejection,
                operated,
                now,
                first);
    }

    /** Whether it was a Reject as first logged, and is not now. */
    public boolean wasRejectedAsFirstLogged() {
        return asFirstLogged != null && asFirstLogged.verdict() == Outcome.REJECT;
    }

    /** The one to lead with: the live verdict while units run, and otherwise this. */
    public Verdict leading() {
        return live == null ? this : live.verdict();
    }

    /** Whether accepting it takes a waiver. */
    public boolean lacksACondition() {
        return warnings.stream().anyMatch(warning -> warning.code() == Warning.Code.CONDITION_UNMET);
    }

    /** A Reject that does not warn of missing hours. */
    public boolean isFirmRejection() {
        return outcome() == Outcome.REJECT && warnings.stream().noneMatch(Warning::meansHoursMayBeMissing);
    }

    /** The same, without the cost of the rest of a verdict. */
    public static boolean isFirmRejection(Boundaries boundaries, Evidence evidence) {
        Decision decision = evidence.decisionBy(boundaries);
        return decision != null
                && decision.outcome() == Outcome.REJECT
                && new Warnings(boundaries, evidence, decision, instantOf(decision, evidence))
                        .ofMissingHours()
                        .findAny()
                        .isEmpty();
    }

    public Rules rules() {
        return boundaries.rules();
    }

    public Measure measure() {
        return boundaries.measure();
    }

    public String totalText() {
        return boundaries.totalText(totalMillis);
    }

    /** Whether real hours were logged, beside an exposure that is something else. */
    public boolean hasHoursApart() {
        return !measure().isPlain() && operated.millis() > 0;
    }

    /** The real operating time there will be at this accumulated time; null where time does not tell. */
    public @Nullable Long operatedAt(long millis) {
        Long more = measure().timeFor(millis - totalMillis);
        return more == null ? null : operated.millis() + more;
    }

    public Outcome outcome() {
        return outcomeOf(decision);
    }

    public static Outcome outcomeOf(@Nullable Decision decision) {
        return decision == null ? Outcome.CONTINUE : decision.outcome();
    }

    /** Where the test ends if nothing else fails; null once it is decided. */
    public @Nullable Decision nextStop() {
        return decision == null ? boundaries.stop(failures) : null;
    }

    /** How many more failures would reject the test if they came now; null once it is decided. */
    public @Nullable Integer failuresToReject() {
        if (decision != null) {
            return null;
        }
        int count = failures + 1;
        while (count < boundaries.lastCount()
                && boundaries.rejectBy(count)
                        < totalMillis + (count - failures) * measure().failureMillis()) {
            count++;
        }
        return count - failures;
    }

    /** Whether one more failure would reject, and that is news. A success run or a life test that allows no failure is so from its start. */
    public boolean isOneFromRejection() {
        return Objects.equals(failuresToReject(), 1) && (measure().isPlain() || boundaries.lastCount() > 1);
    }

    /** The accumulated time of a failure that came now. */
    public long nextFailurePlace() {
        return totalMillis + measure().failureMillis();
    }

    /** Today's hours over today's counted failures; null with no failures. */
    public @Nullable Long observedMtbfMillis() {
        return failures == 0 ? null : totalMillis / failures;
    }

    public String observedMtbfText() {
        Long observed = observedMtbfMillis();
        return observed == null
                ? "—"
                : measure()
                        .real()
                        .roughText(measure().toDouble(observed), measure().toDouble(rules().requiredMillis()));
    }
}
