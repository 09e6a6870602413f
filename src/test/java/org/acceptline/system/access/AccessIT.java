package org.acceptline.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.ServerClock;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class AccessIT {
    @Test
    @Timeout(60)
    void disablingAUserEndsTheirTokenSignInAndStreamAtOnce() throws IOException {
        Client token = Lab.user("leaver", "tester");
        Client browser = browser("leaver", Lab.PASSWORD);
        try (InputStream events = token.stream("events").body()) {
            assertThat(events.read()).isNotNegative();
            Lab.ADMIN
                    .send("PATCH", "users/" + token.get("account").ok().get("id"), "{'enabled':false}")
                    .ok();
            assertThat(new String(events.readAllBytes(), UTF_8))
                    .as("the stream ends")
                    .contains("changed");
        }
        token.get("tests").expect(401);
        browser.get("tests").expect(401);
        Lab.NOBODY.basic("leaver", Lab.PASSWORD).post("tokens", "{'name':'x'}").expect(401);
    }

    @Test
    void aRevokedTokenStopsAtOnceAndNoSecretIsStored() throws Exception {
        Client client = Lab.user("rig", "tester");
        String secret = client.headers().get("Authorization").substring("Bearer ".length());
        assertThat(Lab.sql("select credential::text from credential union select account::text from account")
                        .toString())
                .doesNotContain(secret, Lab.PASSWORD);
        client.post("tokens", "{'name':'another'}").expect(401);
        client.send("DELETE", "tokens/" + client.get("tokens").ok().at("/items/0/id"), new byte[0])
                .expect(204);
        client.get("tests").expect(401);
    }

    @Test
    void repeatedWrongPasswordsAreSlowed() {
        Lab.user("guesser", "viewer");
        IntStream.range(0, 5)
                .forEach(i -> Lab.NOBODY
                        .basic("guesser", "guess " + i)
                        .post("tokens", "{'name':'x'}")
                        .expect(401));
        Client right = Lab.NOBODY.basic("guesser", Lab.PASSWORD);
        assertThat(right.post("tokens", "{'name':'x'}").refusal(429)).contains("Try again in");
        try (ServerClock clock = Lab.CLOCK) {
            clock.advance(Duration.ofMinutes(1));
            right.post("tokens", "{'name':'x'}").created();
        }
    }

    @Test
    void cookiesAreClosedToScriptsAndCannotWriteToTheApi() {
        Client.Reply signedIn = Lab.NOBODY.form(
                "/sign-in", "signInName", "tester", "signInPassword", Lab.PASSWORD, "next", "//elsewhere.example/");
        assertThat(signedIn.header("Set-Cookie"))
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Lax");
        assertThat(signedIn.header("Location")).isEqualTo("/");
        assertThat(signedIn.header("Content-Security-Policy"))
                .contains("default-src 'self'")
                .doesNotContain("unsafe");
        browser("tester", Lab.PASSWORD)
                .post("tests", "{'name':'x','requiredMtbfHours':1}")
                .expect(401);
    }

    @Test
    void changingAPasswordSignsOtherBrowsersOut() {
        Lab.user("careful", "viewer");
        Client here = browser("careful", Lab.PASSWORD);
        Client elsewhere = browser("careful", Lab.PASSWORD);
        assertThat(here.form(
                                "/account/password",
                                "form",
                                "password",
                                "password",
                                Lab.PASSWORD,
                                "newPassword",
                                "short",
                                "passwordAgain",
                                "short")
                        .expect(422)
                        .text())
                .contains("at least 8");
        here.form(
                        "/account/password",
                        "password",
                        Lab.PASSWORD,
                        "newPassword",
                        "a longer one",
                        "passwordAgain",
                        "a longer one")
                .expect(303);
        here.get("account").expect(200);
        elsewhere.get("account").expect(401);
        browser("careful", "a longer one").get("account").expect(200);
    }

    @Test
    void theLastAdminStaysAndNamesAreNotReused() {
        assertThat(Lab.ADMIN.send("PATCH", "users/1", "{'role':'viewer'}").refusal(409))
                .contains("last admin");
        assertThat(Lab.ADMIN
                        .post("users", "{'username':'Tester','password':'long enough','role':'viewer'}")
                        .refusal(409))
                .contains("taken");
    }

    @Test
    void anAdminAddsAUserWhoMakesAToken() {
        try (Page page = Windows.at("/users", "admin")) {
            page.getByLabel("User name").fill("newcomer");
            page.getByLabel("Password").fill(Lab.PASSWORD);
            Windows.press(page.locator("main"), "Add user");
            Windows.sees(page.locator("table"), "newcomer");
        }
        try (Page page = Windows.at("/account", "newcomer")) {
            page.getByLabel("Name for a new token").fill("Rig 3");
            Windows.press(page.locator("main"), "Make token");
            Client rig = Lab.NOBODY.with(
                    "Authorization", "Bearer " + page.locator("#secret").textContent());
            assertThat(rig.get("account").ok().get("role").asText()).isEqualTo("tester");
            Windows.press(page.locator("main"), "Revoke Rig 3");
            Windows.sees(page.locator("#tokens"), "No tokens");
            rig.get("account").expect(401);
        }
    }

    static Client browser(String user, String password) {
        String cookie = Lab.NOBODY
                .form("/sign-in", "signInName", user, "signInPassword", password)
                .expect(303)
                .header("Set-Cookie");
        return Lab.NOBODY.with("Cookie", cookie.substring(0, cookie.indexOf(';')));
    }
}
