package org.acceptline.core.markov;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;

/**
 * The states of a system of blocks, and the ways out of each. Like copies are not told apart. Every failed part is under
 * repair at once, and nothing fails in a block that is down or is a cold spare.
 */
final class BlockStates {
    /**
     * The state of one block.
     *
     * @param member its place among its parent's members
     * @param failures how many parts in it have failed
     * @param impaired those of its own members' copies that have any, in order
     */
    record State(int member, int failures, boolean down, List<State> impaired) implements Comparable<State> {
        static State sound(int member) {
            return new State(member, 0, false, List.of());
        }

        @Override
        public int compareTo(State other) {
            int order = member != other.member
                    ? Integer.compare(member, other.member)
                    : Integer.compare(failures, other.failures);
            return order != 0
                    ? order
                    : Arrays.compare(impaired.toArray(State[]::new), other.impaired.toArray(State[]::new));
        }
    }

    private BlockStates() {}

    /** Gives each next state with its rate. */
    static void leave(Repairable block, State state, boolean runs, ObjDoubleConsumer<State> next) {
        if (block instanceof Repairable.Part part) {
            if (state.down()) {
                next.accept(State.sound(state.member()), part.repairRate());
            } else if (runs) {
                next.accept(new State(state.member(), 1, true, List.of()), part.failureRate());
            }
            return;
        }
        Repairable.Group group = (Repairable.Group) block;
        // Of cold copies, one that works with a fault is taken to be the one that runs.
        boolean mayRun = runs && !state.down();
        for (State copy : state.impaired()) {
            leave(
                    group.members().get(copy.member()).block(),
                    copy,
                    mayRun,
                    (after, rate) -> next.accept(changed(group, state, copy, after), rate));
            mayRun &= !group.cold() || copy.down();
        }
        for (int member = 0; mayRun && member < group.members().size(); member++) {
            State sound = State.sound(member);
            Repairable.Copies copies = group.members().get(member);
            long idle = copies.count()
                    - state.impaired().stream()
                            .filter(copy -> copy.member() == sound.member())
                            .count();
            long running = group.cold() ? Math.min(1, idle) : idle;
            if (running > 0) {
                leave(
                        copies.block(),
                        sound,
                        true,
                        (after, rate) -> next.accept(changed(group, state, sound, after), rate * running));
            }
        }
    }

    private static State changed(Repairable.Group group, State state, State before, State after) {
        List<State> impaired = new ArrayList<>(state.impaired());
        impaired.remove(before);
        if (after.failures() > 0) {
            impaired.add(after);
            Collections.sort(impaired);
        }
        return new State(
                state.member(),
                state.failures() - before.failures() + after.failures(),
                impaired.stream().filter(State::down).count() > group.spare(),
                impaired);
    }

    /** What has failed, such as "Power supply (Fan 1 of 3)". The copies of a redundant part have no name. */
    static String describe(Repairable block, State state) {
        if (!(block instanceof Repairable.Group group)) {
            return block.name();
        }
        if (group.members().get(0).block() instanceof Repairable.Part copy
                && copy.name().isEmpty()) {
            return state.failures() + " × " + group.name();
        }
        Map<String, Long> copies = state.impaired().stream()
                .collect(groupingBy(
                        copy -> describe(group.members().get(copy.member()).block(), copy),
                        LinkedHashMap::new,
                        counting()));
        String faults = copies.entrySet().stream()
                .map(fault -> (fault.getValue() > 1 ? fault.getValue() + " × " : "") + fault.getKey())
                .collect(joining(", "));
        return group.name().isEmpty() ? faults : group.name() + " (" + faults + ")";
    }
}
