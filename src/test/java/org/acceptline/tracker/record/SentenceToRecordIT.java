package org.acceptline.tracker.record;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.acceptline.core.text.Words;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

/** Each kind of test, in a browser, from its contract's sentence to a signed record that verifies. */
class SentenceToRecordIT {
    private static Page sentence(String kind, String confidence) {
        Page page = Windows.at("/tests/new", "manager");
        page.getByLabel("The contract requires").selectOption(kind);
        page.getByLabel("Find plans for a confidence").check();
        page.getByLabel("Confidence, %").fill(confidence);
        page.getByLabel("Serial numbers").fill("U1");
        return page;
    }

    /** Starts the plan that allows no failure, and gives the Rig tab's bar. */
    private static Locator start(Page page) {
        page.waitForResponse(
                answer -> answer.url().endsWith("/tests/new"), () -> Windows.press(page.locator("main"), "Find plans"));
        page.locator("form.htmx-request").waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
        // By key, since so quick a click where the last one fell counts as a second tap.
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("no failure"))
                .press("Enter");
        page.locator("#verdict-line").waitFor();
        return page.locator("#form-timers");
    }

    private static String signAndVerify(Page page, int formatVersion) throws IOException {
        Windows.sees(page.locator("#verdict-line"), "Accept");
        Windows.openTab(page, "Record");
        page.getByLabel("Your password").fill(Lab.PASSWORD);
        Windows.press(page.locator("main"), "Sign");
        Download record = page.waitForDownload(
                () -> page.locator("a[href*='records/'][href$='.json']").click());
        assertThat(Client.parse(Files.readString(record.path()))
                        .get("formatVersion")
                        .asInt())
                .isEqualTo(formatVersion);
        return Verifier.verify(record.path(), null);
    }

    @Test
    void aMillionCyclesBetweenFailures() throws IOException {
        try (Page page = sentence("usage", "90")) {
            page.getByLabel("Required mean between failures").fill("1000000");
            Locator bar = start(page);
            for (List<String> reading :
                    List.of(List.of("1T08:00", "500"), List.of("5T08:00", "1200500"), List.of("9T08:00", "2400500"))) {
                bar.locator("details").evaluate("one => one.open = true");
                bar.getByLabel("It really happened at").fill("2024-03-0" + reading.get(0));
                bar.getByLabel("The counter shows").fill(reading.get(1));
                Windows.press(bar, "Log reading");
                Windows.sees(bar.locator(".notice"), "at " + Words.count(Long.parseLong(reading.get(1)), "cycle"));
            }
            // ln 10 times the requirement, rounded up.
            assertThat(signAndVerify(page, 4)).contains("ACCEPT by the table at 2302600 cycles", "2400000 cycles");
        }
    }

    @Test
    void aRateInFitAt125Degrees() throws IOException {
        try (Page page = sentence("fit", "60")) {
            page.getByLabel("Highest rate, FIT").fill("100000");
            page.getByText("Accelerated by stress").click();
            page.getByLabel("Stress on test").selectOption("arrhenius");
            page.getByLabel("Temperature in use").fill("55");
            page.getByLabel("Temperature on test").fill("125");
            page.getByLabel("Activation energy").fill("0.7");
            Locator bar = start(page);
            bar.locator("[value=shift]").check();
            bar.getByLabel("Hours run").fill("120");
            Windows.press(bar, "Log hours");
            // 120 h at 77.6454 are 9,317 h, and 9,163 accept.
            assertThat(signAndVerify(page, 3))
                    .contains(
                            "ACCEPT by the table at 9163 equivalent h",
                            "Arrhenius",
                            "factor 77.6454",
                            "120 h were really run");
            Windows.sees(page.locator("#review"), "76.36, or 98.3% of the one used");
        }
    }

    @Test
    void ninetyFivePerCentAtNinetyFive() throws IOException {
        try (Page page = sentence("trials", "95")) {
            page.getByLabel("Required reliability").fill("95");
            Locator bar = start(page);
            Windows.press(bar, "Pass");
            Windows.sees(bar.locator(".notice"), "Saved");
            Windows.sees(page.locator("#total-hours"), "1 trial");
            bar.getByLabel("A batch").check();
            bar.getByLabel("Passed").fill("58");
            Windows.press(bar, "Log batch");
            bar.getByLabel("It is right").check();
            Windows.press(bar, "Log batch");
            assertThat(signAndVerify(page, 3)).contains("ACCEPT by the table at 59 trials with 0 counted");
        }
    }
}
