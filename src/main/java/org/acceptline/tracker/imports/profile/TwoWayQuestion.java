package org.acceptline.tracker.imports.profile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/** The questions about a file that have two answers. Each is an option, whose values are the answers. */
public enum TwoWayQuestion {
    AGAIN(
            "again",
            "same",
            "The same over again: add only what is new",
            "more",
            "More, besides what is logged: add all of it"),
    LOOK_ALIKE("lookAlike", "same", "They are one unit", "different", "They are two units"),
    LONG_ROW("longRow", "skip", "It is a mistake: leave the row out", "ran", "It ran that long, from that date on"),
    SAME_TIME("sameTime", "none", "It did not run", "day", "It ran for 24 hours"),
    MERGED("merged", "once", "It counts once", "each", "It counts in each of its cells"),
    LAST_ROW("lastRow", "total", "It is a total: leave it out", "data", "It is a row like the others"),
    SHEETS_ARE("sheetsAre", "parts", "They are all about one unit", "units", "Each is a unit, named by its sheet"),
    REPEATED_ON(
            "repeatedOn", "lost", "Its stop was not logged: count nothing in between", "ran", "It ran all that time"),
    REPEATED_FAILURE("repeatedFailure", "same", "It is still the same failure", "another", "It is another failure"),
    DISTANCE(
            "distance",
            "same",
            "Its figures are in the test's measure already",
            "convert",
            "Convert them, at 1.609344 km to the mile"),
    POINT("afterPoint", "decimals", "Decimals: 7.30 is 7 h 18 min", "minutes", "Minutes: 7.30 is 7 h 30 min"),
    HUMIDITY("humidityIn", "percent", "It is in per cent", "fraction", "It is a fraction: 0.85 is 85%");

    private final String option;

    @SuppressWarnings("ImmutableEnumChecker") // made by List.of
    private final List<Problem.Choice> choices;

    TwoWayQuestion(String option, String first, String firstLabel, String second, String secondLabel) {
        this.option = option;
        choices = List.of(new Problem.Choice(firstLabel, first), new Problem.Choice(secondLabel, second));
    }

    static Optional<TwoWayQuestion> named(String option) {
        return Arrays.stream(values()).filter(one -> one.option.equals(option)).findFirst();
    }

    public String option() {
        return option;
    }

    /** Whether the answer holds for every file of a kind. */
    boolean isLasting() {
        return this != AGAIN && this != LAST_ROW && this != LONG_ROW;
    }

    /** Null if the options do not answer it. */
    public @Nullable String answerIn(ImportOptions options) {
        String said = options.text(option);
        if (said != null
                && choices.stream().noneMatch(choice -> choice.value().equals(said))
                && !(this == AGAIN && options.replaces())) {
            String answers =
                    choices.get(0).value() + ", " + choices.get(1).value() + (this == AGAIN ? ", replace" : "");
            throw Refusal.invalid(option, Texts.quote(said) + " is not one of " + answers + ".");
        }
        return said;
    }

    /** Whether this is its answer. Asks, unless the options give one. */
    public boolean is(String answer, ImportOptions options, Supplier<String> question) {
        if (options.text(option) == null) {
            throw Refusal.ambiguous(option, question.get(), choices);
        }
        return answer.equals(answerIn(options));
    }
}
