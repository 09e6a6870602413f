package org.acceptline.core.reliability;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a prediction, and the redundancy of those of its assemblies that have any, by path.
 *
 * @param designators by {@linkplain #key key}, those that a bill gave its assemblies; null if it gave none
 */
public record PartsList(
        List<PartLine> lines,
        SortedMap<String, Redundancy> assemblies,
        @Nullable SortedMap<String, String> designators) {
    public static final int MOST_LINES = 200_000;

    public PartsList {
        if (lines.size() > MOST_LINES) {
            throw Refusal.tooLarge("lines", "A parts list has at most " + Words.count(MOST_LINES, "line") + ".");
        }
    }

    public PartsList(List<PartLine> lines, SortedMap<String, Redundancy> assemblies) {
        this(lines, assemblies, null);
    }

    public static PartsList of(List<PartLine> lines) {
        return new PartsList(lines, new TreeMap<>());
    }

    public Redundancy redundancyOf(String path) {
        return assemblies.getOrDefault(path, Redundancy.NONE);
    }

    public static String parentOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** How many of a line's parts are running, with all the copies of it and of the assemblies above it. */
    public double running(PartLine line) {
        double count = (double) line.quantity() * line.arrangement().running();
        for (String path = line.assembly(); !path.isEmpty() && !assemblies.isEmpty(); path = parentOf(path)) {
            count *= redundancyOf(path).running();
        }
        return count;
    }

    /** Paths that differ only in letter case or spacing are one assembly. */
    public static String key(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_]+", "");
    }

    /** By key, each assembly that these lines are in or under, as it is first spelt. */
    public static Map<String, String> pathsOf(List<PartLine> lines) {
        Map<String, String> paths = new LinkedHashMap<>();
        lines.stream().map(PartLine::assembly).distinct().forEach(path -> spelt(path, paths));
        return paths;
    }

    private static String spelt(String path, Map<String, String> paths) {
        if (path.isEmpty()) {
            return path;
        }
        String parent = spelt(parentOf(path), paths);
        return paths.computeIfAbsent(
                key(path), key -> (parent.isEmpty() ? "" : parent + "/") + path.substring(path.lastIndexOf('/') + 1));
    }

    /** With one spelling for each assembly. Of two spellings that are arranged differently, one is left with no lines. */
    public PartsList speltAlike() {
        Map<String, String> paths = pathsOf(lines);
        SortedMap<String, Redundancy> arranged = new TreeMap<>(assemblies);
        assemblies.forEach((path, redundancy) -> {
            String usual = paths.getOrDefault(key(path), path);
            if (!usual.equals(path) && redundancy.equals(arranged.computeIfAbsent(usual, none -> redundancy))) {
                arranged.remove(path);
            }
        });
        Map<String, String> known = new HashMap<>();
        return new PartsList(
                lines.stream()
                        .map(line -> line.in(known.computeIfAbsent(line.assembly(), path -> spelt(path, paths))))
                        .toList(),
                arranged,
                designators);
    }

    /** The assemblies that have a redundancy and no line. */
    public List<String> strays() {
        if (assemblies.isEmpty()) {
            return List.of();
        }
        Set<String> empty = new TreeSet<>(assemblies.keySet());
        lines.stream().map(PartLine::assembly).distinct().forEach(assembly -> {
            for (String path = assembly; !path.isEmpty(); path = parentOf(path)) {
                empty.remove(path);
            }
        });
        return List.copyOf(empty);
    }

    /** Each of those in a sentence. */
    public List<String> unusedSettings() {
        return strays().stream()
                .map(path -> "The assembly " + Texts.quote(path) + " is set to "
                        + redundancyOf(path).text() + ", but no line is in it.")
                .toList();
    }

    /** The stresses and quality levels that change no rate, in sentences. Every line must have a rate. */
    public List<String> idleValues(RateLibrary library) {
        return Stream.of(
                        Map.entry(
                                "The stress is not used, since the rate does not depend on it, for ",
                                lines.stream().filter(line -> line.hasIdleStress(library))),
                        Map.entry(
                                "The quality level is not used, since the rate does not depend on it, for ",
                                lines.stream()
                                        .filter(line -> line.quality() != null
                                                && (!line.usesLibrary()
                                                        || library.qualityOf(line.type(), line.quality()) == null))))
                .flatMap(found -> {
                    List<String> parts =
                            found.getValue().map(PartLine::part).distinct().toList();
                    return parts.isEmpty() ? Stream.empty() : Stream.of(found.getKey() + Words.list(parts) + ".");
                })
                .toList();
    }

    /** The list's own spelling of a path that was typed, if some line is in that assembly or it already has an arrangement. */
    public static String assemblyIn(List<PartLine> lines, Set<String> arranged, @Nullable String typed) {
        String path = PartLine.path("assembly", typed);
        String found = arranged.contains(path) ? path : pathsOf(lines).get(key(path));
        if (found == null) {
            throw Refusal.invalid("assembly", "No line is in an assembly " + Texts.quote(path) + ".");
        }
        return found;
    }
}
