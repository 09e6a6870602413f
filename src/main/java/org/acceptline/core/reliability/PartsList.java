package org.acceptline.core.reliability;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** The lines of a prediction, and the redundancy of those of its assemblies that have any, by path. */
public record PartsList(List<PartLine> lines, SortedMap<String, Redundancy> assemblies) {
    public static final int MOST_LINES = 200_000;

    public PartsList {
        if (lines.size() > MOST_LINES) {
            throw Refusal.tooLarge("lines", "A parts list has at most " + Words.count(MOST_LINES, "line") + ".");
        }
    }

    public static PartsList of(List<PartLine> lines) {
        return new PartsList(lines, new TreeMap<>());
    }

    public Redundancy redundancyOf(String path) {
        return assemblies.getOrDefault(path, Redundancy.NONE);
    }

    static String parentOf(String path) {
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

    /** The path that was typed, if some line is in that assembly or it already has an arrangement. */
    public static String assemblyIn(List<PartLine> lines, Set<String> arranged, @Nullable String typed) {
        String path = PartLine.path("assembly", typed);
        if (path.isEmpty()
                || (!arranged.contains(path)
                        && lines.stream().noneMatch(line -> (line.assembly() + "/").startsWith(path + "/")))) {
            throw Refusal.invalid("assembly", "No line is in an assembly " + Texts.quote(path) + ".");
        }
        return path;
    }
}
