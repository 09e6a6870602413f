package org.acceptline.formats.tables;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.acceptline.core.input.Refusal;
import org.jspecify.annotations.Nullable;

/** A workbook of any format. */
interface Book {
    String XLS = "d0cf11e0";
    String ZIP = "504b0304";

    /** The names of the visible sheets. */
    List<String> sheets();

    /** One sheet as it is stored: a merged cell's text is only in its first cell. */
    SheetSource.Stored sheet(String name);

    /** By a file's first bytes. */
    static boolean isPacked(byte[] start) {
        return Set.of(XLS, ZIP).contains(signatureOf(start));
    }

    private static String signatureOf(byte[] start) {
        return HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    }

    /** The workbook that a file holds, by its first bytes; null for any other file. */
    static @Nullable Book in(Path file, byte[] start) {
        return switch (signatureOf(start)) {
            case XLS -> reading(() -> new XlsBook(file));
            case ZIP ->
                reading(() -> {
                    Archive archive = new Archive(file);
                    return archive.has(OdsBook.CONTENT) ? new OdsBook(archive) : new XlsxBook(archive);
                });
            default -> null;
        };
    }

    /** Whatever goes wrong in a step is the file's fault. */
    static <T> T reading(Callable<T> step) {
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

    static Refusal notAWorkbook() {
        return Refusal.invalid(
                "file",
                "This is a zip file or another kind of document, not an XLSX, XLS or ODS workbook. Save the table as XLSX or CSV.");
    }

    static Refusal encrypted() {
        return Refusal.invalid(
                "file", "This workbook is encrypted with a password. Save it with no password, or as CSV.");
    }
}
