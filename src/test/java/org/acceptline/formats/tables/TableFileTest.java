package org.acceptline.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.acceptline.formats.tables.SavedTable.cellsOf;
import static org.acceptline.support.Refusals.problemOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFileTest {
    private static final TableFile.Hints NO_HINTS = new TableFile.Hints(null, null, null);
    private static final List<String> HEADERS = List.of("unit", "hours");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "unit,hours\nA,\"7,5\"\n",
                "unit;hours\r\nA;7,5\r\n",
                "unit\thours\rA\t7,5\r",
                "unit|hours\nA|7,5",
                "sep=:\nunit:hours\nA:7,5\n",
                "\uFEFFsep=;\r\nunit;hours\r\nA;7,5",
                "unit, hours\n A , \"7,5\"\n"
            })
    void anySeparatorAndLineEndGiveTheSameCells(String text) throws IOException {
        assertThat(cellsOf(open(text))).containsExactly(HEADERS, List.of("A", "7,5"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\r\n"})
    void theLastRowOfAFullSheetIsReadAndOneMoreIsRefused(String ending) throws IOException {
        String full = "unit,hours\n" + "\n".repeat(TableLimits.ROWS - 2) + "A,8";
        assertThat(cellsOf(open(full + ending))).containsExactly(HEADERS, List.of("A", "8"));
        assertThatThrownBy(() -> cellsOf(open(full + "\nB,7" + ending))).hasMessageContaining("1,048,576 rows");
    }

    @Test
    void quotesKeepSeparatorsQuotesAndLineBreaksInACell() throws IOException {
        assertThat(cellsOf(open("unit,hours\n\"A;\"\"B\"\",\nC\",8\n")))
                .containsExactly(HEADERS, List.of("A;\"B\",\nC", "8"));
    }

    @Test
    void titlesBlankRowsRepeatedHeadersAndTotalsAreNotDataButAreNumbered() throws IOException {
        TableFile table = open("Bench log\n\nunit,hours\nA,8\n,\nunit,hours\nB,7\nTotal,15\n");
        List<Integer> data = new ArrayList<>();
        List<Integer> totals = new ArrayList<>();
        table.forEachRow(row -> data.add(row.number()), row -> totals.add(row.number()));
        assertThat(table.headerRow()).isEqualTo(3);
        assertThat(data).containsExactly(4, 7);
        assertThat(totals).containsExactly(8);
    }

    @Test
    void withHeaderRowZeroEveryRowIsDataAndColumnsHaveLetters() throws IOException {
        TableFile table =
                SavedTable.open(folder, "unit,hours\nA,8".getBytes(UTF_8), new TableFile.Hints(null, null, 0L));
        assertThat(cellsOf(table)).containsExactly(List.of("Column A", "Column B"), HEADERS, List.of("A", "8"));
    }

    @Test
    void aQuoteThatIsNeverClosedIsRefusedByItsRow() {
        assertThat(problemOf(() -> cellsOf(open("unit,hours\nA,8\nB,\"7\nC,6\n")))
                        .message())
                .startsWith("Row 3 cannot be read");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|is empty",
                "unit,hours|no rows under it",
                "%PDF-1.7|not a table",
                "<html>|not a table",
                "[{}]|not a table"
            })
    void aFileWithNoTableInItIsRefused(String text, String why) {
        assertThat(problemOf(() -> open(text)).detail()).startsWith("file:").contains(why);
    }

    @Test
    void anOldWorkbookThatIsCutShortSaysSo() {
        byte[] signature = HexFormat.of().parseHex("d0cf11e0a1b11ae1");
        assertThat(problemOf(() -> SavedTable.open(folder, signature, NO_HINTS)).message())
                .contains("damaged or cut short");
    }

    @Test
    void fiveHundredColumnsAreTheLimit() throws IOException {
        assertThat(open("unit" + ",x".repeat(499) + "\n1").headers())
                .hasSize(500)
                .doesNotHaveDuplicates();
        assertThat(problemOf(() -> open("unit" + ",x".repeat(500) + "\n1")).message())
                .contains("more than 500 columns");
    }

    private TableFile open(String text) throws IOException {
        return SavedTable.open(folder, text.getBytes(UTF_8), NO_HINTS);
    }
}
