package org.acceptline.tracker.imports.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.SummaryRows;
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.report.Report;

/** Checks a column's totals against the rows that they sum up. A cell that is no plain figure leaves them unchecked. */
final class TotalRows {
    private record Total(Row row, double sinceLast, double soFar) {}

    private final Column column;
    private final Column unit;
    private final List<Total> totals = new ArrayList<>();
    private final Map<String, Double> byUnit = new HashMap<>();
    private double sinceLast;
    private double sum;

    private TotalRows(Column column, Column unit) {
        this.column = column;
        this.unit = unit;
    }

    /** Only in layouts whose figures add up. */
    static void check(Columns columns, int rowsBefore, Report report) {
        if (columns.layout() == Layout.CUMULATIVE || columns.layout() == Layout.METER || columns.has(Field.COUNT)) {
            return;
        }
        for (Column column : columns.holding(Set.of(columns.amount(), Field.FAILURES, Field.DOWN_HOURS)::contains)) {
            TotalRows rows = new TotalRows(column, columns.of(Field.UNIT));
            columns.table().forEachRow(rows::add, rows::add);
            rows.totals.stream()
                    .filter(rows::disagrees)
                    .forEach(total -> report.doubt(rowsBefore + total.row().number(), rows.words(total)));
        }
    }

    private void add(Row row) {
        if (row.cells().stream().anyMatch(SummaryRows::namesATotal)) {
            if (!column.cell(row).isEmpty()) {
                totals.add(new Total(row, sinceLast, sum));
            }
            sinceLast = 0;
        } else if (!column.table().isSummary(row)) {
            double figure = column.figure(row);
            sinceLast += figure;
            sum += figure;
            byUnit.merge(unit.cell(row), figure, Double::sum);
        }
    }

    private boolean disagrees(Total total) {
        double stated = column.figure(total.row());
        // The figures that a sheet shows are rounded.
        return Stream.concat(Stream.of(total.sinceLast(), total.soFar(), sum), byUnit.values().stream())
                .allMatch(mine -> Math.abs(mine - stated) > Math.max(0.5, stated / 1000));
    }

    private String words(Total total) {
        return "The total in %s has " + Texts.quote(column.cell(total.row())) + " under " + column.quoted()
                + ", but the rows above it add up to "
                + Words.figure(total.sinceLast() > 0 ? total.sinceLast() : total.soFar()) + ".";
    }
}
