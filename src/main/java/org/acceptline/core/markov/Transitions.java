package org.acceptline.core.markov;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A user's own table of transitions. */
public final class Transitions {
    public static final int MOST_STATES = 200_000;
    public static final int MOST_ROWS = 1_000_000;

    /** A state's name is text or a number. */
    public record Transition(
            @Nullable Object from,
            @Nullable Object to,
            @Nullable Double rate) {
        /** A name recurs in many rows, and a copy for each would fill the heap. */
        public Transition {
            from = from instanceof String name ? name.intern() : from;
            to = to instanceof String name ? name.intern() : to;
        }

        public Transition checked() {
            String source = name("from", from);
            String target = name("to", to);
            if (source.equals(target)) {
                throw Refusal.invalid("to", "A transition must lead to another state.");
            }
            return new Transition(source, target, Rates.perHour("rate", rate));
        }
    }

    private Transitions() {}

    public static Model model(
            @Nullable List<? extends @Nullable Transition> rows,
            @Nullable Object start,
            @Nullable List<? extends @Nullable Object> up) {
        if (rows == null || rows.isEmpty()) {
            throw Refusal.invalid("transitions", "Give at least one transition.");
        }
        requireRoomFor(rows.size());
        Map<String, Integer> numbers = new LinkedHashMap<>();
        int[] ends = new int[2 * rows.size()];
        double[] rates = new double[rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            Transition given = rows.get(i);
            Transition row = Refusal.under(
                    "transitions[" + i + "]", () -> Texts.present("", given).checked());
            ends[2 * i] = numbers.computeIfAbsent(String.valueOf(row.from()), name -> numbers.size());
            ends[2 * i + 1] = numbers.computeIfAbsent(String.valueOf(row.to()), name -> numbers.size());
            rates[i] = Texts.present("rate", row.rate());
            if (numbers.size() > MOST_STATES) {
                throw Refusal.tooLarge(
                        "transitions[" + i + "]", "A model has at most " + Words.count(MOST_STATES, "state") + ".");
            }
        }
        int first = known("start", start, numbers);
        if (up == null || up.isEmpty()) {
            throw Refusal.invalid("up", "Name at least one state in which the system is up.");
        }
        BitSet working = new BitSet();
        IntStream.range(0, up.size()).forEach(i -> working.set(known("up[" + i + "]", up.get(i), numbers)));
        Chain.Builder chain = new Chain.Builder(numbers.size());
        IntStream.range(0, rates.length).forEach(i -> chain.add(ends[2 * i], ends[2 * i + 1], rates[i]));
        return new Model(chain.build(), List.copyOf(numbers.keySet()), first, working);
    }

    public static void requireRoomFor(int rows) {
        if (rows > MOST_ROWS) {
            throw Refusal.tooLarge("transitions", "A model has at most " + Words.count(MOST_ROWS, "transition") + ".");
        }
    }

    private static int known(String field, @Nullable Object state, Map<String, Integer> numbers) {
        String name = name(field, state);
        Integer number = numbers.get(name);
        if (number == null) {
            throw Refusal.invalid(field, "No transition names the state " + Texts.quote(name) + ".");
        }
        return number;
    }

    private static String name(String field, @Nullable Object state) {
        if (state != null && !(state instanceof String || state instanceof Number)) {
            throw Refusal.invalid(field, "A state's name is text or a number.");
        }
        return Texts.name(field, state == null ? null : state.toString());
    }
}
