package org.acceptline.tracker.record;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Signature;
import org.acceptline.system.access.Signers;
import org.acceptline.system.access.User;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Headroom;
import org.acceptline.system.web.Required;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Takes and keeps the statements of witnesses. They are outside the log, which the signature closed. */
@ApplicationScoped
public class Witnesses {
    @Required({"stance", "password"})
    public record WitnessRequest(
            @Schema(enumeration = {"countersign", "dissent"}) @Nullable
            String stance,

            @Schema(description = "Required for a dissent") @Nullable
            String reason,

            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @Nullable
            String password) {}

    @Inject
    Demonstrations tests;

    @Inject
    Signers signers;

    @Inject
    LogStore logs;

    @Inject
    Sql sql;

    @Inject
    Event<DissentChanged> dissents;

    public List<WitnessStatement> of(long recordId) {
        return sql.list(
                "select document from witness_statement where record_id = ? order by number",
                row -> CanonicalJson.read(row.getString(1), WitnessStatement.class),
                recordId);
    }

    /** By test, the statements on each record that stands and that anyone ever dissented from. */
    Map<Long, List<WitnessStatement>> ofDisputedRecords() {
        Map<Long, List<WitnessStatement>> statements = new HashMap<>();
        sql.forEach(
                """
                select d.id, w.document from witness_statement w join demonstration d on d.record_id = w.record_id
                where w.record_id in (select record_id from witness_statement where document::jsonb ->> 'stance' = 'dissent')
                order by w.number""",
                row -> statements
                        .computeIfAbsent(row.getLong("id"), id -> new ArrayList<>())
                        .add(CanonicalJson.read(row.getString("document"), WitnessStatement.class)));
        return statements;
    }

    /** The signature's entry is the last line of a log that is signed. */
    public boolean isOpenTo(Actor actor, Demonstration test) {
        return test.signedAs() != null && !signed(actor, test.id(), test.logLength());
    }

    public WitnessStatement add(long testId, long recordId, Actor actor, WitnessRequest request) {
        SignedRecord record = SignedRecord.of(testId, recordId);
        WitnessStatement.Stance stance = Texts.oneOf("stance", request.stance(), WitnessStatement.Stance.class);
        String reason = stance == WitnessStatement.Stance.DISSENT
                ? Texts.paragraph("reason", request.reason())
                : Texts.optionalParagraph("reason", request.reason());
        if (signed(actor, testId, record.logLength())) {
            throw Refusal.forbidden("You signed this record, so you cannot also be its witness.");
        }
        User user = signers.confirm(actor, request.password());
        String recordSignature = Headroom.holdingLog(
                logs.sizeOf(testId, record.logLength()).toPack(),
                () -> record.file().signature());
        // The test's lock keeps statements in order, and none can slip in after a reopening.
        return tests.changeEvenIfSigned(testId, actor, ledger -> {
                    if (!Objects.equals(ledger.test().recordId(), recordId)) {
                        throw Refusal.conflict("", "This record is superseded, so it takes no more statements.");
                    }
                    List<WitnessStatement> earlier = of(recordId);
                    refuseRepeat(earlier, user, stance);
                    WitnessStatement statement = new WitnessStatement(
                                    WitnessStatement.FORMAT,
                                    earlier.size() + 1,
                                    Signature.numberOf(recordId),
                                    recordSignature,
                                    stance,
                                    signers.nameOf(actor),
                                    user.username(),
                                    stance.meaning(),
                                    reason,
                                    ledger.now(),
                                    null)
                            .signedBy(Installation.get()::sign);
                    sql.execute(
                            "insert into witness_statement (record_id, number, document) values (?, ?, ?)",
                            recordId,
                            statement.number(),
                            CanonicalJson.of(statement));
                    if (statement.dissents()
                            || earlier.stream().anyMatch(one -> one.username().equals(user.username()))) {
                        dissents.fire(new DissentChanged(
                                ledger.test(), tests.verdict(ledger.test(), ledger.units()), statement));
                    }
                    return statement;
                })
                .result();
    }

    private boolean signed(Actor actor, long testId, long signatureId) {
        return logs.latest(testId, signatureId).author().equals(actor.username());
    }

    /** A witness may change their mind, and then both statements stay. */
    private static void refuseRepeat(List<WitnessStatement> earlier, User user, WitnessStatement.Stance stance) {
        WitnessStatement last = earlier.stream()
                .filter(one -> one.username().equals(user.username()))
                .reduce((first, second) -> second)
                .orElse(null);
        if (last != null && last.stance() == stance) {
            throw Refusal.conflict(
                    "", "You have already " + (last.dissents() ? "dissented from" : "countersigned") + " this record.");
        }
    }
}
