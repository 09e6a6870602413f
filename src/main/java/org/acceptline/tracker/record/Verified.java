package org.acceptline.tracker.record;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record that passed, and the report on it. */
public record Verified(RecordHead head, List<WitnessStatement> witnesses, String report) {
    /** The report's lines on what came with the record, each after a line break. */
    static String linesOn(RecordHead head, List<WitnessStatement> witnesses, @Nullable String attachments) {
        Stream<String> sections = head.sectionsOrNone().stream().flatMap(Verified::linesOn);
        Stream<String> statements = witnesses.stream()
                .map(one -> line(
                        one.dissents() ? "DISSENT" : "Countersigned",
                        "by " + one.witness() + " at " + one.madeAt()
                                + (one.reason() == null ? "" : ": " + one.reason())));
        return Stream.concat(statements, sections).collect(joining())
                + (attachments == null ? "" : line("Attachments", attachments));
    }

    /** What bears on trust in the decision is given whole, and the rest is counted. */
    private static Stream<String> linesOn(RecordNotes.Section section) {
        return switch (section.title()) {
            case Dissents.EARLIER ->
                section.facts().stream().map(fact -> line("Earlier dissent", fact.label() + ": " + fact.value()));
            case EarlierTests.TITLE -> section.facts().stream().map(fact -> line("Earlier test", fact.value()));
            default ->
                Stream.of(line(
                        "On record", section.title() + ": " + section.facts().size()));
        };
    }

    private static String line(String label, String text) {
        return String.format("\n%-17s%s", label + ":", Verifier.oneLine(text));
    }
}
