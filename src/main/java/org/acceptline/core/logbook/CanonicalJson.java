package org.acceptline.core.logbook;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The one spelling of a JSON value that is hashed and signed: no white space, keys sorted, numbers in plain decimal
 * with no trailing zeros, and only the escapes that JSON requires.
 */
public final class CanonicalJson {
    public static final JsonMapper MAPPER = JsonMapper.builder()
            .addModule(new com.fasterxml.jackson.datatype.jsr310.JavaTimeModule())
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    private static final int WIDEST_SCALE = 400;

    private CanonicalJson() {}

    public static String of(Object value) {
        StringBuilder text = new StringBuilder(160);
        write(value instanceof JsonNode node ? node : MAPPER.valueToTree(value), text);
        return text.toString();
    }

    /** For large documents that are stored but never signed: this builds no tree, and so sorts no keys. */
    public static String streamed(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public static <T> T read(String json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Unreadable " + type.getSimpleName() + ": " + e.getOriginalMessage(), e);
        }
    }

    static StringBuilder quote(String value, StringBuilder text) {
        text.append('"');
        com.fasterxml.jackson.core.io.JsonStringEncoder.getInstance().quoteAsString(value, text);
        return text.append('"');
    }

    private static void write(JsonNode node, StringBuilder text) {
        if (node.isObject()) {
            List<Map.Entry<String, JsonNode>> members = new ArrayList<>(node.properties());
            members.sort(Map.Entry.comparingByKey());
            text.append('{');
            for (int i = 0; i < members.size(); i++) {
                quote(members.get(i).getKey(), text.append(i == 0 ? "" : ",")).append(':');
                write(members.get(i).getValue(), text);
            }
            text.append('}');
        } else if (node.isArray()) {
            text.append('[');
            for (int i = 0; i < node.size(); i++) {
                write(node.get(i), text.append(i == 0 ? "" : ","));
            }
            text.append(']');
        } else if (node.isTextual()) {
            quote(node.textValue(), text);
        } else if (node.isFloatingPointNumber()) {
            BigDecimal number = node.decimalValue().stripTrailingZeros();
            if (number.scale() > WIDEST_SCALE || number.scale() < -WIDEST_SCALE) {
                throw new IllegalArgumentException("The number " + number + " is out of range.");
            }
            text.append(number.toPlainString());
        } else {
            text.append(node.asText());
        }
    }
}
