package org.acceptline.system.reference;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.acceptline.system.web.Listing;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Goes through scanned schemas beside the Java types that they came from, and adds what the scanner cannot see: what may
 * be null, how an enum is spelt, and a name that tells one {@code Input} from another. What no route uses is left behind.
 */
final class Schemas {
    static final String PLACE = "#/components/schemas/";
    private static final Pattern AFFIX = Pattern.compile("^Api|(Json|Api)$");

    /** {@code item} is the type in a {@link Listing}. */
    private record Named(Class<?> type, @Nullable Class<?> item) {}

    /** A class that an annotation names. */
    private record Plain(Class<?> getType) implements AnnotatedType {
        @Override
        public <T extends Annotation> @Nullable T getAnnotation(Class<T> kind) {
            return null;
        }

        @Override
        public Annotation[] getAnnotations() {
            return new Annotation[0];
        }

        @Override
        public Annotation[] getDeclaredAnnotations() {
            return getAnnotations();
        }
    }

    private final JsonNode scanned;
    private final ObjectMapper json;
    private final Map<Named, ObjectNode> found = new LinkedHashMap<>();
    private final IdentityHashMap<ObjectNode, Named> references = new IdentityHashMap<>();
    private final Map<String, Class<?>> typesByReference = new HashMap<>();

    Schemas(JsonNode scanned, ObjectMapper json) {
        this.scanned = scanned;
        this.json = json;
    }

    /** Its references get their names in {@link #named}. */
    ObjectNode of(AnnotatedType type, JsonNode given) {
        ObjectNode schema = given.deepCopy();
        Class<?> raw = rawOf(type);
        JsonNode reference = schema.remove("$ref");
        if (reference == null) {
            complete(schema, type);
            return schema;
        }
        ObjectNode target =
                scanned.path(reference.asText().substring(PLACE.length())).deepCopy();
        if (!raw.isRecord() && !raw.isEnum()) {
            return target.setAll(schema);
        }
        Named named = new Named(raw, raw == Listing.class ? rawOf(argument(type, 0)) : null);
        if (found.putIfAbsent(named, target) == null) {
            complete(target, type);
        }
        references.put(schema.without("type"), named);
        return schema;
    }

    private void complete(ObjectNode schema, AnnotatedType type) {
        Class<?> raw = rawOf(type);
        if (raw.isEnum()) {
            schema.set("enum", json.valueToTree(raw.getEnumConstants()));
        } else if (raw == Listing.class) {
            ObjectNode items = schema.withObject("/properties/items");
            items.set("items", of(argument(type, 0), items.path("items")));
            allowNull(schema.withObject("/properties/next"));
        } else if (raw.isRecord()) {
            schema.set("properties", properties(raw, schema.path("properties")));
            Arrays.stream(raw.getRecordComponents())
                    .filter(component -> isAlwaysWritten(component)
                            && schema.path("properties").has(nameOf(component)))
                    .forEach(component -> schema.withArrayProperty("required").add(nameOf(component)));
        } else if (Collection.class.isAssignableFrom(raw) && schema.has("items")) {
            // A null among objects is let in only to be refused by name.
            AnnotatedType item = argument(type, 0);
            schema.set(
                    "items",
                    rawOf(item).isRecord() ? of(item, schema.path("items")) : member(item, schema.path("items")));
        } else if (Map.class.isAssignableFrom(raw) && schema.has("additionalProperties")) {
            schema.set("additionalProperties", member(argument(type, 1), schema.path("additionalProperties")));
        }
    }

    private static String nameOf(RecordComponent component) {
        JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
        return renamed == null || renamed.value().isEmpty() ? component.getName() : renamed.value();
    }

    private static boolean isAlwaysWritten(RecordComponent component) {
        JsonInclude rule = component.getAccessor().getAnnotation(JsonInclude.class);
        return !component.getAnnotatedType().isAnnotationPresent(Nullable.class)
                && (rule == null || rule.value() == JsonInclude.Include.NON_NULL);
    }

