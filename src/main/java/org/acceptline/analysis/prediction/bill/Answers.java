package org.acceptline.analysis.prediction.bill;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The options that say what has become of lines and assemblies. Each is taken once, so those left over can be named. */
final class Answers {
    /** Before an assembly's path: its new one. */
    static final String ASSEMBLY = "assembly.";

    /** Before a line's id: the number of the file's line that it now is. */
    static final String LINE = "line.";

    /** Answers every question that has no answer of its own. */
    static final String MISSING = "missing";

    static final String GONE = "(gone)";

    private final Map<String, String> left = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Answers(Map<String, String> options) {
        left.putAll(options);
        left.keySet().removeIf(option -> !isOne(option));
    }

    static boolean isOne(String option) {
        return option.startsWith(ASSEMBLY) || option.startsWith(LINE) || option.equals(MISSING);
    }

    @Nullable
    String take(String option) {
        return left.remove(option);
    }

    boolean takeRestAreGone() {
        return left.remove(MISSING, GONE);
    }

    Set<String> left() {
        return left.keySet();
    }
}
