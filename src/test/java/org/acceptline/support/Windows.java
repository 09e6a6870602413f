package org.acceptline.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.Cookie;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chromium windows on the shared server, each with its own cookies. */
public final class Windows {
    /** Leaves a page with no service worker, which fetches every page twice and hides requests from a test's routes. */
    public static final String AS_ON_PLAIN_HTTP = "delete Navigator.prototype.serviceWorker";

    private static final Browser BROWSER = launch();

    /** Each user's cookies. Checking a password is slow on purpose, so a sign-in serves for as long as it lasts. */
    private static final Map<String, List<Cookie>> SIGN_INS = new HashMap<>();

    /** It describes only the violations, since describing what passes takes most of axe's time. */
    private static final String VIOLATIONS = """
            async (runOnly) => (await axe.run(document, { resultTypes: ["violations"], ...(runOnly.length && { runOnly }) }))
              .violations.filter((rule) => ["serious", "critical"].includes(rule.impact))
              .map((rule) => rule.id + " " + rule.nodes[0].html)""";

    private Windows() {}

    private static Browser launch() {
        Playwright playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        Path chromium = Optional.ofNullable(System.getenv("CHROMIUM"))
                .map(Path::of)
                .or(() -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .flatMap(folder ->
                                Stream.of("chromium-headless-shell", "chromium").map(name -> Path.of(folder, name)))
                        .filter(Files::isExecutable)
                        .findFirst())
                .orElseThrow(() -> new AssertionError("Chromium is not on PATH; run bin/test."));
        Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
        return playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(List.of(
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-gpu",
                                "--disable-sync",
                                "--in-process-gpu",
                                "--disable-quic")));
    }

    public static Page open(boolean scripts) {
        return open(scripts, "UTC");
    }

    public static Page open(boolean scripts, String zone) {
        Page page = BROWSER.newContext(new Browser.NewContextOptions()
                        .setBaseURL(Lab.SERVER.address())
                        .setTimezoneId(zone)
                        .setViewportSize(1366, 900)
                        .setJavaScriptEnabled(scripts))
                .newPage();
        page.setDefaultTimeout(20_000);
        return page;
    }

    /** A window that is signed in, at a path. */
    public static Page at(String path, String user) {
        return at(path, user, true);
    }

    public static Page at(String path, String user, boolean scripts) {
        Page page = open(scripts);
        page.addInitScript(AS_ON_PLAIN_HTTP);
        return visit(page, path, user);
    }

    /** Opens an address as the user, who signs in only if no window has yet. */
    public static Page visit(Page page, String address, String user) {
        page.context().addCookies(SIGN_INS.getOrDefault(user, List.of()));
        page.navigate(address);
        if (page.locator(".who").count() == 0) {
            signIn(page, user);
            SIGN_INS.put(user, page.context().cookies());
        }
        return page;
    }

    public static void signIn(Page page, String user) {
        page.getByLabel("User name").fill(user);
        page.getByLabel("Password").fill(Lab.PASSWORD);
        press(page.locator("main"), "Sign in");
        page.locator(".who").waitFor();
        page.waitForLoadState();
    }

    public static void press(Locator within, String button) {
        within.getByRole(
                        AriaRole.BUTTON,
                        new Locator.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    /** A press that is meant, however soon it follows the last. */
    public static void pressAnew(Locator within, String button) {
        forgetLastTap(within.page());
        press(within, button);
    }

    /** As a change of a field does, this makes the next tap a first one. DoubleTapsIT shows that a pause does too. */
    public static void forgetLastTap(Page page) {
        page.evaluate("document.body.dispatchEvent(new Event('input', { bubbles: true }))");
    }

    public static void follow(Page page, String link) {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(link).setExact(true))
                .first()
                .click();
        page.waitForLoadState();
    }

    /** Opens a tab of the test that the page is on. */
    public static void openTab(Page page, String label) {
        page.locator(".test-tabs")
                .getByText(label, new Locator.GetByTextOptions().setExact(true))
                .click();
        sees(page.locator(".test-tabs [aria-current]"), label);
        page.waitForLoadState();
    }

    /** The box that selects a unit on the Rig tab. */
    public static Locator tile(Page page, String serial) {
        return page.locator("#unit-tiles").getByLabel(serial, new Locator.GetByLabelOptions().setExact(true));
    }

    /** Shows a part of the Rig tab's bar, with the first unit selected if none is. */
    public static Locator bar(Page page, String panel) {
        Locator boxes = page.locator("#unit-tiles [type=checkbox]");
        if (boxes.count() > 0 && page.locator("#unit-tiles :checked").count() == 0) {
            boxes.first().check();
        }
        Locator bar = page.locator("#form-timers");
        bar.locator("[name=panel][value=" + panel + "]").check();
        return bar;
    }

    /** Opens the folds within an element. */
    public static Locator unfolded(Locator within) {
        within.evaluate("within => within.querySelectorAll('details').forEach(one => one.open = true)");
        return within;
    }

    public static Locator accountMenu(Page page) {
        page.locator(".who").click();
        return page.locator("#account-menu");
    }

    /** Waits until the element holds the text. */
    public static void sees(Locator element, String text) {
        com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat(element)
                .containsText(
                        text,
                        new com.microsoft.playwright.assertions.LocatorAssertions.ContainsTextOptions()
                                .setTimeout(20_000));
    }

    /** No serious or critical violation by axe, with everything unfolded, and no sideways scrolling. */
    public static void assertAccessible(Page page) {
        assertPasses(page, List.of());
    }

    /** The same, with only the rules that another theme or width can break. */
    public static void assertLegible(Page page) {
        assertPasses(page, List.of("color-contrast", "link-in-text-block", "scrollable-region-focusable"));
    }

    /** No rules means all of them. */
    private static void assertPasses(Page page, List<String> rules) {
        page.waitForLoadState();
        page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)");
        if (page.evaluate("typeof axe").equals("undefined")) {
            page.evaluate(AxeBuilder.getAxeScript());
        }
        assertThat((List<?>) page.evaluate(VIOLATIONS, rules)).as(page.url()).isEmpty();
        assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .as(page.url())
                .isEqualTo(true);
        page.evaluate("document.getElementById('account-menu')?.removeAttribute('open')");
    }
}
