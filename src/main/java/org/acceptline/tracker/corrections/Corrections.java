package org.acceptline.tracker.corrections;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Mend;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.ChangeRequests;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.Verdicts;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.Meters;
import org.acceptline.tracker.rig.Roster;
import org.jspecify.annotations.Nullable;

/**
 * Corrects and voids entries, each by a new line that says who, when and why. A tester's change waits for a manager if
 * it would stop a failure from counting, move an entry into burn-in, rewrite one that is excused, or reverse the verdict.
 */
@ApplicationScoped
public class Corrections {
    /** The entry's latest revision, and the request that now waits for a manager, if one was needed. */
    public record Corrected(Line line, @Nullable Long requestId) {}

    @Inject
    Verdicts verdicts;

    @Inject
    Batches batches;

    /** Replaces a run, a failure or another fact; also brings back a void one. */
    public Corrected correct(Ledger ledger, Line latest, Entry replacement, String reason) {
        if (Kind.of(replacement) != latest.kind()) {
            throw Refusal.invalid(
                    "kind",
                    "Entry #" + latest.id() + " is of kind " + latest.kind() + ", which a correction cannot change.");
        }
        if (!ledger.actor().isManager() && movesIntoBurnIn(latest, replacement)) {
            return new Corrected(
                    latest, ChangeRequests.ask(ledger, Request.toReplace(latest, replacement, reason, null)));
        }
        return unlessItReverses(ledger, latest, replacement, reason, () -> {
            if (replacement instanceof Failure wanted) {
                boolean marks = latest.entry() instanceof Failure present && present.marksBurnIn();
                return correctFailure(ledger, latest, wanted.markingBurnIn(marks), reason);
            }
            EntryRecorder.refuseOverlaps(ledger, List.of(replacement), latest.id(), index -> "");
            return new Corrected(ledger.revise(latest, replacement, reason), null);
        });
    }

    static boolean movesIntoBurnIn(Line latest, @Nullable Entry replacement) {
        return replacement instanceof Entry.OfUnit wanted
                && wanted.inBurnIn()
                && latest.entry() instanceof Entry.OfUnit present
                && !present.inBurnIn();
    }

    /** Logs what really happened in a span, to these units or (null) to all. Gives its line, or that of the request that waits. */
    public Corrected mend(
            Ledger ledger,
            Fact.Said said,
            @Nullable List<Unit> units,
            Instant at,
            Instant until,
            @Nullable String why) {
        EntryChecks.of(ledger).span(at, until);
        Mend mend = new Mend(
                said,
                units == null ? List.of() : Roster.idsOf(units),
                units == null ? true : null,
                at,
                until,
                Texts.paragraph("reason", why));
        long id = ledger.nextId();
        Request.Effect effect = null;
        if (ledger.actor().isManager()) {
            ledger.add(mend);
        } else {
            effect = verdicts.makeUnlessItReverses(ledger, () -> ledger.add(mend));
        }
        Long requestId = effect == null ? null : Long.valueOf(ChangeRequests.ask(ledger, Request.toAdd(mend, effect)));
        return new Corrected(ledger.latest(requireNonNullElse(requestId, id), null), requestId);
    }

    private Corrected unlessItReverses(
            Ledger ledger, Line latest, @Nullable Entry replacement, String reason, Supplier<Corrected> change) {
        if (ledger.actor().isManager()) {
            return change.get();
        }
        List<Corrected> made = new ArrayList<>(1);
        Request.Effect effect = verdicts.makeUnlessItReverses(ledger, () -> made.add(change.get()));
        return effect == null
                ? made.get(0)
                : new Corrected(
                        latest, ChangeRequests.ask(ledger, Request.toReplace(latest, replacement, reason, effect)));
    }

    private static Corrected correctFailure(Ledger ledger, Line latest, Failure wanted, String reason) {
        EntryRecorder.requireCause(ledger, "causedBy", wanted, latest.id());
        if (wanted.counts() || ledger.actor().isManager()) {
            return new Corrected(ledger.revise(latest, wanted, reason), null);
        }
        if (!(latest.entry() instanceof Failure present)) {
            throw Refusal.forbidden("Only a manager can bring back a failure as one that does not count.");
        }
        boolean counts = present.counts();
        Failure testersPart = counts
                ? wanted.classified(present.classification(), null, present.reason())
                : present.withFindingsOf(wanted);
        if (testersPart.equals(wanted)) {
            return new Corrected(ledger.revise(latest, wanted, reason), null);
        }
        Line line = testersPart.equals(present) ? latest : ledger.revise(latest, testersPart, reason);
        return new Corrected(
                line,
                ChangeRequests.ask(
                        ledger,
                        counts
                                ? Request.toClassify(latest.id(), wanted, reason)
                                : Request.toReplace(latest, wanted, reason, null)));
    }

