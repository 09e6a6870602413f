package org.acceptline.core.reliability;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.acceptline.core.text.Words;

/**
 * A parts list as a tree of blocks in series. Where a stress is unknown, the higher rate is used.
 *
 * @param block all the copies together
 * @param count how many such groups stand in series
 */
public record Structure(String name, Redundancy redundancy, long count, Block block, List<Structure> members) {

    private record Kind(String part, double rate, Redundancy redundancy) {}

    public static Structure of(PartsList list, RateLibrary library) {
        Map<String, List<PartLine>> lines = list.lines().stream().collect(groupingBy(PartLine::assembly));
        Map<String, SortedSet<String>> children = new HashMap<>();
        for (String assembly : lines.keySet()) {
            for (String path = assembly; !path.isEmpty(); path = PartsList.parentOf(path)) {
                children.computeIfAbsent(PartsList.parentOf(path), parent -> new TreeSet<>())
                        .add(path);
            }
        }
        return assembly("", list, library, lines, children);
    }

    private static Structure assembly(
            String path,
            PartsList list,
            RateLibrary library,
            Map<String, List<PartLine>> lines,
            Map<String, SortedSet<String>> children) {
        List<Structure> members = new ArrayList<>();
        children.getOrDefault(path, new TreeSet<>())
                .forEach(child -> members.add(assembly(child, list, library, lines, children)));
        // Like lines are taken together, so a long list makes a small tree.
        Map<Kind, Long> redundant = new LinkedHashMap<>();
        double plainRate = 0;
        long plainParts = 0;
        for (PartLine line : lines.getOrDefault(path, List.of())) {
            double rate = line.rateIn(library).high() / 1e6;
            if (line.redundancy() == null) {
                plainRate += rate * line.quantity();
                plainParts += line.quantity();
            } else if (line.quantity() > 0) {
                redundant.merge(new Kind(line.part(), rate, line.redundancy()), line.quantity(), Long::sum);
            }
        }
        redundant.forEach((kind, count) -> members.add(new Structure(
                kind.part(), kind.redundancy(), count, kind.redundancy().of(new Block.Part(kind.rate())), List.of())));
        if (plainParts > 0 || members.isEmpty()) {
            members.add(new Structure(
                    Words.count(plainParts, "part") + " in series",
                    Redundancy.NONE,
                    1,
                    new Block.Part(plainRate),
                    List.of()));
        }
        Redundancy redundancy = list.redundancyOf(path);
        Block one = Block.Series.of(members.stream()
                .map(member -> new Block.Copies(member.block(), member.count()))
                .toList());
        return new Structure(path.substring(path.lastIndexOf('/') + 1), redundancy, 1, redundancy.of(one), members);
    }

    /** The chance that all its groups survive. */
    public Chance at(double hours) {
        return Chance.ofHazard(count * block.at(hours).hazard());
    }

    /** The path to the block that is likeliest to fail the system, followed down until it is redundant or has no members. */
    public List<Structure> weakest(double hours) {
        Structure worst = Collections.max(
                members, comparingDouble(member -> member.at(hours).hazard()));
        return worst.redundancy().copies() > 1 || worst.members().size() < 2
                ? List.of(worst)
                : Stream.concat(Stream.of(worst), worst.weakest(hours).stream()).toList();
    }
}
