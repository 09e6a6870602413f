package org.acceptline.core.hours;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;

/**
 * A time in which a unit did one thing.
 *
 * @param end {@link Spans#NEVER} while it lasts
 * @param entryIds the facts that made it, in order of id
 */
public record Stretch(State state, long start, long end, List<Long> entryIds) {
    /** Where two hold at once, the unit is in the earlier one. */
    public enum State {
        OFF_TEST("Off test"),
        RUNNING("Running"),
        UNDER_REPAIR("Under repair"),
        OUTAGE("In an outage"),
        IDLE("Idle");

        private final String words;

        State(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The facts must be in order of time. */
    static List<Stretch> of(Map<State, Spans> states, List<Fact> facts, LongFunction<List<Long>> inForceAt) {
        long first = states.values().stream()
                .flatMap(spans -> spans.list().stream().limit(1))
                .mapToLong(Interval::start)
                .min()
                .orElse(Spans.NEVER);
        Spans left = Spans.of(first, Spans.NEVER);
        NavigableMap<Long, Stretch> stretches = new TreeMap<>();
        for (State state : State.values()) {
            Spans own = left.within(states.getOrDefault(state, left));
            own.list()
                    .forEach(span -> stretches.put(
                            span.start(), new Stretch(state, span.start(), span.end(), new ArrayList<>())));
            left = left.minus(own);
        }
        Set<Long> readings = facts.stream()
                .filter(Fact.Reading.class::isInstance)
                .map(Fact::id)
                .collect(toSet());
        for (Fact fact : facts) {
            if (!(fact instanceof Fact.Witness || fact instanceof Fact.Beat || fact instanceof Fact.BurnIn)) {
                touchedBy(fact, stretches).forEach(stretch -> stretch.entryIds.add(fact.id()));
            }
        }
        return stretches.values().stream()
                .map(one -> new Stretch(
                        one.state,
                        one.start,
                        one.end,
                        Stream.concat(
                                        one.entryIds.stream(),
                                        inForceAt.apply(one.start).stream()
                                                .map(Math::abs)
                                                .filter(id -> one.state == State.RUNNING || !readings.contains(id)))
                                .filter(id -> id > 0)
                                .distinct()
                                .sorted()
                                .toList()))
                .toList();
    }

    /** A fact belongs to the stretches that it lies in, and to one that it ends. A typed run ends nothing that was told. */
    private static Collection<Stretch> touchedBy(Fact fact, NavigableMap<Long, Stretch> stretches) {
        Long from = fact instanceof Fact.Typed ? stretches.floorKey(fact.at()) : stretches.lowerKey(fact.at());
        return stretches
                .subMap(requireNonNullElse(from, fact.at()), true, fact.end(), fact.end() == fact.at())
                .values();
    }
}
