package org.acceptline.tracker.dashboard;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.dashboard.Reason.Kind;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.progress.OutlookWords;
import org.acceptline.tracker.progress.Outlooks;
import org.acceptline.tracker.progress.TestOutlook;

/**
 * Why someone should act on a test today. A healthy test has no reasons.
 *
 * @param reasons the most pressing first
 * @param isAside whether a manager has put aside every one of them, as it now is
 */
public record Attention(List<Reason> reasons, boolean isAside) {
    /** Longer than a lab that logs once a week leaves it. */
    private static final Duration QUIET = Duration.ofDays(8);

    static Attention of(Outlooks.Found found, Concerns concerns, Instant now) {
        Demonstration test = found.test();
        List<Reason> reasons = new ArrayList<>(concerns.reasons(test.id()));
        if (test.checkProblem() != null) {
            reasons.add(new Reason(Kind.BROKEN_LOG, "Its log failed its check", test.checkProblem()));
        }
        if (test.isOpen()) {
            ofTheVerdict(found.logged(), test, reasons);
            ofTheOutlook(found, reasons);
            ofTheLog(found, now, reasons);
        }
        if (!reasons.isEmpty()) {
            besideOthers(found, reasons);
        }
        reasons.sort(comparing(Reason::kind));
        boolean isAside = !test.putAside().isEmpty()
                && !reasons.isEmpty()
                && reasons.stream().allMatch(reason -> test.putAside().contains(reason.mark()));
        return new Attention(reasons, isAside);
    }

    public boolean isNeeded() {
        return !reasons.isEmpty() && !isAside;
    }

    /** There must be one. */
    public Reason first() {
        return reasons.get(0);
    }

    public List<Reason> others() {
        return reasons.subList(1, reasons.size());
    }

    public List<String> texts() {
        return reasons.stream().map(Reason::text).toList();
    }

    /** What putting it aside stores. */
    public String marks() {
        return reasons.stream().map(Reason::mark).collect(joining(" "));
    }

    private static void ofTheVerdict(Verdict verdict, Demonstration test, List<Reason> reasons) {
        Verdict leading = verdict.leading();
        Scorecard criteria = leading.criteria();
        Ending foreseen = criteria == null ? null : criteria.foreseen();
        if (leading.outcome() != verdict.outcome() && !verdict.hasRunningUnits()) {
            reasons.add(new Reason(Kind.UNSIGNED, leading.outcome().word() + " by the clock, not yet logged"));
        } else if (leading.outcome() != verdict.outcome()) {
            reasons.add(new Reason(
                    Kind.STILL_RUNNING,
                    switch (leading.outcome()) {
                        case ACCEPT -> "Past its accept point, and still running";
                        case REFER -> "Past its cap, and still running";
                        case REJECT ->
                            criteria != null ? "Rejected by the clock, and still running" : untilLogged(verdict);
                        case CONTINUE -> untilLogged(verdict);
                    }));
        } else if (verdict.decision() != null) {
            boolean referred = verdict.outcome() == Outcome.REFER;
            String text =
                    referred ? "Referred for a decision" : verdict.outcome().participle() + ", not signed";
            reasons.add(
                    verdict.hasRunningUnits()
                            ? new Reason(Kind.STILL_RUNNING, text + ", and still running")
                            : new Reason(referred ? Kind.REFERRED : Kind.UNSIGNED, text));
        } else if (foreseen != null && foreseen.outcome() == Outcome.REJECT) {
            String summary =
                    Explanation.ofLeading(verdict, test.settings().zone()).summary();
            reasons.add(
                    new Reason(Kind.ABOUT_TO_REJECT, summary.replaceFirst("\\.$", ""), String.valueOf(foreseen.at())));
        }
    }

    private static String untilLogged(Verdict verdict) {
        return verdict.outcome().word() + " until its running "
                + verdict.measure().word() + " are logged";
    }

    /** Their figures move with the clock, so it takes another failure or deadline to bring them back. */
    private static void ofTheOutlook(Outlooks.Found found, List<Reason> reasons) {
        TestOutlook outlook = found.outlook();
        if (outlook == null) {
            return;
        }
        OutlookWords words = outlook.words();
        String state = found.logged().failures() + " " + outlook.deadline();
        if (outlook.standing() == TestOutlook.Standing.LIKELY_TO_FAIL) {
            reasons.add(new Reason(
                    Kind.LIKELY_TO_FAIL,
                    "Likely to fail: " + words.chance() + " chance of passing; " + words.ending(),
                    state));
        } else if (outlook.isLate()) {
            reasons.add(new Reason(Kind.LATE, "Late: " + words.lateness(), state + outlook.hasPassedItsDeadline()));
        } else if (outlook.isFarOff()) {
            reasons.add(new Reason(Kind.FAR_OFF, "Years off at this pace: " + words.ending(), state));
        }
    }

    private static void ofTheLog(Outlooks.Found found, Instant now, List<Reason> reasons) {
        Demonstration test = found.test();
        Verdict verdict = found.logged();
        Instant silent = test.snapshot().silentSince(now);
        if (silent != null) {
            reasons.add(new Reason(
                    Kind.SILENT,
                    "A rig has been silent since "
                            + Words.time(silent, test.settings().zone())));
        }
        Duration quiet = Duration.between(test.lastLoggedAt(), now);
        if (found.outlook() != null && test.hasBegun() && !verdict.hasRunningUnits() && quiet.compareTo(QUIET) >= 0) {
            reasons.add(new Reason(
                    Kind.QUIET,
                    "Nothing logged for " + Words.count(quiet.toDays(), "day"),
                    test.lastLoggedAt().toString()));
        }
        reasons.addAll(reversals(found));
        if (test.disagreements() > 0) {
            reasons.add(new Reason(Kind.FACTS_DISAGREE, "Facts disagree", String.valueOf(test.disagreements())));
        }
        if (test.openProposals() > 0) {
            reasons.add(new Reason(Kind.DRIFT, Words.count(test.openProposals(), "drift proposal") + " to answer"));
        }
        if (test.waitingRequests() > 0) {
            // A new request can take the place of one that was answered.
            reasons.add(new Reason(
                    Kind.REQUESTS, Words.count(test.waitingRequests(), "request") + " waiting", test.logHead()));
        }
    }

    private static List<Reason> reversals(Outlooks.Found found) {
        Verdict verdict = found.logged();
        List<Reason> reasons = new ArrayList<>();
        Outcome reversed = found.test().snapshot().reversedFrom();
        if (reversed != null && verdict.outcome().isBetterThan(reversed)) {
            reasons.add(new Reason(Kind.REVERSED, "Reversed from " + reversed.word()));
        }
        FirstLogged first = verdict.asFirstLogged();
        if (first != null && !first.onlyExcused()) {
            reasons.add(new Reason(
                    Kind.REVERSED,
                    first.verdict() == verdict.outcome()
                            ? "As first logged it has a warning"
                            : "As first logged: " + first.verdict().word()));
        }
        return reasons;
    }

    /** What asks for nothing today by itself, but bears on a test that does. */
    private static void besideOthers(Outlooks.Found found, List<Reason> reasons) {
        Demonstration test = found.test();
        if (!test.isOpen()) {
            reasons.addAll(reversals(found));
            return;
        }
        if (found.logged().leading().isOneFromRejection()) {
            reasons.add(new Reason(Kind.ONE_FROM_REJECTION, "One failure from rejection"));
        }
        if (test.snapshot().unclassified() > 0) {
            reasons.add(
                    new Reason(Kind.UNCLASSIFIED, Words.count(test.snapshot().unclassified(), "unclassified failure")));
        }
    }
}
