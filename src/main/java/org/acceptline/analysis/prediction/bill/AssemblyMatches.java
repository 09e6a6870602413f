package org.acceptline.analysis.prediction.bill;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.bill.Contents.Mark;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.Redundancy;
import org.jspecify.annotations.Nullable;

/**
 * Which of a file's assemblies each of a prediction's is. A user can say. Otherwise its name proposes one, or failing
 * that its lines do, and that stands only if the lines and designators leave no doubt. One that is in doubt is missing.
 */
final class AssemblyMatches {
    private static final int MOST_CHOICES = 12;

    /** Paths by their keys. */
    private final Map<String, String> before;

    private final Map<String, String> now;

    /** The file's assemblies that no old one is known to be. */
    private final Map<String, String> unclaimed;

    /** From an old key to a new one. */
    private final Map<String, String> pairs = new LinkedHashMap<>();

    private final Set<String> gone = new HashSet<>();
    private final Map<String, String> oldDesignators;
    private final Map<String, String> newDesignators;
    private final Contents old;
    private final Contents next;

    /** From a key that only the old list has, to the one that only the file has and that alone has the same lines. */
    private final Map<String, String> lookAlikes = new HashMap<>();

    AssemblyMatches(PartsList present, List<PartLine> read, Map<String, String> designators, Answers answers) {
        oldDesignators = requireNonNullElse(present.designators(), Map.of());
        newDesignators = designators;
        before = PartsList.pathsOf(present.lines());
        now = PartsList.pathsOf(read);
        unclaimed = new LinkedHashMap<>(now);
        old = new Contents(now.isEmpty() ? List.of() : present.lines());
        next = new Contents(before.isEmpty() ? List.of() : read);
        before.forEach((key, path) -> obey(key, Answers.ASSEMBLY + path, answers.take(Answers.ASSEMBLY + path)));
        Map<Object, List<String>> arrived = byShape(now, before, next::shapeOf);
        byShape(before, now, old::shapeOf).forEach((shape, keys) -> {
            if (keys.size() == 1 && arrived.getOrDefault(shape, List.of()).size() == 1) {
                lookAlikes.put(keys.get(0), requireNonNull(arrived.get(shape)).get(0));
            }
        });
        pairWithin("");
    }

    private static Map<Object, List<String>> byShape(
            Map<String, String> paths, Map<String, String> others, Function<String, Object> shape) {
        return paths.keySet().stream().filter(key -> !others.containsKey(key)).collect(groupingBy(shape));
    }

    private void obey(String key, String option, @Nullable String said) {
        if (Answers.GONE.equals(said)) {
            gone.add(key);
        } else if (said != null) {
            String named = PartsList.key(PartLine.path(option, said));
            if (!pair(key, named)) {
                throw Refusal.invalid(
                        option,
                        now.containsKey(named)
                                ? "Two assemblies are said to be " + Texts.quote(said)
                                        + ". Only one can be. If they have been joined, say that the other is gone."
                                : "The file has no assembly " + Texts.quote(said) + ".");
            }
        }
    }

    private boolean pair(String oldKey, String newKey) {
        return unclaimed.remove(newKey) != null && pairs.put(oldKey, newKey) == null;
    }

    /** An assembly comes before those that are in it, which follow its new name. */
    private void pairWithin(String parent) {
        String home = parent.isEmpty() ? "" : pairs.get(parent);
        Map<String, @Nullable String> proposed = new LinkedHashMap<>();
        Map<String, @Nullable String> proposers = new HashMap<>();
        if (home != null) {
            next.within(home).stream().filter(unclaimed::containsKey).forEach(key -> proposers.put(key, null));
        }
        for (String key : old.within(parent)) {
            if (!pairs.containsKey(key) && !gone.contains(key)) {
                String namesake = PartsList.key(nameOf(requireNonNull(before.get(key))));
                String other = proposers.containsKey(namesake) ? namesake : lookAlikes.get(key);
                proposed.put(key, other);
                if (other != null) {
                    proposers.put(other, key);
                }
            }
        }
        Set<Mark> left = unexplained(proposed, old, next);
        Set<Mark> came = unexplained(proposers, next, old);
        Set<String> reshuffled = reshuffled(proposed, proposers);
        proposed.forEach((key, other) -> {
            if (other != null
                    && !reshuffled.contains(stemOf(key))
                    && agree(old.of(key), next.of(other), left, came)
                    && !hasARival(key, other, proposers)) {
                pair(key, other);
            }
        });
        old.within(parent).forEach(this::pairWithin);
    }

    /** Whether the designators speak against a pair, or a newcomer has as good a claim to one whose name is gone. */
    private boolean hasARival(String key, String other, Map<String, @Nullable String> proposers) {
        String designator = oldDesignators.get(key);
        if (designator != null && newDesignators.containsKey(other)) {
            return !designator.equals(newDesignators.get(other));
        }
        return proposers.keySet().stream()
                .filter(rival -> !(other + "/").startsWith(rival + "/"))
                .anyMatch(rival -> (designator != null && designator.equals(newDesignators.get(rival)))
                        || (other.equals(lookAlikes.get(key))
                                && proposers.get(rival) == null
                                && lacking(old.of(key), next.of(rival)).allMatch(Mark::isRate)));
    }

