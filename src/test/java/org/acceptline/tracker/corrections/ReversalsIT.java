package org.acceptline.tracker.corrections;

import static org.acceptline.support.Windows.press;
import static org.acceptline.support.Windows.sees;
import static org.acceptline.tracker.corrections.Rejections.CAP_301;
import static org.acceptline.tracker.corrections.Rejections.REJECTED;
import static org.acceptline.tracker.corrections.Rejections.RUN;
import static org.acceptline.tracker.corrections.Rejections.rejected;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.acceptline.tracker.record.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test has one unit, which ran for 90 h and failed every 10 h: a Reject at 80 h, with no warning. */
class ReversalsIT {

    private final Rig manager = rejected(90);
    private final Rig tester = manager.as(Lab.TESTER);

    @Test
    void aTesterWhoLengthensARunWaitsAndTheManagerSeesBeforeAndAfter() {
        tester.correct(RUN, 1, Rig.run("A", -300, 90)).expect(202);
        assertThat(manager.hours()).isEqualTo(90);
        try (Page page = Windows.at("/" + manager.path(), "manager")) {
            sees(page.locator("#requests"), "Operating hours: 90 h → 390 h");
            sees(page.locator("#requests"), "from Reject at 80 h to Accept at 300 h");
            press(page.locator("#requests"), "Approve");
            sees(page.locator("#verdict"), REJECTED + "manager, who corrected run #3");
        }
    }

    @Test
    void aManagerWhoMovesTheCapConfirmsAndTheRecordSaysSo(@TempDir Path folder) throws Exception {
        Rig test = Lab.test(100, "'units':['A']").ran(340, 10, 20, 30, 40, 50, 60, 70, 330);
        String told =
                "Rejected on 14 Jan 2024 at 330 h; changed by manager, who set the cap to 301 h: Agreed with the buyer";
        assertThat(test.post("settings?dryRun=true", CAP_301).created().toString())
                .contains(told);
        try (Page page = Windows.at("/" + test.path() + "/settings", "manager")) {
            Windows.unfolded(page.locator("main")).getByLabel("Cap, hours").fill("301");
            page.getByLabel("Reason for the change").fill("Agreed with the buyer");
            press(page.locator("main"), "Save settings");
            sees(page.locator("main"), "Before: Reject at 330 h. After: Accept at 301 h.");
            assertThat(test.history()).hasSize(1);
            page.getByLabel("Reverse the verdict to Accept").check();
            press(page.locator("main"), "Save settings");
            sees(page.locator("#verdict"), told);
        }
        assertThat(Lab.MANAGER.get("/" + test.path() + "/record").text())
                .contains("History of the verdict", "See the corrections");
        assertThat(test.trySign("").refusal(422)).contains("Remarks are required", told);

        String record = test.sign();

        assertThat(Exports.pdfPages(test.client().get(record + ".pdf")).get(0)).contains(told, "Changed in mid-test");
        assertThat(Exports.cells(test.client().get(record + ".xlsx"), "History"))
                .contains("STRING Reject at 330 h", "STRING reversal");
        Path file = Files.write(
                folder.resolve("record.json"),
                test.client().get(record + ".json").bytes());
        assertThat(Verifier.verify(file, null)).contains("2 changes of verdict", "Warning:         " + told);
    }
}
