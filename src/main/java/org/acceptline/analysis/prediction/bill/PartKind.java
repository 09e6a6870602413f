package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** All that a bill says of what a part is. Lines of one kind are the same part in different places. */
public record PartKind(
        String designator, String part, @Nullable String details) {
    public static PartKind of(PartLine line) {
        return new PartKind(Designators.prefix(line.reference()), line.part(), line.details());
    }

    /** The new lines, each with the type that was confirmed for its kind among the old, if they all had the same. */
    public static List<PartLine> withTypesOf(List<PartLine> old, List<PartLine> lines) {
        Map<PartKind, Set<String>> confirmed = old.stream()
                .filter(line -> line.partType() != null)
                .collect(groupingBy(PartKind::of, mapping(PartLine::type, toSet())));
        return confirmed.isEmpty()
                ? lines
                : lines.stream()
                        .map(line -> {
                            Set<String> types = confirmed.getOrDefault(of(line), Set.of());
                            return types.size() == 1
                                    ? line.withType(types.iterator().next())
                                    : line;
                        })
                        .toList();
    }

    /** In lower case, with no punctuation. */
    public String words() {
        return TableFile.words(part + " " + requireNonNullElse(details, ""));
    }
}
