package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Puts a unit's rows in order of time. */
final class Chronology {
    private Chronology() {}

    /** Rows of one instant keep their order, which is backwards in a file that has its newest first. */
    static <T> void sort(List<T> rows, Function<T, Instant> when) {
        if (when.apply(rows.get(0)).isAfter(when.apply(rows.get(rows.size() - 1)))) {
            Collections.reverse(rows);
        }
        rows.sort(comparing(when));
    }
}
