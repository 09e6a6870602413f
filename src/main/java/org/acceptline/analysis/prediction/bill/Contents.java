package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;

/** What each assembly of a list holds, by the assembly's key. That tells which it is when its name does not. */
final class Contents {
    /** A line that more changed assemblies have points to none of them. */
    private static final int MOST_HOLDERS = 20;

    /** For each line its place under the assembly, its designators or else its details, and its part. */
    private final Map<String, Set<List<String>>> lines = new HashMap<>();

    /** The same, and each once more with its quantity and rate, which tell look-alikes apart. */
    private final Map<String, Set<List<String>>> marks = new HashMap<>();

    Contents(List<PartLine> list) {
        list.stream()
                .collect(groupingBy(line -> PartsList.key(line.assembly())))
                .forEach((whole, members) -> {
                    for (String key = whole; !key.isEmpty(); key = PartsList.parentOf(key)) {
                        String place = whole.substring(key.length());
                        Set<List<String>> held = lines.computeIfAbsent(key, first -> new HashSet<>());
                        Set<List<String>> marked = marks.computeIfAbsent(key, first -> new HashSet<>());
                        for (PartLine line : members) {
                            String name = requireNonNullElse(line.reference(), String.valueOf(line.details()));
                            String part = LineMatches.part(line);
                            List<String> plain = List.of(place, name, part);
                            held.add(plain);
                            marked.add(plain);
                            marked.add(List.of(place, name, part, line.quantity() + " " + line.ownRate()));
                        }
                    }
                });
    }

    Set<List<String>> of(String key) {
        return lines.getOrDefault(key, Set.of());
    }

    /**
     * The keys in both lists that are in doubt: an old assembly and a new one of another name have more in common than
     * either has with its own namesake.
     */
    Set<String> contestedIn(Contents next) {
        Map<String, Long> withNamesake = new HashMap<>();
        marks.keySet().forEach(key -> withNamesake.put(key, shared(key, next, key)));
        Map<List<String>, List<String>> holders = new HashMap<>();
        next.marks.forEach((key, marked) -> {
            if (withNamesake.getOrDefault(key, 0L) < marked.size()) {
                marked.forEach(mark -> holders.computeIfAbsent(mark, first -> new ArrayList<>())
                        .add(key));
            }
        });
        Set<String> contested = new HashSet<>();
        marks.forEach((key, marked) -> marked.stream()
                .map(mark -> holders.getOrDefault(mark, List.of()))
                .filter(some -> some.size() <= MOST_HOLDERS)
                .flatMap(List::stream)
                .distinct()
                .filter(other -> shared(key, next, other)
                        > Math.max(withNamesake.getOrDefault(key, 0L), withNamesake.getOrDefault(other, 0L)))
                .forEach(other -> contested.addAll(List.of(key, other))));
        contested.removeIf(key -> !marks.containsKey(key) || !next.marks.containsKey(key));
        return contested;
    }

    /** Whether one of the other list's assemblies that stands beside this one there has more of ours. */
    boolean fitsANeighbourBetter(String key, Contents next, String otherKey) {
        if (of(key).equals(next.of(otherKey))) {
            return false;
        }
        long fit = shared(key, next, otherKey);
        String parent = PartsList.parentOf(otherKey);
        return next.marks.keySet().stream()
                .anyMatch(one -> PartsList.parentOf(one).equals(parent) && shared(key, next, one) > fit);
    }

    private long shared(String key, Contents next, String otherKey) {
        Set<List<String>> other = next.marks.getOrDefault(otherKey, Set.of());
        return marks.getOrDefault(key, Set.of()).stream()
                .filter(other::contains)
                .count();
    }
}
