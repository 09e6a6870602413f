package org.acceptline.support;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.markov.Chain;
import org.acceptline.core.markov.Model;

/**
 * PRISM's workstation cluster. Two sides each have some workstations and a switch, a backbone joins them, and one
 * repairer mends one item at a time. It is up while as many stations as one side holds can reach each other.
 */
public final class Workstations {
    private static final int LEFT = 0;
    private static final int RIGHT = 1;
    private static final int LEFT_SWITCH = 2;
    private static final int RIGHT_SWITCH = 3;
    private static final int BACKBONE = 4;
    private static final int IDLE = -1;
    private static final double[] FAILURES = {1 / 500.0, 1 / 500.0, 1 / 4000.0, 1 / 4000.0, 1 / 5000.0};
    private static final double[] REPAIRS = {2, 2, 0.25, 0.25, 0.125};
    private static final double TAKING_UP = 10;

    /** How many of each group work, and the group that the repairer is at. */
    private record State(List<Integer> working, int mending) {
        State with(int group, int change, int nowMending) {
            List<Integer> changed = new ArrayList<>(working);
            changed.set(group, working.get(group) + change);
            return new State(changed, nowMending);
        }

        boolean isUp(int needed) {
            int left = working.get(LEFT) * working.get(LEFT_SWITCH);
            int right = working.get(RIGHT) * working.get(RIGHT_SWITCH);
            return (working.get(BACKBONE) == 1 ? left + right : Math.max(left, right)) >= needed;
        }
    }

    public record Move(int from, int to, double rate) {}

    private final List<Move> moves = new ArrayList<>();
    private final BitSet up = new BitSet();
    private final int size;

    /** State 0, the start, has everything working. */
    public Workstations(int stations) {
        List<Integer> whole = List.of(stations, stations, 1, 1, 1);
        List<State> states = new ArrayList<>(List.of(new State(whole, IDLE)));
        Map<State, Integer> numbers = new HashMap<>(Map.of(states.get(0), 0));
        for (int from = 0; from < states.size(); from++) {
            up.set(from, states.get(from).isUp(stations));
            for (Map.Entry<State, Double> move : movesFrom(states.get(from), whole)) {
                if (numbers.putIfAbsent(move.getKey(), states.size()) == null) {
                    states.add(move.getKey());
                }
                moves.add(new Move(from, numbers.get(move.getKey()), move.getValue()));
            }
        }
        size = states.size();
    }

    public int size() {
        return size;
    }

    public List<Move> moves() {
        return moves;
    }

    public BitSet up() {
        return up;
    }

    public Model model() {
        Chain.Builder chain = new Chain.Builder(size);
        moves.forEach(move -> chain.add(move.from(), move.to(), move.rate()));
        return new Model(chain.build(), List.of(), 0, up);
    }

    private static List<Map.Entry<State, Double>> movesFrom(State state, List<Integer> whole) {
        List<Map.Entry<State, Double>> found = new ArrayList<>();
        for (int group = LEFT; group <= BACKBONE; group++) {
            int working = state.working().get(group);
            if (working > 0) {
                found.add(Map.entry(state.with(group, -1, state.mending()), working * FAILURES[group]));
            }
            if (state.mending() == IDLE && working < whole.get(group)) {
                found.add(Map.entry(state.with(group, 0, group), TAKING_UP));
            } else if (state.mending() == group) {
                found.add(Map.entry(state.with(group, 1, IDLE), REPAIRS[group]));
            }
        }
        return found;
    }
}
