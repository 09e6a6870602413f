package org.acceptline.core.tables;

import java.util.BitSet;
import java.util.List;

/**
 * A row of a table, numbered as a spreadsheet would number it.
 *
 * @param typed the columns where a workbook stores a number, whose point is therefore certain to be a decimal point
 */
public record Row(int number, List<String> cells, BitSet typed) {
    static final BitSet ALL_TEXT = new BitSet();

    /** Empty past the end of the row. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** How many cells there are up to the last that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Without outer white space of any kind, or the invisible marks that pasting and joining files leave. */
    static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isPadding(cell.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isPadding(char character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || "\uFEFF\u200B\u001A".indexOf(character) >= 0;
    }
}
