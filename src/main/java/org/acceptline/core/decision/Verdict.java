package org.acceptline.core.decision;

import static java.util.Objects.requireNonNull;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Where a test stands.
 *
 * @param totalMillis today's accumulated time, also past a decision
 * @param failures today's counted failures, also past a decision
 * @param decision null while the test continues
 * @param decidedOn the date and time of the decision
 * @param path the accumulated time of each counted failure up to the plan's decision
 * @param laterRejection where the table would have rejected an accepted test, had it gone on
 * @param operated the real hours, which differ from the accumulated time unless the measure is plain
 * @param live null if no unit is running
 * @param asFirstLogged null unless that is worse
 * @param parts null if the test has only its plan
 */
@RecordBuilder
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
        @Nullable FirstLogged asFirstLogged,
        @Nullable Parts parts) {

    /** What the verdict of a test with criteria is made of. */
    public record Parts(Verdict byPlan, Scorecard criteria) {}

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
                null,
                null);
    }

    public static Verdict of(Boundaries boundaries, Evidence evidence) {
        long[] places =
                evidence.failures().stream().mapToLong(Evidence.Failure::place).toArray();
        Decision decision = boundaries.decide(places, evidence.totalMillis());
        Instant decidedOn = decision == null ? null : instantOf(decision, evidence);
        List<Long> path = Arrays.stream(places)
                .limit(decision == null ? places.length : decision.failures())
                .boxed()
                .toList();
        Scorecard criteria = evidence.criteria();
        Verdict byPlan = new Verdict(
                boundaries,
                evidence.totalMillis(),
                evidence.countedFailures(),
                decision,
                decidedOn,
                path,
                criteria == null ? new Warnings(boundaries, evidence, decision, decidedOn).all() : List.of(),
                laterRejection(boundaries.rules(), decision, places),
                boundaries.measure().isPlain()
                        ? Operated.inPlainHours(evidence.totalMillis(), decision)
                        : operated(evidence.accumulation(), decidedOn),
                null,
                null,
                null);
        return criteria == null
                ? byPlan
                : byPlan.and(
                        criteria,
                        on -> operated(evidence.accumulation(), on),
                        (all, on) -> new Warnings(boundaries, evidence, all, on).all());
    }

    /** The verdict of a test that has these criteria as well as this plan. It is from stored figures, which give no warnings. */
    public Verdict and(Scorecard criteria, Operated overAll) {
        return and(criteria, on -> overAll, (all, on) -> List.of());
    }

    private Verdict and(
            Scorecard criteria,
            Function<@Nullable Instant, Operated> operatedBy,
            BiFunction<@Nullable Decision, @Nullable Instant, List<Warning>> warningsAt) {
        Ending own = ending();
        Ending all = rules().hasPlan() ? Ending.ofAll(Arrays.asList(own, criteria.ending())) : criteria.ending();
        Decision decided = all == null
                ? null
                : all.equals(own)
                        ? decision
                        : new Decision(all.outcome(), Basis.CRITERIA, all.millis(), all.failures());
        Instant on = all == null ? null : Instant.ofEpochMilli(all.at());
        return new Verdict(
                boundaries,
                totalMillis,
                failures,
                decided,
                on,
                path,
                warningsAt.apply(decided, on),
                outcomeOf(decided) == Outcome.REJECT ? null : laterRejection,
                measure().isPlain() ? Operated.inPlainHours(totalMillis, decided) : operatedBy.apply(on),
                null,
                null,
                new Parts(this, criteria));
    }

    /** Null while it continues. */
    public @Nullable Ending ending() {
        return decision == null || decidedOn == null
                ? null
                : new Ending(decision.outcome(), decidedOn.toEpochMilli(), decision.millis(), decision.failures());
    }

    /** As if the test had no criteria. The plan's chart, risks and bounds go by this. */
    public Verdict byPlan() {
        if (parts == null) {
            return this;
        }
        return parts.byPlan()
                .withLive(
                        live == null || live.units() == 0
                                ? null
                                : new Live(
                                        live.verdict().byPlan(),
                                        live.unloggedMillis(),
                                        live.units(),
                                        live.asOf(),
                                        null));
    }

    /** Null if the test has only its plan. */
    public @Nullable Scorecard criteria() {
        return parts == null ? null : parts.criteria();
    }

    /** Null if the test has none. */
    public Scorecard.@Nullable Progress period() {
        return parts == null ? null : parts.criteria().period();
    }

    /** A line for each thing that a test with criteria must meet, its plan first. Empty if it has only its plan. */
    public List<Scorecard.Score> scores() {
        if (parts == null || !rules().hasPlan()) {
            return parts == null ? List.of() : parts.criteria().scores();
        }
        Verdict plan = parts.byPlan();
        Long observed = observedMtbfMillis();
        Scorecard.Score own = new Scorecard.Score(
                "plan",
                Words.capitalised(rules().asTerm()) + ".",
                Words.capitalised(boundaries.progress(failures, totalMillis))
                        + (plan.decision == null && decision == null ? "; " + boundaries.nextEndText(failures) : ""),
                observed == null ? null : Double.valueOf(measure().toDouble(observed)),
                plan.ending());
        return Stream.concat(Stream.of(own), parts.criteria().scores().stream()).toList();
    }

    /** Whether units are running. A test with criteria can also be live by the clock alone. */
    public boolean hasRunningUnits() {
        return live != null && live.units() > 0;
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
        return VerdictBuilder.builder(this).live(now).build();
    }

    public Verdict withFirstLogged(@Nullable FirstLogged first) {
        return VerdictBuilder.builder(this).asFirstLogged(first).build();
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

    /** The same. It costs the rest of a verdict only if it is a Reject. */
    public static boolean isFirmRejection(Boundaries boundaries, Evidence evidence) {
        return evidence.outcomeBy(boundaries) == Outcome.REJECT
                && (evidence.criteria() != null
                        ? of(boundaries, evidence).isFirmRejection()
                        : hasNoHoursMissing(boundaries, evidence));
    }

    private static boolean hasNoHoursMissing(Boundaries boundaries, Evidence evidence) {
        Decision decision = requireNonNull(evidence.decisionBy(boundaries));
        return new Warnings(boundaries, evidence, decision, instantOf(decision, evidence))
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

    /** Where the test ends if nothing else fails; null once it is decided, or if criteria have a say in that. */
    public @Nullable Decision nextStop() {
        return endsByItsPlan() ? boundaries.stop(failures) : null;
    }

    /** How many more failures would reject the test if they came now; null where {@link #nextStop} is. */
    public @Nullable Integer failuresToReject() {
        if (!endsByItsPlan()) {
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

    private boolean endsByItsPlan() {
        return decision == null && parts == null && rules().hasPlan();
    }
}
