package org.acceptline.browsers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.acceptline.support.Relay;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;

/** What a tester does at the rig, in each browser that the other tests do not use. bin/browsers runs it. */
public final class RigJobs {
    private RigJobs() {}

    public static void main(String[] args) throws IOException {
        try (ServerProcess server = ServerProcess.ready(
                ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "browsers")))) {
            try (Browser webKit = new WebKit()) {
                work(webKit, server);
            }
            try (Browser firefox = new Firefox()) {
                work(firefox, server);
            }
        }
    }

    private static void work(Browser browser, ServerProcess server) throws IOException {
        Rig test = Rig.create(server.admin(), 1000, "");
        try (Relay network = new Relay(URI.create(server.address()).getPort())) {
            String page = "http://127.0.0.1:" + network.port() + "/" + test.path() + "/rig";
            browser.open(page);
            browser.type("[name=signInName]", "admin");
            browser.type("[name=signInPassword]", ServerProcess.ADMIN_PASSWORD);
            browser.click("main button");

            browser.click(".rig-bar [value=shift]");
            browser.click("[data-select=all]");
            browser.type(".rig-bar [name=hours]", "8");
            assertThat(browser.value("getComputedStyle(document.querySelector('.rig-bar .primary')).backgroundColor")
                            .asText())
                    .isEqualTo("rgb(31, 98, 208)");
            browser.click(".rig-bar [data-panel=shift] > button");
            Waiting.until("the shift", () -> test.hours() == 16);
            settle(browser);

            browser.open(page);
            browser.click(".rig-bar [name=start]");
            browser.await("document.querySelectorAll('.unit-tile[data-state=running]').length === 2");
            settle(browser);

            browser.click(".unit-tile");
            network.cut();
            browser.type(".rig-bar [name=description]", "smoke");
            browser.click(".rig-bar [data-panel=fault] > button");
            browser.await("document.querySelector('#queue')?.textContent.includes('1 entry waiting')");
            browser.open(page);
            browser.await(
                    "document.body.dataset.kept && document.querySelector('#queue')?.textContent.includes('1 entry waiting')");
            network.mend();
            Waiting.until("the failure", () -> test.verdict().get("failures").asInt() == 1);

            browser.open(page);
            browser.click(".rig-bar [name=stop]");
            Waiting.until("both to stop", () -> test.verdict().get("live").isNull());
            test.assertIntact();
            System.out.println(
                    "Signed in, logged a shift, started, logged a failure offline, reopened the page offline and stopped, in "
                            + browser.value("navigator.userAgent").asText());
        }
    }

    private static void settle(Browser browser) {
        browser.await(
                "!Object.keys(localStorage).some((key) => key.includes(':queue:')) && navigator.serviceWorker.controller");
    }
}
