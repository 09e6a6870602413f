package org.acceptline.tracker.ledger;

import static org.acceptline.support.Windows.press;
import static org.acceptline.support.Windows.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.acceptline.core.input.Times;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerClock;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class LiveVerdictIT {

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final Rig test = Lab.test(100, "'units':['A','B','C','D']").as(Lab.TESTER);

    @Test
    void aFailureFoundAfterTheStopTakesBackItsStretchAndNoOther() {
        test.press("start", ago(170), "'unit':'A'").created();
        test.press("confirm", ago(50), "").created();
        test.press("stop", ago(21), "").created();
        test.press("start", ago(20), "'unit':'A'").created();
        test.press("stop", ago(10), "").created();
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester")) {
            Locator form = Windows.unfolded(Windows.bar(page, "fault"));
            form.getByLabel("What happened").fill("Dead");
            form.getByLabel("It really happened at").fill(Times.fieldValue(ago(100), ZoneOffset.UTC));
            press(form, "Log failure");

            sees(page.locator("#total-hours"), "80 h");
        }
        assertThat(test.hours()).isEqualTo(70 + 10);
        test.assertIntact();
    }

    @Test
    void inABrowserARunningTestTurnsToAcceptWithNoReloadAndNoEntry() {
        try (ServerClock clock = Lab.CLOCK.advance(Duration.ofMinutes(-5));
                Page page = Windows.at("/" + test.path(), "tester")) {
            page.evaluate("window.neverReloaded = true");
            test.press("start", ago(75), "").created();
            sees(page.locator("#verdict"), "if nothing fails");
            sees(page.locator("#verdict h2"), "Continue");

            clock.advance(Duration.ofMinutes(5));
            sees(page.locator("#verdict"), "The point is passed, and 4 units are still running");
            sees(page.locator("#chart"), "Accept: 300 h");
            assertThat(page.evaluate("window.neverReloaded")).isEqualTo(true);
            assertThat(test.all("entries")).isEmpty();
            Windows.assertAccessible(page);

            press(page.locator("#verdict"), "Stop all at the decision");
            // On some days of the week, the last 75 h hold a whole weekend.
            Locator weekend = page.getByLabel("It is right");
            page.waitForCondition(() -> weekend.isVisible() || test.hours() > 0);
            if (test.hours() == 0) {
                weekend.check();
                press(page.locator("#verdict"), "Stop all at the decision");
            }
            sees(page.locator("#verdict-history"), "Continue → Accept at 300 h");
            assertThat(test.hours()).isEqualTo(300);
        }
    }

    @Test
    void onThePageAFailureStopsItsUnitUnlessItRanOn() {
        test.press("start", ago(10), "").created();
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester")) {
            Locator form = Windows.unfolded(Windows.bar(page, "fault"));
            form.getByLabel("What happened").fill("Flicker");
            form.getByLabel("It ran on").check();
            press(form, "Log failure");
            sees(form, "Saved: Failure of A");
            sees(page.locator("#verdict-line"), "4 running");
            Windows.tile(page, "A").uncheck();
            Windows.tile(page, "B").check();
            form.getByLabel("What happened").fill("Dead");
            press(form, "Log failure");
            sees(page.locator("#verdict-line"), "3 running");
        }
    }

    private Instant ago(double hours) {
        return now.minusMillis(Math.round(hours * Hours.MILLIS));
    }
}
