package org.acceptline.tracker.imports.cells;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Numbers;
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** Reads what a row says of failures, in whichever columns count, mark or describe them. */
public final class RowFailures {
    public static final int MOST = 1000;

    private static final List<Meaning> CLASSIFICATIONS =
            List.of(Meaning.INDEPENDENT, Meaning.UNCLASSIFIED, Meaning.NON_RELEVANT, Meaning.DEPENDENT);

    private final Cells cells;
    private final Quantities quantities;
    private final List<Column> counting;
    private final int most;
    private final Map<String, Integer> totals = new HashMap<>();

    public RowFailures(Cells cells, Quantities quantities) {
        this.cells = cells;
        this.quantities = quantities;

        counting = cells.columns().holding(field -> field == Field.FAILURES || field == Field.MORE_FAILURES);
        most = cells.columns().layout() == Layout.LIFE ? Units.MOST : MOST;
    }

    /** The row's failures, where its event or status has told of {@code told}. A count of them is the more exact. */
    public int count(int told) {
        int count = cells.isFilled(Field.FAILURE_TOTAL) ? gainOfTotal() : 0;
        for (Column column : counting) {
            count += quantities.failures(column, most);
        }
        if (count > 0) {
            return count;
        }
        if (told > 0 && cells.cell(Field.FAILURES).equals("0")) {
            throw Field.FAILURES.refusal(
                    "This counts no failure, but the row's status tells of one. Mend one of them, or leave a column out.");
        }
        boolean described =
                isSaid(Field.FAILED_AT) || isSaid(Field.FAILURE_TEXT) || tellsOfFailure(Field.FAILURE_NOTES);
        if (told == 0
                && !described
                && cells.columns().layout() != Layout.LOG
                && (tellsOfFailure(Field.DESCRIPTION) || tellsOfFailure(Field.REASON))) {
            cells.report().doubt(cells.rowNumber(), "The note in %s speaks of a failure, but the row counts none.");
        }
        return Math.max(told, described ? 1 : 0);
    }

    private boolean tellsOfFailure(Field field) {
        return cells.isFilled(field) && Values.tellsOfFailure(cells.plain(field));
    }

    /** Whether the cell says more than that there is nothing to say. */
    public boolean isSaid(Field field) {
        return !Meaning.isBlank(cells.cell(field))
                && !cells.cell(field).equals("0")
                && !Vocabulary.is(cells.plain(field), "no", "passed", "not given", "survived", "end")
                && !Vocabulary.mentions(cells.plain(field), "all clear");
    }

    private int gainOfTotal() {
        int total = quantities.failures(cells.of(Field.FAILURE_TOTAL), Units.MOST);
        Integer before = totals.put(cells.cell(Field.UNIT), total);
        if (before == null && total > 0 && cells.columns().layout().hasDates()) {
            cells.report()
                    .doubt(
                            "A running total of failures begins above zero. Those failures are counted at its first row, so see that they are not logged already.");
        }
        if (before != null && total < before) {
            throw Field.FAILURE_TOTAL.refusal(
                    "A running total cannot fall, as this does from " + before + ". Put the oldest rows first.");
        }
        return total - requireNonNullElse(before, 0);
    }

    /** What the row says about its failure. The cause's id is still the file's own. */
    public EntryChecks.Findings findings() {
        Meaning classification =
                cells.has(Field.CLASSIFICATION) ? cells.word(Field.CLASSIFICATION, CLASSIFICATIONS) : null;

        String description = cells.text(Field.DESCRIPTION, Field.FAILURE_TEXT, Field.FAILURE_NOTES);
        BigDecimal repair = cells.isFilled(Field.REPAIR_HOURS)
                ? quantities.time(Field.REPAIR_HOURS).value()
                : null;
        return new EntryChecks.Findings(
                classification == null ? null : classification.toString(),
                description,
                cells.text(Field.PART),
                id(Field.CAUSED_BY),
                classification == Meaning.NON_RELEVANT && !cells.has(Field.REASON)
                        ? description
                        : cells.text(Field.REASON),
                cells.text(Field.CAUSE),
                cells.text(Field.CORRECTIVE_ACTION),
                repair,
                cells.text(Field.FAILURE_CLASS));
    }

    public @Nullable Long id(Field field) {
        return cells.isFilled(field)
                ? cells.read(cells.of(field), Map.of(), text -> Numbers.whole("", text.replaceFirst("^#", "")))
                : null;
    }
}
