package org.acceptline.demonstration;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.acceptline.decision.Classification;
import org.acceptline.decision.Words;
import org.acceptline.input.Refusal;
import org.acceptline.input.Texts;
import org.acceptline.logbook.CanonicalJson;
import org.acceptline.logbook.Entry;
import org.acceptline.logbook.Kind;
import org.acceptline.logbook.Line;
import org.jspecify.annotations.Nullable;

/** Corrects and voids entries, each by a new line that says who, when and why. */
@ApplicationScoped
public class Corrections {
    /** The entry's latest revision, and the request that now waits for a manager, if one was needed. */
    public record Corrected(Line line, @Nullable Long requestId) {}

    private final Logging logging;
    private final StoredFailures failures;

    Corrections(Logging logging, StoredFailures failures) {
        this.logging = logging;
        this.failures = failures;
    }

    /** Replaces a run or a failure; also brings back a void one. */
    public Corrected correct(Ledger ledger, Line latest, Entry.OfUnit replacement, String reason) {
        if (Kind.of(replacement) != latest.kind()) {
            throw Refusal.invalid(
                    "kind",
                    "Entry #" + latest.id() + " is of kind " + latest.kind() + ", which a correction cannot change.");
        }
        if (replacement instanceof Entry.Failure wanted) {
            return correctFailure(ledger, latest, wanted, reason);
        }
        logging.refuseOverlaps(ledger, List.of(replacement), latest.id(), index -> "");
        return new Corrected(ledger.revise(latest, replacement, reason), null);
    }

    private Corrected correctFailure(Ledger ledger, Line latest, Entry.Failure wanted, String reason) {
        Logging.requireCause(ledger, "causedBy", wanted, latest.id());
        Entry.Failure present = (Entry.Failure) latest.entry();
        if (present != null && present.classification().counts() && Requests.isNeeded(ledger, wanted)) {
            // The rest of the correction is the tester's to make.
            Entry.Failure rest = wanted.classified(present.classification(), null, present.reason());
            Line line = rest.equals(present) ? latest : ledger.revise(latest, rest, reason);
            return new Corrected(line, Requests.ask(ledger, Requests.toClassify(latest.id(), wanted, reason)));
        }
        if (present == null && !wanted.classification().counts()) {
            ledger.actor().requireManager("bring back a failure as one that does not count");
        }
        Line line = ledger.revise(latest, wanted, reason);
        if (!wanted.classification().counts()) {
            Requests.settle(ledger, latest.id(), reason);
        }
        return new Corrected(line, null);
    }

    public Corrected makeVoid(Ledger ledger, Line latest, String reason) {
        Entry entry = latest.entry();
        if (entry == null) {
            throw Refusal.conflict("", "Entry #" + latest.id() + " is already void.");
        }
        switch (latest.kind()) {
            case FAILURE -> {
                return voidFailure(ledger, latest, reason);
            }
            case RUN -> {}
            case METER -> Meters.withdraw(ledger, latest, reason);
            case UNIT -> requireUnused(ledger.units().withId(latest.id()));
            case ESTIMATE, CRITICAL_TIME -> ledger.actor().requireManager("withdraw an estimate or a declaration");
            default -> throw Refusal.invalid("", "An entry of kind " + latest.kind() + " cannot be voided.");
        }
        return new Corrected(ledger.revise(latest, null, reason), null);
    }

    private Corrected voidFailure(Ledger ledger, Line latest, String reason) {
        List<Long> dependents = failures.causedFromOutside(ledger.testId(), latest.id(), latest.id());
        if (!dependents.isEmpty()) {
            throw Refusal.conflict(
                    "",
                    "This failure is named as the cause of "
                            + Words.list(dependents.stream().map(id -> "#" + id).toList())
                            + ". Classify those again first.");
        }
        if (latest.as(Entry.Failure.class).classification().counts() && Requests.isNeeded(ledger, null)) {
            return new Corrected(
                    latest,
                    Requests.ask(
                            ledger, new Entry.Request(latest.id(), null, null, reason, Entry.Request.State.WAITING)));
        }
        Line line = ledger.revise(latest, null, reason);
        Requests.settle(ledger, latest.id(), reason);
        return new Corrected(line, null);
    }

    /** A manager's answer to a request, provided that it still asks for what they saw. Declining needs a reason. */
    public Line answer(
            Ledger ledger, long requestId, @Nullable Long revision, boolean approve, @Nullable String remark) {
        Line line = ledger.latest(requestId, revision);
        if (!(line.entry() instanceof Entry.Request request)) {
            throw Refusal.notFound("#" + requestId + " is not a request.");
        }
        if (request.state() != Entry.Request.State.WAITING) {
            throw Refusal.conflict("", "This request was already " + request.state() + " by " + line.author() + ".");
        }
        if (!approve) {
            return ledger.revise(
                    line, request.answered(Entry.Request.State.DECLINED), Texts.paragraph("reason", remark));
        }
        String reason = requireNonNullElse(
                Texts.optionalParagraph("reason", remark), "Asked by " + line.author() + ": " + request.reason());
        Line failure = ledger.latest(request.failureId(), null);
        Classification wanted = request.classification();
        if (wanted == null) {
            makeVoid(ledger, failure, reason);
        } else {
            correct(
                    ledger,
                    failure,
                    failure.as(Entry.Failure.class).classified(wanted, request.causedBy(), request.reason()),
                    reason);
        }
        return ledger.latest(requestId, null);
    }

    public static void requireDifferent(Line latest, Entry replacement) {
        if (CanonicalJson.of(replacement).equals(latest.data())) {
            throw Refusal.invalid("", "Nothing was changed.");
        }
    }

    private static void requireUnused(Unit unit) {
        if (unit.isUsed()) {
            throw Refusal.conflict(
                    "",
                    unit.serial() + " has entries or is running, so it cannot be removed. Take it off test instead.");
        }
    }
}
