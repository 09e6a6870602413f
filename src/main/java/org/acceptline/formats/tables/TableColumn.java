package org.acceptline.formats.tables;

import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.input.Texts;

/** One column of a table. With the index −1 it stands for one that the table lacks, and its name and cells are empty. */
public class TableColumn {
    private final TableFile table;
    private final int index;
    private final String words;

    public TableColumn(TableFile table, int index) {
        this.table = table;
        this.index = index;
        words = index < 0 ? "" : TableFile.wordsOutsideBrackets(table.headers().get(index));
    }

    public static List<TableColumn> allOf(TableFile table) {
        return IntStream.range(0, table.headers().size())
                .mapToObj(index -> new TableColumn(table, index))
                .toList();
    }

    public TableFile table() {
        return table;
    }

    public int index() {
        return index;
    }

    /** Its name in options and messages, which no other column has. */
    public String name() {
        return index < 0 ? "" : table.headers().get(index);
    }

    public String quoted() {
        return Texts.quote(name());
    }

    /** The words of its header by which a field claims it. */
    public String words() {
        return words;
    }

    public String cell(Row row) {
        return row.cell(index);
    }
}
