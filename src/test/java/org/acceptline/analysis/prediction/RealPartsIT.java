package org.acceptline.analysis.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Path;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

/** From a simulated KiCad export to a report, on the generic rates. Its figures are those of {@code GenericRatesTest}. */
class RealPartsIT {
    @Test
    void anExportOfEightyLinesGoesToAnIssuedReportWithNoRateTyped() throws IOException {
        try (Page page = Windows.at("/predictions", "tester")) {
            Locator main = page.locator("main");
            page.getByLabel("Equipment").fill("Valve controller");
            page.getByLabel("Required MTBF").fill("20000");
            Windows.press(main, "Start prediction");
            page.locator("[type=file]").setInputFiles(Path.of("src/test/resources/bills/simulated-kicad.csv"));
            Windows.sees(page.locator("#contents"), "81 rows: 80 lines with 193 parts, 1 skipped");
            Windows.press(main, "Import");

            Windows.sees(page.locator("#waiting"), "79 lines to go");

            page.getByRole(AriaRole.CHECKBOX, new Page.GetByRoleOptions().setName("49k9"))
                    .uncheck();
            Windows.press(main, "Confirm the ticked parts");
            Windows.sees(page.locator("#waiting"), "1 line to go");
            Windows.assertAccessible(page);
            page.getByLabel("Type of R").selectOption("Film chip resistor (RM)");
            Windows.press(main, "Confirm the ticked parts");

            page.getByLabel("Environment", new Page.GetByLabelOptions().setExact(true))
                    .selectOption("GF");
            Windows.press(main, "Save conditions");
            Windows.sees(page.locator("#result"), "17,996 h");
            Windows.sees(page.locator("#environments"), "98,788 h");
            page.locator("#conditions summary").click();
            page.getByLabel("Capacitors").selectOption("M");
            Windows.press(main, "Save conditions");
            Windows.sees(page.locator("#result"), "33,971 h");

            page.getByLabel("Issue it as").selectOption("final");
            Windows.press(main, "Issue report");
            Windows.sees(page.locator("h1"), "report 1, final");
            Windows.sees(main, "47.9% of the failure rate rests on rows that were only computed");
            String report = page.url().substring(page.url().indexOf("prediction-reports/"));
            assertThat(Exports.pdfText(Lab.VIEWER.get(report + ".pdf")))
                    .contains(
                            "33,971 h",
                            "following-MIL-HDBK-217F",
                            "RAMSTK",
                            "47.9% computed only",
                            "Ground, mobile (GM)");
            assertThat(Exports.cells(Lab.VIEWER.get(report + ".xlsx"), "Origin of each rate"))
                    .contains("STRING computed only");
        }
    }
}
