package org.acceptline.core.hours;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.acceptline.core.decision.Interval;

/** A unit left the test or joined it. */
public record Presence(long at, boolean onTest) {
    /** Leaving when it is off test, or joining when it is on, changes nothing. So do both at one instant. */
    public static Spans offTest(Collection<Presence> moves) {
        List<Interval> periods = new ArrayList<>();
        long left = Spans.NEVER;
        for (Map.Entry<Long, Set<Boolean>> said : moves.stream()
                .collect(groupingBy(Presence::at, TreeMap::new, mapping(Presence::onTest, toSet())))
                .entrySet()) {
            if (said.getValue().equals(Set.of(false))) {
                left = Math.min(left, said.getKey());
            } else if (said.getValue().equals(Set.of(true))) {
                periods.add(new Interval(left, said.getKey()));
                left = Spans.NEVER;
            }
        }
        periods.add(new Interval(left, Spans.NEVER));
        return Spans.of(periods.stream());
    }
}
