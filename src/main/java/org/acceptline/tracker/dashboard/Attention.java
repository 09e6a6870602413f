package org.acceptline.tracker.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.VerdictSnapshot;

/** Why a test needs a manager's eye: once as a query, to find such tests, and once in words. */
final class Attention {
    static final Duration QUIET = Duration.ofDays(3);
    static final String CONDITION = """
            (checkProblem is not null or id in :concerning
              or signedAs is null and (verdict.decidedOn is not null or verdict.running.dueAt <= :now
              or verdict.oneFromRejection = true
                and (verdict.running.oneFromRejectionUntil is null or verdict.running.oneFromRejectionUntil > :now)
              or lastLoggedAt < :quietSince or verdict.unclassified > 0 or waitingRequests > 0 or openProposals > 0
              or first.firstLoggedDiffers = true or disagreements > 0
                or verdict.reversedFrom <> verdict.outcome or\s""" + VerdictSnapshot.SILENT + "))";

    private Attention() {}

    static List<String> reasons(Demonstration test, Verdict verdict, Concerns concerns, Instant now) {
        List<String> reasons = new ArrayList<>(concerns.reasons(test.id()));
        if (test.checkProblem() != null) {
            reasons.add("Its log failed its check");
        }
        Outcome reversed = test.snapshot().reversedFrom();
        if (reversed != null && verdict.outcome().isBetterThan(reversed)) {
            reasons.add("Reversed from " + reversed.word());
        }
        FirstLogged first = verdict.asFirstLogged();
        if (first != null && !first.onlyExcused()) {
            reasons.add(
                    first.verdict() == verdict.outcome()
                            ? "As first logged it has a warning"
                            : "As first logged: " + first.verdict().word());
        }
        if (!test.isOpen()) {
            return reasons;
        }
        Verdict leading = verdict.leading();
        if (leading.outcome() != verdict.outcome() && !verdict.hasRunningUnits()) {
            reasons.add(leading.outcome().word() + " by the clock, not yet logged");
        } else if (leading.outcome() != verdict.outcome()) {
            reasons.add(
                    switch (leading.outcome()) {
                        case ACCEPT -> "Past its accept point, and still running";
                        case REFER -> "Past its cap, and still running";
                        case REJECT ->
                            verdict.criteria() != null
                                    ? "Rejected by the clock, and still running"
                                    : untilLogged(verdict);
                        case CONTINUE -> untilLogged(verdict);
                    });
        } else if (verdict.decision() != null) {
            reasons.add(switch (verdict.outcome()) {
                        case REJECT -> "Rejected, not signed";
                        case REFER -> "Referred for a decision";
                        case ACCEPT, CONTINUE -> "Accepted, not signed";
                    }
                    + (!verdict.hasRunningUnits() ? "" : ", and still running"));
        }
        Instant silent = test.snapshot().silentSince(now);
        if (silent != null) {
            reasons.add("A rig has been silent since "
                    + Words.time(silent, test.settings().zone()));
        }
        if (leading.isOneFromRejection()) {
            reasons.add("One failure from rejection");
        }
        if (leading.decision() == null && test.lastLoggedAt().isBefore(now.minus(QUIET))) {
            reasons.add("Nothing logged for "
                    + Words.count(Duration.between(test.lastLoggedAt(), now).toDays(), "day"));
        }

        if (test.snapshot().unclassified() > 0) {
            reasons.add(Words.count(test.snapshot().unclassified(), "unclassified failure"));
        }
        if (test.disagreements() > 0) {
            reasons.add("Facts disagree");
        }
        if (test.openProposals() > 0) {
            reasons.add(Words.count(test.openProposals(), "drift proposal") + " to answer");
        }
        if (test.waitingRequests() > 0) {
            reasons.add(Words.count(test.waitingRequests(), "request") + " waiting");
        }
        return reasons;
    }

    private static String untilLogged(Verdict verdict) {
        return verdict.outcome().word() + " until its running "
                + verdict.measure().word() + " are logged";
    }
}
