package org.acceptline.formats.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Rows that can be read any number of times, and are never all in memory. */
@FunctionalInterface
interface RowSource {
    /** Gives the rows that are not blank to the visitor, until it answers false. */
    void read(Predicate<Row> visitor);

    default List<Row> first(int count) {
        List<Row> rows = new ArrayList<>();
        read(row -> rows.add(row) && rows.size() < count);
        return rows;
    }
}
