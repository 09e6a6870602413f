package org.acceptline.formats.tables;

import static java.util.Comparator.comparingInt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.acceptline.core.input.Refusal;

/** The rows of one sheet, in which each cell that a merged one covers has a copy of its text. */
final class SheetSource implements RowSource {
    private static final int MOST_MERGES = 200_000;

    /** A sheet as its format stores it. */
    interface Stored extends RowSource {
        void describe(Geometry geometry);
    }

    /** Rows are counted from 1 and columns from 0. */
    record Merge(int firstRow, int lastRow, int firstColumn, int lastColumn) {}

    /** What a sheet says of its cells besides their values. */
    static final class Geometry {
        private final List<Merge> merges = new ArrayList<>();
        private final BitSet hiddenRows = new BitSet();

        void merge(Merge merge) {
            if (merges.size() >= MOST_MERGES) {
                throw Refusal.tooLarge("file", "The sheet has more than 200,000 merged cells, which is the limit.");
            }
            merges.add(merge);
        }

        void hide(int row) {
            hiddenRows.set(Math.min(row, TableLimits.ROWS));
        }
    }

    private record Filled(Merge merge, String text, boolean typed) {}

    private final String name;
    private final Stored stored;
    private final Geometry geometry = new Geometry();

    private final HeldText.OfSheet held;

    SheetSource(Book book, String name, HeldText all) {
        held = all.new OfSheet();
        this.name = name;
        stored = book.sheet(name);
        stored.describe(geometry);
        held.addGeometry(geometry.merges.size(), geometry.hiddenRows);
        geometry.merges.sort(comparingInt(Merge::firstRow));
    }

    String name() {
        return name;
    }

    BitSet hiddenRows() {
        return geometry.hiddenRows;
    }

    @Override
    public void read(Predicate<Row> visitor) {
        Deque<Merge> coming = new ArrayDeque<>(geometry.merges);
        Map<Integer, Filled> open = new HashMap<>();
        stored.read(row -> {
            open.values().removeIf(filled -> filled.merge().lastRow() < row.number());
            while (!coming.isEmpty() && coming.getFirst().firstRow() <= row.number()) {
                Merge merge = coming.removeFirst();
                String text = row.cell(merge.firstColumn());
                if (merge.firstRow() == row.number() && !text.isEmpty()) {
                    open.put(
                            merge.firstColumn(),
                            new Filled(merge, text, row.typed().get(merge.firstColumn())));
                }
            }
            Row whole = open.isEmpty() ? row : withCopies(row, open.values());
            held.add(whole);
            return visitor.test(whole);
        });
    }

    private static Row withCopies(Row row, Collection<Filled> open) {
        List<String> cells = new ArrayList<>(row.cells());
        BitSet typed = (BitSet) row.typed().clone();
        BitSet copies = new BitSet();
        for (Filled filled : open) {
            Merge merge = filled.merge();
            int first = merge.firstColumn() + (merge.firstRow() == row.number() ? 1 : 0);
            for (int column = first; column <= Math.min(merge.lastColumn(), TableLimits.COLUMNS - 1); column++) {
                while (cells.size() <= column) {
                    cells.add("");
                }
                cells.set(column, filled.text());
                typed.set(column, filled.typed());
                copies.set(column);
            }
        }
        return new Row(row.number(), cells, typed, copies, row.sums());
    }
}
