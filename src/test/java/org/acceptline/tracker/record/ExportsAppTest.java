package org.acceptline.tracker.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ExportsAppTest {
    private static final String LONG_SERIAL = "8939010102358478435";
    private static Rig test;
    private static String record;

    @BeforeAll
    static void sign() {
        Lab.ADMIN
                .send("PUT", "installation", "{'organisation':'Example Laboratory'}")
                .ok();
        test = Lab.test(
                100,
                "'name':'=1+1','equipment':'Łódź Ω Отказ','contractReference':'C-77','units':['00123','" + LONG_SERIAL
                        + "']");
        test.post("estimates", "{'stage':'final','mtbfHours':111,'source':'Parts count, fifth report'}")
                .created();
        test.correct(test.log(Rig.run("00123", 0, 100), Rig.run(LONG_SERIAL, 0, 150)), 1, Rig.run("00123", 0, 150))
                .created();
        test.log(
                Rig.failure(
                        "00123",
                        10,
                        "'classification':'independent','description':'<b>bold</b> &amp;','part':'=1+1','cause':'Cold joint'"),
                Rig.failure("00123", 20, "'classification':'non-relevant','reason':'Mains surge'"));
        record = test.sign();
    }

    @Test
    void thePdfHoldsTheWholeRecordAsTyped() throws IOException {
        List<String> pages = Exports.pdfPages(Lab.VIEWER.get(record + ".pdf"));
        assertThat(String.join(" ", pages))
                .contains(
                        "Acceptance record AR-",
                        "Example Laboratory",
                        "Łódź Ω Отказ",
                        "00123",
                        LONG_SERIAL,
                        "C-77",
                        "1 Jan 2024 to 7 Jan 2024",
                        "Accepted by the table on reaching 300 h with 1 failure",
                        "<b>bold</b> &amp;",
                        "Cold joint",
                        "non-relevant",
                        "Mains surge",
                        "100 h → 150 h",
                        "Typed wrongly",
                        "Parts count, fifth report",
                        "Witnessed",
                        "Signed by manager",
                        "I accept the equipment",
                        "Acceptline 0.",
                        Lab.VIEWER.get("installation").ok().get("fingerprint").asText())
                .doesNotContain("DRAFT", "Annex");
        IntStream.range(0, pages.size())
                .forEach(i -> assertThat(pages.get(i)).contains("Page " + (i + 1) + " of " + pages.size()));
        assertThat(pages.get(pages.size() - 1)).contains("End of record");
    }

    @Test
    void theDatesReachAFailureAfterTheLastRun() throws IOException {
        Rig draft = Lab.test(1000);
        draft.log(Rig.run("A", 0, 10), Rig.failure("A", 100));
        assertThat(Exports.pdfPages(draft.get("draft.pdf")).get(0)).contains("1 Jan 2024 to 5 Jan 2024");
    }

    @Test
    void aLongDraftWithItsAnnexIsMarkedAndNumberedOnEveryPage() throws IOException {
        Rig draft = Lab.test(1000);
        draft.log(IntStream.range(0, 1100)
                .mapToObj(hour -> Rig.run("A", hour, hour + 0.5))
                .toArray(String[]::new));
        List<String> pages = Exports.pdfPages(draft.get("draft.pdf?annex=true"));
        assertThat(pages)
                .hasSizeGreaterThan(10)
                .allMatch(page -> page.contains("(DRAFT)") && page.contains(" of " + pages.size()));
        assertThat(Pattern.compile(" 0\\.5 h").matcher(String.join(" ", pages)).results())
                .hasSize(1100);
        assertThat(Exports.cells(draft.get("draft.xlsx"), "Log"))
                .filteredOn("NUMBER 0.5"::equals)
                .hasSize(1100);
        assertThat(draft.get("draft.csv").text()).contains("DRAFT");
    }

    @Test
    void inTheWorkbookTextStaysTextAndHoursAreNumbers() throws IOException {
        Client.Reply workbook = Lab.VIEWER.get(record + ".xlsx");
        assertThat(Exports.cells(workbook, "Log"))
                .contains("STRING 00123", "STRING " + LONG_SERIAL, "STRING =1+1", "NUMBER 150");
        assertThat(Exports.cells(workbook, "Record")).contains("STRING =1+1", "STRING Accepted", "STRING Łódź Ω Отказ");
        assertThat(Exports.cells(workbook, "Corrections")).contains("STRING Typed wrongly");
    }

    @Test
    void inTheCsvNoTextIsAFormula() {
        List<String> cells = CsvReader.builder()
                .ofCsvRecord(Lab.VIEWER.get(record + ".csv").text())
                .stream()
                .flatMap(row -> row.getFields().stream())
                .toList();
        assertThat(cells)
                .contains("'=1+1", "00123", "Decision: Accepted", "End of record")
                .noneMatch(cell -> cell.matches("(?s)[=+@-].*"));
    }

    @Test
    void nothingThatAUserTypesMakesTheRendererFetch() throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            String image = "<img src=\\\"http://127.0.0.1:" + listener.getLocalPort() + "/\\\"/>";
            assertThat(Exports.pdfText(
                            Lab.test(100, "'name':'</title>" + image + "'").get("draft.pdf")))
                    .contains("</title><img src=");
            listener.setSoTimeout(50);
            assertThatThrownBy(listener::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void chineseAndJapanesePrintWithASystemFontAndWhatNoFontHasIsNamed() throws IOException {
        // U+10FFFD is for private use, so no font is looked up for it.
        Client.Reply pdf = Lab.test(100, "'name':'故障テスト " + Character.toString(0x10FFFD) + "'")
                .get("draft.pdf");
        assertThat(Exports.pdfText(pdf))
                .contains("故障テスト [U+10FFFD]", "No font on the server could draw these characters");
        assertThat(pdf.header("X-Undrawn-Characters")).isEqualTo("U+10FFFD");
    }
}
