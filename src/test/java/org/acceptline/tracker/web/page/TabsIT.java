package org.acceptline.tracker.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.time.Instant;
import java.util.List;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class TabsIT {
    private static final String LIGHT_PAPER = "rgb(247, 248, 250)";
    private static final String DARK_PAPER = "rgb(14, 17, 22)";

    /** One failure accepts at 300 h. Two units run on from 120 h, so the 180 h left take 90 h. */
    @Test
    void theOverviewSaysWhatIsLeftAndPointingAtAFailureNamesIt() {
        Rig test = Lab.test(100);
        test.log(Rig.run("A", 0, 120));
        long failure = test.log(Rig.failure("A", 30, "'description':'<b>No output'"));
        try (Page page = Windows.at("/" + test.path(), "tester")) {
            Windows.sees(page.locator("#verdict"), "180 unit-hours to go");
            for (String chart : List.of("#chart", "#timeline")) {
                page.locator("h1").hover();
                page.locator(chart + " .fit-wide .target").hover();
                Windows.sees(
                        page.locator(".tip:visible"), "Failure #" + failure + " of A, 2 Jan 2024, 06:00: <b>No output");
            }
            test.press("start", Instant.now(), "").created();
            Windows.sees(page.locator("#outlook"), "With 2 units running all day.");
            assertThat(page.locator("main .primary").allTextContents())
                    .map(String::strip)
                    .containsExactly("Log at the rig");
        }
    }

    @Test
    void theThemeFollowsTheSystemUntilOneIsChosen() {
        try (Page page = Windows.at("/", "viewer")) {
            assertThat(paper(page)).isEqualTo(LIGHT_PAPER);
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
            assertThat(paper(page)).isEqualTo(DARK_PAPER);
            Windows.accountMenu(page).getByLabel("Light").check();
            page.reload();
            assertThat(paper(page)).isEqualTo(LIGHT_PAPER);
            assertThat(page.locator("body").getAttribute("data-user")).isEqualTo("viewer");
        }
    }

    @Test
    void theWallDisplayFollowsItsTests() {
        Rig test = Lab.test(100, "'programme':'On the wall'");
        try (Page page = Windows.at("/?programme=On+the+wall", "viewer")) {
            Windows.follow(page, "Wall display");
            Windows.sees(page.locator(".board"), "300 unit-hours to go");
            test.ran(300);
            Windows.sees(page.locator(".board"), "Accepted, not signed");
        }
        Lab.test(100, "'programme':'On the wall'");
        assertThat(Lab.VIEWER.get("/wall?programme=On+the+wall").text())
                .containsSubsequence("Accepted, not signed", "300 unit-hours to go");
    }

    private static Object paper(Page page) {
        return page.evaluate("getComputedStyle(document.body).backgroundColor");
    }
}
