package org.acceptline.formats.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.PictureAnchor;
import org.dhatim.fastexcel.Position;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes XLSX, a sheet for each table. Text is stored as text, so it is never a formula and keeps every digit. */
public final class Workbooks {
    public static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private static final int ROWS_A_SHEET = 1_048_000;
    private static final int ROWS_IN_MEMORY = 500;
    /** In characters, like the next three. */
    private static final int WIDEST_COLUMN = 70;

    private static final int NARROWEST_WRAPPED = 24;
    private static final int PORTRAIT_PAGE = 110;
    private static final int LANDSCAPE_PAGE = 160;
    private static final int PADDING = 3;
    private static final String FONT = "Arial";
    private static final int FONT_SIZE = 10;
    private static final int SMALLEST_FONT_SIZE = 4;
    private static final int POINTS_A_LINE = 14;
    private static final int PIXELS_A_CHARACTER = 7;
    private static final int LOGO_WIDTH = 180;
    private static final int LOGO_HEIGHT = 48;
    private static final int LOGO_MARGIN = 6;
    /** Spreadsheets read _x0041_ as the character A. */
    static final Pattern CHARACTER_ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    /** A PNG, with its sides in pixels. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    public record Logo(byte[] png, int width, int height) {}

    private Workbooks() {}

    /** The workbook, with {@code stamp} at the head of every printed page. */
    public static byte[] write(String stamp, List<Table> tables) {
        return write(stamp, tables, null);
    }

