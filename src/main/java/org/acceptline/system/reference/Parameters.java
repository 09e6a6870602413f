package org.acceptline.system.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.QueryOptions;

/** Adds to an operation the parameters that the scanner cannot see. */
final class Parameters {
    private static final Pattern FORMATS = Pattern.compile("\\{format:([a-z|]+)}");

    private final ArrayNode listed;

    private Parameters(ArrayNode listed) {
        this.listed = listed;
    }

    static void complete(ObjectNode operation, Method route, boolean writes) {
        Parameters parameters = new Parameters(operation.withArrayProperty("parameters"));
        for (JsonNode parameter : parameters.listed) {
            if (parameter.path("name").asText().equals("format")
                    && !formatsOf(route).isEmpty()) {
                formatsOf(route).forEach(parameter.withObject("/schema").withArrayProperty("enum")::add);
            }
        }
        QueryOptions options = route.getAnnotation(QueryOptions.class);
        if (options != null) {
            Arrays.stream(options.value()).forEach(record -> parameters.addComponents(record, ""));
            Arrays.stream(options.names()).forEach(name -> parameters.add("query", name, "string"));
            if (!options.more().isEmpty()) {
                parameters
                        .add("query", "more", "object")
                        .put("description", options.more())
                        .put("style", "form")
                        .put("explode", true)
                        .withObject("/schema/additionalProperties")
                        .put("type", "string");
            }
        }
        if (route.isAnnotationPresent(DryRun.class)) {
            parameters
                    .add("query", "dryRun", "boolean")
                    .put("description", "With true it answers as it would, and stores nothing.");
        }
        if (writes) {
            parameters
                    .add("header", "Idempotency-Key", "string")
                    .put("description", "A write repeated with the same key is stored once.");
        }
    }

    /** The endings that a route's address allows; empty if it has no choice of them. */
    static List<String> formatsOf(Method route) {
        Matcher formats = FORMATS.matcher(
                route.isAnnotationPresent(Path.class)
                        ? route.getAnnotation(Path.class).value()
                        : "");
        return formats.find() ? List.of(formats.group(1).split("\\|", -1)) : List.of();
    }

    /** By the names under which {@link Fields} reads them. */
    private void addComponents(Class<?> record, String prefix) {
        for (RecordComponent component : record.getRecordComponents()) {
            Class<?> type = component.getType();
            if (type.isRecord()) {
                Typed typed = component.getAnnotation(Typed.class);
                addComponents(
                        type,
                        typed != null && typed.value() == As.INLINE ? prefix : prefix + component.getName() + ".");
            } else {
                ObjectNode schema =
                        add("query", prefix + component.getName(), typeOf(type)).withObject("/schema");
                for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
                    schema.withArrayProperty("enum").add(constant.toString());
                }
            }
        }
    }

    private static String typeOf(Class<?> type) {
        if (type == boolean.class || type == Boolean.class) {
            return "boolean";
        }
        return type == Long.class ? "integer" : Number.class.isAssignableFrom(type) ? "number" : "string";
    }

    private ObjectNode add(String place, String name, String type) {
        ObjectNode parameter = listed.addObject().put("name", name).put("in", place);
        parameter.putObject("schema").put("type", type);
        return parameter;
    }
}
