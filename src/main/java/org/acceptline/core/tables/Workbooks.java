package org.acceptline.core.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes XLSX, a sheet for each table. Text is stored as text, so it is never a formula and keeps every digit. */
public final class Workbooks {
    public static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private static final int ROWS_A_SHEET = 1_048_000;
    private static final int ROWS_IN_MEMORY = 500;
    private static final int WIDEST_COLUMN = 70;
    /** Spreadsheets read _x0041_ as the character A. */
    static final Pattern CHARACTER_ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    private Workbooks() {}

    /** The workbook, with {@code stamp} at the head of every printed page. */
    public static byte[] write(String stamp, List<Table> tables) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Acceptline", "1.0")) {
            for (Table table : tables) {
                Iterator<List<@Nullable Object>> rows = table.rows().iterator();
                int part = 1;
                do {
                    fill(
                            workbook.newWorksheet(table.title() + (part == 1 ? "" : " " + part)),
                            stamp,
                            table.headers(),
                            rows);
                    part++;
                } while (rows.hasNext());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet, String stamp, List<String> headers, Iterator<List<@Nullable Object>> rows)
            throws IOException {
        sheet.header(stamp, org.dhatim.fastexcel.Position.CENTER);
        sheet.freezePane(0, 1);
        int[] widths = new int[headers.size()];
        for (int column = 0; column < headers.size(); column++) {
            put(sheet, 0, column, headers.get(column), widths);
            sheet.style(0, column).bold().fillColor("E7F0FA").set();
        }
        for (int row = 1; row <= ROWS_A_SHEET && rows.hasNext(); row++) {
            List<@Nullable Object> cells = rows.next();
            for (int column = 0; column < cells.size(); column++) {
                put(sheet, row, column, cells.get(column), widths);
            }
            if (row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    private static void put(Worksheet sheet, int row, int column, @Nullable Object cell, int[] widths) {
        if (cell == null) {
            return;
        }
        String text = cell.toString();
        if (cell instanceof Number number) {
            sheet.value(row, column, number);
        } else if (cell instanceof LocalDate date) {
            sheet.value(row, column, date);
            sheet.style(row, column).format("yyyy-mm-dd").set();
        } else if (cell instanceof LocalDateTime time) {
            sheet.value(row, column, time);
            sheet.style(row, column).format("yyyy-mm-dd hh:mm").set();
        } else {
            sheet.inlineString(row, column, CHARACTER_ESCAPE.matcher(text).replaceAll("_x005F$0"));
            if (text.length() > WIDEST_COLUMN) {
                sheet.style(row, column).wrapText(true).set();
            }
        }
        if (text.length() > widths[column]) {
            widths[column] = text.length();
            sheet.width(column, Math.min(text.length(), WIDEST_COLUMN) + 3);
        }
    }
}
