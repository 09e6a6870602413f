package org.acceptline.tracker.progress;

import java.time.Instant;
import org.acceptline.core.criteria.Period;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.statistics.Prospect;
import org.jspecify.annotations.Nullable;

/**
 * What an undecided test has left to run, in millis of exposure.
 *
 * @param toAccept if nothing else fails
 * @param notBefore the instant that its criteria wait for, however many units run
 */
record Remaining(long expected, long soonest, long latest, long toAccept, Instant notBefore) {
    static Remaining of(Prospect prospect, Verdict verdict, Instant now) {
        return new Remaining(
                prospect.expectedMillis(), prospect.soonestMillis(), prospect.latestMillis(), byThePlan(verdict), now);
    }

    /** Criteria have no chance to average over, so this is if nothing fails. Null where nothing tells, as for staged repairs. */
    static @Nullable Remaining underCriteria(Verdict verdict, @Nullable Period terms, Instant now) {
        Scorecard criteria = verdict.criteria();
        Ending foreseen = criteria == null ? null : criteria.foreseen();
        if (foreseen != null && foreseen.outcome() == Outcome.REJECT) {
            return new Remaining(0, 0, 0, 0, Instant.ofEpochMilli(foreseen.at()));
        }
        Scorecard.Progress period = verdict.period();
        long left = period == null || period.toGo() == null ? 0 : period.length() - period.done();
        boolean inExposure = left > 0 && terms != null && terms.exposure() != null;
        long exposure = Math.max(byThePlan(verdict), inExposure ? left : 0);
        Instant notBefore = now;
        if (foreseen != null && !inExposure) {
            notBefore = Instant.ofEpochMilli(foreseen.at());
        } else if (period != null && left > 0 && !inExposure) {
            notBefore = period.end() != null ? period.end() : now.plusMillis(left);
        }
        return exposure == 0 && !notBefore.isAfter(now)
                ? null
                : new Remaining(exposure, exposure, exposure, exposure, notBefore);
    }

    private static long byThePlan(Verdict verdict) {
        Decision stop = verdict.byPlan().nextStop();
        return stop == null ? 0 : stop.millis() - verdict.totalMillis();
    }

    /** What must be run by a deadline. */
    long toBeOnTime() {
        return Math.max(expected, toAccept);
    }
}
