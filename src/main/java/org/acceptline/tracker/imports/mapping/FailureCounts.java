package org.acceptline.tracker.imports.mapping;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.acceptline.core.input.Problem;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** Checks the column that counts failures. It is in use, but can still be the wrong kind of count. */
record FailureCounts(Columns columns) {
    @Nullable
    Problem question(boolean failuresElsewhere) {
        int column = columns.index(Field.FAILURES);
        if (column < 0 || columns.isSettled(column)) {
            return null;
        }
        if (failuresElsewhere && !columns.survey().values(column).sayNothing()) {
            return columns.askAbout(
                    column,
                    "counts failures, and another sheet lists them too. Used, it adds to that list.",
                    Field.FAILURES);
        }
        Layout layout = columns.layout();
        if (Header.isKnown(columns.header(Field.FAILURES).text())
                && layout != Layout.METER
                && layout != Layout.CUMULATIVE
                && layout != Layout.STATES) {
            return null;
        }
        Survey.Steps steps = columns.survey().steps(column, columns.index(Field.UNIT));
        return steps.falls() == 0 && steps.rises() > 0 && couldBeRunningTotal(column)
                ? columns.askAbout(
                        column, "never falls, so it may be a running total.", Field.FAILURES, Field.FAILURE_TOTAL)
                : null;
    }

    /** With only one row of each unit above zero, both readings give the same. */
    private boolean couldBeRunningTotal(int column) {
        Set<String> failedUnits = new HashSet<>();
        AtomicBoolean twice = new AtomicBoolean();
        columns.survey().table().forEachRow(row -> {
            if (row.cell(column).matches("0*[1-9].*")
                    && failedUnits.size() <= Units.MOST
                    && !failedUnits.add(row.cell(columns.index(Field.UNIT)))) {
                twice.set(true);
            }
        });
        return twice.get();
    }
}