    private ObjectNode properties(Class<?> record, JsonNode given) {
        ObjectNode properties = json.createObjectNode();
        for (RecordComponent component : record.getRecordComponents()) {
            if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                properties.setAll(properties(component.getType(), given));
            } else if (given.path(nameOf(component)).has("oneOf")) {
                properties.set(
                        nameOf(component),
                        oneOf(component.getAccessor().getAnnotation(Schema.class), given.path(nameOf(component))));
            } else if (given.has(nameOf(component))) {
                properties.set(nameOf(component), member(component.getAnnotatedType(), given.path(nameOf(component))));
            }
        }
        return properties;
    }

    /** For a field that is read as any JSON, and may be left out. */
    private ObjectNode oneOf(Schema stated, JsonNode given) {
        ObjectNode schema =
                json.createObjectNode().put("title", stated.title()).put("description", stated.description());
        ArrayNode forms = schema.putArray("oneOf");
        for (int i = 0; i < stated.oneOf().length; i++) {
            forms.add(of(new Plain(stated.oneOf()[i]), given.path("oneOf").path(i)));
        }
        forms.addObject().put("type", "null");
        return schema;
    }

    private ObjectNode member(AnnotatedType type, JsonNode given) {
        ObjectNode schema = of(type, given);
        if (!type.isAnnotationPresent(Nullable.class)) {
            return schema;
        } else if (!references.containsKey(schema)) {
            return allowNull(schema);
        }
        ObjectNode either = json.createObjectNode();
        Optional.ofNullable(schema.remove("description")).ifPresent(text -> either.set("description", text));
        either.putArray("anyOf").add(schema).addObject().put("type", "null");
        return either;
    }

    private static ObjectNode allowNull(ObjectNode schema) {
        JsonNode type = schema.path("type");
        if (type.isTextual()) {
            schema.putArray("type").add(type).add("null");
        }
        if (schema.path("enum") instanceof ArrayNode values) {
            values.addNull();
        }
        return schema;
    }

    /** The Java type of one that {@link #named} has given. */
    Class<?> typeAt(String reference) {
        return requireNonNull(typesByReference.get(reference));
    }

    /** All that were met, by name. */
    ObjectNode named() {
        SortedMap<String, ObjectNode> all = new TreeMap<>();
        Map<Named, String> names = new HashMap<>();
        found.forEach((named, schema) -> {
            String name = nameOf(named);
            if (all.put(name, schema) != null) {
                throw new IllegalStateException("Two schemas are called " + name + ".");
            }
            names.put(named, name);
            typesByReference.put(PLACE + name, named.type());
        });
        references.forEach((schema, named) -> schema.put("$ref", PLACE + names.get(named)));
        return json.createObjectNode().setAll(all);
    }

    /** A nested type's name takes its owner's if it is one word, or is not the only one. */
    private String nameOf(Named named) {
        if (named.item() != null) {
            return nameOf(new Named(named.item(), null)) + "List";
        }
        Class<?> type = named.type();
        String own = plainName(type);
        boolean shared = found.keySet().stream()
                .anyMatch(
                        other -> other.type() != type && plainName(other.type()).equals(own));
        Class<?> owner = type.getEnclosingClass();
        if (owner == null) {
            return own;
        }
        String prefix = plainName(owner).replaceFirst("ies$", "y").replaceFirst("(?<!tic|u|s|i)s$", "");
        if (prefix.equals(own)) {
            return shared ? own + "Answer" : own;
        }
        return !shared && !own.matches("[A-Z][a-z]+") ? own : prefix + own;
    }

    private static String plainName(Class<?> type) {
        return AFFIX.matcher(type.getSimpleName()).replaceFirst("");
    }

    static AnnotatedType argument(AnnotatedType type, int index) {
        return ((AnnotatedParameterizedType) type).getAnnotatedActualTypeArguments()[index];
    }

    static Class<?> rawOf(AnnotatedType type) {
        java.lang.reflect.Type plain =
                type.getType() instanceof ParameterizedType generic ? generic.getRawType() : type.getType();
        return plain instanceof Class<?> raw ? raw : Object.class;
    }
}
