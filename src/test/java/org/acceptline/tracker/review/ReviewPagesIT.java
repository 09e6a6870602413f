package org.acceptline.tracker.review;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class ReviewPagesIT {
    @Test
    void aManagerSeesWhatEachRulingWouldDoAndMakesItThere() {
        Rig test = Lab.test(100).ran(90, 10, 20, 30, 40, 50, 60);
        long asked = test.log(Rig.failure("A", 70));
        long unclassified = test.log(Rig.failure("A", 80, "'description':'Smoke <i>'"));
        test.as(Lab.TESTER)
                .correct(asked, 1, Rig.failure("A", 70, "'classification':'non-relevant','reason':'Dropped'"))
                .expect(202);
        List<JsonNode> log = test.all("log");

        // Eight failures by 332 h reject, and seven do not.
        JsonNode rulings = Lab.MANAGER.get("review?test=" + test.id()).ok().get("rulings");
        assertThat(rulings.findValuesAsText("kind")).containsExactly("request", "unclassified");
        assertThat(rulings.findValuesAsText("text"))
                .allMatch(text ->
                        text.startsWith("The verdict is reversed from Reject at 80 h to Continue. Seven failures"));
        assertThat(test.all("log")).isEqualTo(log);

        try (Page page = Windows.at("/review?test=" + test.id(), "manager")) {
            Locator classifying = page.locator("#ruling-" + test.id() + "-" + unclassified);
            Windows.sees(classifying, "Smoke <i>");
            Windows.assertAccessible(page);
            Windows.press(page.locator("main"), "Approve");
            page.getByLabel("Reverse the verdict to Continue").check();
            assertThat(test.failures()).isEqualTo(8);
            Windows.press(page.locator("main"), "Approve");
            Windows.sees(page.locator("main"), "now stands at Continue at 90 h");
            Windows.sees(classifying, "The verdict stays Continue. Six failures would count.");
            classifying.getByLabel("Classification").selectOption("dependent");
            Windows.press(classifying, "Classify");
            Windows.sees(classifying, "must name the failure that caused it");
            classifying.getByLabel("Caused by failure").fill(String.valueOf(asked));
            Windows.press(classifying, "Classify");
            Windows.sees(page.locator("main"), "Nothing waits");
        }
        assertThat(test.failures()).isEqualTo(6);
        test.assertIntact();
    }

    @Test
    void withNoScriptsAFailureIsReviewedGroupedAndClosed() {
        Rig test = Lab.test(1000).ran(100);
        long failure =
                test.log(Rig.failure("A", 10, "'part':'Fan','cause':'Dust'"), Rig.failure("A", 20, "'part':'fan'"));
        try (Page page = Windows.at("/" + test.path() + "/entries/" + failure, "manager", false)) {
            Locator main = page.locator("main");
            Windows.follow(page, "Review and failure report");
            page.getByLabel("Owner").fill("Ada");
            test.as(Lab.TESTER)
                    .post("failures/" + failure + "/review", "{'revision':0,'owner':'Bo','cause':'Dust'}")
                    .created();
            Windows.press(main, "Save review");
            Windows.sees(main, "Theirs: Bo");
            page.getByLabel("Yours: Ada").check();
            Windows.press(main, "Save review");
            Windows.sees(page.locator("#review-history"), "Owner: Ada");

            page.locator("[name=with]").check();
            Windows.press(main, "Group");
            Windows.sees(page.locator("#failures"), "2 failures");
            Windows.sees(page.locator("#review-history"), "Cause: Dust");
            page.locator("[name=fix]").fill("A filter");
            page.getByLabel("In place since").fill("2024-01-02T06:00");
            Windows.press(main, "Save review");
            Windows.sees(page.locator("#since-fix"), "70 h");
            page.getByLabel("How the fix was verified").fill("Ran clean");
            Windows.press(main, "Close");
            Windows.sees(page.locator("h1"), "Closed");
        }
        assertThat(test.client().get("/" + test.path() + "/failures").text()).contains(">Closed</span>");
        assertThat(test.client().get("/problems").expect(200).text()).contains(": Fan</a>");
        assertThat(test.failures()).isEqualTo(2);
    }
}
