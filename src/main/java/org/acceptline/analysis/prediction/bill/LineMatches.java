package org.acceptline.analysis.prediction.bill;

import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;

/** Which of a prediction's lines each line of a new issue of its bill is. What is in doubt is left unpaired. */
final class LineMatches {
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

    /** By ever fewer of the things that the two say alike. */
    void pairThePlain() {
        // Of look-alikes, a rate in the file tells which is which, whatever their order or quantity.
        pairUnique(
                line -> Arrays.asList(place(line), line.reference(), part(line), line.details(), line.ownRate()),
                (was, line) -> line.ownRate() != null);
        pairEqual();
        BiPredicate<PartLine, PartLine> always = (was, line) -> true;
        BiPredicate<PartLine, PartLine> unplaced =
                (was, line) -> was.assembly().isEmpty() || line.assembly().isEmpty();
        // Another description may mean another part. A designator says which place it has, but not that it has the old
        // rate.
        BiPredicate<PartLine, PartLine> recognisable =
                (was, line) -> (line.reference() != null && (was.ownRate() == null || line.ownRate() != null))
                        || saysAllOf(line, was)
                        || saysAllOf(was, line);
        pairUnique(line -> Arrays.asList(place(line), line.reference(), part(line), line.details()), always);
        pairUnique(line -> Arrays.asList(place(line), line.reference(), part(line)), recognisable);
        pairUnique(line -> Arrays.asList(line.reference(), part(line), line.details(), line.quantity()), unplaced);
        pairUnique(line -> Arrays.asList(line.reference(), part(line), line.details()), unplaced);
        pairUnique(line -> Arrays.asList(line.reference(), part(line)), recognisable.and(unplaced));
        // Designators came or went. Whether a new one is redundant too is for a user to say.
        BiPredicate<PartLine, PartLine> regrouped =
                (was, line) -> was.redundancy() == null && !Collections.disjoint(designators(was), designators(line));
        pairUnique(line -> Arrays.asList(place(line), part(line), line.details()), regrouped);
        pairUnique(line -> Arrays.asList(part(line), line.details()), regrouped.and(unplaced));
    }

    private String place(PartLine line) {
        return keys.computeIfAbsent(line.assembly(), PartsList::key);
    }

    static String part(PartLine line) {
        return RateLibrary.key(line.part());
    }

    /** Whether a line has all the details of another. */
    static boolean saysAllOf(PartLine line, PartLine other) {
        return detailsOf(line).containsAll(detailsOf(other));
    }

    private static List<String> detailsOf(PartLine line) {
        String details = line.details();
        return details == null ? List.of() : List.of(details.split(" · ", -1));
    }

    private static Set<String> designators(PartLine line) {
        String reference = line.reference();
        return reference == null ? Set.of() : Set.copyOf(Designators.words(reference));
    }

    /** Lines that a file cannot tell apart are paired in their order, unless it would matter which of them is which. */
    private void pairEqual() {
        pairBy(
                line -> Arrays.asList(place(line), line.reference(), part(line), line.details(), line.quantity()),
                (were, are) -> {
                    boolean oldAreAlike = were.stream().map(old::get).distinct().count() == 1;
                    boolean newAreAlike = are.stream().map(read::get).distinct().count() == 1;
                    if (were.size() == are.size()
                            ? oldAreAlike || newAreAlike
                            : oldAreAlike && (newAreAlike || were.size() > are.size())) {
                        IntStream.range(0, Math.min(were.size(), are.size()))
                                .forEach(i -> pair(were.get(i), are.get(i)));
                    }
                });
    }

    private void pairUnique(Function<PartLine, Object> key, BiPredicate<PartLine, PartLine> allowed) {
        pairBy(key, (were, are) -> {
            if (were.size() == 1 && are.size() == 1 && allowed.test(old.get(were.get(0)), read.get(are.get(0)))) {
                pair(were.get(0), are.get(0));
            }
        });
    }

    private void pairBy(Function<PartLine, Object> key, BiConsumer<List<Integer>, List<Integer>> pairing) {
        Map<Object, List<Integer>> were = unpairedOld().boxed().collect(groupingBy(index -> key.apply(old.get(index))));
        if (!were.isEmpty()) {
            unpairedNew()
                    .boxed()
                    .collect(groupingBy(index -> key.apply(read.get(index))))
                    .forEach((shared, are) -> pairing.accept(were.getOrDefault(shared, List.of()), are));
        }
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
