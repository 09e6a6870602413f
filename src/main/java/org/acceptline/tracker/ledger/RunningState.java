package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.jspecify.annotations.Nullable;

/** What a test's row keeps while units run, or its criteria move with the clock. Until the next write, the live verdict follows from this and the clock alone. */
@Embeddable
@SuppressWarnings("UnusedVariable") // some columns are there for queries
class RunningState {
    /** Beats alone bring nothing due, since no time counts past the last of them. */
    private static final long NEVER = Long.MAX_VALUE;

    private long[] runningSince = {};
    private long beatenMillis;
    private long beatenExposure;
    private int beatingUnits;
    /** The last instant at which every rig that says running has been heard from recently enough. */
    private @Nullable Long silentAt;

    private long[] livePath = {};

    /** The real time up to the live decision, if that had come by the last write. */
    private @Nullable Long liveOperatingMillis;

    /** The instant from which the live verdict is {@code dueOutcome}, and no longer Continue. */
    private @Nullable Long dueAt;

    @Enumerated(EnumType.STRING)
    private @Nullable Outcome dueOutcome;

    /** Whether that instant is news: the log does not show it, and nobody has been told. */
    private boolean dueUntold;

    /** Under criteria, when the plan alone falls due. */
    private @Nullable Long planDueAt;

    boolean hasUnits() {
        return runningSince.length + beatingUnits > 0;
    }

    @Nullable
    Instant silentSince(Instant now) {
        return silentAt == null || silentAt >= now.toEpochMilli() ? null : Instant.ofEpochMilli(silentAt);
    }

    /** Null if nothing moves it. */
    @Nullable
    Outcome outcomeAt(Instant now) {
        return dueAt == null ? null : dueAt <= Live.instantFor(now).toEpochMilli() ? dueOutcome : Outcome.CONTINUE;
    }

    /** By the plan alone; null if no unit runs. */
    @Nullable
    Live at(Instant now, Verdict logged) {
        if (dueAt == null || !hasUnits()) {
            return null;
        }
        Instant asOf = Live.instantFor(now);
        Instant due = Instant.ofEpochMilli(requireNonNullElse(planDueAt, dueAt));
        Measure measure = logged.measure();
        long unlogged = beatenExposure + RunningUnits.gainedBy(runningSince, asOf.toEpochMilli(), measure);
        LongUnaryOperator operatedBy = instant ->
                logged.operated().millis() + beatenMillis + RunningUnits.gainedBy(runningSince, instant, Measure.HOURS);
        Verdict.Operated operated = new Verdict.Operated(
                operatedBy.applyAsLong(asOf.toEpochMilli()),
                requireNonNullElse(liveOperatingMillis, operatedBy.applyAsLong(Math.min(dueAt, asOf.toEpochMilli()))));
        Verdict verdict = Verdict.ofPath(
                logged.boundaries(), livePath, logged.totalMillis() + unlogged, logged.failures(), due, operated);
        Decision next = verdict.nextStop();
        Instant expected = next == null
                ? null
                : beatingUnits == 0
                        ? due
                        : RunningUnits.expected(
                                Arrays.stream(runningSince).boxed().toList(),
                                beatingUnits,
                                asOf,
                                next.millis() - logged.totalMillis() - beatenExposure,
                                measure);
        return new Live(verdict, unlogged, runningSince.length + beatingUnits, asOf, expected);
    }

    void store(Verdict logged, @Nullable RunningUnits running, Duration longestGap) {
        Live live = logged.live();
        beatenMillis = running == null ? 0 : running.beatenMillis();
        beatenExposure = running == null ? 0 : running.beatenExposure(logged.measure());
        liveOperatingMillis = live == null || live.verdict().decision() == null
                ? null
                : Long.valueOf(live.verdict().operated().untilDecision());
        beatingUnits = running == null ? 0 : running.beating();
        silentAt = running == null
                ? null
                : running.pulses().values().stream()
                        .map(pulse -> pulse.lastBeat() + longestGap.toMillis())
                        .min(Long::compare)
                        .orElse(null);

        planDueAt = null;
        if (live == null) {
            runningSince = new long[0];
            livePath = new long[0];
            dueAt = null;
            dueOutcome = null;
            dueUntold = false;
            return;
        }
        storeDue(logged, live, requireNonNullElse(running, RunningUnits.NONE));
    }

    private void storeDue(Verdict logged, Live live, RunningUnits running) {
        Verdict now = live.verdict();
        Verdict plan = now.byPlan();
        Decision next = plan.nextStop();
        boolean told = !dueUntold && now.decision() != null && dueOutcome == now.outcome();
        runningSince = StoredRuns.column(running.since().values(), Long::longValue);
        livePath = StoredRuns.column(now.path(), Long::longValue);
        Instant planEnds = next == null
                ? plan.decidedOn()
                : running.instantReaching(next.millis() - logged.totalMillis(), logged.measure());
        Ending end = now.decision() != null ? now.ending() : Live.foreseen(now, planEnds);
        dueOutcome = end != null ? end.outcome() : next != null ? next.outcome() : Outcome.ACCEPT;
        dueUntold = !told && dueOutcome != logged.outcome();
        // A failure can be logged a few minutes ahead, but its rejection stands at once.
        dueAt = end == null
                ? NEVER
                : now.decision() != null ? Math.min(end.at(), live.asOf().toEpochMilli()) : end.showsAt();
        planDueAt = now.criteria() == null ? null : Long.valueOf(millisOf(planEnds));
    }

    private static long millisOf(@Nullable Instant instant) {
        return instant == null ? NEVER : instant.toEpochMilli();
    }
}
