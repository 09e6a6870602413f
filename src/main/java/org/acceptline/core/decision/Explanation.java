package org.acceptline.core.decision;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A verdict in plain words.
 *
 * @param summary which rule gave it, where and when; or where the test is heading
 * @param change what would change it
 * @param criticalTime where a declared critical time stands, if there is one
 * @param laterFailures says so if failures after an acceptance would have rejected the test
 */
public record Explanation(
        String summary,
        String change,
        @Nullable String criticalTime,
        @Nullable String laterFailures) {

    public static Explanation of(Verdict verdict, ZoneId zone) {
        if (verdict.criteria() != null) {
            return underCriteria(verdict, zone);
        }
        Decision decision = verdict.decision();
        if (decision == null) {
            return new Explanation(heading(verdict), toReject(verdict), criticalTime(verdict), null);
        }
        String summary = rule(decision, verdict.boundaries()) + " Decided on "
                + Words.time(requireNonNull(verdict.decidedOn()), zone) + ".";
        return new Explanation(
                summary, toUndo(decision, verdict.boundaries()), criticalTime(verdict), laterFailures(verdict));
    }

    /** Of the verdict to lead with. While units run, it says when the test will end. */
    public static Explanation ofLeading(Verdict verdict, ZoneId zone) {
        Live live = verdict.live();
        if (live == null || live.expectedAt() == null) {
            return of(verdict.leading(), zone);
        }
        Verdict now = live.verdict();
        Scorecard criteria = now.criteria();
        if (criteria != null) {
            Outcome foreseen = Ending.outcomeOf(criteria.foreseen());
            String when = " on " + Words.nearTime(live.expectedAt(), live.asOf(), zone);
            return new Explanation(
                    switch (foreseen) {
                        case REJECT -> "Rejects" + when + " if nothing changes.";
                        case REFER -> "Goes to a manager" + when + " if nothing changes.";
                        case ACCEPT, CONTINUE ->
                            (Verdict.outcomeOf(now.byPlan().nextStop()) == Outcome.REFER
                                                    || now.byPlan().outcome() == Outcome.REFER
                                            ? "Goes to a manager"
                                            : "Accepts")
                                    + when + " if nothing fails" + (live.units() == 0 ? "." : " or stops.");
                    },
                    underCriteria(now, zone).change(),
                    criticalTime(now.byPlan()),
                    null);
        }
        Decision stop = now.boundaries().stop(now.failures());
        return new Explanation(
                ending(stop) + " on " + Words.nearTime(live.expectedAt(), live.asOf(), zone) + " if nothing fails.",
                "That is at " + now.measure().exactText(stop.millis()) + ", with " + Words.count(live.units(), "unit")
                        + " running. " + toReject(now),
                criticalTime(now),
                null);
    }

    private static Explanation underCriteria(Verdict verdict, ZoneId zone) {
        Instant on = verdict.decidedOn();
        String criticalTime = criticalTime(verdict.byPlan());
        if (on == null) {
            return new Explanation(
                    "Accepts once every criterion is met.",
                    "It rejects as soon as a criterion can no longer be met.",
                    criticalTime,
                    null);
        }
        Scorecard.Score deciding = verdict.scores().stream()
                .filter(score -> score.outcome() == verdict.outcome())
                .min(comparingLong(score -> requireNonNull(score.ending()).at()))
                .orElseThrow();
        String rule = switch (verdict.outcome()) {
            case REJECT -> "Rejected, since this could no longer be met: " + deciding.term();
            case REFER ->
                verdict.byPlan().outcome() == Outcome.REFER
                        ? "Referred to a manager: the plan reached its cap, and the criteria were met."
                        : "Referred to a manager: the period ended with no running to show this by: " + deciding.term();
            case ACCEPT, CONTINUE -> "Accepted: every criterion was met.";
        };
        return new Explanation(
                rule + " Decided on " + Words.time(on, zone) + ".",
                "Later running does not change this. A correction could, and so could a fact about an earlier time.",
                criticalTime,
                laterFailures(verdict));
    }

    private static String ending(Decision stop) {
        return (stop.outcome() == Outcome.REFER ? "Goes to a manager" : "Accepts")
                + (stop.basis() == Basis.TABLE ? "" : " by " + stop.basis().words());
    }

    private static String heading(Verdict verdict) {
        Decision stop = verdict.boundaries().stop(verdict.failures());
        return ending(stop) + " at " + verdict.measure().exactText(stop.millis()) + " if nothing else fails, "
                + verdict.measure().remainingText(stop.millis() - verdict.totalMillis()) + " from now"
                + atTestStress(verdict.measure(), stop.millis() - verdict.totalMillis()) + ".";
    }

    private static String atTestStress(Measure measure, long millis) {
        return measure.isAccelerated()
                ? ", or " + measure.real().remainingText(measure.realFor(millis)) + " at the test's stress"
                : "";
    }

    private static String toReject(Verdict verdict) {
        int more = requireNonNull(verdict.failuresToReject());
        long by = verdict.boundaries().rejectBy(verdict.failures() + more);
        if (by < verdict.totalMillis() + more * (verdict.nextFailurePlace() - verdict.totalMillis())) {
            return "Too few trials are left for failures to reject it.";
        }
        return Words.opening(more, "more failure") + " by " + verdict.measure().exactText(by) + " would reject.";
    }

    private static String rule(Decision decision, Boundaries boundaries) {
        String hours = boundaries.text(decision);
        String failures = Words.count(decision.failures(), "failure");
        if (decision.outcome() == Outcome.REJECT) {
            return "Rejected by the table: " + rejection(decision, boundaries);
        }
        return switch (decision.basis()) {
            case TABLE -> "Accepted by the table on reaching " + hours + " with " + failures + ".";
            case CAP ->
                (decision.outcome() == Outcome.REFER ? "Referred to a manager" : "Accepted")
                        + " by the cap: the test reached " + hours + " with " + failures
                        + " and the table had not decided.";
            case CRITICAL_TIME, CRITERIA ->
                "Accepted by " + decision.basis().words() + " on reaching " + hours + " with " + failures + ".";
        };
    }

    private static String rejection(Decision decision, Boundaries boundaries) {
        Rules rules = boundaries.rules();
        BigDecimal limit = requireNonNull(rules.plan().reject().get(decision.failures()));
        return "the count reached " + Words.count(decision.failures(), "failure") + " at " + boundaries.text(decision)
                + ", and that many at or before " + rules.measure().exactText(rules.millisAt(limit)) + " reject.";
    }

    private static @Nullable String laterFailures(Verdict verdict) {
        Decision later = verdict.laterRejection();
        return later == null
                ? null
                : "Later failures would have rejected the test: " + rejection(later, verdict.boundaries())
                        + " The acceptance came first, and stands.";
    }

    private static String toUndo(Decision decision, Boundaries boundaries) {
        String settled = "Later entries do not change this. ";
        if (decision.outcome() == Outcome.REJECT) {
            return settled + "It could change if one of those failures stopped counting, or if earlier "
                    + boundaries.measure().word() + " were missing.";
        }
        int count = decision.failures() + 1;
        while (count < boundaries.lastCount()
                && boundaries.rejectBy(count) < decision.millis()
                && boundaries.stop(count).millis() <= decision.millis()) {
            count++;
        }
        return settled + Words.opening(count - decision.failures(), "more failure") + " at or before "
                + boundaries.measure().exactText(decision.millis()) + " would, and so could a correction to the "
                + boundaries.measure().word() + ".";
    }

    private static @Nullable String criticalTime(Verdict verdict) {
        CriticalTime declared = verdict.rules().criticalTime();
        Decision decision = verdict.decision();
        return declared == null || (decision != null && decision.millis() < declared.millis())
                ? null
                : declared.explain(verdict.path(), verdict.rules().requiredMillis());
    }
}
