package org.acceptline.formats.tables;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows to export. A cell is text, a number, a LocalDate, a LocalDateTime or null. The rows may be made as they are read. */
public record Table(String title, List<String> headers, Iterable<List<@Nullable Object>> rows) {

    public static List<@Nullable Object> row(@Nullable Object... cells) {
        return Arrays.asList(cells);
    }
}
