package org.acceptline.formats.tables;

import java.util.Map;
import org.acceptline.core.input.Problem;
import org.jspecify.annotations.Nullable;

/** The options by which a user gives a table's columns their meanings, for every kind of table. */
public final class ColumnUses {
    /** Followed by a header; its value is a field. */
    public static final String USE = "use.";
    /** Followed by a field; its value is a header. */
    public static final String COLUMN = "column.";

    public static final String IGNORE = "ignore";
    public static final String NO_COLUMN = "(none)";
    public static final Problem.Choice LEAVE_OUT = new Problem.Choice("It changes nothing: leave it out", IGNORE);

    private ColumnUses() {}

    /** What the options say that the column is; null if nothing. */
    public static @Nullable String saidOf(Map<String, String> options, String header) {
        return valueOf(options, USE + header);
    }

    /** The header that the options give a field; null if none. */
    static @Nullable String columnOf(Map<String, String> options, Object field) {
        return valueOf(options, COLUMN + field);
    }

    private static @Nullable String valueOf(Map<String, String> options, String name) {
        return options.containsKey(name)
                ? options.get(name)
                : options.entrySet().stream()
                        .filter(option -> option.getKey().equalsIgnoreCase(name))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(null);
    }

    public static boolean ignores(String said) {
        return said.equalsIgnoreCase(IGNORE) || said.equals(NO_COLUMN);
    }
}
