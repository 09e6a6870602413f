package org.acceptline.system.web;

import static org.acceptline.support.Windows.press;
import static org.acceptline.support.Windows.sees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.acceptline.core.text.Words;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OfflineIT {
    private static final String CLOCK_THREE_DAYS_SLOW = """
        const real = Date.now;
        Date.now = () => real() - (localStorage.clockIsSet ? 0 : 3 * 86400000);""";

    @Test
    void threeEntriesSurviveAReloadAndAreStoredOnceInOrderWithTheirTimes() throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test, "tester", CLOCK_THREE_DAYS_SLOW)) {
            phone.loseNetwork();
            Locator hours = phone.form("hours");
            phone.select("B");
            hours.getByLabel("Hours run").fill("8");
            press(hours, "Log hours");
            sees(phone.queue(), "1 entry waiting");
            phone.selectOnly("A");
            phone.logFailure("No output");
            Instant made = Instant.now();
            phone.form("failures").getByLabel("What happened").fill("Smoke");
            phone.doubleTap(phone.form("failures").getByText("Log failure"), 450);
            phone.form("hours").getByLabel("Note").fill("Half typed");

            phone.page.reload();
            sees(phone.queue(), "3 entries waiting");
            assertThat(phone.page.locator(".unit-tile .waits").allTextContents())
                    .containsExactly("3 waiting", "1 waiting");
            assertThat(phone.form("hours").getByLabel("Note").inputValue()).isEqualTo("Half typed");
            assertQueueIsAccessible(phone);

            Page second = phone.page.context().newPage();
            second.navigate(phone.page.url());
            sees(second.locator("#queue"), "3 entries waiting");
            phone.pass(Duration.ofMinutes(2));
            assertThat(test.all("entries")).isEmpty();

            phone.regainNetwork();
            phone.page.waitForCondition(() -> phone.queue().locator("li").count() == 0);
            second.waitForCondition(() -> second.locator("#queue li").count() == 0);
            assertThat(phone.page.locator(".waits").count()).isZero();
            List<JsonNode> entries = inOrder(test);
            assertThat(entries)
                    .extracting(entry -> entry.get("kind").asText())
                    .containsExactly("run", "run", "failure", "failure");
            assertThat(descriptions(test)).containsExactly("No output", "Smoke");
            assertThat(test.hours()).isEqualTo(16);
            assertThat(Instant.parse(entries.get(2).get("at").asText())).isCloseTo(made, within(3, ChronoUnit.SECONDS));
            test.assertIntact();
        }
    }

    @Test
    void aRefusedEntryLeavesTheDeviceAndHoldsNothingBack() throws IOException {
        Rig test = Lab.test(1000, "'units':['A']");
        try (Phone phone = new Phone(test)) {
            phone.loseNetwork();
            phone.form("hours").getByLabel("Hours run").fill("eight");
            press(phone.form("hours"), "Log hours");
            sees(phone.queue(), "1 entry waiting");
            phone.logFailure("<b>Smoke</b>");
            sees(phone.queue(), "What happened: <b>Smoke</b>");
            phone.regainNetwork();
            sees(phone.queue(), "1 entry stored, 1 entry to settle");
            phone.awaitEmptyQueue();
            assertThat(descriptions(test)).containsExactly("<b>Smoke</b>");
            sees(phone.page.locator("#waiting"), "Not logged yet: Hours (A) by tester");
            assertQueueIsAccessible(phone);

            phone.queue().locator("summary").click();
            Windows.follow(phone.page, "Log hours");
            Locator main = phone.page.locator("main");
            main.getByLabel("Hours run").fill("1,500");
            press(main, "Log it");
            sees(main, "Does 1,500 mean 1500 or 1.5?");
            Windows.assertAccessible(phone.page);
            assertThat(test.hours()).isZero();
            main.getByLabel("1.5", new Locator.GetByLabelOptions().setExact(true))
                    .check();
            press(main, "Log it");
            sees(phone.page.locator(".notice"), "Saved: 1.5 h on A");
            assertThat(phone.page.locator("#waiting").isVisible()).isFalse();
            assertThat(test.hours()).isEqualTo(1.5);
        }
    }

    @Test
    void anEntryOfSomeoneWhoMayNoLongerLogStaysOnTheDeviceUntilTheyMay() throws IOException {
        Rig test = Lab.test(1000);
        String user =
                "users/" + Lab.user("demoted", "tester").get("account").ok().get("id");
        try (Phone phone = new Phone(test, "demoted", "")) {
            phone.loseNetwork();
            phone.logFailure("Smoke");
            sees(phone.queue(), "1 entry waiting");
            Lab.ADMIN.send("PATCH", user, "{'role':'viewer'}").ok();
            phone.regainNetwork();
            sees(phone.queue(), "Your role does not allow this");
            assertQueueIsAccessible(phone);
            Lab.ADMIN.send("PATCH", user, "{'role':'tester'}").ok();
            phone.queue().locator("summary").click();
            phone.tap(phone.queue(), "Send now");
            sees(phone.queue(), "1 entry stored");
            assertThat(descriptions(test)).containsExactly("Smoke");
        }
    }

    @Test
    void theUnitsOfARefusedEntryCanBeCorrectedAndUndoOutlastsALostNetwork() throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test)) {
            phone.loseNetwork();
            phone.select("A");
            phone.select("B");
            Locator bar = phone.page.locator(".rig-bar");
            bar.getByLabel("Failure", new Locator.GetByLabelOptions().setExact(true))
                    .check();
            bar.getByLabel("What happened").fill("Smoke");
            press(bar, "Log failure");
            sees(phone.queue(), "1 entry waiting");
            phone.regainNetwork();
            sees(phone.page.locator("#waiting"), "Select only the one that failed");
            Windows.follow(phone.page, "Failure (A and B)");
            Locator form = phone.page.locator("#form-waiting");
            assertThat(form.textContent()).doesNotContain("Hours run", "Reason for the outage");
            Windows.assertAccessible(phone.page);
            form.getByLabel("Unit").fill("B");
            press(form, "Log it");
            sees(phone.page.locator(".notice"), "Saved: Failure of B");
            assertThat(inOrder(test))
                    .extracting(entry -> entry.get("unit").asText())
                    .containsExactly("B");

            phone.form("hours").getByLabel("Hours run").fill("8");
            phone.tap(phone.form("hours"), "Log hours");
            sees(phone.page.locator("main"), "Saved: 8 h");
            phone.network.cut();
            phone.tap(phone.page.locator("main"), "Undo");
            sees(phone.page.locator("main"), "The server cannot be reached");
            phone.network.mend();
            phone.tap(phone.page.locator("main"), "Undo");
            phone.page.waitForCondition(() -> test.hours() == 0);
        }
    }

    @Test
    void anotherUserSeesNeitherTheQueueNorThePagesAndTheQueueOutlivesItsSignIn() throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test)) {
            phone.loseNetwork();
            phone.logFailure("The tester's");
            sees(phone.queue(), "1 entry waiting");
            phone.signOut();
            sees(phone.page.locator("main"), "You are still signed in");
            phone.page.navigate(phone.address(test.path() + "/rig"));
            sees(phone.page.locator("main"), "This page is not kept on this device");

            phone.page.context().clearCookies();
            phone.network.mend();
            phone.page.reload();
            Windows.signIn(phone.page, "manager");
            phone.select("B");
            phone.logFailure("The manager's");
            sees(phone.form("failures"), "Saved");
            phone.page.evaluate(
                    "import(new URL('queue.js', document.querySelector('[src$=\"forms.js\"]').src)).then(queue => queue.send())");
            assertThat(phone.queue().count()).isZero();
            assertThat(descriptions(test)).containsExactly("The manager's");

            phone.signOut();
            Windows.signIn(phone.page, "tester");
            sees(phone.queue(), "1 entry stored");
            assertThat(inOrder(test))
                    .extracting(entry -> entry.get("author").asText())
                    .containsExactly("manager", "tester");
            phone.network.cut();
            phone.page.navigate(phone.address(test.path() + "/rig"));
            sees(phone.page.locator("main"), "This page is not kept on this device");
        }
    }

    @Test
    void withNoServiceWorkerAnOpenPageStartsStopsAndDiscards() throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test, "tester", Windows.AS_ON_PLAIN_HTTP)) {
            phone.loseNetwork();
            phone.select("B");
            Instant started = Lab.CLOCK.now();
            press(phone.form("timers"), "Start");
            sees(phone.queue(), "1 entry waiting");
            phone.pass(Duration.ofMinutes(2));
            press(phone.form("timers"), "Stop");
            double seconds = Duration.between(started, Lab.CLOCK.now()).toMillis() / 1000.0;
            phone.logFailure("A mistake");
            phone.queue().getByText("3 entries waiting").click();
            phone.tap(phone.queue().locator("li").last(), "Discard");
            phone.regainNetwork();
            sees(phone.queue(), "2 entries stored");
            assertThat(test.hours() * 3600).isCloseTo(seconds, within(2.5));
            assertThat(test.failures()).isZero();
        }
    }

    @Test
    void shiftsForOneSelectionAndAnotherWaitAndAreStored() throws IOException {
        Rig test = Lab.test(1000, "'units':['SN-01..SN-10']");
        try (Phone phone = new Phone(test)) {
            phone.loseNetwork();
            Locator bar = phone.form("timers");
            for (String range : List.of("SN-01..SN-04", "SN-05..07")) {
                phone.page.locator("#range-select").fill(range);
                press(phone.page.locator("#form-range"), "Select");
                bar.locator("[value=shift]").check();
                bar.getByLabel("Hours run").fill("2");
                press(bar, "Log hours");
                sees(bar, "waiting to be sent");
                assertThat(bar.locator("[value=shift]").isChecked()).isTrue();
            }
            sees(phone.queue(), "2 entries waiting");
            sees(bar, "3 selected");
            phone.regainNetwork();
            sees(phone.queue(), "2 entries stored");
            assertThat(test.hours()).isEqualTo(14);
        }
    }

    @Test
    void aSilentServerAndAPortalsPageLoseNothing() throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test, "tester", Windows.AS_ON_PLAIN_HTTP)) {
            List<Route> tries = new ArrayList<>();
            phone.page.route("**/failures", tries::add, new Page.RouteOptions().setTimes(2));
            phone.logFailure("Smoke");
            phone.page.waitForCondition(() -> tries.size() == 1);
            phone.pass(Duration.ofSeconds(8));
            sees(phone.queue(), "1 entry waiting");
            phone.regainNetwork();
            phone.page.waitForCondition(() -> tries.size() == 2);
            tries.get(1)
                    .fulfill(new Route.FulfillOptions()
                            .setContentType("text/html")
                            .setBody("Welcome to the Wi-Fi"));
            sees(phone.queue(), "1 entry stored");
            assertThat(descriptions(test)).containsExactly("Smoke");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClockThatIsSetMeanwhileIsAllowedForOrAskedAbout(boolean reloaded) throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test, "tester", CLOCK_THREE_DAYS_SLOW)) {
            phone.loseNetwork();
            phone.logFailure("Smoke");
            Instant made = Instant.now();
            sees(phone.queue(), "1 entry waiting");
            phone.page.evaluate("localStorage.clockIsSet = 'yes'");
            if (reloaded) {
                phone.page.reload();
            }
            phone.regainNetwork();
            if (reloaded) {
                sees(phone.page.locator("#waiting"), "When was this entered?");
                Windows.follow(phone.page, "Failure (A)");
                Locator form = phone.page.locator("#form-waiting");
                sees(form, Words.date(made.minus(Duration.ofDays(3)), ZoneOffset.UTC));
                form.locator("[type=radio]").first().check();
                press(form, "Log it");
                sees(phone.page.locator(".notice"), "Saved: Failure of A");
            } else {
                sees(phone.queue(), "1 entry stored");
            }
            assertThat(Instant.parse(inOrder(test).get(0).get("at").asText()))
                    .isCloseTo(made, within(5, ChronoUnit.SECONDS));
        }
    }

    @Test
    void theServerAppliesAnAgeOnceAndOnlyForTheFormsMaker() {
        Rig test = Lab.test(1000);
        String path = "/" + test.path() + "/failures";
        String[] fields = {"form", "failure", "once", "k", "unit", "2"};
        Lab.TESTER.with("X-Made-By", "manager").form(path, fields).expect(403);
        assertThat(Lab.TESTER
                        .with("X-Age-Millis", "-5")
                        .form(path, fields)
                        .expect(422)
                        .text())
                .contains("The age of this entry");
        Instant sent = Instant.now();
        Lab.TESTER
                .with("X-Made-By", "tester")
                .with("X-Age-Millis", "7200000")
                .form(path, fields)
                .expect(303);
        Lab.TESTER.with("X-Age-Millis", "9000000").form(path, fields).expect(303);
        assertThat(inOrder(test))
                .singleElement()
                .satisfies(entry -> assertThat(Instant.parse(entry.get("at").asText()))
                        .isCloseTo(sent.minusSeconds(7200), within(3, ChronoUnit.SECONDS)));
    }

    @Test
    void whatInstallingNeedsIsOpenAndFollowsAProxysPrefix() {
        assertThat(Lab.NOBODY
                        .with("X-Forwarded-Prefix", "/lab")
                        .get("/static/service-worker.js")
                        .expect(200)
                        .header("Service-Worker-Allowed"))
                .isEqualTo("/lab/");
        JsonNode manifest = Lab.NOBODY.get("/static/app.webmanifest").ok();
        assertThat(URI.create("/lab/static/app.webmanifest")
                        .resolve(manifest.get("start_url").asText()))
                .hasPath("/lab/");
        assertThat(manifest.findValuesAsText("sizes")).contains("192x192", "512x512");
        manifest.findValuesAsText("src")
                .forEach(icon -> Lab.NOBODY.get("/static/" + icon).expect(200));
    }

    private static void assertQueueIsAccessible(Phone phone) {
        phone.queue().evaluate("queue => queue.open = true");
        assertThat(new AxeBuilder(phone.page).include("#queue").analyze().getViolations())
                .filteredOn(rule -> Set.of("serious", "critical").contains(rule.getImpact()))
                .isEmpty();
        assertThat(phone.queue().evaluate("queue => queue.scrollWidth <= 390")).isEqualTo(true);
        phone.queue().evaluate("queue => queue.open = false");
    }

    private static List<JsonNode> inOrder(Rig test) {
        return test.all("entries").stream()
                .sorted(Comparator.comparing(entry -> entry.get("id").asLong()))
                .toList();
    }

    private static List<String> descriptions(Rig test) {
        return inOrder(test).stream()
                .filter(entry -> entry.get("kind").asText().equals("failure"))
                .map(entry -> entry.get("description").asText())
                .toList();
    }
}
