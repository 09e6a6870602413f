package org.acceptline.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV that a spreadsheet opens as it was meant: UTF-8 with a byte-order mark, and no text that runs as a formula. */
public final class CsvFiles {
    public static final String TYPE = "text/csv;charset=UTF-8";

    /** Text that already starts with apostrophes gets one more, so that reading back is never in doubt. */
    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r]");

    private CsvFiles() {}

    public static byte[] write(Table table) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(table, bytes);
        return bytes.toByteArray();
    }

    public static void write(Table table, OutputStream out) {
        try (CsvWriter csv = CsvWriter.builder().build(out, UTF_8)) {
            out.write("\uFEFF".getBytes(UTF_8));
            csv.writeRecord(table.headers());
            table.rows()
                    .forEach(row ->
                            csv.writeRecord(row.stream().map(CsvFiles::text).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof String text) {
            return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        }
        return cell == null ? "" : cell instanceof BigDecimal number ? number.toPlainString() : cell.toString();
    }

    /** Text without the apostrophe that kept it from being a formula. */
    static String unguarded(String text) {
        return text.startsWith("'") && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
    }
}
