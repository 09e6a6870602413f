package org.acceptline.core.input;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks on free text. Text is stored as typed, apart from outer white space and the form of line ends. */
public final class Texts {
    public static final int NAME = 200;
    public static final int PARAGRAPH = 4000;
    private static final int QUOTED = 40;

    private Texts() {}

    /** A required single line. */
    public static String name(String field, @Nullable String text) {
        return present(field, optionalName(field, text));
    }

    public static @Nullable String optionalName(String field, @Nullable String text) {
        String checked = optional(field, text, NAME);
        if (checked != null && checked.indexOf('\n') >= 0) {
            throw Refusal.invalid(field, "This must be a single line.");
        }
        return checked;
    }

    /** Required text that may run over several lines. */
    public static String paragraph(String field, @Nullable String text) {
        return present(field, optionalParagraph(field, text));
    }

    public static @Nullable String optionalParagraph(String field, @Nullable String text) {
        return optional(field, text, PARAGRAPH);
    }

    public static <T> T present(String field, @Nullable T value) {
        if (value == null) {
            throw Refusal.invalid(field, "This is required.");
        }
        return value;
    }

    /** The constant whose {@code toString} is this word, in any letter case. */
    public static <E extends Enum<E>> E oneOf(String field, @Nullable String word, Class<E> type) {
        String wanted = present(field, word).strip();
        for (E constant : type.getEnumConstants()) {
            if (constant.toString().equalsIgnoreCase(wanted)) {
                return constant;
            }
        }
        throw Refusal.invalid(
                field,
                quote(wanted) + " is not one of "
                        + Arrays.stream(type.getEnumConstants())
                                .map(E::toString)
                                .collect(joining(", ")) + ".");
    }

    /** A user's value inside a message, cut short if it is long. */
    public static String quote(String text) {
        StringBuilder shown = new StringBuilder("“");
        text.codePoints()
                .limit(QUOTED)
                .map(point -> isUnstorable(point) ? 0xFFFD : point)
                .forEach(shown::appendCodePoint);
        return shown.append(text.codePointCount(0, text.length()) > QUOTED ? "…”" : "”")
                .toString();
    }

    private static @Nullable String optional(String field, @Nullable String text, int limit) {
        if (text == null || text.isEmpty()) {
            return null;
        }
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            if (isUnstorable(point)) {
                throw Refusal.invalid(
                        field,
                        String.format(
                                "This holds %s (U+%04X), which cannot be stored. Remove it.",
                                point == 0 ? "a NUL character" : "a control character", point));
            }
            i += Character.charCount(point);
        }
        String clean = text.replace("\r\n", "\n").replace('\r', '\n').strip();
        int length = clean.codePointCount(0, clean.length());
        if (length > limit) {
            throw Refusal.invalid(
                    field,
                    String.format(
                            Locale.ROOT, "This is too long: %,d characters, and the limit is %,d.", length, limit));
        }
        return clean.isEmpty() ? null : clean;
    }

    /** What PostgreSQL or XML, and so a workbook or a PDF, cannot hold. */
    private static boolean isUnstorable(int point) {
        return (point < ' ' && point != '\n' && point != '\r' && point != '\t')
                || Character.getType(point) == Character.SURROGATE
                || point == 0xFFFE
                || point == 0xFFFF;
    }
}
