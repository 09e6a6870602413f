package org.acceptline.tracker.web.page.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.acceptline.core.input.Times;
import org.acceptline.support.Case;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.acceptline.tracker.record.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimelinePagesIT {
    /** Friday evening, in the test's zone. */
    private static final Instant FRIDAY = Instant.parse("2024-03-01T17:00:00Z");

    private static String hour(int hour) {
        return Times.fieldValue(FRIDAY.plus(Duration.ofHours(hour)), ZoneOffset.UTC);
    }

    /** Twelve units run over a weekend, and all that happened is told on Monday. A required 200 h accepts at 600 h with one failure. */
    @ParameterizedTest
    @ValueSource(strings = {"start stop outage restart dies", "dies restart outage stop start"})
    void onAPhoneTheWeekendGives659HoursAndItsRecordVerifies(String order, @TempDir Path folder) throws IOException {
        Rig test = Lab.test(200, "'units':['W01..W12']");
        try (Page page = Forms.phone(test.path() + "/rig", "tester", false)) {
            for (String fact : order.split(" ", -1)) {
                page.navigate("/" + test.path() + "/rig" + (fact.equals("dies") ? "?selected=2" : ""));
                switch (fact) {
                    case "start" -> tell(page, "timer", 0, "Start all");
                    case "restart" -> tell(page, "timer", 46, "Start all");
                    case "stop" -> tell(page, "timer", 63, "Stop all");
                    case "outage" -> tell(page, "outage", 41, "Log outage");
                    default -> tell(page, "fault", 21, "Log failure");
                }
            }
            Windows.sees(page.locator("#verdict-line"), "Accept");
            Windows.sees(page.locator("#total-hours"), "659 h");
        }
        assertThat(Case.describe(test.verdict())).isEqualTo("ACCEPT TABLE 600/1");
        assertThat(test.all("units/2/timeline"))
                .map(one -> one.get("state").asText())
                .containsExactly("running", "under-repair");
        assertThat(test.all("units/3/timeline"))
                .map(one -> one.get("state").asText())
                .containsExactly("running", "outage", "running", "idle");
        Path record = Files.write(
                folder.resolve("record.json"),
                Lab.MANAGER.get(test.sign() + ".json").bytes());
        assertThat(Verifier.verify(record, null)).contains("Verified", "659 h").doesNotContain("first logged");
    }

    private static void tell(Page page, String panel, int hour, String button) {
        Locator bar = page.locator(".rig-bar");
        bar.locator("[name=panel][value=" + panel + "]").check();
        if (!panel.equals("timer")) {
            bar.getByLabel(panel.equals("fault") ? "What happened" : "Reason for the outage")
                    .fill("Told on Monday");
        }
        bar.getByText("Another time, and more").click();
        bar.getByLabel("It really happened at").fill(hour(hour));
        Windows.press(bar, button);
        page.locator(".notice, [name=plausible]").first().waitFor();
        if (page.getByLabel("It is right").isVisible()) {
            page.getByLabel("It is right").check();
            Windows.press(bar, button);
        }
        Windows.sees(page.locator(".notice"), "Saved");
    }

    @Test
    void aStretchIsMendedByKeyboardAfterShowingWhatChanges() {
        Rig test = Lab.test(1000);
        test.press("start", FRIDAY, "").created();
        test.press("stop", FRIDAY.plus(Duration.ofHours(10)), "").created();
        try (Page page = Forms.phone(test.path() + "/units/2", "tester", false)) {
            Windows.sees(page.locator(".stretches [data-state=running]"), "Start #4");
            page.locator(".stretches [data-state=running] .button").press("Enter");
            page.getByLabel("It was off").press("Space");
            page.getByLabel("From, or at").fill(hour(6));
            page.getByLabel("From, or at").press("Enter");
            assertThat(page.locator("#preview tbody tr").allInnerTexts())
                    .map(row -> row.replaceAll("[\\s\\u00a0]+", " ").strip())
                    .containsExactly("Verdict Continue Continue", "Hours 20 h 16 h", "Failures 0 0", "A 10 h 6 h");
            assertThat(test.hours()).isEqualTo(20);

            page.getByLabel("Reason").fill("Unplugged");
            page.getByLabel("Reason").press("Enter");
            Windows.sees(page.locator(".notice"), "A did not run");
        }
        assertThat(test.hours()).isEqualTo(16);
        test.assertIntact();
    }
}
