package org.acceptline.tracker.web.page.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

/** Usage, stress, trials and burn-in as the pages log them. */
class CountingPagesIT {

    @Test
    void everyPressOfPassIsATrialEvenWithTheNetworkGone() {
        Rig test = Rig.create(Lab.MANAGER, "'plan':'success-run:0.9:0.9:1','units':['A']");
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester")) {
            Locator bar = page.locator("#form-timers");
            page.context().setOffline(true);
            for (String button : List.of("Pass", "Pass", "Fail")) {
                Windows.pressAnew(bar, button);
            }
            Windows.sees(page.locator(".unit-tile"), "3 waiting");
            page.context().setOffline(false);
            Windows.sees(page.locator("#total-hours"), "3 trials");
        }
        assertThat(test.all("entries"))
                .extracting(entry -> entry.get("kind").asText())
                .containsExactly("trials", "trials", "failure");
    }
}
