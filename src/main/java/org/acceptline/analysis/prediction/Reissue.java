package org.acceptline.analysis.prediction;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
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
record Reissue(List<PartLine> lines, List<String> notes) {
    private static final String VALUES = "rates or other values";

    private record Place(PartKind kind, @Nullable String reference) {
        static Place of(PartLine line) {
            return new Place(PartKind.of(line), line.reference());
        }
    }

    /** With {@code keep}, a line keeps each value that the file leaves empty, and lines such as the bare board stay. */
    static Reissue of(List<PartLine> old, List<PartLine> read, boolean keep) {
        Map<Place, List<PartLine>> byPlace = old.stream().collect(groupingBy(Place::of));
        Map<PartKind, List<PartLine>> byKind = old.stream().collect(groupingBy(PartKind::of));
        List<PartLine> lines = new ArrayList<>();
        Set<Place> places = read.stream().map(Place::of).collect(toSet());
        List<String> completed = new ArrayList<>();
        List<String> moved = new ArrayList<>();
        for (PartLine line : read) {
            List<PartLine> same = byPlace.getOrDefault(Place.of(line), List.of()).stream()
                    .filter(one -> line.assembly().isEmpty() || line.assembly().equals(one.assembly()))
                    .toList();
            List<PartLine> alike = byKind.getOrDefault(PartKind.of(line), List.of());
            PartLine whole = same.size() == 1
                    ? completedBy(line, same.get(0), true)
                    : alike.size() == 1 ? completedBy(line, alike.get(0), false) : line;
            if (!whole.equals(line)) {
                completed.add(nameOf(line));
            }
            if (same.size() != 1
                    && alike.stream()
                            .anyMatch(one -> !places.contains(Place.of(one))
                                    && !completedBy(line, one, true).equals(whole))) {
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
        note(notes, "The present " + VALUES + (keep ? " are kept for " : " are lost for "), completed);
        note(notes, "Their designators have changed, so not all of the present values carry over to ", moved);
        note(notes, "Not in the file, and kept since they have no designator: ", stay);
        note(notes, "Changed or not in the file, and so removed: ", go);
        return new Reissue(lines, notes);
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
