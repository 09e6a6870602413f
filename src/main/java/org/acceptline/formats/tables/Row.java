package org.acceptline.formats.tables;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A row of a table, numbered as a spreadsheet would number it.
 *
 * @param typed the columns where a workbook stores a number, whose point is therefore certain to be a decimal point
 * @param copies the columns that only repeat a merged cell
 * @param sums whether its formulas sum up other rows
 */
public record Row(int number, List<String> cells, BitSet typed, BitSet copies, boolean sums) {
    static final BitSet NONE = new BitSet();

    Row(int number, List<String> cells, BitSet typed) {
        this(number, cells, typed, NONE, false);
    }

    public boolean isMergedCopy(int column) {
        return column >= 0 && copies.get(column);
    }

    /** Empty if the cell only repeats a merged one. */
    String own(int column) {
        return isMergedCopy(column) ? "" : cell(column);
    }

    /** This row as the sheet shows it, with each merged cell once. */
    Row withoutCopies() {
        return copies.isEmpty()
                ? this
                : new Row(
                        number,
                        IntStream.range(0, cells.size()).mapToObj(this::own).toList(),
                        typed);
    }

    boolean hasFigures() {
        for (String cell : cells) {
            if (isFigure(cell)) {
                return true;
            }
        }
        return false;
    }

    /** How many different known headers it has. A row with figures has none. */
    long knownHeaders(Predicate<String> isKnown) {
        return hasFigures() ? 0 : cells.stream().filter(isKnown).distinct().count();
    }

    static boolean isFigure(String cell) {
        return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
    }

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