    /** What each of these assemblies holds and its counterpart does not. */
    private static Set<Mark> unexplained(Map<String, @Nullable String> counterparts, Contents own, Contents other) {
        return counterparts.entrySet().stream()
                .flatMap(one -> lacking(own.of(one.getKey()), other.of(one.getValue())))
                .collect(toSet());
    }

    private static Stream<Mark> lacking(Set<Mark> marks, Set<Mark> others) {
        return marks.stream().filter(mark -> !others.contains(mark));
    }

    /**
     * Whether two have a line in common that points to no neighbour, and have traded none with a neighbour. A new
     * neighbour is no rival to one of which the file says nothing new.
     */
    private static boolean agree(Set<Mark> were, Set<Mark> are, Set<Mark> left, Set<Mark> came) {
        boolean nothingNew = were.containsAll(are);
        return were.stream()
                        .anyMatch(mark ->
                                are.contains(mark) && !left.contains(mark) && (nothingNew || !came.contains(mark)))
                && lacking(were, are).noneMatch(came::contains)
                && lacking(are, were).noneMatch(left::contains);
    }

    /** The names of rows that are numbered only by their order. That says nothing once any of them has changed. */
    private Set<String> reshuffled(Map<String, @Nullable String> proposed, Map<String, @Nullable String> proposers) {
        Set<String> numbered = Stream.concat(proposed.keySet().stream(), proposers.keySet().stream())
                .filter(key -> key.matches(".*\\(\\d+\\)"))
                .map(AssemblyMatches::stemOf)
                .collect(toSet());
        return Stream.concat(
                        proposed.keySet().stream().filter(key -> hasChanged(key, proposed.get(key))),
                        proposers.keySet().stream().filter(key -> proposers.get(key) == null))
                .map(AssemblyMatches::stemOf)
                .filter(numbered::contains)
                .collect(toSet());
    }

    private boolean hasChanged(String key, @Nullable String other) {
        return !old.of(key).containsAll(next.of(other))
                || !lacking(old.of(key), next.of(other)).allMatch(Mark::isRate);
    }

    private static String stemOf(String key) {
        return key.substring(key.lastIndexOf('/') + 1).replaceFirst("\\(\\d+\\)$", "");
    }

    /** One that is missing keeps its own name, under its parent's new one. */
    String nameOf(String oldPath) {
        String name = now.get(pairs.get(PartsList.key(oldPath)));
        return name != null ? name : underNewParent(oldPath);
    }

    private String underNewParent(String path) {
        String parent = PartsList.parentOf(path);
        return parent.isEmpty() ? path : nameOf(parent) + path.substring(parent.length());
    }

    /** The file's, and for the rest those that they had. */
    Map<String, String> designators() {
        Map<String, String> all = new HashMap<>(newDesignators);
        pairs.forEach((key, other) -> all.computeIfAbsent(other, none -> oldDesignators.get(key)));
        return all;
    }

    /** Less those that only follow their parents. */
    Stream<String> renamed() {
        return before.values().stream()
                .filter(path -> !PartsList.key(nameOf(path)).equals(PartsList.key(underNewParent(path))))
                .map(path -> Texts.quote(path) + " is now " + Texts.quote(nameOf(path)));
    }

    /** Whether a user has said so. */
    boolean isGone(String oldPath) {
        return gone.contains(PartsList.key(oldPath));
    }

    boolean isMissing(String oldPath) {
        return !oldPath.isEmpty() && !pairs.containsKey(PartsList.key(oldPath));
    }

    /** Whether it is missing, and nobody has said what has become of it. */
    boolean isOpen(String oldPath) {
        return isMissing(oldPath) && !isGone(oldPath);
    }

    boolean hasANamesake(String oldPath) {
        return now.containsKey(PartsList.key(nameOf(oldPath)));
    }

    Collection<String> unclaimed() {
        return unclaimed.values();
    }

    /** The answer for that may settle those in it. */
    String outermostOpen(String oldPath) {
        String parent = PartsList.parentOf(oldPath);
        return isOpen(parent) ? outermostOpen(parent) : oldPath;
    }

    /** Offers first those that have most of its lines, and of those its namesake. */
    Problem question(String path, Redundancy redundancy) {
        Set<Mark> marks = old.of(PartsList.key(path));
        String namesake = PartsList.key(nameOf(path));
        Map<String, Long> likeness = new HashMap<>();
        unclaimed
                .keySet()
                .forEach(key -> likeness.put(
                        key,
                        2 * next.of(key).stream().filter(marks::contains).count() + (key.equals(namesake) ? 1 : 0)));
        Stream<Problem.Choice> candidates = unclaimed.entrySet().stream()
                .sorted(comparingLong(one -> -likeness.getOrDefault(one.getKey(), 0L)))
                .limit(MOST_CHOICES)
                .map(one -> new Problem.Choice(
                        (one.getKey().equals(namesake) ? "It is still " : "It is now ") + one.getValue(),
                        one.getValue()));
        return new Problem(
                Answers.ASSEMBLY + path,
                (hasANamesake(path) ? "The file's lines do not show that it still has " : "The file has no assembly ")
                        + Texts.quote(path)
                        + (redundancy.copies() > 1 ? ", which is " + redundancy.text() : "")
                        + ". What has become of it?",
                Stream.concat(
                                candidates,
                                Stream.of(new Problem.Choice("It is gone, with any redundancy", Answers.GONE)))
                        .toList());
    }
}
