package org.acceptline.analysis.prediction;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;

/** Everything that a prediction's results follow from. An issued report stores one, so its component names are a format. */
public record Snapshot(
        String equipment, BigDecimal requiredHours, BigDecimal missionHours, RateLibrary library, PartsList parts) {

    /** The part types that have no rate, as they were typed. */
    public List<String> unknownParts() {
        return parts.lines().stream()
                .filter(line -> line.ownRate() == null && !library.knows(line.part()))
                .collect(toMap(
                        line -> RateLibrary.key(line.part()), PartLine::part, (first, later) -> first, TreeMap::new))
                .values()
                .stream()
                .toList();
    }

    /** The same, with only the rates that its lines use. */
    Snapshot frozen() {
        SortedMap<String, RateLibrary.Rate> used = new TreeMap<>(library.rates());
        used.keySet()
                .retainAll(parts.lines().stream()
                        .map(line -> RateLibrary.key(line.part()))
                        .collect(toSet()));
        return new Snapshot(
                equipment, requiredHours, missionHours, new RateLibrary(library.name(), library.source(), used), parts);
    }
}
