package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;

/** Which of a prediction's lines each line of a new issue of its bill is. */
final class LineMatches {
    /** What two lines must say alike, from the most to the least. Of look-alikes, a rate tells which is which. */
    private static final List<Function<PartLine, Object>> SAYINGS = List.of(
            line -> line.ownRate() == null
                    ? new Object()
                    : Arrays.asList(line.reference(), part(line), line.details(), line.ownRate()),
            LineMatches::saying,
            line -> List.of(name(line), part(line)),
            line -> Arrays.asList(line.reference(), part(line)));

    private final List<PartLine> old;
    private final List<PartLine> read;
    private final int[] origins;
    private final BitSet taken = new BitSet();
    private final Map<String, String> keys = new HashMap<>();

    /** The old lines have the assemblies' present names. */
    LineMatches(List<PartLine> old, List<PartLine> read) {
        this.old = old;
        this.read = read;
        origins = new int[read.size()];
        Arrays.fill(origins, -1);
    }

    /**
     * Pairs those beyond doubt: the same designators and part in the same place, with details that do not disagree.
     *
     * @param hasPlace whether the file is known to have an old line's assembly
     * @param unplaced whether a new line could be in any
     */
    void pairCertain(IntPredicate hasPlace, Predicate<PartLine> unplaced) {
        IntPredicate anywhere = index -> unplaced.test(read.get(index));
        SAYINGS.forEach(saying -> pairBy(placed(saying), hasPlace, anywhere.negate(), this::pairUnlessItMatters));
        SAYINGS.forEach(saying -> pairBy(saying, index -> true, anywhere, this::pairUnlessItMatters));
    }

    /** Pairs those that have moved, or have another value or other designators. No figure may depend on it. */
    void pairLikely(boolean filePlacesThem) {
        Function<PartLine, Object> byName = line -> List.of(name(line), part(line));
        Function<PartLine, Object> byPart = line -> Arrays.asList(part(line), line.details());
        List<Function<PartLine, Object>> sayings = filePlacesThem
                ? List.of(placed(LineMatches::saying), LineMatches::saying, placed(byName), placed(byPart))
                : List.of(LineMatches::saying, byName, byPart);
        sayings.forEach(saying -> pairBy(
                saying,
                index -> true,
                index -> true,
                (were, are) -> IntStream.range(0, Math.min(were.size(), are.size()))
                        .forEach(i -> pair(were.get(i), are.get(i)))));
    }

    private Function<PartLine, Object> placed(Function<PartLine, Object> saying) {
        return line -> List.of(keys.computeIfAbsent(line.assembly(), PartsList::key), saying.apply(line));
    }

    private static Object saying(PartLine line) {
        return Arrays.asList(line.reference(), part(line), line.details());
    }

    static String part(PartLine line) {
        return RateLibrary.key(line.part());
    }

    /** Its designators, or else its first detail. */
    static String name(PartLine line) {
        return requireNonNullElseGet(
                line.reference(), () -> detailsOf(line).stream().findFirst().orElse(""));
    }

    /** Whether a line has all the details of another. */
    static boolean saysAllOf(PartLine line, PartLine other) {
        return detailsOf(line).containsAll(detailsOf(other));
    }

    private static List<String> detailsOf(PartLine line) {
        String details = line.details();
        return details == null ? List.of() : List.of(details.split(" · ", -1));
    }

    /** Look-alikes pair in their order if it is all one which is which, and else by their quantities if those stand. */
    private void pairUnlessItMatters(List<Integer> were, List<Integer> are) {
        boolean oldAreAlike = were.stream().map(old::get).distinct().count() == 1;
        boolean newAreAlike = are.stream().map(read::get).distinct().count() == 1;
        if (oldAreAlike ? newAreAlike || were.size() >= are.size() : newAreAlike && were.size() == are.size()) {
            for (int i = 0; i < Math.min(were.size(), are.size()); i++) {
                PartLine was = old.get(were.get(i));
                PartLine line = read.get(are.get(i));
                if (saysAllOf(line, was) || saysAllOf(was, line)) {
                    pair(were.get(i), are.get(i));
                }
            }
            return;
        }
        Map<Long, List<Integer>> oldOf = byQuantity(were, old);
        Map<Long, List<Integer>> newOf = byQuantity(are, read);
        if (oldOf.size() > 1 && were.size() == are.size() && oldOf.keySet().equals(newOf.keySet())) {
            oldOf.forEach((quantity, some) -> pairUnlessItMatters(some, newOf.getOrDefault(quantity, List.of())));
        }
    }

    private static Map<Long, List<Integer>> byQuantity(List<Integer> indexes, List<PartLine> lines) {
        return indexes.stream().collect(groupingBy(index -> lines.get(index).quantity()));
    }

    private void pairBy(
            Function<PartLine, Object> saying,
            IntPredicate oldOnes,
            IntPredicate newOnes,
            BiConsumer<List<Integer>, List<Integer>> pairing) {
        if (unpairedOld().findAny().isEmpty() || unpairedNew().noneMatch(newOnes)) {
            return;
        }
        Map<Object, List<Integer>> are =
                unpairedNew().filter(newOnes).boxed().collect(groupingBy(index -> saying.apply(read.get(index))));
        unpairedOld()
                .filter(oldOnes)
                .boxed()
                .collect(groupingBy(index -> saying.apply(old.get(index))))
                .forEach((said, were) -> pairing.accept(were, are.getOrDefault(said, List.of())));
    }

    void pair(int oldIndex, int newIndex) {
        origins[newIndex] = oldIndex;
        taken.set(oldIndex);
    }

    /** Takes an old line out of the running. */
    void drop(int oldIndex) {
        taken.set(oldIndex);
    }

    /** -1 for a new line. */
    int originOf(int newIndex) {
        return origins[newIndex];
    }

    IntStream unpairedOld() {
        return IntStream.range(0, old.size()).filter(index -> !taken.get(index));
    }

    IntStream unpairedNew() {
        return IntStream.range(0, read.size()).filter(index -> origins[index] < 0);
    }
}
