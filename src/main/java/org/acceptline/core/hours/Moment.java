package org.acceptline.core.hours;

import java.util.ArrayList;
import java.util.List;

/**
 * All that was told of one instant. Nothing here depends on the order within it.
 *
 * @param lasting the facts about a span that holds this instant
 * @param leaves whether a period off test begins now
 */
record Moment(long at, List<Fact> facts, List<Fact> lasting, boolean offTest, boolean leaves) {
    <F extends Fact> List<F> all(Class<F> type) {
        List<F> found = new ArrayList<>(0);
        for (Fact fact : facts) {
            if (type.isInstance(fact)) {
                found.add(type.cast(fact));
            }
        }
        return found;
    }

    boolean has(Class<? extends Fact> type) {
        return !all(type).isEmpty();
    }

    /** Whether something stops the unit until it is started again. */
    boolean stops() {
        return leaves || has(Fact.Stop.class) || all(Fact.Halt.class).stream().anyMatch(halt -> !halt.isPause());
    }
}
