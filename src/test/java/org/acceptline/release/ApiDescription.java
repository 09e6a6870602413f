package org.acceptline.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;

/** An OpenAPI document, as routes and schemas. */
record ApiDescription(JsonNode document) {
    record Route(String method, String path, JsonNode operation) {
        JsonNode jsonBodySchema() {
            return operation.at("/requestBody/content/application~1json/schema");
        }

        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    List<Route> routes() {
        return document.get("paths").properties().stream()
                .flatMap(path -> path.getValue().properties().stream()
                        .map(method ->
                                new Route(method.getKey().toUpperCase(Locale.ROOT), path.getKey(), method.getValue())))
                .toList();
    }

    /** This document's operation for another's route; a missing node if it has none. */
    JsonNode operationOf(Route route) {
        return document.path("paths").path(route.path()).path(route.method().toLowerCase(Locale.ROOT));
    }

    /** Of a reference or null, what it refers to. */
    JsonNode resolve(JsonNode node) {
        if (node.has("anyOf")) {
            return resolve(node.at("/anyOf/0"));
        }
        JsonNode target =
                node.has("$ref") ? resolve(document.at(node.get("$ref").asText().substring(1))) : node;
        // A route may ask more of a schema than others do.
        return node.has("required") && target.deepCopy() instanceof ObjectNode own
                ? own.set("required", node.get("required"))
                : target;
    }
}
