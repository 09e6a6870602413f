package org.acceptline.analysis.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.nio.file.Path;
import org.acceptline.support.Lab;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class RealBillsIT {
    private static String newPrediction() {
        return "predictions/"
                + Lab.TESTER
                        .post(
                                "predictions",
                                "{'equipment':'Board','library':'gimrada-revised','requiredMtbfHours':1000}")
                        .created()
                        .get("id");
    }

    private static void assertHolds(String path, long parts, Double rate) {
        assertThat(Lab.VIEWER.get(path + "/lines").ok().findValues("quantity").stream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(parts);
        if (rate != null) {
            assertThat(Lab.VIEWER
                            .get(path)
                            .ok()
                            .at("/results/failuresPerMillionHours")
                            .asDouble())
                    .isCloseTo(rate, within(1e-4));
        }
    }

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
