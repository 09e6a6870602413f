package org.acceptline.analysis.prediction;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.acceptline.core.reliability.Catalogue;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.jspecify.annotations.Nullable;

/** Everything that a prediction's results follow from. An issued report stores one, so its component names are a format. */
public record Snapshot(
        String equipment, BigDecimal requiredHours, BigDecimal missionHours, RateLibrary library, PartsList parts) {

    /** The part types that have no rate, as they were typed. */
    public List<String> unknownParts() {
        return parts.lines().stream()
                .filter(line -> line.lacksTypeIn(library))
                .collect(toMap(
                        line -> RateLibrary.key(line.type()), PartLine::type, (first, later) -> first, TreeMap::new))
                .values()
                .stream()
                .toList();
    }

    /** How the library's row for a line was got; null if it does not say, or the line takes no rate from it. */
    public @Nullable String standingOf(PartLine line) {
        Catalogue.PartType row = line.usesLibrary() ? library.rowOf(line.type()) : null;
        return row == null ? null : row.standing();
    }

    /** The same, with only the rates that its lines use. */
    public Snapshot frozen() {
        Set<String> used =
                parts.lines().stream().map(line -> RateLibrary.key(line.type())).collect(toSet());
        return new Snapshot(equipment, requiredHours, missionHours, library.only(used), parts);
    }
}
