package org.acceptline.core.input;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * One thing wrong with a request.
 *
 * @param field the field's name in the API and in forms; empty if the request as a whole is meant
 * @param choices the readings to pick from, where the value could mean more than one thing
 */
public record Problem(String field, String message, List<Choice> choices) {

    /** A reading of an ambiguous value, with a spelling of it that is not ambiguous. */
    public record Choice(String label, String value) {}

    public Problem(String field, String message) {
        this(field, message, List.of());
    }

    public String detail() {
        return field.isEmpty() ? message : field + ": " + message;
    }

    /** The message, with how to answer it if it is a question. */
    public String instruction() {
        return choices.isEmpty()
                ? message
                : message + " Set " + field + " to "
                        + choices.stream().map(Choice::value).collect(joining(" or ")) + ".";
    }
}
