package org.acceptline.core.logbook;

import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Reversal;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.decision.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Checks a verdict's history as its log is replayed: that each change is the one that the lines before it give, that
 * none is left out, and that no reversal is passed off as ordinary. A write is a stretch of lines with one author and time.
 */
public final class HistoryAudit {
    private final Replay replay;

    private Write write = new Write();
    private @Nullable Line last;
    private Outcome word = Outcome.CONTINUE;

    /** The last line after which the present Reject warned of no missing hours; 0 if there is none. */
    private long firmAt;

    private long faultAt;
    private @Nullable String fault;

    public HistoryAudit(Replay replay) {
        this.replay = replay;
    }

    /** Hands the next line to the replay, which may throw {@link BrokenLog}. */
    public void add(Line line) {
        if (last != null
                && !(last.author().equals(line.author()) && last.recordedAt().equals(line.recordedAt()))) {
            endWrite();
        }
        Entry before = replay.entry(line.id());
        replay.add(line);
        Entry after = replay.entry(line.id());
        last = line;
        if (line.kind() != Kind.VERDICT) {

            write.add(line, before, after);
        } else if (line.revision() == 1 && after instanceof Entry.VerdictChange change) {
            check(line.seq(), change);
        } else {
            note(line.seq(), "Line " + line.seq() + " rewrites the verdict's history.");
        }
    }

    /**
     * Throws {@link BrokenLog} if the history is wrong.
     *
     * @param keptAfter how many lines the log had before its history was kept
     */
    public void finish(long keptAfter) {
        endWrite();
        if (fault != null && faultAt > keptAfter) {
            throw new BrokenLog(fault);
        }
    }

    private void check(long seq, Entry.VerdictChange change) {
        Evidence evidence = replay.figures();
        Decision decision = evidence.criteria() == null
                ? evidence.decisionBy(replay.boundaries())
                : Verdict.of(replay.boundaries(), evidence).decision();
        Outcome now = Verdict.outcomeOf(decision);
        long millis = decision == null ? evidence.totalMillis() : decision.millis();
        String states = "Line " + seq + " says that the verdict changed from "
                + change.from().verdict().word() + " to " + change.to().text();
        if (now == word
                || change.from().verdict() != word
                || change.to().verdict() != now
                || change.to().millis() != millis) {
            note(
                    seq,
                    states + ", but the log gives " + word.word() + " and then "
                            + Standing.of(now, millis, null, replay.settings().measure())
                                    .text() + ".");
        } else if (!change.reversal() && Reversal.is(word, now, write.means(), firmAt > 0)) {
            boolean onlyIfFirm = !Reversal.is(word, now, write.means(), false);
            note(onlyIfFirm ? firmAt : seq, states + " in the ordinary way, but that was a reversal.");
        }
        turnTo(now);
    }

    private void endWrite() {
        if (last == null) {
            return;
        }
        Evidence evidence = replay.figures();
        Outcome now = evidence.outcomeBy(replay.boundaries());
        if (now != word) {
            note(
                    last.seq(),
                    "The verdict changed from " + word.word() + " to " + now.word() + " at line " + last.seq()
                            + ", and its history leaves that out.");
            turnTo(now);
        }
        if (now == Outcome.REJECT && Verdict.isFirmRejection(replay.boundaries(), evidence)) {
            firmAt = last.seq();
        }
        write = new Write();
    }

    private void turnTo(Outcome now) {
        word = now;
        firmAt = 0;
    }

    /** Keeps the latest, since where the history starts is known only at the end. */
    private void note(long seq, String problem) {
        if (seq > faultAt) {
            faultAt = seq;
            fault = problem;
        }
    }
}
