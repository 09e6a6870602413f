package org.acceptline.core.input;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A request that is not carried out. Throwing it rolls back whatever the request had stored. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Kind {
        INVALID,
        CONFLICT,
        FORBIDDEN,
        NOT_FOUND,
        TOO_LARGE,
        TOO_OFTEN
    }

    private final Kind kind;
    private final transient List<Problem> problems;
    private final transient Map<String, Object> more;

    public Refusal(Kind kind, List<Problem> problems) {
        this(kind, problems, Map.of());
    }

    /** {@code more} holds further members for the API's answer. */
    public Refusal(Kind kind, List<Problem> problems, Map<String, Object> more) {
        super(problems.stream().map(Problem::detail).collect(joining(" ")), null, false, false);
        this.kind = kind;
        this.problems = List.copyOf(problems);
        this.more = more;
    }

    public Refusal(Kind kind, String field, String message) {
        this(kind, List.of(new Problem(field, message)));
    }

    public static Refusal invalid(String field, String message) {
        return new Refusal(Kind.INVALID, field, message);
    }

    public static Refusal ambiguous(String field, String question, List<Problem.Choice> choices) {
        return new Refusal(Kind.INVALID, List.of(new Problem(field, question, choices)));
    }

    public static Refusal conflict(String field, String message) {
        return new Refusal(Kind.CONFLICT, field, message);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(Kind.FORBIDDEN, "", message);
    }

    public static Refusal notFound(String message) {
        return new Refusal(Kind.NOT_FOUND, "", message);
    }

    public static Refusal tooLarge(String field, String message) {
        return new Refusal(Kind.TOO_LARGE, field, message);
    }

    public Kind kind() {
        return kind;
    }

    public List<Problem> problems() {
        return problems;
    }

    public Map<String, Object> more() {
        return more;
    }

    private Refusal renamed(UnaryOperator<String> rename) {
        return new Refusal(
                kind,
                problems.stream()
                        .map(p -> new Problem(rename.apply(p.field()), p.message(), p.choices()))
                        .toList());
    }

    /** Runs {@code work}, and names its fields as parts of {@code parent} if it is refused. */
    public static <T> T under(String parent, Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw refusal.renamed(field -> field.isEmpty() || parent.isEmpty() ? parent + field : parent + "." + field);
        }
    }

    /** Runs {@code work}, and moves any problem with one field to the field that the user really filled in. */
    public static <T> T renaming(String from, String to, Supplier<T> work) {
        return renaming(Map.of(from, to), work);
    }

    public static <T> T renaming(Map<String, String> fields, Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw refusal.renamed(field -> fields.getOrDefault(field, field));
        }
    }
}
