package org.acceptline.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.acceptline.support.Refusals.problemOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbooksTest {
    @TempDir
    Path folder;

    /** A workbook of one sheet, whose cells are as given. */
    private TableFile xlsx(String rows, String after) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : Map.of(
                            "xl/workbook.xml",
                                    "<workbook xmlns:r='r'><sheets><sheet name='S' r:id='1'/></sheets></workbook>",
                            "xl/_rels/workbook.xml.rels",
                                    "<r><Relationship Id='1' Type='t/worksheet' Target='worksheets/s.xml'/></r>",
                            "xl/worksheets/s.xml",
                                    "<worksheet><sheetData><row><c t='str'><v>hours</v></c></row>" + rows
                                            + "</sheetData>" + after + "</worksheet>")
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return SavedTable.open(folder, bytes.toByteArray(), TableFile.Hints.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls", "ods"})
    void oneSheetReadsAlikeInEveryFormatThatLibreOfficeSavedItIn(String format) {
        TableFile table = TableFile.open(
                Path.of("src/test/resources/sheets/libreoffice." + format),
                TableFile.Hints.NONE,
                Set.of("Date", "Unit", "Hours", "Failures", "Notes")::contains);
        assertThat(table.sheets()).containsExactly("Log");
        assertThat(table.titles()).containsExactly("Endurance test");
        assertThat(SavedTable.cellsOf(table))
                .containsExactly(
                        List.of("Date", "Unit", "Hours", "Failures", "Notes"),
                        List.of("2026-03-02", "007", "36:15:00", "1", "No  output & smoke"),
                        List.of("2026-03-04", "007", "7.5", "0"),
                        List.of("2026-03-04", "B", "2", "2"));
        assertThat(table.sample())
                .filteredOn(table::isHidden)
                .extracting(Row::number)
                .containsExactly(5);
        assertThat(table.sample())
                .filteredOn(table::isSummary)
                .extracting(Row::number)
                .containsExactly(7);
    }

    @ParameterizedTest
    @CsvSource({
        "SUM(A2:A3),true",
        "'SUBTOTAL(9,A2:A3)',true",
        "AVERAGE($A$2:$A$3),true",
        "A2+A3,true",
        "SUM(A2:A3)/2,true",
        "A3+120,false",
        "MAX(A2:A3)+1,false",
        "SUM(B4:D4),false",
        "SUM(Log!A2:A3),false"
    })
    void aFormulaIsASummaryOnlyIfItGathersItsOwnColumn(String formula, boolean summary) throws IOException {
        TableFile table = xlsx(
                "<row><c><v>1</v></c></row><row><c><v>2</v></c></row><row><c><f>" + formula + "</f><v>3</v></c></row>",
                "");
        assertThat(table.isSummary(table.sample().get(2))).isEqualTo(summary);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-02,2026-03-02",
        "2026-03-02T08:30:00Z,2026-03-02T08:30",
        "2026-03-02T00:00:00,2026-03-02",
        "08:30:00,08:30:00",
        "PT36H15M,36:15:00"
    })
    void anIsoCellIsADateATimeOrADuration(String stored, String read) throws IOException {
        assertThat(xlsx("<row><c t='d'><v>" + stored + "</v></c></row>", "")
                        .sample()
                        .get(0)
                        .cell(0))
                .isEqualTo(read);
    }

    @Test
    void phoneticGuidesAreNoPartOfAText() throws IOException {
        assertThat(xlsx(
                                "<row><c t='inlineStr'><is><r><t>1 故</t></r><r><t>障</t></r><rPh><t>コショウ</t></rPh></is></c></row>",
                                "")
                        .sample()
                        .get(0)
                        .cell(0))
                .isEqualTo("1 故障");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<row><c t='str'><v>%s</v></c></row>", "<row><c t='%s'/></row>", "<!--%s-->"})
    void anEndlessCellIsRefusedBeforeItIsHeld(String shape) {
        assertThat(problemOf(() -> xlsx(shape.formatted("x".repeat(3_000_000)), ""))
                        .message())
                .contains("which is the limit");
    }
}
