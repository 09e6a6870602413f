package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The lines that a new issue of a bill puts in place of a prediction's own.
 *
 * @param notes what becomes of the values and lines that the file does not have
 */
public record Reissue(List<PartLine> lines, List<String> notes) {
    private record Place(PartKind kind, @Nullable String reference) {
        static Place of(PartLine line) {
            return new Place(PartKind.of(line), line.reference());
        }
    }

    /** With {@code keep}, a line keeps each value that the file leaves empty, and lines such as the bare board stay. */
    public static Reissue of(List<PartLine> old, List<PartLine> read, boolean keep) {
        Map<Place, List<PartLine>> byPlace = old.stream().collect(groupingBy(Place::of));
        Map<Map.Entry<Place, String>, List<PartLine>> byAssembly =
                old.stream().collect(groupingBy(Reissue::inAssembly));
        Map<PartKind, List<PartLine>> byKind = old.stream().collect(groupingBy(PartKind::of));
        Map<PartKind, Map<List<Boolean>, PartLine>> displaced = displaced(old, read);
        List<PartLine> lines = new ArrayList<>();
        List<String> completed = new ArrayList<>();
        List<String> moved = new ArrayList<>();
        for (PartLine line : read) {
            List<PartLine> same = line.assembly().isEmpty()
                    ? byPlace.getOrDefault(Place.of(line), List.of())
                    : byAssembly.getOrDefault(inAssembly(line), List.of());
            List<PartLine> alike = byKind.getOrDefault(PartKind.of(line), List.of());
            PartLine whole = same.size() == 1
                    ? completedBy(line, same.get(0), true)
                    : alike.size() == 1 ? completedBy(line, alike.get(0), false) : line;
            if (!whole.equals(line)) {
                completed.add(nameOf(line));
            }
            if (same.size() != 1
                    && displaced.getOrDefault(PartKind.of(line), Map.of()).values().stream()
                            .anyMatch(one -> !completedBy(line, one, true).equals(whole))) {
                moved.add(nameOf(line));
            }
            lines.add(keep ? whole : line);
        }
        Set<PartKind> kinds = read.stream().map(PartKind::of).collect(toSet());
        // Where the file gives every line a designator, one that has none did not come from it.
        boolean keepsUnplaced = keep && read.stream().allMatch(line -> line.reference() != null);
        List<String> stay = new ArrayList<>();
        List<String> go = new ArrayList<>();
        old.stream().filter(line -> !kinds.contains(PartKind.of(line))).forEach(line -> {
            if (keepsUnplaced && line.reference() == null) {
                lines.add(line);
                stay.add(nameOf(line));
            } else {
                go.add(nameOf(line));
            }
        });
        List<String> notes = new ArrayList<>();
        note(notes, "The present rates or other values are " + (keep ? "kept for " : "lost for "), completed);
        note(notes, "Their designators have changed, so not all of the present values carry over to ", moved);
        note(notes, "Not in the file, and kept since they have no designator: ", stay);
        note(notes, "Changed or not in the file, and so removed: ", go);
        return new Reissue(lines, notes);
    }

    private static Map.Entry<Place, String> inAssembly(PartLine line) {
        return Map.entry(Place.of(line), line.assembly());
    }

    /** By kind, the old lines whose place is gone. One stands for all that have the same fields filled, as a kind can have 200,000. */
    private static Map<PartKind, Map<List<Boolean>, PartLine>> displaced(List<PartLine> old, List<PartLine> read) {
        Set<Place> places = read.stream().map(Place::of).collect(toSet());
        return old.stream()
                .filter(line -> !places.contains(Place.of(line)))
                .collect(groupingBy(PartKind::of, toMap(Reissue::filled, line -> line, (first, other) -> first)));
    }

    private static List<Boolean> filled(PartLine line) {
        return List.of(
                !line.assembly().isEmpty(),
                line.stress() != null,
                line.ownRate() != null,
                line.redundancy() != null,
                line.critical(),
                line.life() != null,
                line.quality() != null);
    }

    /** A rate and a quality level belong to a part wherever it is. The rest belongs to its place. */
    private static PartLine completedBy(PartLine line, PartLine old, boolean samePlace) {
        PartLine placed = samePlace ? old : line;
        return new PartLine(
                line.assembly().isEmpty() ? placed.assembly() : line.assembly(),
                line.reference(),
                line.part(),
                line.quantity(),
                either(line.stress(), placed.stress()),
                either(line.ownRate(), old.ownRate()),
                line.ownRate() == null && old.ownRate() != null ? old.source() : line.source(),
                either(line.redundancy(), placed.redundancy()),
                line.critical() || placed.critical(),
                either(line.life(), placed.life()),
                line.details(),
                line.partType(),
                either(line.quality(), old.quality()));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    private static String nameOf(PartLine line) {
        return Words.shortened(requireNonNullElse(line.reference(), line.part()), 40);
    }

    private static void note(List<String> notes, String opening, List<String> names) {
        if (!names.isEmpty()) {
            notes.add(opening + Words.list(names) + ".");
        }
    }
}
