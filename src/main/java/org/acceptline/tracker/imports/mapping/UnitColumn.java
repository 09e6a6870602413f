package org.acceptline.tracker.imports.mapping;

import java.util.List;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.Values;

/** Finds the column of units where no listed header names it. Any doubt is left to {@link UnreadColumns}. */
record UnitColumn(Columns columns) {
    void find() {
        List<Integer> open = columns.open().stream()
                .filter(column -> !values(column).isEmpty())
                .toList();
        List<Integer> naming = open.stream()
                .filter(column -> Names.couldNameUnits(header(column), values(column)) || numbersThings(column))
                .toList();
        // With no dates, a lot or a subset may hold any number of units.
        if (!columns.layout().hasDates()
                && naming.stream().allMatch(column -> header(column).mentions("of a place"))) {
            return;
        }
        List<Integer> headed = naming.stream()
                .filter(column -> header(column).mentions("of identity", "of a thing"))
                .toList();
        // Words alone may be people's names.
        List<Integer> serials = naming.stream()
                .filter(column -> !values(column).areSmallCounts()
                        && values(column).texts().allMatch(Names::looksLikeSerial))
                .toList();
        List<Integer> telling = serials.stream().filter(this::tellsRowsApart).toList();
        if (telling.size() > 1) {
            telling =
                    telling.stream().filter(column -> values(column).areText()).toList();
        }
        if (headed.size() == 1 && (open.size() == 1 || values(headed.get(0)).varies())) {
            columns.use(headed.get(0), Field.UNIT);
        } else if (serials.size() == 1 && open.size() == 1) {
            columns.use(serials.get(0), Field.UNIT);
        } else if (headed.isEmpty()
                && telling.size() == 1
                && (serials.size() == 1 || columns.layout().hasDates())) {
            columns.use(telling.get(0), Field.UNIT);
        }
    }

    /** A first column of 101, 102 and so on. Rows are numbered from 0 or 1. */
    private boolean numbersThings(int column) {
        Header header = header(column);
        return column == 0
                && !columns.layout().hasDates()
                && values(column).areRowNumbers()
                && values(column).texts().noneMatch(cell -> cell.length() < 3)
                && !header.is("numbering")
                && !header.mentions("harmless", "of time", "of failure", "of a person", "of a place");
    }

    /** Beside other columns, serials may be jobs or modes, unless they open the rows or part those of one date. */
    private boolean tellsRowsApart(int column) {
        return values(column).varies()
                && !header(column).mentions("of doing")
                && (columns.layout().hasDates()
                        ? columns.has(Field.DATE)
                                && !columns.has(Field.SHIFT)
                                && values(column).hasRepeats()
                                && columns.survey().isSplitBy(columns.index(Field.DATE), column)
                        : column == 0 && !header(column).mentions("of a place"));
    }

    private Header header(int column) {
        return columns.survey().header(column);
    }

    private Values values(int column) {
        return columns.survey().values(column);
    }
}