    public Corrected makeVoid(Ledger ledger, Line latest, String reason) {
        if (latest.voided()) {
            throw Refusal.conflict("", "Entry #" + latest.id() + " is already void.");
        }
        switch (latest.kind()) {
            case FAILURE -> {
                requireNoDependents(ledger, latest);
                if (!ledger.actor().isManager()) {
                    return new Corrected(
                            latest, ChangeRequests.ask(ledger, Request.toReplace(latest, null, reason, null)));
                }
            }
            case RUN, METER, OUTAGE, SWAP, PRESS, MOVE, MEND, REPAIR -> {}
            case UNIT -> requireUnused(ledger.units().withId(latest.id()));
            case ESTIMATE, CRITICAL_TIME, TABLE_CHECK ->
                ledger.actor().requireManager("withdraw an estimate or a declaration");
            default -> throw Refusal.invalid("", "An entry of kind " + latest.kind() + " cannot be voided.");
        }
        return unlessItReverses(
                ledger,
                latest,
                null,
                reason,
                () -> new Corrected(
                        latest.kind() == Kind.METER
                                ? Meters.withdraw(ledger, latest, reason)
                                : ledger.revise(latest, null, reason),
                        null));
    }

    /** Voids all that an import made. */
    public Corrected undoImport(Ledger ledger, long importId, @Nullable String why) {
        Line latest = ledger.latest(importId, null);
        Entry.Import file = ImportUndo.undoable(ledger, latest);
        String reason = Texts.paragraph("reason", why);
        boolean hasFailures = ImportUndo.hasFailures(ledger, latest);
        Corrected undone = unlessItReverses(
                ledger, latest, null, reason, () -> new Corrected(ImportUndo.undo(ledger, latest, file, reason), null));
        if (hasFailures && undone.requestId() == null) {
            ledger.actor().requireManager("undo an import that has failures");
        }
        return undone;
    }

    private static void requireNoDependents(Ledger ledger, Line failure) {
        List<Long> dependents = ledger.soFar().causedFromOutside(failure.id(), failure.id());
        if (!dependents.isEmpty()) {
            throw Refusal.conflict(
                    "",
                    "This failure is named as the cause of "
                            + Words.list(dependents.stream().map(id -> "#" + id).toList())
                            + ". Classify those again first.");
        }
    }

    /** A manager's answer to a request, provided that it and its entry are as they saw them. Declining needs a reason. */
    public Line answer(
            Ledger ledger, long requestId, @Nullable Long revision, boolean approve, @Nullable String remark) {
        Line line = ledger.latest(requestId, revision);
        if (!(line.entry() instanceof Request request)) {
            throw Refusal.notFound("#" + requestId + " is not a request.");
        }
        if (request.state() != Request.State.WAITING) {
            throw Refusal.conflict(
                    "",
                    request.state() == Request.State.LAPSED
                            ? "This request has lapsed. " + line.reason()
                            : "This request was already " + request.state() + " by " + line.author() + ".");
        }
        if (!approve) {
            return ledger.revise(line, request.answered(Request.State.DECLINED), Texts.paragraph("reason", remark));
        }
        if (revision == null && line.revision() > 1) {
            throw Refusal.conflict(
                    "revision",
                    "This request or its entry has changed since it was first made. Look at both, and send the request's revision, "
                            + line.revision() + ".");
        }
        String asked = "Asked by " + ChangeRequests.asker(line) + ": " + request.reason();
        String said = Texts.optionalParagraph("reason", remark);
        grant(ledger, request, said == null ? asked : said + " (" + asked + ")");
        return ledger.revise(line, request.answered(Request.State.APPROVED), requireNonNullElse(said, asked));
    }

    private void grant(Ledger ledger, Request request, String reason) {
        if (request.batch() != null) {
            batches.apply(ledger, request.batch(), reason);
            return;
        }
        Line target = ledger.latest(request.targetId(), null);
        Entry replacement = request.replacing(target.entry());
        if (replacement != null && request.adds()) {
            ledger.add(replacement);
        } else if (replacement != null) {
            correct(ledger, target, replacement, reason);
        } else if (target.kind() == Kind.IMPORT) {
            undoImport(ledger, target.id(), reason);
        } else {
            makeVoid(ledger, target, reason);
        }
    }

    /** The reason that was given for a correction. One that only fills in a failure's empty findings, or when a stop ended, needs none. */
    public static String reason(String field, @Nullable String given, Line latest, Entry replacement) {
        boolean fillsIn = latest.entry() instanceof Failure present
                && replacement instanceof Failure wanted
                && !wanted.equals(present)
                && present.withFindingsOf(wanted).equals(wanted.markingBurnIn(present.marksBurnIn()))
                && (Objects.equals(present.stop(), wanted.stop())
                        || Entry.onlyEnds(present, present.stopping(wanted.stop())))
                && Stream.<Function<Failure, @Nullable Object>>of(
                                Failure::part, Failure::cause, Failure::correctiveAction, Failure::repairMillis)
                        .allMatch(finding -> finding.apply(present) == null
                                || Objects.equals(finding.apply(present), finding.apply(wanted)));
        return fillsIn || Entry.onlyEnds(latest.entry(), replacement)
                ? requireNonNullElse(
                        Texts.optionalParagraph(field, given), fillsIn ? "Findings filled in" : "Its end filled in")
                : Texts.paragraph(field, given);
    }

    static void requireUnused(Unit unit) {
        if (unit.isUsed()) {
            throw Refusal.conflict(
                    "",
                    unit.serial() + " has entries or is running, so it cannot be removed. Take it off test instead.");
        }
    }
}
