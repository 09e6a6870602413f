package org.acceptline.formats.tables;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;

/** An Excel 97 to 2003 workbook. Apache POI holds all of it in memory, so it has a size limit of its own. */
final class XlsBook implements Book {
    private final HSSFWorkbook workbook;

    XlsBook(Path file) throws IOException {
        if (Files.size(file) > TableLimits.XLS_BYTES) {
            throw Refusal.tooLarge(
                    "file",
                    "An .xls file can have " + (TableLimits.XLS_BYTES >> 20)
                            + " MB, which is the limit. Save it as XLSX or CSV.");
        }
        try (POIFSFileSystem parts = new POIFSFileSystem(file.toFile(), true)) {
            if (parts.getRoot().hasEntryCaseInsensitive("EncryptedPackage")) {
                throw Book.encrypted();
            }
            if (Stream.of("Workbook", "Book").noneMatch(parts.getRoot()::hasEntryCaseInsensitive)) {
                throw Book.notAWorkbook();
            }
            workbook = new HSSFWorkbook(parts.getRoot(), false);
        } catch (EncryptedDocumentException e) {
            throw Book.encrypted();
        } catch (OldExcelFormatException e) {
            throw Refusal.invalid("file", "This workbook is in a format from before Excel 97. Save it as XLSX or CSV.");
        }
    }

    @Override
    public List<String> sheets() {
        return IntStream.range(0, workbook.getNumberOfSheets())
                .filter(index -> !workbook.isSheetHidden(index) && !workbook.isSheetVeryHidden(index))
                .mapToObj(workbook::getSheetName)
                .toList();
    }

    @Override
    public SheetSource.Stored sheet(String name) {
        Sheet sheet = workbook.getSheet(name);
        Map<Short, CellFormat> formats = new HashMap<>();
        return new SheetSource.Stored() {
            @Override
            public void read(Predicate<Row> visitor) {
                RowBuilder builder = new RowBuilder();
                for (org.apache.poi.ss.usermodel.Row stored : sheet) {
                    Row row = Book.reading(() -> {
                        builder.begin(stored.getRowNum() + 1);
                        stored.forEach(cell -> readCell(cell, builder, formats));
                        return builder.build();
                    });
                    if (row.width() > 0 && !visitor.test(row)) {
                        return;
                    }
                }
            }

            @Override
            public void describe(SheetSource.Geometry geometry) {
                sheet.getMergedRegions()
                        .forEach(range -> geometry.merge(new SheetSource.Merge(
                                range.getFirstRow() + 1,
                                range.getLastRow() + 1,
                                range.getFirstColumn(),
                                range.getLastColumn())));
                sheet.forEach(row -> {
                    if (row.getZeroHeight()) {
                        geometry.hide(row.getRowNum() + 1);
                    }
                });
            }
        };
    }

    private void readCell(Cell cell, RowBuilder row, Map<Short, CellFormat> formats) {
        int column = cell.getColumnIndex();
        boolean calculated = cell.getCellType() == CellType.FORMULA;
        if (calculated) {
            row.formula(column, formulaOf(cell));
        }
        switch (calculated ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC -> {
                CellFormat format = formats.computeIfAbsent(
                        cell.getCellStyle().getDataFormat(),
                        id -> CellFormat.of(id, cell.getCellStyle().getDataFormatString()));
                row.figure(
                        column,
                        format.text(
                                BigDecimal.valueOf(cell.getNumericCellValue()),
                                workbook.getInternalWorkbook().isUsing1904DateWindowing()),
                        calculated);
            }
            case STRING -> row.text(column, cell.getStringCellValue());
            case BOOLEAN -> row.text(column, String.valueOf(cell.getBooleanCellValue()));
            case ERROR ->
                row.text(column, FormulaError.forInt(cell.getErrorCellValue()).getString());
            default -> {}
        }
    }

    /** Empty where POI cannot spell it out, as with a function of an add-in. Its value is still good. */
    private static String formulaOf(Cell cell) {
        try {
            return cell.getCellFormula();
        } catch (RuntimeException unknown) {
            return "";
        }
    }
}
