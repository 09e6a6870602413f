package org.acceptline.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.acceptline.support.Zips;
import org.junit.jupiter.api.Test;

class WorkbookPrintingTest {
    private static String sheet(List<String> headers, List<List<Object>> rows) throws IOException {
        return new String(
                Zips.unzip(Workbooks.write("Stamp", List.of(new Table("Facts", headers, rows))))
                        .get("xl/worksheets/sheet1.xml"),
                UTF_8);
    }

    @Test
    void aRowIsAsTallAsItsLinesAndASheetIsOnePageWide() throws IOException {
        // Seven words of nine digits fill a line of 70.
        String sheet = sheet(
                List.of("Item", "Value"),
                List.of(
                        Table.row("a", "short"),
                        Table.row("b", "one\ntwo"),
                        Table.row("c", "123456789 ".repeat(20).strip())));

        assertThat(sheet)
                .contains("<row r=\"2\">", "<row r=\"3\" ht=\"28.0\"", "<row r=\"4\" ht=\"42.0\"")
                .contains("fitToPage=\"true\"", "fitToWidth=\"1\"", "fitToHeight=\"0\"", "portrait");
    }

    @Test
    void aWideSheetLiesOnItsSideAndALateLongRowStillWraps() throws IOException {
        List<List<Object>> rows = new ArrayList<>(Collections.nCopies(600, Table.row("1".repeat(60), "2".repeat(60))));
        rows.add(Table.row("1".repeat(200), 5));

        assertThat(sheet(List.of("A", "B"), rows)).contains("landscape", "<row r=\"602\" ht=\"56.0\"");
    }

    @Test
    void aTextTooTallForAnyRowIsSetSmaller() throws IOException {
        // At 10 points it takes 58 lines of 70. At 7 it takes 40 lines of 100, each 9.8 points tall.
        assertThat(sheet(List.of("A"), List.of(Table.row("1".repeat(4000))))).contains("<row r=\"2\" ht=\"392.0\"");
    }
}
