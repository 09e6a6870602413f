package org.acceptline.core.tables;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Hours;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The rows of one sheet of an XLSX workbook. Dates and durations come as ISO text, and formulas as their cached values. */
record WorkbookSource(Path file, String sheet) implements RowSource {
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[(?![hms]+])[^]]*]|general|am/pm");
    private static final MathContext SHOWN_DIGITS = new MathContext(15);
    private static final double LAST_DAY = 2_958_465;

    private enum Shape {
        NUMBER,
        DATE,
        DATE_AND_TIME,
        TIME
    }

    /** The visible sheets, once the workbook is known to unpack to a size that can be read. */
    static List<String> sheetsOf(Path file) {
        return reading(() -> {
            checkParts(file);
            try (ReadableWorkbook workbook = open(file)) {
                return workbook.getSheets()
                        .filter(one -> one.getVisibility() == SheetVisibility.VISIBLE)
                        .map(Sheet::getName)
                        .toList();
            }
        });
    }

    /** Unpacks each part to count it: the sizes that a zip states need not be true. */
    private static void checkParts(Path file) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            if (parts.stream().noneMatch(part -> part.getName().matches("(?i).*workbook[^/]*\\.xml"))) {
                throw Refusal.invalid(
                        "file",
                        "This is a zip file or another kind of document, not an XLSX workbook. Save the table as XLSX or CSV.");
            }
            long room = TableLimits.UNPACKED_BYTES;
            for (ZipArchiveEntry part : parts) {
                long limit =
                        part.getName().contains("worksheets/") ? room : Math.min(room, TableLimits.UNPACKED_PART_BYTES);
                try (InputStream in = zip.getInputStream(part)) {
                    long size = part.getSize() > limit
                            ? part.getSize()
                            : org.apache.commons.io.IOUtils.copyLarge(
                                    in, OutputStream.nullOutputStream(), 0, limit + 1, new byte[1 << 16]);
                    if (size > limit) {
                        throw Refusal.tooLarge(
                                "file",
                                "The workbook unpacks to more than the limit of " + (TableLimits.UNPACKED_BYTES >> 20)
                                        + " MB, or " + (TableLimits.UNPACKED_PART_BYTES >> 20)
                                        + " MB for its text. Save the one sheet as CSV.");
                    }
                    room -= size;
                }
            }
        }
    }

    @Override
    public void read(Predicate<Row> visitor) {
        Map<String, Shape> shapes = new HashMap<>();
        try (ReadableWorkbook workbook = reading(() -> open(file));
                Stream<org.dhatim.fastexcel.reader.Row> stream =
                        reading(() -> workbook.findSheet(sheet).orElseThrow().openStream())) {
            Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
            for (int count = 1; reading(rows::hasNext); count++) {
                if (count > TableLimits.ROWS) {
                    throw TableLimits.tooManyRows();
                }
                Row row = reading(() -> convert(rows.next(), workbook.isDate1904(), shapes));
                if (row.width() > 0 && !visitor.test(row)) {
                    return;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ReadableWorkbook open(Path file) throws IOException {
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    }

    /** Whatever goes wrong inside the library is the file's fault. */
    private static <T> T reading(Callable<T> step) {
        try {
            return step.call();
        } catch (Refusal refusal) {
            throw refusal;
        } catch (Exception e) {
            throw Refusal.invalid(
                    "file",
                    "The workbook is damaged or cut short. Open it in a spreadsheet and save it again as XLSX or CSV.");
        }
    }

    private static Row convert(org.dhatim.fastexcel.reader.Row source, boolean from1904, Map<String, Shape> shapes) {
        List<String> cells = new ArrayList<>(source.getCellCount());
        BitSet typed = new BitSet();
        for (Cell cell : source) {
            if (cell != null && cell.getValue() instanceof BigDecimal number) {
                String format = formatOf(cell);
                typed.set(cells.size());
                cells.add(text(number, format, shapes.computeIfAbsent(format, WorkbookSource::shapeOf), from1904));
            } else {
                cells.add(cell == null ? "" : text(cell));
            }
        }
        return new Row(source.getRowNum(), cells, typed);
    }

    private static String text(Cell cell) {
        if (cell.getValue() == null) {
            return cell.getFormula() != null ? "=" + cell.getFormula() : requireNonNullElse(cell.getRawValue(), "");
        }
        String text = Row.trim(cell.getValue().toString());
        return !text.contains("_x")
                ? text
                : Workbooks.CHARACTER_ESCAPE
                        .matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    /** Built-in formats are named by number alone. */
    private static String formatOf(Cell cell) {
        int id = requireNonNullElse(cell.getDataFormatId(), 0);
        if (id == 22) {
            return "d h";
        }
        if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) {
            return "d";
        }
        return (id >= 18 && id <= 21) || (id >= 45 && id <= 47)
                ? "h"
                : requireNonNullElse(cell.getDataFormatString(), "");
    }

    private static Shape shapeOf(String format) {
        String letters = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean time = letters.contains("h") || letters.contains("s") || letters.contains("[m");
        boolean date = letters.contains("d") || letters.contains("y");
        return date ? (time ? Shape.DATE_AND_TIME : Shape.DATE) : time ? Shape.TIME : Shape.NUMBER;
    }

    private static String text(BigDecimal number, String format, Shape shape, boolean from1904) {
        double days = number.doubleValue();
        if (number.scale() > 400 || number.scale() < -400) {
            return number.toString();
        }
        if (shape == Shape.NUMBER || days < 0 || days > LAST_DAY) {
            String plain = Hours.plain(number.scale() > 0 ? number.round(SHOWN_DIGITS) : number)
                    .toPlainString();
            // A format of zeros is how a serial keeps its leading ones.
            return format.matches("0{2,}") && plain.matches("\\d+")
                    ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain
                    : plain;
        }
        long seconds = Math.round(days * 86_400);
        if (shape == Shape.TIME) {
            return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        LocalDateTime time = (from1904 ? LocalDate.of(1904, 1, 1) : DateTexts.SPREADSHEET_DAY_ZERO)
                .atStartOfDay()
                .plusSeconds(seconds);
        return shape == Shape.DATE && seconds % 86_400 == 0 ? time.toLocalDate().toString() : time.toString();
    }
}
