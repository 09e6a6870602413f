package org.acceptline.formats.tables;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Saves bytes and opens them as a table whose known headers are "unit" and "hours". */
final class SavedTable {
    private SavedTable() {}

    static TableFile open(Path folder, byte[] content, TableFile.Hints hints) throws IOException {
        return TableFile.open(Files.write(folder.resolve("table"), content), hints, Set.of("unit", "hours")::contains);
    }

    /** The headers, and then each row's cells. */
    static List<List<String>> cellsOf(TableFile table) {
        List<List<String>> rows = new ArrayList<>(List.of(table.headers()));
        table.forEachRow(row -> rows.add(row.cells()));
        return rows;
    }
}
