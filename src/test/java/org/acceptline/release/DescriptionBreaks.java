package org.acceptline.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What a later OpenAPI document takes away from a released one. Additions and the names of schemas do not count. */
final class DescriptionBreaks {
    private enum Side {
        REQUEST,
        RESPONSE
    }

    private record Pair(Side side, JsonNode released, JsonNode current) {}

    private final ApiDescription released;
    private final ApiDescription current;
    private final Set<Pair> beingCompared = new HashSet<>();
    private final List<String> breaks = new ArrayList<>();

    private DescriptionBreaks(ApiDescription released, ApiDescription current) {
        this.released = released;
        this.current = current;
    }

    static List<String> between(ApiDescription released, ApiDescription current) {
        DescriptionBreaks comparison = new DescriptionBreaks(released, current);
        for (ApiDescription.Route route : released.routes()) {
            comparison.compareOperations(route.toString(), route.operation(), current.operationOf(route));
        }
        return comparison.breaks;
    }

    private void compareOperations(String route, JsonNode was, JsonNode now) {
        if (isGone(route, now)) {
            return;
        }
        compareParameters(route, parametersOf(released, was), parametersOf(current, now));
        compareRequired(route + " request", was.path("requestBody"), now.path("requestBody"));
        compareContent(Side.REQUEST, route + " request", was.path("requestBody"), now.path("requestBody"));
        for (Map.Entry<String, JsonNode> response : was.path("responses").properties()) {
            String where = route + " response " + response.getKey();
            JsonNode kept = answerFor(response.getKey(), now.path("responses"));
            if (!isGone(where, kept)) {
                compareContent(Side.RESPONSE, where, released.resolve(response.getValue()), current.resolve(kept));
            }
        }
    }

    /** The first document said 200 for routes that have always answered 201. The recorded answers hold them to that. */
    private static JsonNode answerFor(String status, JsonNode answers) {
        return answers.has(status)
                ? answers.get(status)
                : answers.path(status.equals("200") ? "201" : status.startsWith("4") ? "default" : status);
    }

    private static Map<String, JsonNode> parametersOf(ApiDescription description, JsonNode operation) {
        Map<String, JsonNode> byName = new TreeMap<>();
        for (JsonNode listed : operation.path("parameters")) {
            JsonNode parameter = description.resolve(listed);
            byName.put(
                    parameter.get("in").asText() + " parameter "
                            + parameter.get("name").asText(),
                    parameter);
        }
        return byName;
    }

    private void compareParameters(String route, Map<String, JsonNode> was, Map<String, JsonNode> now) {
        was.forEach((name, parameter) -> compareSchemas(
                Side.REQUEST,
                route + " " + name,
                parameter.path("schema"),
                now.getOrDefault(name, MissingNode.getInstance()).path("schema")));
        now.forEach((name, parameter) ->
                compareRequired(route + " " + name, was.getOrDefault(name, MissingNode.getInstance()), parameter));
    }

    private void compareRequired(String where, JsonNode was, JsonNode now) {
        if (now.path("required").asBoolean() && !was.path("required").asBoolean()) {
            breaks.add(where + " is newly required");
        }
    }

    private void compareContent(Side side, String where, JsonNode was, JsonNode now) {
        for (Map.Entry<String, JsonNode> media : was.path("content").properties()) {
            // The first document called every download JSON, of no schema.
            if (media.getValue().path("schema").isEmpty()) {
                continue;
            }
            compareSchemas(
                    side,
                    where + " " + media.getKey() + " $",
                    media.getValue().path("schema"),
                    now.path("content").path(media.getKey()).path("schema"));
        }
    }

    private void compareSchemas(Side side, String where, JsonNode releasedSchema, JsonNode currentSchema) {
        JsonNode was = released.resolve(releasedSchema);
        JsonNode now = current.resolve(currentSchema);
        Pair pair = new Pair(side, was, now);
        // A schema can hold itself, as a system's blocks do.
        if (was.isMissingNode() || isGone(where, now) || !beingCompared.add(pair)) {
            return;
        }
        compareValues(side, where, was, now);
        for (Map.Entry<String, JsonNode> field : was.path("properties").properties()) {
            compareSchemas(
                    side,
                    where + "." + field.getKey(),
                    field.getValue(),
                    now.path("properties").path(field.getKey()));
        }
        compareSchemas(side, where + "[]", was.path("items"), now.path("items"));
        compareSchemas(side, where + ".*", was.path("additionalProperties"), now.path("additionalProperties"));
        beingCompared.remove(pair);
    }

    private void compareValues(Side side, String where, JsonNode was, JsonNode now) {
        // Describing an answer that was left undescribed takes nothing away.
        if (side == Side.RESPONSE && !was.has("type")) {
            return;
        }
        for (String keyword : List.of("type", "format")) {
            if (!notNull(was.path(keyword)).equals(notNull(now.path(keyword)))) {
                breaks.add(where + " had the " + keyword + " " + was.get(keyword) + " and has " + now.get(keyword));
            }
        }
        onlyIn(was.path("enum"), now.path("enum")).forEach(value -> breaks.add(where + " has lost the value " + value));
        if (side == Side.REQUEST) {
            onlyIn(now.path("required"), was.path("required"))
                    .forEach(field -> breaks.add(where + "." + field + " is newly required"));
        }
    }

    private static List<String> onlyIn(JsonNode these, JsonNode others) {
        List<String> texts = new ArrayList<>();
        these.forEach(value -> texts.add(value.asText()));
        others.forEach(value -> texts.remove(value.asText()));
        return texts;
    }

    private boolean isGone(String where, JsonNode now) {
        if (now.isMissingNode()) {
            breaks.add(where + " is gone");
        }
        return now.isMissingNode();
    }

    /** The first document left out what can be null. */
    private static JsonNode notNull(JsonNode type) {
        return type.isArray() ? type.get(0) : type;
    }
}
