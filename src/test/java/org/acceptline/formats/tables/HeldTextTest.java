package org.acceptline.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.core.input.Refusal;
import org.acceptline.support.Bombs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks whose every cell is within the limits, and whose whole would not fit in memory. */
class HeldTextTest {
    @TempDir
    Path folder;

    private void read(byte[] workbook) throws IOException {
        TableFile.open(Files.write(folder.resolve("book"), workbook), TableFile.Hints.NONE, "Note"::equals)
                .forEachRow(row -> {});
    }

    private static String row(String text) {
        return "<row><c t=\"inlineStr\"><is><t>" + text + "</t></is></c></row>";
    }

    @Test
    void textIsTakenUpToTheSizeOfTheLargestFile() throws IOException {
        String note = row("x".repeat(65_536));
        read(Bombs.workbook(row("Note"), 1020, i -> note, ""));
        assertThatThrownBy(() -> read(Bombs.workbook(row("Note"), 1025, i -> note, "")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("more than 64 MB of text");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<n#/>", "<a n#=\"\"/>", "<a xmlns=\"n#\"/>", "<?n#?>"})
    void endlessNewNamesAreNoWorkbook(String element) {
        assertThatThrownBy(() -> read(Bombs.workbook(row("Note"), 3000, i -> element.replace("#", "" + i), "")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("not an XLSX");
    }

    @Test
    void aZipOfTooManyFilesIsRefusedBeforeItsDirectoryIsRead() {
        assertThatThrownBy(() -> read(("PK\3\4" + "PK\1\2".repeat(100_001)).getBytes(UTF_8)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("more than 100,000 files");
    }
}
