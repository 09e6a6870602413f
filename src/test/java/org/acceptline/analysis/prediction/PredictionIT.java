package org.acceptline.analysis.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictionIT {
    @Test
    void aFinalReportLetsThePapersCriticalTimeCaseAccept(@TempDir Path folder) throws IOException {
        Rig test = Lab.test(125, "'name':'The critical case','units':['A']").ran(250, 50, 100, 150, 200);
        try (Page page = Windows.at("/predictions", "manager")) {
            Locator main = page.locator("main");
            page.getByLabel("Equipment").fill("Reader");
            page.getByLabel("Rate library").selectOption("gimrada-revised");
            page.getByLabel("Required MTBF").fill("125");
            Windows.press(main, "Start prediction");
            page.locator("[type=file]")
                    .setInputFiles(Files.writeString(
                            folder.resolve("parts.csv"),
                            "Assembly,Part type,Qty,Stress\nLogic,transistor,10000,\nDrive,Motor,100,\n"));
            Windows.sees(page.locator("#contents"), "2 rows: 2 lines with 10,100 parts, 0 skipped");
            Windows.press(main, "Import");
            page.getByLabel("Motor").fill("servomotor");
            Windows.press(main, "Map them");
            Windows.sees(page.locator("#result"), "148 h to 318 h");
            Windows.follow(page, "Motor");
            page.getByLabel("Quantity").fill("200");
            Windows.press(main, "Save line");
            // 10,000 × 0.56 + 200 × 11.4 failures in a million hours, at the low end.
            Windows.sees(page.locator("#result"), "127 h to 234 h");
            page.getByLabel("Issue it as").selectOption("final");
            Windows.press(main, "Issue report");
            page.getByLabel("Attach it to a test").selectOption(String.valueOf(test.id()));
            Windows.press(main, "Attach");
            Windows.sees(page.locator("#predicted"), "127 h");
            page.locator("#declare-critical-time summary").click();
            page.getByLabel("Hours available").fill("250");
            page.getByLabel("Why time is critical").fill("Delivery date");
            Windows.press(page.locator("#form-critical"), "Declare critical time");
            Windows.sees(page.locator("#verdict-line"), "Accept");
            Windows.openTab(page, "Overview");
            Windows.sees(page.locator("#verdict"), "Accepted by critical time on reaching 250 h with 4 failures");
        }
        assertThat(Exports.pdfText(test.client().get(test.sign() + ".pdf")))
                .contains("Parts-count prediction for Reader");
    }
}
