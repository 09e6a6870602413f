package org.acceptline.analysis.prediction.bill;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.Redundancy;

/** What a new issue of a bill calls each of a prediction's assemblies: the same, or what a user says, or as its lines show. */
final class AssemblyMatches {
    /** Before an assembly's path: its new one, or that it is gone. */
    static final String OPTION = "assembly.";

    private static final int MOST_CHOICES = 12;

    private final Map<String, String> before;
    private final Map<String, String> now;

    /** By their keys in the old list. */
    private final Map<String, String> names = new HashMap<>();

    private final Set<String> gone = new HashSet<>();
    private final List<String> renamed = new ArrayList<>();

    /** By key, the file's assemblies that no old one is known to be. */
    private final Map<String, String> added;

    private final Contents oldContents;
    private final Contents newContents;

    /** Keys that both lists have, though their lines suggest that the name has passed to another assembly. */
    private final Set<String> contested;

    AssemblyMatches(List<PartLine> old, List<PartLine> read, Map<String, String> options) {
        before = PartsList.pathsOf(old);
        now = PartsList.pathsOf(read);
        oldContents = new Contents(now.isEmpty() ? List.of() : old);
        newContents = new Contents(before.isEmpty() ? List.of() : read);
        contested = oldContents.contestedIn(newContents);
        added = new LinkedHashMap<>(now);
        added.keySet().removeIf(key -> before.containsKey(key) && !contested.contains(key));
        Map<Set<List<String>>, Long> missing = before.keySet().stream()
                .filter(key -> !keepsItsName(key))
                .collect(groupingBy(oldContents::of, counting()));
        Map<Set<List<String>>, List<String>> arrived = added.keySet().stream().collect(groupingBy(newContents::of));
        // An assembly comes before those that are in it, which follow its new name.
        before.forEach((key, path) -> {
            String followed = PartsList.key(underNewParent(path));
            String said = options.get(OPTION + path);
            Set<List<String>> contents = oldContents.of(key);
            List<String> alike = arrived.getOrDefault(contents, List.of());
            if (Reissue.GONE.equals(said)) {
                gone.add(key);
            } else if (said != null) {
                rename(path, PartsList.assemblyIn(read, Set.of(), said));
            } else if (!followed.equals(key) && now.containsKey(followed)) {
                if (!oldContents.fitsANeighbourBetter(key, newContents, followed)
                        && !newContents.fitsANeighbourBetter(followed, oldContents, key)) {
                    adopt(key, followed);
                }
            } else if (keepsItsName(key)) {
                adopt(key, key);
            } else if (!contested.contains(key)
                    && alike.size() == 1
                    && missing.getOrDefault(contents, 0L) == 1
                    && added.containsKey(alike.get(0))
                    && !contested.contains(alike.get(0))) {
                rename(path, requireNonNull(now.get(alike.get(0))));
            }
        });
    }

    private boolean keepsItsName(String key) {
        return now.containsKey(key) && !contested.contains(key);
    }

    private void rename(String path, String name) {
        adopt(PartsList.key(path), PartsList.key(name));
        if (!path.equals(name)) {
            renamed.add(Texts.quote(path) + " is now " + Texts.quote(name));
        }
    }

    private void adopt(String oldKey, String newKey) {
        names.put(oldKey, requireNonNull(now.get(newKey)));
        added.remove(newKey);
    }

    private String underNewParent(String path) {
        String parent = PartsList.parentOf(path);
        return parent.isEmpty() ? path : nameOf(parent) + path.substring(parent.length());
    }

    /** One that is missing gets a name that the file does not have, so that nothing of it passes to a namesake. */
    String nameOf(String oldPath) {
        String name = names.get(PartsList.key(oldPath));
        if (name != null) {
            return name;
        }
        String followed = underNewParent(oldPath);
        return before.containsKey(PartsList.key(oldPath)) && now.containsKey(PartsList.key(followed))
                ? followed + " (earlier)"
                : followed;
    }

    List<String> renamed() {
        return renamed;
    }

    boolean isGone(String oldPath) {
        return !oldPath.isEmpty()
                && (gone.contains(PartsList.key(oldPath))
                        || (isMissing(oldPath) && isGone(PartsList.parentOf(oldPath))));
    }

    /** Whether the file has no assembly that is known to be this one. */
    boolean isMissing(String oldPath) {
        return !oldPath.isEmpty() && !names.containsKey(PartsList.key(oldPath));
    }

    boolean hasAdded() {
        return !added.isEmpty();
    }

    /** The outermost assembly around this one that is missing too, since its answer may settle the rest. */
    String outermostMissing(String oldPath) {
        String parent = PartsList.parentOf(oldPath);
        return hasAdded() && isMissing(parent) && !isGone(parent) ? outermostMissing(parent) : oldPath;
    }

    /** Offers first those that have most of its lines. */
    Problem question(String path, Redundancy redundancy) {
        Set<List<String>> contents = oldContents.of(PartsList.key(path));
        Map<String, Long> shared = added.keySet().stream()
                .collect(toMap(
                        key -> key,
                        key -> newContents.of(key).stream()
                                .filter(contents::contains)
                                .count()));
        return new Problem(
                OPTION + path,
                (now.containsKey(PartsList.key(path))
                                ? "The file seems to give another assembly the name of "
                                : "The file has no assembly ")
                        + Texts.quote(path)
                        + (redundancy.copies() > 1 ? ", which is " + redundancy.text() : "")
                        + ". What has become of it?",
                Stream.concat(
                                added.entrySet().stream()
                                        .sorted(comparingLong(one -> -shared.getOrDefault(one.getKey(), 0L)))
                                        .limit(MOST_CHOICES)
                                        .map(one -> new Problem.Choice("It is now " + one.getValue(), one.getValue())),
                                Stream.of(new Problem.Choice("It is gone, with what was set for it", Reissue.GONE)))
                        .toList());
    }
}
