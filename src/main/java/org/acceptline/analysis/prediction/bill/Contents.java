package org.acceptline.analysis.prediction.bill;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.jspecify.annotations.Nullable;

/** What each assembly of a list holds, at any depth, by the assembly's key. */
final class Contents {
    /** A line, alone or with one of the things that tell look-alikes apart: its details, its quantity or its rate. */
    record Mark(String name, String part, @Nullable Object trait) {
        boolean isRate() {
            return trait instanceof Double;
        }
    }

    private final Map<String, Set<Mark>> marks = new HashMap<>();
    private final Map<String, List<String>> inner;

    Contents(List<PartLine> lines) {
        inner = PartsList.pathsOf(lines).keySet().stream().collect(groupingBy(PartsList::parentOf));
        lines.stream().collect(groupingBy(PartLine::assembly)).forEach((path, members) -> {
            Set<Mark> own = new HashSet<>();
            for (PartLine line : members) {
                String part = LineMatches.part(line);
                for (Object trait : new @Nullable Object[] {null, line.details(), line.quantity(), line.ownRate()}) {
                    own.add(new Mark(LineMatches.name(line), part, trait));
                }
            }
            for (String key = PartsList.key(path); !key.isEmpty(); key = PartsList.parentOf(key)) {
                marks.computeIfAbsent(key, first -> new HashSet<>()).addAll(own);
            }
        });
    }

    /** Empty for none. */
    Set<Mark> of(@Nullable String key) {
        return marks.getOrDefault(key, Set.of());
    }

    List<String> within(String key) {
        return inner.getOrDefault(key, List.of());
    }

    /** Equal for assemblies with the same lines, whatever rates were typed for them. */
    Object shapeOf(String key) {
        return List.of(
                heightOf(key), of(key).stream().filter(mark -> !mark.isRate()).collect(toSet()));
    }

    /** It tells an assembly from the only one in it. */
    private int heightOf(String key) {
        return 1 + within(key).stream().mapToInt(this::heightOf).max().orElse(0);
    }
}
