package org.acceptline.core.markov;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The chain of a system of blocks. A large one leaves out the states with many failures at once.
 *
 * @param causes for each state, the block at the top that is down; empty if none is
 * @param mostFailures that the system can have and still be up; null if no state is left out
 * @param doubt the share by which the downtime or the time to an outage changed when the last of those was allowed
 */
public record BlockModel(
        Model model, List<String> causes, @Nullable Integer mostFailures, double doubt) {
    private static final int MOST_STATES_UNCUT = 3000;
    private static final int MOST_STATES = 60_000;
    private static final double SETTLED = 1e-5;
    private static final double MOST_DOUBT = 0.01;

    private record Edge(int from, int to, double rate) {}

    public static BlockModel of(Repairable.Group system) {
        BlockModel whole = upTo(system, Integer.MAX_VALUE, MOST_STATES_UNCUT);
        return whole != null ? whole : cut(system);
    }

    /** Allows one more failure at a time, until that no longer shows. */
    private static BlockModel cut(Repairable.Group system) {
        BlockModel best = null;
        double downtime = 0;
        double outages = 0;
        for (int most = 1; best == null || best.doubt > SETTLED; most++) {
            BlockModel next = upTo(system, most, MOST_STATES);
            if (next == null) {
                break;
            }
            if (next.mostFailures == null) {
                return next;
            }
            double nextDowntime = next.model.limit().downtimeHoursPerYear();
            double nextOutages = 1 / next.model.meanHoursToDown();
            double doubt = nextDowntime > 0 && nextOutages > 0
                    ? Math.max(Math.abs(1 - downtime / nextDowntime), Math.abs(1 - outages / nextOutages))
                    : 1;
            best = new BlockModel(next.model, next.causes, most, doubt);
            downtime = nextDowntime;
            outages = nextOutages;
        }
        if (best == null || best.doubt > MOST_DOUBT) {
            throw Refusal.tooLarge(
                    "",
                    "The redundant blocks need more than " + Words.count(MOST_STATES, "state")
                            + ". Take like parts together on one line, or study a part of the system.");
        }
        return best;
    }

    /** Null if it has too many states. */
    private static @Nullable BlockModel upTo(Repairable.Group system, int mostFailures, int mostStates) {
        List<BlockStates.State> states = new ArrayList<>(List.of(BlockStates.State.sound(0)));
        Map<BlockStates.State, Integer> numbers = new HashMap<>(Map.of(states.get(0), 0));
        List<Edge> edges = new ArrayList<>();
        AtomicBoolean isCut = new AtomicBoolean();
        for (int next = 0; next < states.size(); next++) {
            int from = next;
            BlockStates.leave(system, states.get(from), true, (state, rate) -> {
                if (!state.down() && state.failures() > mostFailures) {
                    isCut.set(true);
                } else if (rate > 0) {
                    edges.add(new Edge(
                            from,
                            numbers.computeIfAbsent(state, first -> {
                                states.add(first);
                                return states.size() - 1;
                            }),
                            rate));
                }
            });
            if (states.size() > mostStates) {
                return null;
            }
        }
        Chain.Builder chain = new Chain.Builder(states.size());
        edges.forEach(edge -> chain.add(edge.from(), edge.to(), edge.rate()));
        BitSet up = new BitSet();
        IntStream.range(0, states.size())
                .filter(number -> !states.get(number).down())
                .forEach(up::set);
        List<String> names = states.stream()
                .map(state -> state.failures() == 0 ? "All working" : "Failed: " + BlockStates.describe(system, state))
                .toList();
        List<String> causes = states.stream()
                .map(state -> state.impaired().stream()
                        .filter(BlockStates.State::down)
                        .map(copy -> system.members().get(copy.member()).block().name())
                        .findFirst()
                        .orElse(""))
                .toList();
        return new BlockModel(new Model(chain.build(), names, 0, up), causes, isCut.get() ? mostFailures : null, 0);
    }
}
