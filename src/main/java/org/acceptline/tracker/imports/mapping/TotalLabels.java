package org.acceptline.tracker.imports.mapping;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.SummaryRows;
import org.jspecify.annotations.Nullable;

/** Finds a unit or a shift of a dated sheet, such as "Fleet", that only its figures show to be a total. */
public final class TotalLabels {
    private TotalLabels() {}

    /** Each of its first rows is the sum of the others of that date, or of all the others. Null if there is none. */
    public static @Nullable String byFigures(Columns columns, Column labels) {
        List<Column> dates = columns.dates();
        if (dates.isEmpty()) {
            return null;
        }
        Column amount = columns.of(columns.amount());
        List<Row> rows = columns.table().firstData();
        Function<Row, String> date = dates.get(0)::cell;
        Map<String, List<Row>> byDate = rows.stream().collect(groupingBy(date));
        return rows.stream()
                .map(labels::cell)
                .distinct()
                .filter(label -> label.matches("\\D{3,}") && !SummaryRows.namesATotal(label))
                .filter(label -> rows.stream()
                        .filter(row -> labels.cell(row).equals(label))
                        .allMatch(row -> sums(amount, row, rows)
                                || sums(amount, row, byDate.getOrDefault(date.apply(row), rows))))
                .findFirst()
                .orElse(null);
    }

    private static boolean sums(Column amount, Row row, List<Row> among) {
        double all = among.stream().mapToDouble(amount::figure).sum();
        return among.stream().filter(other -> amount.figure(other) > 0).count() > 2
                && Math.abs(2 * amount.figure(row) - all) < 1e-6;
    }
}
