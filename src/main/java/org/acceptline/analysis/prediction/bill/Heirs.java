package org.acceptline.analysis.prediction.bill;

import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;

/** Where one old line has become several, each of them takes its settings. */
record Heirs(List<PartLine> old, List<PartLine> next, LineMatches matches) {

    /** Of a line whose designators, and no others, are now on several lines of its part and assembly. The first is paired with it. */
    void ofSplitLines(IntPredicate hasPlace) {
        Map<List<String>, Integer> holders = new HashMap<>();
        matches.unpairedNew()
                .forEach(index -> marksOf(next.get(index)).forEach(mark -> holders.putIfAbsent(mark, index)));
        for (int index : matches.unpairedOld().filter(hasPlace).toArray()) {
            PartLine was = old.get(index);
            Set<List<String>> marks = marksOf(was);
            List<Integer> heirs = marks.stream()
                    .map(mark -> holders.getOrDefault(mark, -1))
                    .distinct()
                    .sorted()
                    .toList();
            if (heirs.size() > 1 && heirs.stream().allMatch(heir -> heir >= 0 && isPartOf(heir, was, marks))) {
                matches.pair(index, heirs.get(0));
                heirs.stream().skip(1).forEach(heir -> inherit(heir, was));
            }
        }
    }

    private boolean isPartOf(int heir, PartLine was, Set<List<String>> marks) {
        PartLine line = next.get(heir);
        return matches.originOf(heir) < 0
                && marks.containsAll(marksOf(line))
                && (LineMatches.saysAllOf(line, was) || LineMatches.saysAllOf(was, line));
    }

    private static Set<List<String>> marksOf(PartLine line) {
        Set<List<String>> marks = new HashSet<>();
        Designators.each(line.reference())
                .forEach(designator ->
                        marks.add(List.of(PartsList.key(line.assembly()), LineMatches.part(line), designator)));
        return marks;
    }

    /** In a further copy of an assembly, where the older copies of that row agree. */
    void inNewCopies(BillOfMaterials bill) {
        if (bill.copies().isEmpty()) {
            return;
        }
        for (List<Integer> copies : IntStream.range(0, next.size())
                .boxed()
                .collect(groupingBy(bill::rowOf))
                .values()) {
            List<PartLine> were = copies.stream()
                    .map(matches::originOf)
                    .filter(origin -> origin >= 0)
                    .map(old::get)
                    .toList();
            if (were.stream().map(Setting::allOf).distinct().count() == 1) {
                copies.stream()
                        .filter(index -> matches.originOf(index) < 0)
                        .forEach(index -> inherit(index, were.get(0)));
            }
        }
    }

    private void inherit(int heir, PartLine was) {
        next.set(heir, Setting.completed(next.get(heir), was, false));
    }
}
