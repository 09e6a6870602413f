package org.acceptline.tracker.corrections;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.corrections.UndoableWrites.Facts;
import org.acceptline.tracker.ledger.ChangeRequests;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.WatchedWrite;
import org.acceptline.tracker.ledger.totals.TotalsUpdater;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Takes back a whole write from the pages, for its author. The log keeps the write, and gains the lines that undo it. */
@ApplicationScoped
public class Undo {

    private static final String REASON = "Undone by its author";
    private static final Set<Kind> KINDS = EnumSet.of(
            Kind.RUN,
            Kind.FAILURE,
            Kind.METER,
            Kind.UNIT,
            Kind.OUTAGE,
            Kind.SWAP,
            Kind.PRESS,
            Kind.MOVE,
            Kind.MEND,
            Kind.REPAIR,
            Kind.CLOCK,
            Kind.ESTIMATE,
            Kind.REQUEST,
            Kind.CRITICAL_TIME,
            Kind.SETTINGS);

    @Inject
    UndoableWrites writes;

    @Inject
    Corrections corrections;

    @Inject
    Batches batches;

    /** Keeps what it takes to undo a write, and gives the number to ask for that by; null if it cannot be undone. */
    public @Nullable Long offer(WatchedWrite write) {
        Ledger ledger = write.ledger();
        // What follows from its facts goes with them, and what a rig has reported stays true.
        List<TotalsUpdater.Change> changes = write.changes().stream()
                .filter(change -> ledger.hasTold(change.id()) && !(change.after() instanceof Entry.VerdictChange))
                .filter(change -> change.before() != null || change.after() != null)
                .toList();
        if (changes.isEmpty() || !changes.stream().allMatch(Undo::canBeUndone)) {
            return null;
        }
        return writes.keep(
                ledger,
                new Facts(
                        ledger.openedAt(),
                        ledger.test().logLength(),
                        changes.stream().map(TotalsUpdater.Change::id).toList(),
                        null));
    }

    private static boolean canBeUndone(TotalsUpdater.Change change) {
        return KINDS.contains(Kind.of(requireNonNullElse(change.after(), change.before())));
    }

    /** The number of the write, if this user can still undo it. */
    public Optional<Long> offered(long testId, long version, Actor actor, Instant now) {
        return writes.find(testId, version, actor, now).map(write -> version);
    }

    /** An import's own line says what it made, so nothing else is kept for it. It is known by that line's time. */
    public Optional<Long> offeredForImport(Line line, Actor actor, Instant now) {
        long version = line.recordedAt().toEpochMilli();
        boolean offered = line.kind() == Kind.IMPORT
                && line.revision() == 1
                && line.author().equals(actor.username())
                && version >= UndoableWrites.oldest(now);
        return offered ? Optional.of(version) : Optional.empty();
    }

    /** Gives the id of the request that now waits, if it takes a manager. */
    public @Nullable Long undo(Ledger ledger, long version) {
        Facts write = writes.find(ledger.testId(), version, ledger.actor(), ledger.now())
                .orElse(null);
        if (write == null) {
            return undoImport(ledger, version);
        }
        List<Line> lines = unchangedLines(ledger, write);
        Long requestId = putBackTerms(ledger, write, lines) ? null : takeBack(ledger, write, lines);
        if (requestId == null) {
            writes.forget(ledger.testId(), version);
        } else {
            writes.noteAsked(ledger.testId(), version, write);
        }
        return requestId;
    }

    private @Nullable Long undoImport(Ledger ledger, long version) {
        Line line = ledger.soFar().current(Kind.IMPORT).stream()
                .filter(one -> offeredForImport(one, ledger.actor(), ledger.now())
                        .filter(offer -> offer == version)
                        .isPresent())
                .findFirst()
                .orElseThrow(
                        () -> Refusal.conflict(
                                "",
                                "This cannot be undone: it already was, it is more than a day old, or it is not yours. Correct it in the log."));
        if (ledger.actor().isManager() || !ImportUndo.hasFailures(ledger, line)) {
            return corrections.undoImport(ledger, line.id(), REASON).requestId();
        }
        ImportUndo.undoable(ledger, line);
        return ChangeRequests.ask(ledger, Request.toReplace(line, null, "Imported by mistake", null));
    }

