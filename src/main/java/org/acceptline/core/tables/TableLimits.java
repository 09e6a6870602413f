package org.acceptline.core.tables;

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

    private TableLimits() {}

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
