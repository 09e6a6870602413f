package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Tells what a new issue of a bill does to a prediction, in one sentence for each kind of change. */
final class ReissueNotes {
    private final Map<String, List<String>> subjects = new LinkedHashMap<>();

    void add(String opening, String subject) {
        subjects.computeIfAbsent(opening, first -> new ArrayList<>()).add(subject);
    }

    void add(String opening, PartLine line) {
        add(opening, nameOf(line));
    }

    /** Names each setting that is not simply as the file gives it and as it was. A new line was nothing. */
    void settings(@Nullable PartLine was, PartLine given, PartLine now) {
        for (Setting setting : Setting.values()) {
            Object before = was == null ? null : setting.in(was);
            Object after = setting.in(now);
            if (setting.in(given) != null) {
                if (was != null && !Objects.equals(before, after)) {
                    add(
                            "The file changes the " + setting + " of ",
                            nameOf(now) + " from " + setting.textIn(was) + " to " + setting.textIn(now));
                }
            } else if (after != null) {
                add(
                        after.equals(before)
                                ? "The present " + setting + " is kept for "
                                : "Given the " + setting + " that the same part has elsewhere in the list: ",
                        now);
            } else if (before != null) {
                add("The present " + setting + " is lost for ", now);
            }
        }
    }

    void removed(PartLine line) {
        add(
                "Not in the file, and so removed: ",
                nameOf(line)
                        + (line.redundancy() != null
                                ? " (" + line.arrangement().text() + ")"
                                : line.critical() ? " (critical)" : ""));
    }

    /** The old line has its assembly's present name. */
    void line(PartLine was, PartLine now) {
        if (!labelOf(was).equals(labelOf(now))) {
            add("Taken as the same line: ", labelOf(was) + " is now " + nameOf(now));
        }
        if (!was.assembly().equals(now.assembly())
                && !PartsList.key(was.assembly()).equals(PartsList.key(now.assembly()))) {
            add("Moved: ", labelOf(now) + " from " + placeOf(was) + " to " + placeOf(now));
        }
        if (was.quantity() != now.quantity()) {
            add("The file changes the quantity of ", nameOf(now) + " from " + was.quantity() + " to " + now.quantity());
        }
    }

    private static String placeOf(PartLine line) {
        return line.assembly().isEmpty() ? "the top level" : line.assembly();
    }

    private static String labelOf(PartLine line) {
        return Words.shortened(requireNonNullElse(line.reference(), line.part()), 40);
    }

    private static String nameOf(PartLine line) {
        return labelOf(line) + inAssembly(line);
    }

    private static String inAssembly(PartLine line) {
        return line.assembly().isEmpty() ? "" : " in " + line.assembly();
    }

    /** With enough to tell it from the lines that it could be. */
    static String described(PartLine line) {
        String details = line.details();
        return "“" + (line.reference() == null ? "" : labelOf(line) + ", ") + line.quantity() + " × "
                + Words.shortened(line.part() + (details == null ? "" : ", " + details), 80) + "”" + inAssembly(line)
                + (line.ownRate() == null ? "" : " at " + Setting.RATE.textIn(line));
    }

    List<String> sentences() {
        return subjects.entrySet().stream()
                .map(note -> note.getKey() + Words.list(note.getValue()) + ".")
                .toList();
    }
}
