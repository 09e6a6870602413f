package org.acceptline.analysis.prediction;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.acceptline.analysis.prediction.bill.PartKind;
import org.acceptline.analysis.prediction.library.Suggester;
import org.acceptline.analysis.prediction.library.Suggestion;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The lines that lack a part type, in groups that one choice can settle. If none does, it is those whose type was confirmed.
 *
 * @param waiting how many lines lack a type
 */
public record TypeReview(List<Group> groups, int waiting) {
    static final int MOST_KINDS = 400;

    private static final int MOST_GROUPS = 80;

    /** In the order in which they are shown. */
    public enum Footing {
        NONE,
        GUESS,
        CLEAR,
        CONFIRMED
    }

    /** The lines of one kind, by their numbers from 1. */
    public record Item(PartLine first, List<Integer> numbers, String references, long quantity) {
        public int number() {
            return numbers.get(0);
        }
    }

    /** The type is empty if none is suggested. */
    public record Group(Footing footing, String type, String basis, List<Item> items) {
        public int number() {
            return items.get(0).number();
        }
    }

    private record Key(
            Footing footing, String type, @Nullable PartKind kind) {}

    public static TypeReview of(Snapshot snapshot, Suggester suggester) {
        List<PartLine> lines = snapshot.parts().lines();
        int waiting = (int) lines.stream()
                .filter(line -> line.lacksTypeIn(snapshot.library()))
                .count();
        Map<Map.Entry<PartKind, String>, List<Integer>> kinds = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            PartLine line = lines.get(i);
            if (waiting > 0 ? line.lacksTypeIn(snapshot.library()) : line.partType() != null) {
                kinds.computeIfAbsent(kindAndType(line), kind -> new ArrayList<>())
                        .add(i + 1);
            }
        }
        Map<Key, Group> groups = new LinkedHashMap<>();
        kinds.values().stream()
                .limit(MOST_KINDS)
                .map(numbers -> itemOf(numbers, lines))
                .forEach(item -> {
                    PartKind kind = PartKind.of(item.first());
                    Group own = waiting > 0
                            ? groupFor(suggester.suggest(kind))
                            : new Group(Footing.CONFIRMED, item.first().type(), "", new ArrayList<>());
                    // What is in doubt gets a picker of its own.
                    boolean alone = own.footing() == Footing.NONE || own.footing() == Footing.GUESS;
                    groups.computeIfAbsent(new Key(own.footing(), own.type(), alone ? kind : null), key -> own)
                            .items()
                            .add(item);
                });
        // The clear groups settle the most lines, so the limit falls on the others.
        return new TypeReview(
                groups.values().stream()
                        .sorted(comparing(Group::footing).reversed())
                        .limit(MOST_GROUPS)
                        .sorted(comparing(Group::footing))
                        .toList(),
                waiting);
    }

    /** What the lines of one item have in common. */
    public static Map.Entry<PartKind, String> kindAndType(PartLine line) {
        return Map.entry(PartKind.of(line), line.type());
    }

    private static Group groupFor(@Nullable Suggestion suggestion) {
        return suggestion == null
                ? new Group(Footing.NONE, "", "", new ArrayList<>())
                : new Group(
                        suggestion.guess() ? Footing.GUESS : Footing.CLEAR,
                        suggestion.partType(),
                        suggestion.basis(),
                        new ArrayList<>());
    }

    private static Item itemOf(List<Integer> numbers, List<PartLine> all) {
        List<PartLine> lines =
                numbers.stream().map(number -> all.get(number - 1)).toList();
        return new Item(
                lines.get(0),
                numbers,
                Words.shortened(
                        lines.stream()
                                .map(PartLine::reference)
                                .filter(Objects::nonNull)
                                .limit(30)
                                .collect(joining(", ")),
                        24),
                lines.stream().mapToLong(PartLine::quantity).sum());
    }

    /** How many lines its groups hold. */
    public int shown() {
        return groups.stream()
                .flatMap(group -> group.items().stream())
                .mapToInt(item -> item.numbers().size())
                .sum();
    }
}
