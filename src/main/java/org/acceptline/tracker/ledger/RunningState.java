package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.jspecify.annotations.Nullable;

/** What a test's row keeps while units run. Until the next write, the live verdict follows from this and the clock alone. */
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

    private @Nullable Long oneFromRejectionUntil;

    @Nullable
    Instant silentSince(Instant now) {
        return silentAt == null || silentAt >= now.toEpochMilli() ? null : Instant.ofEpochMilli(silentAt);
    }

    /** Null if no unit runs. */
    @Nullable
    Outcome outcomeAt(Instant now) {
        return dueAt == null ? null : dueAt <= Live.instantFor(now).toEpochMilli() ? dueOutcome : Outcome.CONTINUE;
    }

    @Nullable
    Live at(Instant now, Verdict logged) {
        if (dueAt == null) {
            return null;
        }
        Instant asOf = Live.instantFor(now);
        Instant due = Instant.ofEpochMilli(dueAt);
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
        oneFromRejectionUntil = null;
        if (live == null || running == null) {
            runningSince = new long[0];
            livePath = new long[0];
            dueAt = null;
            dueOutcome = null;
            dueUntold = false;
            return;
        }
        Verdict now = live.verdict();
        Decision next = now.nextStop();
        boolean told = !dueUntold && next == null && dueOutcome == now.outcome();
        runningSince = StoredRuns.column(running.since().values(), Long::longValue);
        livePath = StoredRuns.column(now.path(), Long::longValue);
        dueOutcome = next == null ? now.outcome() : next.outcome();
        dueUntold = !told && dueOutcome != logged.outcome();
        // A failure can be logged a few minutes ahead, but its rejection stands at once.
        dueAt = next == null
                ? Math.min(
                        requireNonNull(now.decidedOn()).toEpochMilli(),
                        live.asOf().toEpochMilli())
                : millisOf(running.instantReaching(next.millis() - logged.totalMillis(), logged.measure()));
        if (Objects.equals(now.failuresToReject(), 1)) {
            long room = now.boundaries().rejectBy(now.failures() + 1) - logged.totalMillis();
            oneFromRejectionUntil = millisOf(running.instantReaching(room + 1, logged.measure()));
        }
    }

    private static long millisOf(@Nullable Instant instant) {
        return instant == null ? NEVER : instant.toEpochMilli();
    }
}
