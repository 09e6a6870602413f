package org.acceptline.tracker.imports;

import java.util.Locale;
import java.util.Set;
import org.acceptline.core.input.Problem;

/** What a word in a cell can be taken to mean. Users give the meaning of words that are not listed. */
enum Meaning {
    RUN("A run", "run|running|operation|operating|shift"),
    FAILURE("A failure", "failure|failures|fail|failed|fault|breakdown|f"),
    END(
            "The end of its hours, with no failure",
            "end|ended|end of test|test end|suspension|suspended|censored|survived|running|ok|s"),
    READING("Only a reading", "|reading|read|meter reading|ok|start|end|running"),
    NEW_METER(
            "A new meter, which starts at this reading",
            "meter replaced|meter replacement|new meter|meter changed|meter change|meter reset|meter swap|replaced meter|reset"),
    ZERO("Zero", "0"),
    INDEPENDENT("Independent", "independent|relevant|chargeable"),
    UNCLASSIFIED("Unclassified", "|unclassified"),
    DEPENDENT("Dependent", "dependent"),
    NON_RELEVANT("Non-relevant", "non relevant|nonrelevant|not relevant"),
    SKIP("Leave these rows out", "note");

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // made by Set.of
    private final Set<String> words;

    Meaning(String label, String words) {
        this.label = label;
        this.words = Set.of(words.split("\\|", -1));
    }

    boolean isMeantBy(String essence) {
        return words.contains(essence);
    }

    Problem.Choice choice() {
        return new Problem.Choice(label, toString());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
