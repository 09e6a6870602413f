package org.acceptline.support;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.junit.jupiter.api.function.Executable;

/** What a refusal says and asks. */
public final class Refusals {
    private Refusals() {}

    public static Problem problemOf(Executable refused) {
        return assertThrows(Refusal.class, refused).problems().get(0);
    }

    /** The option asked for and its answers, such as "dateOrder: dmy, mdy". */
    public static String questionOf(Executable refused) {
        return question(problemOf(refused));
    }

    public static String question(Problem problem) {
        List<String> answers =
                problem.choices().stream().map(Problem.Choice::value).toList();
        return problem.field() + ": " + String.join(", ", answers);
    }
}
