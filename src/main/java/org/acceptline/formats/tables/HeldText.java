package org.acceptline.formats.tables;

import java.util.BitSet;

/** What the sheets of one workbook can make their reader hold, in characters. A zip can pack a gigabyte of it. */
final class HeldText {
    private static final int PER_MERGE = 40;
    private static final int PER_CELL = 48;

    private long characters;

    /** Counts one more reading of a sheet's rows. Only what no earlier reading reached is new. */
    final class OfSheet {
        private int lastRow;
        private int rows;

        void add(Row row) {
            if (row.number() <= lastRow) {
                return;
            }
            lastRow = row.number();
            // The first rows are kept whole, as a sample. Of the others only texts can be.
            boolean sampled = ++rows <= TableFile.SAMPLE_ROWS;
            long more = 0;
            for (int column = 0; column < row.cells().size(); column++) {
                String cell = row.cell(column);
                more += sampled
                        ? Integer.BYTES + (cell.isEmpty() ? 0 : PER_CELL + cell.length())
                        : row.typed().get(column) ? 0 : cell.length();
            }
            grow(more);
        }

        void addGeometry(int merges, BitSet hiddenRows) {
            grow((long) PER_MERGE * merges + hiddenRows.size() / Byte.SIZE);
        }
    }

    private void grow(long more) {
        characters += more;
        if (characters > TableLimits.WORKBOOK_CHARACTERS) {
            throw TableLimits.tooMuchText();
        }
    }
}
