package org.acceptline.formats.tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.acceptline.core.input.Refusal;

/** The largest tables that are read. */
public final class TableLimits {
    public static final int FILE_BYTES = 64 << 20;
    public static final int ROWS = 1_048_576;
    public static final int COLUMNS = 500;
    static final int XLS_BYTES = 8 << 20;
    static final int SHEETS = 1000;
    static final int CELL_CHARACTERS = 100_000;
    static final long UNPACKED_BYTES = 1024L << 20;
    /** A workbook's strings and styles are held in memory, unlike its sheets. */
    static final long UNPACKED_PART_BYTES = 64L << 20;

    /** As much as the largest text file can hold. Figures are not counted, since they are not kept as text. */
    static final long WORKBOOK_CHARACTERS = FILE_BYTES;

    static final int ZIP_PARTS = 100_000;

    /** Rows of a few characters each take this many times their size. */
    private static final int MEMORY_A_BYTE = 30;

    private TableLimits() {}

    /** An estimate, in bytes. A workbook's size says nothing: a few bytes of it can stand for a million rows. */
    public static long memoryToRead(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Book.isPacked(in.readNBytes(4)) ? Long.MAX_VALUE : MEMORY_A_BYTE * Files.size(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Refusal tooMuchText() {
        return Refusal.tooLarge("file", "The workbook holds more than 64 MB of text, which is the limit. Split it.");
    }

    static Refusal tooManyRows() {
        return Refusal.tooLarge(
                "file",
                String.format(Locale.ROOT, "The file has more than %,d rows, which is the limit. Split it.", ROWS));
    }

    static Refusal tooLongACell() {
        return Refusal.tooLarge(
                "file",
                String.format(
                        Locale.ROOT,
                        "A cell has more than %,d characters, or a row four times that, which is the limit.",
                        CELL_CHARACTERS));
    }
}
