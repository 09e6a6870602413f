package org.acceptline.analysis.prediction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.acceptline.core.reliability.PartLine;

/**
 * The ids of a prediction's lines, in their order. A line keeps its id while others come and go, and no id is used twice.
 *
 * @param last the highest that was ever given
 */
public record LineIds(List<Integer> ids, int last) {
    private static final int NONE = 0;

    public static LineIds numbering(int lines) {
        return new LineIds(IntStream.rangeClosed(1, lines).boxed().toList(), lines);
    }

    /** -1 if that line is gone. */
    public int indexOf(long id) {
        return id < 1 || id > last ? -1 : ids.indexOf((int) id);
    }

    public int at(int index) {
        return ids.get(index);
    }

    LineIds without(int index) {
        List<Integer> left = new ArrayList<>(ids);
        left.remove(index);
        return new LineIds(left, last);
    }

    /** For a list that replaces the old one whole. A line is an old one if it equals it, or else is the same part in its place. */
    LineIds carriedTo(List<PartLine> old, List<PartLine> lines) {
        int[] carried = new int[lines.size()];
        boolean[] taken = new boolean[old.size()];
        match(old, lines, line -> line, carried, taken);
        match(old, lines, line -> Arrays.asList(line.assembly(), line.reference(), line.part()), carried, taken);
        return numbered(carried);
    }

    /** For a list whose lines each come from the old one at an index, or from none at -1. */
    LineIds following(List<Integer> origins) {
        return numbered(
                origins.stream().mapToInt(index -> index < 0 ? NONE : at(index)).toArray());
    }

    private LineIds numbered(int[] carried) {
        int next = last;
        for (int i = 0; i < carried.length; i++) {
            if (carried[i] == NONE) {
                carried[i] = ++next;
            }
        }
        return new LineIds(Arrays.stream(carried).boxed().toList(), next);
    }

    private void match(
            List<PartLine> old, List<PartLine> lines, Function<PartLine, Object> key, int[] carried, boolean[] taken) {
        Map<Object, Deque<Integer>> free = new HashMap<>();
        for (int i = 0; i < taken.length; i++) {
            if (!taken[i]) {
                free.computeIfAbsent(key.apply(old.get(i)), alike -> new ArrayDeque<>(1))
                        .add(i);
            }
        }
        for (int i = 0; i < carried.length && !free.isEmpty(); i++) {
            Deque<Integer> alike = carried[i] == NONE ? free.get(key.apply(lines.get(i))) : null;
            if (alike != null && !alike.isEmpty()) {
                int index = alike.remove();
                carried[i] = at(index);
                taken[index] = true;
            }
        }
    }
}
