package org.acceptline.system.web;

import static org.acceptline.support.Windows.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.time.Duration;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

/** Chromium, less what Safari 15.0 or Chrome 100 lacks. bin/browsers has the real WebKit and Firefox. */
class OlderBrowsersIT {
    private static final String OLD = Windows.AS_ON_PLAIN_HTTP + """
            ;
            delete AbortSignal.timeout;
            delete Array.prototype.at;
            delete Element.prototype.role;
            delete HTMLFormElement.prototype.requestSubmit;
            delete SubmitEvent.prototype.submitter;
            delete Navigator.prototype.storage;
            CSS.supports = () => false;""";

    @Test
    void theRigsJobsCanBeSeenAndDone() throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test, "tester", Windows.AS_ON_PLAIN_HTTP)) {
            phone.page.addInitScript(OLD);
            phone.page.route("**/*.css", OlderBrowsersIT::withoutNewerStyles);
            phone.page.reload();
            Locator bar = phone.page.locator(".rig-bar");

            assertThat(bar.locator("[name=start][value=all]")
                            .evaluate("button => getComputedStyle(button).backgroundColor"))
                    .isEqualTo("rgb(31, 98, 208)");
            phone.tap(bar, "Start all");
            Waiting.until(
                    "both to run", () -> test.verdict().at("/live/runningUnits").asInt() == 2);
            phone.page.waitForCondition(
                    () -> phone.page.locator(".unit-tile[data-state=running]").count() == 2);
            phone.select("A");
            phone.page.waitForCondition(
                    () -> !bar.locator("[name=stop][value=all]").isVisible());
            phone.loseNetwork();
            phone.tap(bar, "Stop");
            sees(phone.queue(), "1 entry waiting");
            phone.regainNetwork();
            phone.awaitEmptyQueue();

            assertThat(test.verdict().at("/live/runningUnits").asInt()).isEqualTo(1);
        }
    }

    /** Only the browser's own reading is spoilt: a script that fetches the file gets it whole. */
    private static void withoutNewerStyles(Route route) {
        if (route.request().resourceType().equals("stylesheet")) {
            route.fulfill(new Route.FulfillOptions()
                    .setContentType("text/css")
                    .setBody(route.fetch().text().replaceAll("(:has|light-dark|color-mix)\\(", "$1-unknown(")));
        } else {
            route.resume();
        }
    }

    @Test
    void theTesterIsToldWhenTheBrowserWillNotPromiseToKeepWhatWaits() throws IOException {
        try (Phone phone = new Phone(
                Lab.test(1000), "tester", "StorageManager.prototype.persist = async () => !!localStorage.promised")) {
            phone.loseNetwork();
            phone.logFailure("Smoke");
            phone.queue().locator("summary").click();
            assertThat(phone.queue().innerText())
                    .contains("This browser may clear them")
                    .doesNotContain("at risk");

            phone.pass(Duration.ofHours(25));
            phone.page.reload();
            sees(phone.queue(), "1 entry waiting, at risk on this device");

            phone.page.evaluate("localStorage.promised = true");
            phone.page.reload();
            phone.queue().locator("summary").click();
            phone.page.waitForCondition(() -> !phone.queue().innerText().matches("(?s).*(at risk|may clear).*"));
        }
    }
}
