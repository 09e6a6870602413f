package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.acceptline.tracker.ledger.totals.Unit;

/** Gathers each unit's rows, to follow them in order of time. */
record Chronology<T>(Function<T, Instant> when, Map<Unit, List<T>> byUnit) {
    Chronology(Function<T, Instant> when) {
        this(when, new LinkedHashMap<>());
    }

    void add(Unit unit, T row) {
        byUnit.computeIfAbsent(unit, first -> new ArrayList<>()).add(row);
    }

    /** Rows of one instant keep their order, which is backwards in a file that has its newest first. */
    void forEach(BiConsumer<Unit, List<T>> follower) {
        byUnit.forEach((unit, rows) -> {
            if (when.apply(rows.get(0)).isAfter(when.apply(rows.get(rows.size() - 1)))) {
                Collections.reverse(rows);
            }
            rows.sort(comparing(when));
            follower.accept(unit, rows);
        });
    }
}
