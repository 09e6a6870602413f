package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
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
        if (old.stream().allMatch(line -> line.partType() == null)) {
            return lines;
        }
        Map<PartKind, String> confirmed = old.stream()
                .collect(toMap(
                        PartKind::of,
                        line -> requireNonNullElse(line.partType(), ""),
                        (one, other) -> one.equals(other) ? one : ""));
        return lines.stream()
                .map(line -> {
                    String type = confirmed.getOrDefault(of(line), "");
                    return type.isEmpty() ? line : line.withType(type);
                })
                .toList();
    }

    /** In lower case, with no punctuation. */
    public String words() {
        return TableFile.words(part + " " + requireNonNullElse(details, ""));
    }
}
