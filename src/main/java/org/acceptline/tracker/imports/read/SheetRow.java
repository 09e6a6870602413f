package org.acceptline.tracker.imports.read;

import java.util.List;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.cells.RowFailures;
import org.acceptline.tracker.imports.cells.Stresses;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** One sheet's present row, read as cells, amounts, times and failures. */
final class SheetRow {
    final Cells cells;
    final Columns columns;
    final Quantities quantities;
    final RowFailures failures;
    final Moments moments;
    final Stresses stresses;
    private final @Nullable String onlySerial;
    private final Serials serials;

    SheetRow(Cells cells, @Nullable String onlySerial, Serials serials, EntryChecks test) {
        this.cells = cells;
        this.onlySerial = onlySerial;
        this.serials = serials;
        columns = cells.columns();
        quantities = new Quantities(cells);
        failures = new RowFailures(cells, quantities);
        moments = new Moments(cells, test.zone(), test.now());
        stresses = new Stresses(cells, quantities);
    }

    /** Null if the row is spoilt by having no unit. */
    @Nullable
    String serial() {
        return onlySerial != null ? onlySerial : serials.in(cells);
    }

    /** Its failures, where an event or status that tells of one stands for as many as the row does. */
    int failuresIf(boolean told) {
        return failures.count(told ? quantities.multiple() : 0);
    }

    /** Null if anything that has been read of the row spoils it. Only a row that ran has a stress. */
    @Nullable
    Said said(@Nullable String serial, int failed, boolean ran) {
        EntryChecks.Findings findings = failed == 0 ? null : failures.findings();
        Long fileId = failed > 0 && cells.has(Field.CAUSED_BY) ? failures.id(Field.ID) : null;
        String note = failed == 0 ? cells.text(Field.DESCRIPTION) : null;
        if ((ran || failed > 0) && !cells.has(Field.KIND) && isDisowned()) {
            cells.word(Field.DESCRIPTION, List.of(Meaning.COUNTED), plain -> null);
        }
        Stress stress = ran ? stresses.ofRow() : Stress.NONE;
        return serial == null || !cells.isSound()
                ? null
                : new Said(cells.rowNumber(), serial, failed, findings, fileId, note, stress);
    }

    /** Whether its note says that it is not to be counted. */
    private boolean isDisowned() {
        return cells.isFilled(Field.DESCRIPTION)
                && (Vocabulary.is(cells.plain(Field.DESCRIPTION), "not run")
                        || Vocabulary.mentions(cells.plain(Field.DESCRIPTION), "struck out"));
    }

    /** Notes that the row gives nothing, unless that is because it is spoilt. */
    void skip(RowTally.Skip why) {
        if (cells.isSound()) {
            cells.skip(why);
        }
    }
}
