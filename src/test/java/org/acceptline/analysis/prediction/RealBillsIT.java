package org.acceptline.analysis.prediction;

import static org.acceptline.analysis.prediction.Boards.assertHolds;
import static org.acceptline.analysis.prediction.Boards.newPrediction;

import com.microsoft.playwright.Page;
import java.nio.file.Path;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class RealBillsIT {
    @Test
    void thePreviewNamesWhatIsLeftOutAndStoresTheRest() {
        String path = newPrediction();
        try (Page page = Windows.at("/" + path, "tester")) {
            page.locator("[type=file]").setInputFiles(Path.of("src/test/resources/sheets/bom-dnp.csv"));
            Windows.sees(page.locator("#contents table"), "Resistor");
            Windows.sees(page.locator("#doubts"), "Left out as not fitted: row 3.");
            Windows.assertAccessible(page);
            Windows.press(page.locator("#contents"), "Import");
            page.waitForURL(address -> !address.contains("/imports"));
        }
        assertHolds(path, 1, 0.1);
    }
}
