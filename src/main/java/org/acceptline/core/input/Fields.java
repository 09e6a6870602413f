package org.acceptline.core.input;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was typed into a form or a query string, to be read into a record. Each component takes the field of its name,
 * and is required unless it is {@code @Nullable}. A list takes a line for each item. A record inside one takes the fields under its name and a dot.
 *
 * @param zone the one that times are typed in
 */
public record Fields(Map<String, String> values, ZoneId zone) {
    /** How a component is typed, where its type does not say. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.RECORD_COMPONENT)
    public @interface Typed {
        As value();
    }

    public enum As {
        /** 7.5, 7,5 or 7:30. */
        HOURS,
        /** With or without its sign, for a share of one. */
        PERCENT,
        /** The same, for a confidence or a reliability, where 0.95 is a slip for 95. */
        HIGH_PERCENT,
        /** Text that is kept even if it is blank. */
        IS,
        /** A record whose fields stand among the others, under no name. */
        INLINE
    }

    public <R extends Record> R as(Class<R> type) {
        return read(type, "");
    }

    public String value(String name) {
        return values.getOrDefault(name, "");
    }

    /** The answer to a question about a field, as "typed|reading". It lapses when the field is changed. */
    public @Nullable String picked(String name) {
        String picked = value(name + ".choice");
        return picked.startsWith(value(name) + "|") ? picked : null;
    }

    /** What was typed, or the reading picked for it; null if it is blank. For fields whose names are not fixed. */
    public @Nullable String text(String name) {
        String picked = picked(name);
        String text =
                picked == null ? value(name) : picked.substring(value(name).length() + 1);
        return text.isBlank() ? null : text;
    }

    private <R> R read(Class<R> type, String prefix) {
        RecordComponent[] components = type.getRecordComponents();
        try {
            Constructor<R> canonical = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return canonical.newInstance(Arrays.stream(components)
                    .map(component -> read(component, prefix))
                    .toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private @Nullable Object read(RecordComponent component, String prefix) {
        String name = prefix + component.getName();
        Class<?> type = component.getType();
        As as = component.isAnnotationPresent(Typed.class)
                ? component.getAnnotation(Typed.class).value()
                : null;
        boolean optional = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        if (type.isRecord()) {
            boolean absent = optional
                    && values.keySet().stream().noneMatch(key -> key.startsWith(name + ".") && text(key) != null);
            return absent ? null : read(type, as == As.INLINE ? prefix : name + ".");
        } else if (type == boolean.class || type == Boolean.class) {
            return !value(name).matches("|false");
        } else if (type == List.class) {
            List<String> lines =
                    value(name).lines().filter(line -> !line.isBlank()).toList();
            return lines.isEmpty() && optional ? null : lines;
        } else if (as == As.IS) {
            return value(name);
        }
        String text = optional ? text(name) : Texts.present(name, text(name));
        return text == null ? null : parse(name, text, type, as);
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // the class is known to be an enum
    private Object parse(String name, String text, Class<?> type, @Nullable As as) {
        if (type == String.class) {
            return text;
        } else if (type == Instant.class) {
            return Times.local(name, text, zone);
        } else if (type == Long.class || type == long.class) {
            return Numbers.whole(name, text.strip().replaceFirst("^#", ""));
        } else if (type.isEnum()) {
            return Texts.oneOf(name, text, (Class) type);
        }
        BigDecimal number = as == As.HOURS
                ? Numbers.hours(name, text)
                : as == As.PERCENT || as == As.HIGH_PERCENT ? share(name, text, as) : Numbers.number(name, text);
        return type == Double.class ? (Object) number.doubleValue() : number;
    }

    private static BigDecimal share(String name, String text, As as) {
        BigDecimal percent = Numbers.number(name, text.replace("%", ""));
        if (percent.signum() <= 0 || percent.compareTo(BigDecimal.valueOf(100)) >= 0) {
            throw Refusal.invalid(name, "This is in per cent: more than 0 and less than 100.");
        } else if (as == As.HIGH_PERCENT && percent.compareTo(BigDecimal.ONE) < 0 && !text.contains("%")) {
            String meant = percent.movePointRight(2).toPlainString();
            throw Refusal.invalid(name, "This is in per cent. For " + meant + "%, type " + meant + ".");
        }
        return percent.movePointLeft(2);
    }
}
