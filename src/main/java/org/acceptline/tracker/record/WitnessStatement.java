package org.acceptline.tracker.record;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What a witness said of a signed record. The component names are a stored format: add to them, never rename.
 *
 * @param number its place among the record's statements, from 1
 * @param recordSignature the record's own digital signature, which ties the statement to that record and no other
 * @param signature by the record's key, over the canonical form of all the rest
 */
public record WitnessStatement(
        String format,
        int number,
        String record,
        String recordSignature,

        @Schema(
                implementation = String.class,
                enumeration = {"countersign", "dissent"})
        Stance stance,

        String witness,
        String username,
        String meaning,
        @Nullable String reason,
        Instant madeAt,
        @Nullable String signature) {
    static final String FORMAT = "acceptline-witness";

    public enum Stance {
        COUNTERSIGN("Countersigned", "I have reviewed this record, and I agree with it."),
        DISSENT("Dissent", "I have reviewed this record, and I dissent from it.");

        private final String word;
        private final String meaning;

        Stance(String word, String meaning) {
            this.word = word;
            this.meaning = meaning;
        }

        public String word() {
            return word;
        }

        public String meaning() {
            return meaning;
        }

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    WitnessStatement signedBy(UnaryOperator<String> key) {
        return new WitnessStatement(
                format,
                number,
                record,
                recordSignature,
                stance,
                witness,
                username,
                meaning,
                reason,
                madeAt,
                key.apply(CanonicalJson.of(this)));
    }

    public boolean dissents() {
        return stance == Stance.DISSENT;
    }

    /** "Dissent", and then who, when and why. */
    public LabelledValue fact(ZoneId zone) {
        return new LabelledValue(
                stance.word(),
                witness + ", on " + Words.time(madeAt, zone) + ": " + meaning + (reason == null ? "" : "\n" + reason));
    }

    /** Of a record's statements in order, the dissents that are their witness's last word. */
    public static List<WitnessStatement> standingDissents(List<WitnessStatement> statements) {
        Map<String, WitnessStatement> last = new LinkedHashMap<>();
        statements.forEach(one -> last.put(one.username(), one));
        return last.values().stream().filter(WitnessStatement::dissents).toList();
    }

    /** The statements that a file carries, each checked against the file's own record. */
    static List<WitnessStatement> checked(RecordFile.Envelope file, SigningKey key) {
        JsonNode all = file.witnesses();
        if (all != null && (!all.isArray() || all.isEmpty())) {
            throw new IllegalArgumentException("Its list of witnesses was changed.");
        }
        for (int i = 0; all != null && i < all.size(); i++) {
            JsonNode one = all.get(i);
            String which = "Witness statement " + (i + 1);
            if (!(one.deepCopy() instanceof ObjectNode copy)
                    || !key.signed(
                            CanonicalJson.of(copy.without("signature")),
                            one.path("signature").asText())
                    || !one.path("format").asText().equals(FORMAT)) {
                throw new IllegalArgumentException(which + " does not match its signature: it was changed or made up.");
            } else if (!one.path("recordSignature").asText().equals(file.signature())) {
                throw new IllegalArgumentException(which + " is about another record, "
                        + one.path("record").asText() + ".");
            } else if (one.path("number").asInt() != i + 1) {
                throw new IllegalArgumentException(which + " is missing or out of order.");
            }
        }
        return file.parsedWitnesses();
    }
}
