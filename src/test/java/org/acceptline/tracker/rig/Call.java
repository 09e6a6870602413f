package org.acceptline.tracker.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.acceptline.support.Rig;

/**
 * One request that tells something, and the one that must come before it, if any.
 *
 * @param send sends it, and fails unless it is stored
 */
record Call(String name, Call after, Consumer<Rig> send) {
    Call(String name, Consumer<Rig> send) {
        this(name, null, send);
    }

    static Call posting(String route, String json) {
        return new Call(route + " " + json, test -> test.post(route, json).created());
    }

    Call following(Call first) {
        return new Call(name, first, send);
    }

    /** Every order in which each comes after the one that it needs. */
    static List<List<Call>> everyOrder(List<Call> calls) {
        if (calls.isEmpty()) {
            return List.of(List.of());
        }
        List<List<Call>> orders = new ArrayList<>();
        for (Call first : calls) {
            if (!calls.contains(first.after)) {
                List<Call> rest = new ArrayList<>(calls);
                rest.remove(first);
                everyOrder(rest)
                        .forEach(order -> orders.add(
                                Stream.concat(Stream.of(first), order.stream()).toList()));
            }
        }
        return orders;
    }

    static List<Call> inAnyOrder(List<Call> calls, Random random) {
        List<Call> waiting = new ArrayList<>(calls);
        List<Call> order = new ArrayList<>();
        while (!waiting.isEmpty()) {
            int next = random.nextInt(waiting.size());
            if (!waiting.contains(waiting.get(next).after)) {
                order.add(waiting.remove(next));
            }
        }
        return order;
    }

    @Override
    public String toString() {
        return name;
    }
}
