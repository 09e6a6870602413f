package org.acceptline.tracker.imports.mapping;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Finds the layout of a sheet of trials, and its outcomes or counts. */
final class TrialColumns {
    static final String[] VERDICTS = {"trial passed", "trial failed", "failure"};
    private static final List<Field> COUNTS = List.of(Field.PASSED, Field.FAILURES, Field.TRIED);

    private TrialColumns() {}

    /** A sheet of trials may have no figures, so a word that a cell could hold, such as "Failed", must not mark its header. */
    static boolean isKnown(Header header) {
        return !header.is(VERDICTS)
                && !header.is("passes", "fails", "yes", "no", "undecided", "run", "idle", "end")
                && (Header.isKnown(header.text()) || header.is("outcome") || countNamedBy(header) != null);
    }

    /** As "Passed", "No. failed" and "Units tested" do. A share, such as "Passed (%)", is no count. */
    static @Nullable Field countNamedBy(Header header) {
        String name = Vocabulary.without(header.essence(), "trial filler").replaceFirst("^no ", "");
        if (header.written().contains("%")) {
            return null;
        } else if (Vocabulary.is(name, "passes")) {
            return Field.PASSED;
        } else if (Vocabulary.is(name, "fails") || header.is("failures")) {
            return Field.FAILURES;
        }
        return header.is("tried", "number tried") || Vocabulary.is(name, "tried") ? Field.TRIED : null;
    }

    /** From a table with only the columns that its user has chosen. */
    static Layout layout(Columns chosen) {
        Predicate<Column> counting = column -> countNamedBy(column.header()) != null
                && (!column.values().areText() || column.values().areFlags());
        Set<Field> counted = chosen.open(counting).stream()
                .map(column -> countNamedBy(column.header()))
                .collect(toSet());
        boolean many = chosen.anyOpen(counting.and(column -> !column.values().areFlags()));
        boolean outcomes = chosen.anyOpen(column ->
                column.is("outcome", "unsure outcome") && !column.values().isEmpty());
        boolean kinds = chosen.anyOpen(column -> column.words().equals("kind"));
        if (chosen.has(Field.OUTCOME)) {
            return Layout.TRIALS;
        } else if (chosen.has(Field.KIND) || (kinds && counted.equals(Set.of(Field.PASSED)))) {
            return Layout.LOG;
        }
        return COUNTS.stream().anyMatch(chosen::has)
                        || counted.size() > 1
                        || (many && !outcomes && !counted.contains(Field.TRIED))
                ? Layout.BATCHES
                : Layout.TRIALS;
    }

    static void claim(Columns columns) {
        COUNTS.forEach(field -> columns.claimOnly(field, column -> countNamedBy(column.header()) == field));
        columns.claimOnly(Field.OUTCOME, column -> column.is("outcome"));
        columns.claimOnly(
                Field.OUTCOME,
                column -> countNamedBy(column.header()) == Field.PASSED
                        || countNamedBy(column.header()) == Field.FAILURES);
        columns.claimOnly(Field.OUTCOME, column -> column.is("unsure outcome"));
        columns.claimOnly(
                Field.OUTCOME,
                column -> column.values().areAll(VERDICTS)
                        && !column.values().hasGaps()
                        && !column.is("notes", "unit")
                        && !column.mentions("of a person"));
    }
}
