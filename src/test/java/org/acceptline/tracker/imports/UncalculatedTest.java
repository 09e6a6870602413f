package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** A formula with no value is not zero. */
class UncalculatedTest {
    private static String outcomeOfXlsx(String calculation, String failures) throws IOException {
        String text = "<c t='inlineStr'><is><t>%s</t></is></c>";
        return new Sheet(SimulatedRecords.zip(
                        "xl/workbook.xml",
                        "<workbook><sheets><sheet name='Log' id='1'/></sheets>" + calculation + "</workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='1' Type='x/worksheet' Target='worksheets/1.xml'/></Relationships>",
                        "xl/worksheets/1.xml",
                        ("<worksheet><sheetData><row>" + text.repeat(4) + "</row><row>" + text.repeat(2)
                                        + "<c><v>8</v></c>%s</row></sheetData></worksheet>")
                                .formatted("Date", "Unit", "Hours", "Failures", "2026-03-02", "A", failures)))
                .outcome();
    }

    private static String outcomeOfOds(String unit, String failures) throws IOException {
        String text = "<table-cell value-type='string'><p>%s</p></table-cell>";
        return new Sheet(SimulatedRecords.zip(
                        "content.xml",
                        ("<document><body><spreadsheet><table name='Log'><table-row>" + text.repeat(4)
                                        + "</table-row><table-row>" + text
                                        + "%s<table-cell value-type='float' value='8'/>%s</table-row></table></spreadsheet></body></document>")
                                .formatted("Date", "Unit", "Hours", "Failures", "2026-03-02", unit, failures)))
                .outcome();
    }

    @Test
    void aZeroIsBelievedUnlessTheWorkbookAsksToBeCalculated() throws IOException {
        String uncalculated = "<calcPr fullCalcOnLoad='1'/>";

        assertThat(outcomeOfXlsx("", "<c><f>F2+G2</f><v>0</v></c>")).isEqualTo("A 8 h 0");
        assertThat(outcomeOfXlsx(uncalculated, "<c><f>F2+G2</f><v>2</v></c>")).isEqualTo("A 8 h 2");
        assertThat(outcomeOfXlsx(uncalculated, "<c><v>0</v></c>")).isEqualTo("A 8 h 0");
        assertThat(outcomeOfXlsx(uncalculated, "<c><f>F2+G2</f><v>0</v></c>"))
                .contains("row 2, column “Failures”", "never calculated");
    }

    @Test
    void anOpenDocumentCellCanHoldItsTextInAnAttributeOrLackAValue() throws IOException {
        String unit = "<table-cell value-type='string' string-value='A'/>";

        assertThat(outcomeOfOds(unit, "<table-cell formula='of:=1+1' value-type='float' value='2'/>"))
                .isEqualTo("A 8 h 2");
        assertThat(outcomeOfOds(unit, "<table-cell formula='of:=[.F2]+[.G2]'/>"))
                .contains("never calculated");
        assertThat(outcomeOfOds(unit, "<table-cell formula='of:=[.F2]+[.G2]' value-type='float'/>"))
                .contains("never calculated");
    }
}
