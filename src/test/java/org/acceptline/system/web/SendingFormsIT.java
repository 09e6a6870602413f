package org.acceptline.system.web;

import static org.acceptline.support.Windows.press;
import static org.acceptline.support.Windows.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SendingFormsIT {
    @ParameterizedTest
    @ValueSource(ints = {50, 300, 450, 800})
    void twoTapsStoreOnce(int millis) throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test)) {
            Locator failure = phone.form("failures");
            failure.getByLabel("What happened").fill("No output");
            phone.doubleTap(button(failure, "Log failure"), millis);
            sees(failure, "Saved: Failure of");

            Locator hours = phone.form("hours");
            hours.getByLabel("Hours run").fill("8");
            phone.doubleTap(button(hours, "Log hours"), millis);
            sees(hours, "Saved: 8 h on");

            Locator timers = phone.form("timers");
            phone.selectOnly("B");
            phone.doubleTap(button(timers, "Start"), millis);
            phone.awaitEmptyQueue();
            sees(phone.page.locator("[data-ticking]"), "0:00:");
            phone.pass(Duration.ofMinutes(2));
            sees(phone.page.locator("[data-ticking]"), "0:02:");
            phone.doubleTap(button(timers, "Stop"), millis);
            phone.awaitEmptyQueue();
            phone.page.waitForCondition(
                    () -> phone.page.locator("[data-ticking]").count() == 0);
            assertThat(test.verdict().get("live").isNull()).isTrue();
            assertThat(test.failures()).isEqualTo(1);
            assertThat(test.all("entries"))
                    .filteredOn(entry -> entry.get("kind").asText().equals("run")
                            && entry.get("hours").asDouble() < 1)
                    .hasSize(1);
        }
    }

    /** Each revoked token makes way for the next one's button. */
    @ParameterizedTest
    @ValueSource(ints = {50, 300, 450, 800})
    void twoTapsOnAPlainFormSendItOnce(int millis) throws IOException {
        String user = "tapper" + millis;
        Lab.user(user, "tester");
        Client.signedIn(Lab.SERVER.address(), user, Lab.PASSWORD);
        try (Phone phone = new Phone(Lab.test(100), user, "")) {
            phone.page.navigate(phone.address("account"));
            List<String> posts = new ArrayList<>();
            phone.page.onRequest(request -> {
                if (request.method().equals("POST")) {
                    posts.add(request.url());
                }
            });
            Locator revoke = phone.page.locator("form[action$=revocation] button");
            int tokens = revoke.count();
            phone.doubleTap(revoke.first(), millis);
            PlaywrightAssertions.assertThat(revoke)
                    .hasCount(tokens - 1, new LocatorAssertions.HasCountOptions().setTimeout(20_000));
            // A second post would have left before this does.
            phone.page.navigate(phone.address("account"));
            assertThat(posts).hasSize(1);
        }
    }

    @Test
    void typingAndOtherButtonsAreNotLostDuringASend() throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test, "tester", Windows.AS_ON_PLAIN_HTTP)) {
            List<Route> slow = new ArrayList<>();
            phone.page.route("**/failures", slow::add);
            phone.logFailure("First");
            phone.page.waitForCondition(() -> !slow.isEmpty());
            phone.selectOnly("B");
            press(phone.form("timers"), "Start");
            Locator form = Windows.unfolded(phone.form("failures"));
            form.getByLabel("Part").fill("Fa");
            slow.get(0).resume();
            phone.page.locator("[data-ticking]").waitFor();
            phone.page.keyboard().type("n");
            assertThat(form.getByLabel("Part").inputValue()).isEqualTo("Fan");
            assertThat(form.getByLabel("What happened").inputValue()).isEmpty();
            assertThat(test.failures()).isEqualTo(1);
        }
    }

    @Test
    void aFailedSendLeavesNoSavedAndItsTypingSurvivesAReloadOffline() throws IOException {
        try (Phone phone = new Phone(Lab.test(1000))) {
            Locator form = phone.form("units");
            form.getByLabel("Serial numbers").fill("C");
            press(form, "Add");
            sees(form, "Saved");
            phone.loseNetwork();
            phone.form("units").getByLabel("Serial numbers").fill("D");
            press(form, "Add");
            sees(form, "send it again");
            assertThat(phone.page.locator("main").textContent()).doesNotContain("Saved");
            assertThat(phone.queue().count()).isZero();
            phone.page.reload();
            assertThat(phone.form("units").getByLabel("Serial numbers").inputValue())
                    .isEqualTo("D");
        }
    }

    private static Locator button(Locator form, String name) {
        return form.getByRole(
                AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name).setExact(true));
    }
}
