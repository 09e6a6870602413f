package org.acceptline.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Request bodies that hold every field of a schema, at every depth. The values have the right type and mean nothing. */
final class FullBodies {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private FullBodies() {}

    static JsonNode of(ApiDescription description, JsonNode schema) {
        return of(description, schema, List.of());
    }

    private static JsonNode of(ApiDescription description, JsonNode reference, List<JsonNode> enclosing) {
        JsonNode schema = description.resolve(reference);
        // A schema that holds itself is shown inside itself once.
        if (Collections.frequency(enclosing, schema) == 2) {
            return NODES.nullNode();
        }
        List<JsonNode> within = new ArrayList<>(enclosing);
        within.add(schema);
        JsonNode type = schema.path("type");
        return switch ((type.isArray() ? type.get(0) : type).asText()) {
            case "object" -> object(description, schema, within);
            case "array" -> NODES.arrayNode().add(of(description, schema.path("items"), within));
            case "integer" -> NODES.numberNode(1);
            case "number" -> NODES.numberNode(1.5);
            case "boolean" -> NODES.booleanNode(true);
            default -> NODES.textNode(schema.at("/enum/0").asText("text"));
        };
    }

    private static ObjectNode object(ApiDescription description, JsonNode schema, List<JsonNode> within) {
        ObjectNode object = NODES.objectNode();
        schema.path("properties")
                .properties()
                .forEach(field -> object.set(field.getKey(), of(description, field.getValue(), within)));
        if (schema.has("additionalProperties")) {
            object.set("anyKey", of(description, schema.get("additionalProperties"), within));
        }
        return object;
    }
}
