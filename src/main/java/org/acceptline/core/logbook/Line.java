package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;
import org.acceptline.core.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * One line of a test's log: an entry, or a later revision of one. Each line's hash covers the line before it.
 *
 * @param seq its place in the log, from 1
 * @param id the entry's id, which is the {@code seq} of its first revision
 * @param data the entry as canonical JSON; null voids it
 * @param reason why it was revised
 */
public record Line(
        long seq,
        long id,
        int revision,
        Kind kind,
        @Nullable String data,
        String author,
        Instant recordedAt,
        @Nullable String reason,
        String hash) {

    /** What stands for the hash before the first line. */
    public static final String ORIGIN = "0".repeat(64);

    /** This line with its hash worked out. */
    public Line chainedTo(String previousHash) {
        return new Line(seq, id, revision, kind, data, author, recordedAt, reason, hashAfter(previousHash));
    }

    /** For a line that has yet to be chained. */
    public Line saying(Entry entry) {
        return new Line(seq, id, revision, kind, CanonicalJson.of(entry), author, recordedAt, reason, hash);
    }

    public boolean follows(String previousHash) {
        return hash.equals(hashAfter(previousHash));
    }

    public boolean voided() {
        return data == null;
    }

    public @Nullable Entry entry() {
        return data == null ? null : kind.read(data);
    }

    /** Empty if the line is void, or its data has been spoilt. */
    public Optional<Entry> readableEntry() {
        try {
            return Optional.ofNullable(entry());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** The entry of a line that is known to be of this type and not void. */
    public <E extends Entry> E as(Class<E> type) {
        return type.cast(requireNonNull(entry()));
    }

    /** The line as a signed record holds it. */
    public String json() {
        return body(new StringBuilder("{"))
                .append(",\"hash\":\"")
                .append(hash)
                .append("\"}")
                .toString();
    }

    private String hashAfter(String previousHash) {
        return Sha256.hex(body(new StringBuilder(400).append(previousHash).append('{'))
                .append('}')
                .toString());
    }

    /** Every member but the hash, in canonical form. Spelled out, since imports hash a million of them. */
    private StringBuilder body(StringBuilder text) {
        CanonicalJson.quote(author, text.append("\"author\":"));
        text.append(",\"data\":")
                .append(data)
                .append(",\"id\":")
                .append(id)
                .append(",\"kind\":\"")
                .append(kind)
                .append('"');
        if (reason != null) {
            CanonicalJson.quote(reason, text.append(",\"reason\":"));
        }
        return text.append(",\"recordedAt\":\"")
                .append(recordedAt)
                .append("\",\"revision\":")
                .append(revision)
                .append(",\"seq\":")
                .append(seq);
    }

    /** Reads a line from its JSON, which must be exactly what {@link #json} gives, apart from spacing and order. */
    public static Line parse(JsonNode json) {
        JsonNode data = json.path("data");
        try {
            Line line = new Line(
                    json.path("seq").asLong(),
                    json.path("id").asLong(),
                    json.path("revision").asInt(),
                    Kind.named(json.path("kind").asText()),
                    data.isNull() ? null : CanonicalJson.of(data),
                    json.path("author").asText(),
                    Instant.parse(json.path("recordedAt").asText()),
                    json.path("reason").textValue(),
                    json.path("hash").asText());
            if (json.deepCopy() instanceof ObjectNode copy
                    && CanonicalJson.of(copy.without("hash"))
                            .equals(line.body(new StringBuilder("{"))
                                    .append('}')
                                    .toString())) {
                return line;
            }
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new BrokenLog("Line " + json.path("seq").asText() + " of the log was changed: " + e.getMessage());
        }
        throw new BrokenLog("Line " + json.path("seq").asText()
                + " of the log was changed: it has a field that is missing, added or of another type.");
    }

    /** Refuses a correction that tells nothing else than this line does. */
    public void requireChangedBy(Entry replacement) {
        Entry told = Derived.toldIn(entry());
        if (told instanceof Failure failure && replacement instanceof Failure wanted) {
            told = failure.markingBurnIn(wanted.marksBurnIn());
        }
        if (told != null
                && CanonicalJson.of(told)
                        .equals(CanonicalJson.of(requireNonNullElse(Derived.toldIn(replacement), replacement)))) {
            throw Refusal.invalid("", "Nothing was changed.");
        }
    }
}
