package org.acceptline.tracker.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.acceptline.core.logbook.BrokenLog;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.jspecify.annotations.Nullable;

/** A JSON record, gzipped. It is written and read a line of the log at a time, so its size does not matter. */
@SuppressWarnings("ArrayRecordComponent")
public // never compared or changed
record RecordFile(byte[] gzipped, List<WitnessStatement> witnesses) {
    private static final String WITNESSES = "witnesses";

    public RecordFile(byte[] gzipped) {
        this(gzipped, List.of());
    }

    /** What a file holds besides its log. The witnesses are outside its signature, since they came later. */
    public record Envelope(
            ObjectNode head,
            @Nullable String signature,
            @Nullable JsonNode witnesses) {
        public List<WitnessStatement> parsedWitnesses() {
            return witnesses == null
                    ? List.of()
                    : List.of(CanonicalJson.read(CanonicalJson.of(witnesses), WitnessStatement[].class));
        }

        public RecordHead parsedHead() {
            return CanonicalJson.read(CanonicalJson.of(head), RecordHead.class);
        }
    }

    /** {@code log} gives each line in turn to the consumer that it is handed. */
    static RecordFile write(RecordHead head, @Nullable String signature, Consumer<Consumer<Line>> log) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PrintWriter out = new PrintWriter(new GZIPOutputStream(bytes, 1 << 16), false, UTF_8)) {
            String members =
                    CanonicalJson.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(head);
            out.append(members.substring(0, members.lastIndexOf('}')).stripTrailing());
            out.append(signature == null ? "" : ",\n  \"signature\" : \"" + signature + "\"")
                    .append(",\n  \"log\" : [");
            log.accept(
                    line -> out.append(line.seq() == 1 ? "\n    " : ",\n    ").append(line.json()));
            out.append("\n  ]\n}\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new RecordFile(bytes.toByteArray());
    }

    public RecordFile with(List<WitnessStatement> statements) {
        return new RecordFile(gzipped, statements);
    }

    /** As it was frozen, with any witnesses as one more member at its start. */
    public InputStream json() throws IOException {
        InputStream frozen = new GZIPInputStream(new ByteArrayInputStream(gzipped), 1 << 16);
        if (witnesses.isEmpty()) {
            return frozen;
        }
        frozen.skipNBytes("{".length());
        String opening = witnesses.stream()
                .map(CanonicalJson::of)
                .collect(joining(",\n    ", "{\n  \"" + WITNESSES + "\" : [\n    ", "\n  ],"));
        return new SequenceInputStream(new ByteArrayInputStream(opening.getBytes(UTF_8)), frozen);
    }

    /** Of a record that is signed. */
    String signature() {
        return requireNonNull(read(line -> {}).signature());
    }

    /** Those that stand at the end of its log, by id. */
    SortedMap<Long, Entry.Attachment> attachments() {
        SortedMap<Long, Entry.Attachment> standing = new TreeMap<>();
        read(json -> {
            if (json.path("kind").asText().equals(Kind.ATTACHMENT.toString())) {
                Line line = Line.parse(json);
                standing.compute(line.id(), (id, earlier) -> (Entry.Attachment) line.entry());
            }
        });
        return standing;
    }

    private Envelope read(Consumer<JsonNode> lines) {
        try (InputStream json = json()) {
            return read(json, lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a record whose members may be in any order, and hands on each line of its log. */
    public static Envelope read(InputStream json, Consumer<JsonNode> lines) throws IOException {
        ObjectNode head = CanonicalJson.MAPPER.createObjectNode();

        try (JsonParser parser = CanonicalJson.MAPPER.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new JsonParseException(parser, "it is not a JSON object");
            }
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                requireWholeCharacters(name);
                if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("log")) {

                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        lines.accept(readValue(parser));
                    }
                } else {
                    head.set(name, readValue(parser));
                }
            }
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more follows the end of the record");
            }
        }
        JsonNode signature = head.remove("signature");
        JsonNode witnesses = head.remove(WITNESSES);
        return new Envelope(head, signature == null ? null : signature.asText(), witnesses);
    }

    private static JsonNode readValue(JsonParser parser) throws IOException {
        JsonNode value = CanonicalJson.MAPPER.readTree(parser);
        requireWholeCharacters(value);
        return value;
    }

    private static void requireWholeCharacters(JsonNode value) {
        if (value.isTextual()) {
            requireWholeCharacters(value.textValue());
        }
        value.fieldNames().forEachRemaining(RecordFile::requireWholeCharacters);
        value.forEach(RecordFile::requireWholeCharacters);
    }

    /** Half a surrogate pair is hashed as a question mark, so it could stand in for one. No record is written with one. */
    private static void requireWholeCharacters(String text) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
                throw new BrokenLog(
                        "The record was changed after it was written: a text in it holds half a character.");
            }
        }
    }
}
