package org.acceptline.tracker.imports.read;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.report.RowTally;

/** A sum with no label, or one such as "Fleet", looks like any other row once the sheet is saved as text. */
record UnlabelledTotals(Reading reading, List<UndatedRows.Stated> rows, boolean unitless) {
    private static final int FEWEST_ROWS_SUMMED = 3;

    void drop() {
        Map<String, Long> counts =
                rows.stream().collect(groupingBy(row -> row.said().serial(), counting()));
        int last = rows.size() - 1;
        IntPredicate couldBe = i -> unitless
                ? i == last && i >= FEWEST_ROWS_SUMMED && rows.get(i).layout() != Layout.CUMULATIVE
                : rows.get(i).said().serial().matches("\\D{3,}")
                        && counts.getOrDefault(rows.get(i).said().serial(), 0L) == 1;
        int[] suspects = IntStream.rangeClosed(0, last).filter(couldBe).toArray();
        long all = sumOf(0, rows.size());
        BitSet totals = new BitSet();
        for (int i = 0; i < suspects.length; i++) {
            int at = suspects[i];
            int row = rows.get(at).said().row();
            boolean ofAll =
                    rows.size() >= FEWEST_ROWS_SUMMED && 2 * rows.get(at).millis() == all && (at == 0 || at == last);
            boolean ofBlock = sums(at, i == 0 ? 0 : suspects[i - 1] + 1, at)
                    || sums(at, at + 1, i + 1 == suspects.length ? rows.size() : suspects[i + 1]);
            if ((ofAll || ofBlock)
                    && reading.isAnswered(
                            row,
                            TwoWayQuestion.LAST_ROW,
                            "total",
                            () -> "This row is the sum of others. What is it?")) {
                totals.set(at);
                reading.report().rows().skip(row, RowTally.Skip.SUMMARY);
            }
        }
        for (int at = totals.length() - 1; at >= 0; at = totals.previousSetBit(at - 1)) {
            rows.remove(at);
        }
    }

    private boolean sums(int total, int from, int to) {
        return !unitless && to - from > 1 && rows.get(total).millis() == sumOf(from, to);
    }

    private long sumOf(int from, int to) {
        return rows.subList(from, to).stream()
                .mapToLong(UndatedRows.Stated::millis)
                .sum();
    }
}
