package org.acceptline.formats.tables;

import static java.util.Comparator.comparingLong;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The row that names a table's columns, and how surely it was found.
 *
 * @param row null if the table has none
 * @param known how many of its cells are known header words
 * @param fitting how many of the rows after it are as wide as it is
 */
record Heading(@Nullable Row row, long known, long fitting) {
    static final Comparator<Heading> SURENESS = comparingLong(Heading::known).thenComparingLong(Heading::fitting);

    /** The row with the most known words; with none, the first as wide as the table. Titles above it are passed over. */
    static Heading among(List<Row> rows, Predicate<String> isKnown) {
        int widest =
                rows.stream().map(Row::withoutCopies).mapToInt(Row::width).max().orElse(0);
        Row best = null;
        long mostKnown = 0;
        boolean pastData = false;
        for (Row stored : rows) {
            Row row = stored.withoutCopies();
            boolean hasFigures = row.hasFigures();
            long known = row.knownHeaders(isKnown);
            if (known > mostKnown
                    || (best == null && !hasFigures && !pastData && row.width() == widest)
                    || (best != null
                            && known > 0
                            && known == mostKnown
                            && !pastData
                            && !stored.cells().equals(best.cells())
                            && row.width() >= best.withoutCopies().width())) {
                best = stored;
                mostKnown = known;
            }
            pastData |= hasFigures && row.width() == widest;
        }
        for (int i = 0; mostKnown == 0 && i + 1 < rows.size(); i++) {
            // Such as Date, 1041, 1042: serials over their own columns.
            Row row = rows.get(i);
            if (row.width() == widest
                    && isKnown.test(row.cell(0))
                    && DateTexts.looksLikeDate(rows.get(i + 1).cell(0))) {
                best = row;
                mostKnown = 1;
            }
        }
        boolean headed = best != null;
        int width = best == null ? widest : best.cells().size();
        // One column fits any separator, so it counts as fitting only under a header that is understood.
        return new Heading(
                best,
                mostKnown,
                width == 1 && mostKnown == 0
                        ? 0
                        : rows.stream()
                                .filter(row -> (headed ? row.cells().size() : row.width()) == width)
                                .count());
    }
}
