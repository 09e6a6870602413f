package org.acceptline.tracker.record;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.text.Words;
import org.acceptline.system.access.Signers;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Required;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.Timers;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Signs a test into a record, and reopens it. */
@ApplicationScoped
public class Signing {
    /**
     * A manager's request to sign.
     *
     * @param logHead the end of the log as the signer saw it; signing is refused if it has moved
     */
    @Required("password")
    public record Request(
            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @Nullable
            String password,

            @Nullable String remarks,

            @Schema(
                    enumeration = {"accept", "reject", "none"},
                    description = "Needed, with a reason, unless the rules accepted or rejected")
            @Nullable
            String decision,

            @Nullable String reason,
            @Typed(As.IS) @Nullable String logHead,

            @Schema(description = "Of the record's bounds; by default the test's own, or else 0.9")
            @Typed(As.HIGH_PERCENT)
            @Nullable
            BigDecimal confidence,

            @Typed(As.HOURS) @Nullable BigDecimal missionHours,

            @Schema(description = "Needed to accept a test that lacks a condition of its contract")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            String waiver) {}

    @Inject
    Demonstrations tests;

    @Inject
    Signers signers;

    @Inject
    LogChecks checks;

    @Inject
    Records records;

    /** A manager cannot overrule the rules, only decide where they did not. */
    public static List<Signature.Conclusion> conclusionsFor(Outcome outcome) {
        return switch (outcome) {
            case ACCEPT -> List.of(Signature.Conclusion.ACCEPT);
            case REJECT -> List.of(Signature.Conclusion.REJECT);
            case REFER -> List.of(Signature.Conclusion.ACCEPT, Signature.Conclusion.REJECT);
            case CONTINUE -> List.of(Signature.Conclusion.NONE);
        };
    }

    public static boolean needsReason(Outcome outcome) {
        return outcome == Outcome.REFER || outcome == Outcome.CONTINUE;
    }

    public static String meaning(Signature.Conclusion decision) {
        return "I have reviewed this log, its verdict and its warnings, and I "
                + switch (decision) {
                    case ACCEPT -> "accept the equipment.";
                    case REJECT -> "reject the equipment.";
                    case NONE -> "close the test without a decision.";
                };
    }

    /** Gives the new record's id. */
    public long sign(long testId, Actor actor, Request request) {
        signers.confirm(actor, request.password());
        String signer = signers.nameOf(actor);
        // A write of its own, so that all that follows from these hours is stored before the signature, which is last.
        tests.change(testId, actor, ledger -> {
            requireAsSeen(ledger, request.logHead());
            return Timers.stopRigs(ledger);
        });
        return tests.change(testId, actor, ledger -> {
                    requireSignable(ledger);
                    Verdict verdict = tests.verdict(ledger.test(), ledger.units());
                    Signature.Conclusion decision = decision(verdict.outcome(), request.decision());
                    String reason = needsReason(verdict.outcome())
                            ? Texts.paragraph("reason", request.reason())
                            : Texts.optionalParagraph("reason", request.reason());
                    String waiver = waiver(verdict, decision, request.waiver());
                    String remarks = Texts.optionalParagraph("remarks", request.remarks());
                    if (remarks == null && needsRemarks(verdict)) {
                        throw Refusal.invalid(
                                "remarks",
                                "Remarks are required while warnings stand. "
                                        + Stream.concat(
                                                        verdict.warnings().stream()
                                                                .map(Warning::message),
                                                        Stream.ofNullable(verdict.asFirstLogged())
                                                                .map(FirstLogged::text))
                                                .collect(joining(" ")));
                    }
                    Long previous = ledger.soFar().current(Kind.SIGNATURE).stream()
                            .map(line -> line.as(Signature.class).recordId())
                            .max(Long::compare)
                            .orElse(null);
                    Installation installation = Installation.locked();
                    Signature signature = new Signature(
                            installation.nextRecordId(),
                            decision,
                            signer,
                            meaning(decision),
                            reason,
                            remarks,
                            previous,
                            waiver);
                    ledger.closeWith(signature);
                    records.freeze(
                            ledger.test(),
                            verdict,
                            tests.assess(
                                    ledger.test(),
                                    verdict,
                                    Assessment.Asked.of(verdict.rules(), request.confidence(), request.missionHours())),
                            signature,
                            installation,
                            ledger.now());
                    return signature.recordId();
                })
                .result();
    }

    /** A waiver speaks to its own warning. */
    public static boolean needsRemarks(Verdict verdict) {
        return verdict.wasRejectedAsFirstLogged()
                || verdict.warnings().stream().anyMatch(warning -> warning.code() != Warning.Code.CONDITION_UNMET);
    }

    private static @Nullable String waiver(Verdict verdict, Signature.Conclusion decision, @Nullable String given) {
        String waiver = Texts.optionalParagraph("waiver", given);
        if (!verdict.lacksACondition() || decision != Signature.Conclusion.ACCEPT) {
            if (waiver != null) {
                throw Refusal.invalid("waiver", "There is nothing to waive.");
            }
        } else if (waiver == null) {
            throw Refusal.invalid(
                    "waiver",
                    verdict.warnings().stream()
                            .filter(warning -> warning.code() == Warning.Code.CONDITION_UNMET)
                            .map(warning -> warning.told(false))
                            .collect(joining()));
        }
        return waiver;
    }

    private static void requireAsSeen(Ledger ledger, @Nullable String seenHead) {
        if (seenHead != null && !seenHead.equals(ledger.test().logHead())) {
            throw Refusal.conflict(
                    "", "The log has changed since you reviewed it, so nothing was signed. Review it as it is now.");
        }
    }

    private void requireSignable(Ledger ledger) {
        String problem = checks.problemWith(ledger.test(), ledger.units());
        if (problem != null) {
            throw Refusal.conflict("", "This log fails its check, so it cannot be signed. " + problem);
        }
        ledger.test().noteCheck(ledger.now(), null);
        List<String> running =
                ledger.units().running().stream().map(Unit::serial).toList();
        if (!running.isEmpty()) {
            throw Refusal.conflict(
                    "", "Stop " + Words.list(running) + " first: a closed log could not take the running hours.");
        }
    }

    private static Signature.Conclusion decision(Outcome outcome, @Nullable String word) {
        List<Signature.Conclusion> allowed = conclusionsFor(outcome);
        if (word == null && !needsReason(outcome)) {
            return allowed.get(0);
        }
        Signature.Conclusion chosen = word == null ? null : Texts.oneOf("decision", word, Signature.Conclusion.class);
        if (chosen == null || !allowed.contains(chosen)) {
            throw Refusal.conflict(
                    "decision",
                    "The verdict is " + outcome.word() + ", so the decision must be "
                            + allowed.stream().map(Object::toString).collect(joining(" or "))
                            + (needsReason(outcome) ? ", with a reason." : "."));
        }
        return chosen;
    }

    /** Gives the id of the record that is now superseded. */
    public long reopen(long testId, Actor actor, @Nullable String reason) {
        return tests.changeEvenIfSigned(testId, actor, ledger -> {
                    Long recordId = ledger.test().recordId();
                    if (recordId == null) {
                        throw Refusal.conflict("", "This test is not signed, so its log is already open.");
                    }
                    ledger.add(new Entry.Reopening(recordId, Texts.paragraph("reason", reason)));
                    return recordId;
                })
                .result();
    }
}