    /** The logo goes at the end of the first sheet's row of headers, so that no cell moves. */
    public static byte[] write(String stamp, List<Table> tables, @Nullable Logo logo) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(stamp, tables, logo, bytes);
        return bytes.toByteArray();
    }

    public static void write(String stamp, List<Table> tables, @Nullable Logo logo, OutputStream out) {
        try (Workbook workbook = new Workbook(out, "Acceptline", "1.0")) {
            // Unlike Calibri, every system has this font or one of its widths.
            workbook.setGlobalDefaultFont(FONT, FONT_SIZE);
            Logo unplaced = logo;
            for (Table table : tables) {
                Iterator<List<@Nullable Object>> rows = table.rows().iterator();
                int part = 1;
                do {
                    Worksheet sheet = workbook.newWorksheet(table.title() + (part == 1 ? "" : " " + part));
                    fill(sheet, stamp, table.headers(), rows, unplaced);
                    unplaced = null;
                    part++;
                } while (rows.hasNext());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void fill(
            Worksheet sheet,
            String stamp,
            List<String> headers,
            Iterator<List<@Nullable Object>> rest,
            @Nullable Logo logo)
            throws IOException {
        // The widths are written before any row, so they go by the first rows.
        List<List<@Nullable Object>> first = new ArrayList<>();
        first.add(new ArrayList<>(headers));
        while (first.size() < ROWS_IN_MEMORY && rest.hasNext()) {
            first.add(rest.next());
        }
        int[] widths = widths(first);
        layOut(sheet, stamp, widths);
        for (int row = 0; row < first.size(); row++) {
            putRow(sheet, row, first.get(row), widths);
        }
        if (logo != null) {
            place(logo, sheet, widths);
        }
        for (int row = first.size(); row <= ROWS_A_SHEET && rest.hasNext(); row++) {
            putRow(sheet, row, rest.next(), widths);
            if (row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    /** Long text is wrapped sooner where that lets the sheet print larger. */
    private static int[] widths(List<List<@Nullable Object>> rows) {
        int[] wanted = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<@Nullable Object> cells : rows) {
            for (int column = 0; column < cells.size(); column++) {
                Object cell = cells.get(column);
                if (cell != null) {
                    wanted[column] = Math.max(wanted[column], Wrapping.widest(cell.toString()));
                }
            }
        }
        for (int widest = WIDEST_COLUMN; ; widest--) {
            int limit = widest;
            int[] widths =
                    Arrays.stream(wanted).map(width -> Math.min(width, limit)).toArray();
            if (limit == NARROWEST_WRAPPED || across(widths) <= LANDSCAPE_PAGE) {
                return widths;
            }
        }
    }

    private static int across(int[] widths) {
        return Arrays.stream(widths).sum() + widths.length * PADDING;
    }

    /** One page wide, so that a value is always printed beside its label. */
    private static void layOut(Worksheet sheet, String stamp, int[] widths) {
        for (int column = 0; column < widths.length; column++) {
            sheet.width(column, widths[column] + PADDING);
        }
        sheet.freezePane(0, 1);
        sheet.repeatRows(0);
        sheet.paperSize(PaperSize.A4_PAPER);
        sheet.pageOrientation(across(widths) > PORTRAIT_PAGE ? "landscape" : "portrait");
        sheet.setFitToPage(true);
        sheet.fitToWidth((short) 1);
        sheet.fitToHeight((short) 0);
        sheet.leftMargin(0.5f);
        sheet.rightMargin(0.5f);
        sheet.header(stamp, Position.CENTER, FONT, 9);
        sheet.footer("sheetname", Position.LEFT, FONT, 9);
        sheet.footer("page 1 of ?", Position.RIGHT, FONT, 9);
    }

    private static void place(Logo logo, Worksheet sheet, int[] widths) {
        int last = widths.length - 1;
        int room = (widths[last] + PADDING) * PIXELS_A_CHARACTER;
        double scale =
                Math.min((double) Math.min(LOGO_WIDTH, room / 3) / logo.width(), (double) LOGO_HEIGHT / logo.height());
        int width = Math.max(1, (int) (logo.width() * scale));
        int height = Math.max(1, (int) (logo.height() * scale));
        sheet.rowHeight(0, Math.max(POINTS_A_LINE, (height + 2 * LOGO_MARGIN) * 0.75));
        sheet.addImage(
                PictureAnchor.oneCellAnchor(0, last, room - width - LOGO_MARGIN, LOGO_MARGIN, width, height),
                logo.png(),
                "Logo",
                true);
    }

    /** A row that wraps is given its height, since not every program works that out when it opens a file. */
    private static void putRow(Worksheet sheet, int row, List<@Nullable Object> cells, int[] widths) {
        // No row can be taller than about half a page, so a very long text is set smaller.
        int size = FONT_SIZE;
        int lines = lines(cells, widths, size);
        while (height(lines, size) > Worksheet.MAX_ROW_HEIGHT && size > SMALLEST_FONT_SIZE) {
            size--;
            lines = lines(cells, widths, size);
        }
        for (int column = 0; column < cells.size(); column++) {
            Object cell = cells.get(column);
            if (cell != null) {
                put(sheet, row, column, cell, lines > 1, size);
            }
        }
        if (lines > 1) {
            sheet.rowHeight(row, Math.min(height(lines, size), Worksheet.MAX_ROW_HEIGHT));
        }
    }

    private static int lines(List<@Nullable Object> cells, int[] widths, int fontSize) {
        int lines = 1;
        for (int column = 0; column < Math.min(cells.size(), widths.length); column++) {
            if (cells.get(column) instanceof String text) {
                lines = Math.max(lines, Wrapping.lines(text, widths[column] * FONT_SIZE / fontSize));
            }
        }
        return lines;
    }

    private static double height(int lines, int fontSize) {
        return (double) lines * POINTS_A_LINE * fontSize / FONT_SIZE;
    }

    private static void put(Worksheet sheet, int row, int column, Object cell, boolean wraps, int fontSize) {
        String format = null;
        if (cell instanceof Number number) {
            sheet.value(row, column, number);
        } else if (cell instanceof LocalDate date) {
            sheet.value(row, column, date);
            format = "yyyy-mm-dd";
        } else if (cell instanceof LocalDateTime time) {
            sheet.value(row, column, time);
            format = "yyyy-mm-dd hh:mm";
        } else {
            sheet.inlineString(
                    row, column, CHARACTER_ESCAPE.matcher(cell.toString()).replaceAll("_x005F$0"));
        }
        if (format != null || wraps || row == 0 || cell instanceof Number) {
            StyleSetter style = sheet.style(row, column);
            if (format != null) {
                style.format(format).horizontalAlignment("left");
            } else if (cell instanceof Number) {
                // Flush right, a number would run into the text of the next cell.
                style.horizontalAlignment("right").indent(1);
            }
            if (wraps) {
                style.wrapText(true).verticalAlignment("top");
            }
            if (fontSize != FONT_SIZE) {
                style.fontSize(fontSize);
            }
            if (row == 0) {
                style.bold().fillColor("E7F0FA");
            }
            style.set();
        }
    }
}
