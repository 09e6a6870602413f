package org.acceptline.formats.tables;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;

/** One of two dated tables that stand one under the other, each with its own header: its caption, and the numbers of its rows. */
record Stacked(String name, int from, int until) {

    /** Empty unless a sheet's first rows show two. One row under a header is a title block, and no table. */
    static List<Stacked> in(List<Row> first, Predicate<String> isKnown) {
        List<Row> rows = first.stream().filter(row -> row.width() > 0).toList();
        int[] headers = IntStream.range(0, rows.size() - 1)
                .filter(i -> rows.get(i).knownHeaders(isKnown) > 1 && isDated(rows.get(i + 1)))
                .toArray();
        if (headers.length != 2
                || !isDated(rows.get(headers[0] + 2))
                || filled(rows.get(headers[0])).equals(filled(rows.get(headers[1])))) {
            return List.of();
        }
        Stacked lower = of(rows, headers[1], "Part 2", Integer.MAX_VALUE);
        return List.of(new Stacked(of(rows, headers[0], "Part 1", 0).name, 0, lower.from), lower);
    }

    private static boolean isDated(Row row) {
        return row.cells().stream().anyMatch(DateTexts::looksLikeDate);
    }

    private static List<String> filled(Row row) {
        return row.cells().subList(0, row.width());
    }

    private static Stacked of(List<Row> rows, int header, String otherwise, int until) {
        Row over = rows.get(Math.max(0, header - 1));
        return over.withoutCopies().width() == 1 && !isDated(over)
                ? new Stacked(
                        Words.shortened(over.cell(0), Texts.NAME).replaceAll("\\p{Cntrl}", " "), over.number(), until)
                : new Stacked(otherwise, rows.get(header).number(), until);
    }

    RowSource rowsOf(RowSource sheet) {
        return visitor -> sheet.read(row -> row.number() < from || (row.number() < until && visitor.test(row)));
    }
}
