package org.acceptline.release;

import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** What today's answers lack of the released ones: a status, a media type, a field or its JSON type. */
final class AnswerBreaks {
    private AnswerBreaks() {}

    /** Both are as a {@link Transcript} keeps them. */
    static List<String> between(JsonNode released, JsonNode current) {
        return released.properties().stream()
                .flatMap(step -> inAnswer(step.getKey(), step.getValue(), current.path(step.getKey())))
                .distinct()
                .toList();
    }

    private static Stream<String> inAnswer(String step, JsonNode was, JsonNode now) {
        for (String part : List.of("status", "mediaType")) {
            if (!was.get(part).equals(now.get(part))) {
                return Stream.of(step + ": the " + part + " was " + was.get(part) + ", and the answer is " + now);
            }
        }
        return inValue(step + ": $", was.path("body"), now.path("body"));
    }

    private static Stream<String> inValue(String where, JsonNode was, JsonNode now) {
        if (was.getNodeType() != now.getNodeType()) {
            return Stream.of(where + " was " + was.getNodeType() + " and is " + now.getNodeType());
        }
        if (was.isArray()) {
            return itemsOf(was).flatMap(item -> inClosestItem(where, item, now));
        }
        return was.properties().stream()
                .flatMap(field -> inValue(where + "." + field.getKey(), field.getValue(), now.path(field.getKey())));
    }

    /** Items are not paired by position, since a later release may put lines of a new kind between them. */
    private static Stream<String> inClosestItem(String where, JsonNode item, JsonNode now) {
        String place = where + "[" + item.path("kind").asText() + "]";
        return itemsOf(now)
                .filter(candidate -> !item.has("kind") || item.get("kind").equals(candidate.get("kind")))
                .map(candidate -> inValue(place, item, candidate).toList())
                .min(comparingInt(List::size))
                .orElse(List.of(place + " is gone"))
                .stream();
    }

    private static Stream<JsonNode> itemsOf(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }
}
