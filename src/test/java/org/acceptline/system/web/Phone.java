package org.acceptline.system.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.acceptline.support.Lab;
import org.acceptline.support.Relay;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;

/** A browser 390 px wide, whose connection to the shared server can be cut. */
final class Phone implements AutoCloseable {
    /** Lets a test put the device's clock on, in all its tabs, and run out the requests that would have timed out. */
    private static final String CLOCK = """
            (() => {
              const { now } = Date;
              const timeout = AbortSignal.timeout.bind(AbortSignal);
              const requests = [];
              if (location.protocol === "http:") Date.now = () => now() + Number(localStorage.passed ?? 0);
              AbortSignal.timeout = (millis) => {
                requests.push({ millis, early: new AbortController() });
                return AbortSignal.any([timeout(millis), requests.at(-1).early.signal]);
              };
              window.pass = (millis) => {
                localStorage.passed = Number(localStorage.passed ?? 0) + millis;
                requests.filter((request) => request.millis <= millis).forEach(({ early }) => early.abort());
              };
            })();""";

    final Page page = Windows.open(true);
    final Relay network = new Relay(URI.create(Lab.SERVER.address()).getPort());
    final Rig test;
    private final List<String> scriptErrors = new ArrayList<>();

    /** The script runs before those of each page. */
    Phone(Rig test, String user, String script) throws IOException {
        this.test = test;
        page.setViewportSize(390, 844);
        page.context().addInitScript(CLOCK + script);
        page.onPageError(scriptErrors::add);
        page.onDialog(dialog -> dialog.accept());
        Windows.visit(page, address(test.path() + "/rig"), user);
    }

    Phone(Rig test) throws IOException {
        this(test, "tester", "");
    }

    String address(String path) {
        return "http://127.0.0.1:" + network.port() + "/" + path;
    }

    /** Shows the form that posts to this action. Nothing else here knows where the forms are. */
    Locator form(String action) {
        String panel = Map.of("hours", "shift", "failures", "fault").get(action);
        if (action.equals("timers")) {
            return timers();
        }
        if (panel != null) {
            return Windows.bar(page, panel);
        }
        String tab = Map.of("runs", "run", "meter-readings", "meter").get(action);
        if (tab != null) {
            page.locator(".tabs [value=" + tab + "]").check();
        }
        Locator form = page.locator("main form[action$='/" + action + "']").last();
        form.evaluate("form => { const fold = form.closest('details'); if (fold) fold.open = true; }");
        return form;
    }

    private Locator timers() {
        page.locator("[name=panel][value=timer]").check();
        return page.locator("#form-timers");
    }

    /** Ticks a unit's tile. */
    void select(String serial) {
        Windows.tile(page, serial).check();
    }

    /** Leaves no other tile ticked. */
    void selectOnly(String serial) {
        page.locator("[data-select=none]").click();
        select(serial);
    }

    Locator queue() {
        return page.locator("#queue");
    }

    /** Puts the device's clock and the server's on together. */
    void pass(Duration time) {
        Lab.CLOCK.advance(time);
        page.evaluate("millis => pass(millis)", (int) time.toMillis());
    }

    /** A tap that is meant, and not the second of a pair. */
    void tap(Locator within, String button) {
        Windows.pressAnew(within, button);
    }

    /** Two taps on one spot of the screen, whatever is there by the second. The pause is real, so that the page can change in it. */
    void doubleTap(Locator button, int millis) {
        Windows.forgetLastTap(page);
        button.scrollIntoViewIfNeeded();
        BoundingBox box = button.boundingBox();
        CDPSession input = page.context().newCDPSession(page);
        long second = System.currentTimeMillis() + millis;
        page.mouse().click(box.x + box.width / 2, box.y + box.height / 2);
        page.waitForTimeout((double) Math.max(0, second - System.currentTimeMillis()));
        tapAt(input, box.x + box.width / 2, box.y + box.height / 2, second);
        input.detach();
    }

    /** A tap stamped with when the finger came down, however late a busy machine delivers it. */
    static void tapAt(CDPSession input, double x, double y, long epochMillis) {
        for (String type : List.of("mousePressed", "mouseReleased")) {
            JsonObject event = new JsonObject();
            event.addProperty("type", type);
            event.addProperty("x", x);
            event.addProperty("y", y);
            event.addProperty("button", "left");
            event.addProperty("clickCount", 1);
            event.addProperty("timestamp", epochMillis / 1000.0);
            input.send("Input.dispatchMouseEvent", event);
        }
    }

    void logFailure(String description) {
        Locator form = form("failures");
        form.getByLabel("What happened").fill(description);
        Windows.press(form, "Log failure");
    }

    /** Cuts the connection, once the page would open without it. */
    void loseNetwork() {
        page.waitForCondition(() ->
                (boolean) page.evaluate("async () => !navigator.serviceWorker || !!await caches.match(location.href)"));
        // Then only the service worker's copies are left.
        page.context().newCDPSession(page).send("Network.clearBrowserCache");
        network.cut();
    }

    /** Mends the connection, and tells the page as a browser would. */
    void regainNetwork() {
        network.mend();
        page.evaluate("dispatchEvent(new Event('online'))");
    }

    /** An entry is written down as its button is pressed, so after this none is on its way. */
    void awaitEmptyQueue() {
        page.waitForCondition(
                () -> (boolean) page.evaluate("!Object.keys(localStorage).some(key => key.includes(':queue:'))"));
    }

    void signOut() {
        page.locator("form[action=sign-out]").evaluate("form => form.requestSubmit()");
    }

    @Override
    public void close() throws IOException {
        Lab.CLOCK.close();
        page.context().close();
        network.close();
        assertThat(scriptErrors).isEmpty();
    }
}
