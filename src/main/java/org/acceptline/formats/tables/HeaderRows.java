package org.acceptline.formats.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The one or two rows that name a table's columns.
 *
 * @param names one for each column, and empty where the header has none
 */
record HeaderRows(List<Row> rows, List<String> names) {
    static final HeaderRows NONE = new HeaderRows(List.of(), List.of());

    /** The row that was found, with the one over or under it if that belongs to the header too. */
    static HeaderRows around(Row found, List<Row> first, Predicate<String> isKnown) {
        int index = first.indexOf(found);
        Row over = index > 0 ? first.get(index - 1) : null;
        Row under = index + 2 < first.size() ? first.get(index + 1) : null;
        if (under != null
                && under.number() == found.number() + 1
                && continues(found, under, first.get(index + 2), isKnown)) {
            return joined(found, under, true, isKnown);
        }
        if (over != null
                && over.number() == found.number() - 1
                && index + 1 < first.size()
                && groups(over, found, first.get(index + 1))) {
            return joined(over, found, false, isKnown);
        }
        return new HeaderRows(List.of(found), found.cells());
    }

    /** Whether the row under the header has its units, or the names of a group's columns. */
    private static boolean continues(Row header, Row under, Row data, Predicate<String> isKnown) {
        if (under.hasFigures() || under.cells().equals(header.cells()) || !data.hasFigures()) {
            return false;
        }
        IntPredicate names =
                column -> under.cell(column).matches("[(\\[].*[)\\]]|%.*|-|[ymdhsjt]{1,4}([-/.: ][ymdhsjt]{1,4})+")
                        || isKnown.test(under.cell(column));
        int[] filled = IntStream.range(0, under.width())
                .filter(column -> !under.own(column).isEmpty())
                .toArray();
        boolean leavesFirst =
                filled.length > 0 && filled[0] > 0 && !header.cell(0).isEmpty();
        return Arrays.stream(filled)
                        .anyMatch(column ->
                                Row.isFigure(data.cell(column)) && (names.test(column) || spans(header, under, column)))
                && (leavesFirst
                        || Arrays.stream(filled)
                                .allMatch(column ->
                                        names.test(column) || header.own(column).isEmpty()));
    }

    /** Whether the row over the header names groups of its columns, and is no title. */
    private static boolean groups(Row over, Row header, Row data) {
        long labels = IntStream.range(0, over.width())
                .filter(column -> !over.own(column).isEmpty())
                .count();
        if (over.width() > Math.max(header.width(), data.width())
                || (labels == 1 && !over.own(0).isEmpty())
                || over.cell(0).endsWith(":")) {
            return false;
        }
        return !over.copies().isEmpty()
                || IntStream.range(0, over.width())
                        .anyMatch(column -> !over.cell(column).isEmpty()
                                && (header.own(column).isEmpty()
                                        ? !data.cell(column).isEmpty()
                                        : Collections.frequency(header.cells(), header.cell(column)) > 1
                                                && spans(over, header, column)));
    }

    /** Whether the upper cell stands over more than one of the lower. */
    private static boolean spans(Row upper, Row lower, int column) {
        return !lower.own(column).isEmpty()
                && (upper.own(column).isEmpty()
                        || (upper.own(column + 1).isEmpty()
                                && !lower.own(column + 1).isEmpty()));
    }

    private static HeaderRows joined(Row upper, Row lower, boolean upperLeads, Predicate<String> isKnown) {
        List<String> names = new ArrayList<>();
        String group = "";
        for (int column = 0;
                column < Math.max(upper.cells().size(), lower.cells().size());
                column++) {
            String own = lower.own(column);
            // Text has no merged cells: there a group goes on until the next begins.
            boolean goesOn = upper.copies().isEmpty()
                    && !own.isEmpty()
                    && column > 0
                    && !lower.own(column - 1).isEmpty();
            group = upper.cell(column).isEmpty() && goesOn ? group : upper.cell(column);
            if (own.isEmpty() || group.isEmpty()) {
                names.add(group + own);
            } else if (isKnown.test(group + " " + own)) {
                names.add(group + " " + own);
            } else if (isKnown.test(own + " " + group)) {
                names.add(own + " " + group);
            } else if (!spans(upper, lower, column)) {
                names.add(upperLeads ? group + (own.matches("[(\\[].*") ? " " + own : " (" + own + ")") : own);
            } else {
                names.add(
                        isKnown.test(own) && Collections.frequency(lower.cells(), own) == 1 ? own : group + " " + own);
            }
        }
        return new HeaderRows(List.of(upper, lower), names);
    }

    /** The number of its last row; 0 if there is no header. */
    int end() {
        return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).number();
    }

    /** How many columns there are up to the last that has a name. */
    int width() {
        return new Row(0, names, Row.NONE).width();
    }

    boolean isRepeatedBy(Row row) {
        for (Row own : rows) {
            if (own.cells().equals(row.cells())) {
                return true;
            }
        }
        return false;
    }
}
