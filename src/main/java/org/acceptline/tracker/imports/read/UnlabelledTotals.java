package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.report.RowTally;

/** A sum with no label, or one such as "Fleet", looks like any other row once the sheet is saved as text. */
record UnlabelledTotals(Reading reading, List<UndatedRow> rows, boolean unitless) {
    private static final int FEWEST_ROWS_SUMMED = 3;

    void drop() {
        Map<Optional<String>, Long> counts =
                rows.stream().collect(groupingBy(said -> Optional.ofNullable(said.serial()), Collectors.counting()));
        List<Integer> suspects = IntStream.range(0, rows.size())
                .filter(i -> unitless
                        ? i == rows.size() - 1
                                && i >= FEWEST_ROWS_SUMMED
                                && rows.get(i).layout() != Layout.CUMULATIVE
                        : requireNonNullElse(rows.get(i).serial(), "").matches("\\D{3,}")
                                && Objects.equals(
                                        counts.get(
                                                Optional.ofNullable(rows.get(i).serial())),
                                        1L))
                .boxed()
                .toList();
        long all = rows.stream().mapToLong(UndatedRow::millis).sum();
        Set<UndatedRow> totals = new HashSet<>();
        for (int i = 0; i < suspects.size(); i++) {
            int at = suspects.get(i);
            UndatedRow said = rows.get(at);
            if ((rows.size() >= FEWEST_ROWS_SUMMED && 2 * said.millis() == all && (at == 0 || at == rows.size() - 1))
                    || sums(said, rows.subList(i == 0 ? 0 : suspects.get(i - 1) + 1, at))
                    || sums(said, rows.subList(at + 1, i + 1 == suspects.size() ? rows.size() : suspects.get(i + 1)))) {
                reading.checking(said.row(), () -> {
                    if (!TwoWayQuestion.LAST_ROW.isSecond(
                            reading.options(), () -> "This row is the sum of others. What is it?")) {
                        totals.add(said);
                        reading.report().rows().skip(said.row(), RowTally.Skip.SUMMARY);
                    }
                });
            }
        }
        rows.removeAll(totals);
    }

    private boolean sums(UndatedRow total, List<UndatedRow> block) {
        return !unitless
                && block.size() > 1
                && total.millis()
                        == block.stream().mapToLong(UndatedRow::millis).sum();
    }
}
