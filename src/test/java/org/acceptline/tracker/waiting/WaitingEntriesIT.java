package org.acceptline.tracker.waiting;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Duration;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class WaitingEntriesIT {
    private static final Duration AGE = Duration.ofHours(2);

    private final Rig test = Lab.test(1000).as(Lab.TESTER);
    private final Forms queue = new Forms(test).queued(AGE);

    @Test
    void theyAreSettledWithoutScripts() {
        queue.hours("900", "phase", "burn-in").expect(303);
        queue.post("timers", "timers", "start", "selected").expect(303);
        try (Page page = Forms.phone(test.path(), "manager", false)) {
            Locator main = page.locator("main");
            Windows.follow(page, "Hours (A)");
            main.getByLabel("In burn-in").uncheck();
            main.getByLabel("Hours run").fill("800");
            Windows.press(main, "Log it");
            Windows.sees(main, "This is 800 h");
            main.getByLabel("It is right").check();
            Windows.press(main, "Log it");
            Windows.sees(page.locator(".notice"), "Saved: 800 h on A");

            Windows.follow(page, "Start");
            main.getByLabel("Why it should not be logged").fill("A slip");
            Windows.press(main, "Set aside");
            Windows.sees(main, "Set aside by manager");
            Windows.sees(main, "Logged by manager");
        }
        assertThat(test.hours()).isEqualTo(800);
    }
}
