package org.acceptline.tracker.imports.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.SummaryRows;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.report.Report;

/** Checks a sheet's rows of totals against the rows that they sum up. */
final class TotalRows {
    private record Total(int row, String cell, double stated, double sinceLast, double soFar) {}

    private final Columns columns;
    private final int column;
    private final List<Total> totals = new ArrayList<>();
    private final Map<String, Double> byUnit = new HashMap<>();
    private double sinceLast;
    private double sum;

    private TotalRows(Columns columns, int column) {
        this.columns = columns;
        this.column = column;
    }

    /** Only in layouts whose figures add up. */
    static void check(Columns columns, int rowsBefore, Report report) {
        if (columns.layout() == Layout.CUMULATIVE || columns.layout() == Layout.METER || columns.has(Field.COUNT)) {
            return;
        }
        for (int column : columns.indexesOf(columns.amount(), Field.FAILURES, Field.DOWN_HOURS)) {
            TotalRows rows = new TotalRows(columns, column);
            columns.table().forEachRow(rows::add, rows::add);
            rows.totals.stream()
                    .filter(rows::disagrees)
                    .forEach(total -> report.doubt("The total in "
                            + report.rows().place(rowsBefore + total.row()) + " has " + Texts.quote(total.cell())
                            + " under " + columns.survey().header(column).quoted()
                            + ", but the rows above it add up to "
                            + Words.figure(total.sinceLast() > 0 ? total.sinceLast() : total.soFar()) + "."));
        }
    }

    private void add(Row row) {
        double figure = figureIn(row.cell(column));
        if (row.cells().stream().anyMatch(SummaryRows::namesATotal)) {
            if (!row.cell(column).isEmpty() && !Double.isNaN(figure)) {
                totals.add(new Total(row.number(), row.cell(column), figure, sinceLast, sum));
            }
            sinceLast = 0;
        } else if (!columns.table().isSummary(row)) {
            sinceLast += figure;
            sum += figure;
            byUnit.merge(row.cell(columns.index(Field.UNIT)), figure, Double::sum);
        }
    }

    /** NaN where it is not a plain figure, so that nothing is said of its sums. */
    private static double figureIn(String cell) {
        try {
            return cell.isEmpty() ? 0 : Numbers.hours("", cell).doubleValue();
        } catch (Refusal unreadable) {
            return Double.NaN;
        }
    }

    private boolean disagrees(Total total) {
        // The figures that a sheet shows are rounded.
        return Stream.concat(Stream.of(total.sinceLast(), total.soFar(), sum), byUnit.values().stream())
                .allMatch(mine -> Math.abs(mine - total.stated()) > Math.max(0.5, total.stated() / 1000));
    }
}
