package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Duration;
import java.time.Instant;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.jspecify.annotations.Nullable;

/** The verdict as of a test's last write, kept in its row so that lists can show, count and sort tests with no other query. */
@Embeddable
@SuppressWarnings("UnusedVariable") // some columns are there for queries
public class VerdictSnapshot {
    /** The HQL condition for a test with a silent rig, given {@code :now} in milliseconds. */
    public static final String SILENT = "verdict.running.silentAt < :now";

    @Enumerated(EnumType.STRING)
    private Outcome outcome = Outcome.CONTINUE;

    private long totalMillis;
    private long operatingMillis;
    private long decidedOperatingMillis;
    private int failures;
    private int unclassified;
    private long[] failurePath = {};
    private @Nullable Instant decidedOn;
    private boolean oneFromRejection;

    @Enumerated(EnumType.STRING)
    private @Nullable Outcome reversedFrom;

    private @Nullable Long firmRejectionMillis;
    private @Nullable Instant firmRejectionOn;
    private @Nullable String criteriaState;
    private RunningState running = new RunningState();

    public Outcome outcome() {
        return outcome;
    }

    long totalMillis() {
        return totalMillis;
    }

    /** The word that pages lead with. */
    Outcome leadingOutcomeAt(Instant now) {
        return requireNonNullElse(running.outcomeAt(now), outcome);
    }

    public boolean isRunning() {
        return running.hasUnits();
    }

    /** Whether it moves with the clock, as criteria can while no unit runs. */
    public boolean isLive() {
        return running.outcomeAt(Instant.EPOCH) != null;
    }

    /** Whether time alone has ended its criteria since its last write, with no need of any running hours. */
    boolean isDueByTheClock(Instant now, TestSettings settings) {
        CriteriaState criteria = leadingOutcomeAt(now) == outcome ? null : criteria();
        return criteria != null && criteria.byTheClock(now, settings) != null;
    }

    @Nullable
    CriteriaState criteria() {
        return criteriaState == null ? null : CanonicalJson.read(criteriaState, CriteriaState.class);
    }

    /** Since when a rig that last said running has been silent for too long; null if none has. It costs no query. */
    public @Nullable Instant silentSince(Instant now) {
        return running.silentSince(now);
    }

    public int unclassified() {
        return unclassified;
    }

    /** The worst verdict that was ever reversed, if any was. */
    public @Nullable Outcome reversedFrom() {
        return reversedFrom;
    }

    /** Where the present Reject last stood with no warning of missing hours, if it ever has. */
    @Nullable
    Standing firmRejection(Measure measure) {
        return firmRejectionMillis == null
                ? null
                : Standing.of(Outcome.REJECT, firmRejectionMillis, firmRejectionOn, measure);
    }

    /** With the live verdict, but with no warnings. */
    Verdict at(Instant now, Rules storedUnder, TestSettings settings) {
        CriteriaState criteria = criteria();
        Verdict.Operated operated = new Verdict.Operated(operatingMillis, decidedOperatingMillis);
        Verdict byPlan = Verdict.ofPath(
                storedUnder.boundaries(),
                failurePath,
                totalMillis,
                failures,
                criteria == null ? decidedOn : criteria.planDecidedOn(),
                operated);
        Live units = running.at(now, byPlan);
        if (criteria == null) {
            return byPlan.withLive(units);
        }
        Verdict logged = byPlan.and(criteria.scorecard(settings), operated);
        Scorecard scored = criteria.liveAt(now, settings, outcome);
        if (scored == null) {
            return logged;
        }
        Live plan = requireNonNullElse(units, new Live(byPlan, 0, 0, Live.instantFor(now), null));
        return logged.withLive(Live.expecting(
                plan.verdict().and(scored, plan.verdict().operated()),
                plan.unloggedMillis(),
                plan.units(),
                plan.asOf(),
                plan.expectedAt()));
    }

    void note(Entry.VerdictChange change) {
        Outcome from = change.from().verdict();
        if (change.reversal() && (reversedFrom == null || reversedFrom.isBetterThan(from))) {
            reversedFrom = from;
        }
    }

    void store(Verdicts.Judged judged, @Nullable RunningUnits runningUnits, Duration longestGap) {
        Verdict verdict = judged.verdict();
        criteriaState = judged.criteria() == null
                ? null
                : CanonicalJson.streamed(
                        judged.criteria().withPlanDecidedOn(verdict.byPlan().decidedOn()));
        outcome = verdict.outcome();
        totalMillis = verdict.totalMillis();
        operatingMillis = verdict.operated().millis();
        decidedOperatingMillis = verdict.operated().untilDecision();
        failures = verdict.failures();
        unclassified = judged.evidence().unclassified().size();
        failurePath = StoredRuns.column(verdict.path(), Long::longValue);
        decidedOn = verdict.decidedOn();
        oneFromRejection = verdict.leading().isOneFromRejection();
        running.store(verdict, runningUnits, longestGap);
        if (verdict.isFirmRejection()) {
            firmRejectionMillis = Standing.of(verdict).millis();
            firmRejectionOn = decidedOn;
        } else if (outcome != Outcome.REJECT) {
            firmRejectionMillis = null;
            firmRejectionOn = null;
        }
    }
}
