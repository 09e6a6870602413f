package org.acceptline.core.tables;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.acceptline.core.input.Refusal;
import org.jspecify.annotations.Nullable;

/** A workbook of any format. */
interface Book {
    /** The names of the visible sheets. */
    List<String> sheets();

    /** One sheet as it is stored: a merged cell's text is only in its first cell. */
    SheetSource.Stored sheet(String name);

    /** The workbook that a file holds, by its first four bytes in hex; null for any other file. */
    static @Nullable Book in(Path file, String signature) {
        return switch (signature) {
            case "d0cf11e0" -> reading(() -> new XlsBook(file));
            case "504b0304" ->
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
