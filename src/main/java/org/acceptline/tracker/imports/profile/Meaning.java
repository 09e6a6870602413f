package org.acceptline.tracker.imports.profile;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.acceptline.core.input.Problem;
import org.jspecify.annotations.Nullable;

/** What a word in a cell can be taken to mean. Users give the meaning of words that are not listed. */
public enum Meaning {
    RUN("Running", "run"),
    IDLE("Not running, and no failure", "idle"),
    FAILURE("A failure", "failure"),
    RAN_TO_FAILURE("It ran for this row's time, and then failed"),
    END("The end of its hours, with no failure", "end", "survived", "passed", "still on"),
    BEGIN("The test begins to watch it: what came before does not count", "watch begins"),
    READING("Only a reading", "reading", "passed", "end", "run", "idle"),
    NEW_METER("A new meter, which starts at this reading", "new meter"),
    PASS("A pass"),
    BURN_IN("Burn-in, which is not counted", "burn in"),
    COUNTED("Part of the test, and counted", "counted phase"),
    ZERO("Zero"),
    USUAL("The test's own stress"),
    ABOVE("The same as in the row above"),
    INDEPENDENT("Independent", "independent"),
    UNCLASSIFIED("Unclassified", "unclassified"),
    DEPENDENT("Dependent", "dependent"),
    NON_RELEVANT("Non-relevant", "non relevant"),
    SKIP("Leave these rows out");

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // made by Set.copyOf
    private final Set<String> words;

    Meaning(String label, String... groups) {
        this.label = label;
        words = Set.copyOf(Vocabulary.of(groups));
    }

    /** The first of these that the word can mean. */
    public static @Nullable Meaning among(List<Meaning> possible, String plain) {
        for (Meaning meaning : possible) {
            if (meaning.words.contains(plain)) {
                return meaning;
            }
        }
        return null;
    }

    /** 1 for a mark that says yes, 0 for an empty cell or one that says no, and otherwise −1. */
    public static int markOf(String cell, String plain) {
        if (isBlank(cell) || Vocabulary.is(plain, "no")) {
            return 0;
        }
        return cell.matches("[✓✔✗✘×☑☒●○〇*]") || Vocabulary.is(plain, "yes") ? 1 : -1;
    }

    public Problem.Choice choice() {
        return new Problem.Choice(label, toString());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static boolean isBlank(String cell) {
        return cell.isEmpty() || (cell.length() == 1 && "-–—".contains(cell));
    }
}
