package org.acceptline.formats.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a sheet's rows together, cell by cell, and tells which of them only sum up others. */
final class RowBuilder {
    private static final int LAST_COLUMN = 16_383;
    private static final String RANGE = "([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})";
    private static final Pattern AGGREGATE = Pattern.compile(
            "(?:SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEDIAN|MIN|MAX|COUNT|STDEV)[A-Z.]*\\((?:\\d+[,;] ?){0,2}" + RANGE);
    private static final Pattern TABLE_TOTAL = Pattern.compile("SUBTOTAL\\(\\d+[,;] ?\\w*\\[.*");
    private static final Pattern CELL = Pattern.compile("(?<![!\\w])([A-Z]{1,3})(\\d{1,7})(?![\\w(])");

    private final BitSet summaryRows = new BitSet();
    private List<String> cells = new ArrayList<>();
    private BitSet typed = new BitSet();
    private int number;
    private long characters;
    private boolean sums;
    private boolean mayBeDerived;
    private boolean hasOwnFigures;

    void begin(int rowNumber) {
        if (rowNumber > TableLimits.ROWS) {
            throw TableLimits.tooManyRows();
        }
        number = rowNumber;
        cells = new ArrayList<>();
        typed = new BitSet();
        characters = 0;
        sums = false;
        mayBeDerived = false;
        hasOwnFigures = false;
    }

    void text(int column, String text) {
        String cell = Row.trim(text);
        characters += cell.length();
        if (characters > 4L * TableLimits.CELL_CHARACTERS) {
            throw TableLimits.tooLongACell();
        }
        if (!cell.isEmpty() && column <= LAST_COLUMN) {
            while (cells.size() <= column) {
                cells.add("");
            }
            cells.set(column, cell);
        }
    }

    /** A number, date or duration, as its format gives it. */
    void figure(int column, String text, boolean calculated) {
        text(column, text);
        typed.set(Math.min(column, LAST_COLUMN));
        hasOwnFigures |= !calculated;
    }

    /** Notes a cell's formula, with references written as in Excel. */
    void formula(int column, String written) {
        String formula = written.replace("$", "").toUpperCase(Locale.ROOT);
        String own = TableFile.letters(column);
        Matcher aggregate = AGGREGATE.matcher(formula);
        if (aggregate.find()
                && aggregate.group(1).equals(own)
                && aggregate.group(3).equals(own)) {
            boolean whole = aggregate.start() == 0 && aggregate.end() == formula.length() - 1;
            sums |= whole;
            mayBeDerived |= !formula.endsWith("+1");
        }
        sums |= TABLE_TOTAL.matcher(formula).matches();
        Matcher cell = CELL.matcher(formula);
        int above = 0;
        while (cell.find()) {
            mayBeDerived |= summaryRows.get(Integer.parseInt(cell.group(2)));
            above += cell.group(1).equals(own) ? 1 : 0;
        }
        sums |= above > 1
                && formula.length() < 2000
                && formula.replaceAll(own + "\\d+|\\+", "").isEmpty();
    }

    Row build() {
        boolean summary = sums || (mayBeDerived && !hasOwnFigures);
        summaryRows.set(number, summary);
        return new Row(number, cells, typed, Row.NONE, summary);
    }
}
