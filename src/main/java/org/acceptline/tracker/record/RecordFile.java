package org.acceptline.tracker.record;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Line;
import org.jspecify.annotations.Nullable;

/** A JSON record, gzipped. It is written and read a line of the log at a time, so its size does not matter. */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record RecordFile(byte[] gzipped) {

    /** What a file holds besides its log. */
    record Envelope(ObjectNode head, @Nullable String signature) {
        RecordHead parsedHead() {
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

    InputStream json() throws IOException {
        return new GZIPInputStream(new ByteArrayInputStream(gzipped), 1 << 16);
    }

    /** Reads a record whose members may be in any order, and hands on each line of its log. */
    static Envelope read(InputStream json, Consumer<JsonNode> lines) throws IOException {
        ObjectNode head = CanonicalJson.MAPPER.createObjectNode();

        try (JsonParser parser = CanonicalJson.MAPPER.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new JsonParseException(parser, "it is not a JSON object");
            }
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("log")) {

                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        lines.accept(CanonicalJson.MAPPER.readTree(parser));
                    }
                } else {
                    head.set(name, CanonicalJson.MAPPER.readTree(parser));
                }
            }
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more follows the end of the record");
            }
        }
        JsonNode signature = head.remove("signature");
        return new Envelope(head, signature == null ? null : signature.asText());
    }
}
