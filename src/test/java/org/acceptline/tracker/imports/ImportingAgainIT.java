package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportingAgainIT {

    private final Rig test = Lab.test(100, "'units':[]");

    @Test
    void anEngineerAnswersAQuestionSeesTheVerdictAndSavesTheMapping(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("rig log.csv"), "Serial,Total hours,Event,Operator\nA,150,kaputt,X\nA,300,end,X\n");
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester")) {
            page.locator("[type=file]").setInputFiles(file);
            page.getByText("None of these").click();
            Windows.sees(page.locator("#questions"), "What does “kaputt” mean");
            page.getByLabel("A failure", new Page.GetByLabelOptions().setExact(true))
                    .check();
            Windows.press(page.locator("main"), "Read it so");
            Windows.sees(page.locator("#verdict"), "Accepted by the table on reaching 300 h with 1 failure");
            Windows.sees(page.locator("#outcome"), "Columns not used: Operator");
            Windows.assertAccessible(page);
            assertThat(test.hours()).isZero();
            page.getByLabel("Save this mapping").fill("Rig logger");
            Windows.press(page.locator("main"), "Import");
            Windows.sees(page.locator("main"), "Saved: Import of 2 runs and 1 failure from rig log.csv");

            page.navigate("/" + Lab.test(100, "'units':[]").path() + "/imports");
            Windows.assertAccessible(page);
            page.getByLabel("Rows copied").fill("Serial\tTotal hours\tEvent\tOperator\nB\t20\tkaputt\tY\n");
            Windows.press(page.locator("main"), "Preview pasted rows");
            Windows.sees(page.locator("#outcome"), "It would add 1 run and 1 failure");
        }
    }
}