    /** Gives whether the write was a change of terms. Any hours that it logged by the way were run, and stay. */
    private static boolean putBackTerms(Ledger ledger, Facts write, List<Line> lines) {
        for (Line line : lines) {
            Entry earlier = line.kind() == Kind.SETTINGS || line.kind() == Kind.CRITICAL_TIME
                    ? ledger.soFar().saidAt(line.id(), write.since())
                    : null;
            if (earlier != null) {
                TermsUndo.putBack(ledger, line, earlier, REASON);
                return true;
            }
        }
        return false;
    }

    private @Nullable Long takeBack(Ledger ledger, Facts write, List<Line> lines) {
        List<Failure> laterFailures = failuresAfter(ledger, write);
        List<Line> entries =
                lines.stream().filter(line -> line.kind() != Kind.REQUEST).toList();
        entries.forEach(line -> requireNoFailureIn(ledger, line, laterFailures));
        Request.Batch batch = new Request.Batch(entries.stream().map(Line::id).toList(), null, null, write.since());
        String reason = entries.isEmpty() ? REASON : "Entered by mistake: " + summary(ledger, entries);
        return batches.makeOrAsk(ledger, batch, reason, () -> {
            batches.apply(ledger, batch, REASON);
            lines.stream()
                    .filter(line -> line.kind() == Kind.REQUEST)
                    .forEach(line -> takeBackRequest(ledger, write, line));
        });
    }

    private static List<Failure> failuresAfter(Ledger ledger, Facts write) {
        return ledger.soFar().currentAfter(write.until(), Kind.FAILURE, Integer.MAX_VALUE).stream()
                .map(line -> line.as(Failure.class))
                .toList();
    }

    /** The latest revisions of the write's entries, last first. */
    private static List<Line> unchangedLines(Ledger ledger, Facts write) {
        List<Line> lines = ledger.soFar().latestOf(write.entryIds()).values().stream()
                .sorted(comparingLong(Line::seq).reversed())
                .toList();
        if (!lines.isEmpty() && lines.get(0).seq() > write.until()) {
            throw tooLate("entry #" + lines.get(0).id() + " has since been changed by "
                    + lines.get(0).author());
        }
        return lines;
    }

    private static void requireNoFailureIn(Ledger ledger, Line line, List<Failure> laterFailures) {
        if (!(line.entry() instanceof Run run)) {
            return;
        }
        Unit unit = ledger.units().withId(run.unitId());
        if (laterFailures.stream()
                .anyMatch(failure -> failure.unitId() == unit.id()
                        && failure.at().isAfter(run.start())
                        && !failure.at().isAfter(run.end()))) {
            throw tooLate("a failure of " + unit.serial() + " has since been logged in run #" + line.id());
        }
    }

    static Refusal tooLate(String why) {
        return Refusal.conflict("", "This can no longer be undone: " + why + ". Correct it in the log.");
    }

    /** For the manager, who did not see the write. */
    private static String summary(Ledger ledger, List<Line> lines) {
        Describer describer = new Describer(ledger.settings(), ledger.units()::serialOf);
        return Words.list(
                lines.stream()
                        .limit(Words.LONGEST_LIST)
                        .map(line -> line.revision() == 1
                                ? describer.summary(line.as(Entry.class))
                                : (line.voided() ? "the void of #" : "the correction of #") + line.id())
                        .toList(),
                lines.size());
    }

    /** A request that the write made is withdrawn, and one that it answered or replaced waits again. */
    private static void takeBackRequest(Ledger ledger, Facts write, Line line) {
        Line earlier = ledger.soFar().history(line.id()).stream()
                .filter(one -> one.seq() <= write.since())
                .reduce((first, second) -> second)
                .orElse(null);
        ledger.revise(
                line,
                earlier == null
                        ? line.as(Request.class).answered(Request.State.LAPSED)
                        : earlier.as(Request.class).renewed(ChangeRequests.asker(earlier)),
                REASON + ".");
    }
}
