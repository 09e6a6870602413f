package org.acceptline.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardsIT {
    private static final String TEST = "{'name':'Slipped in','requiredMtbfHours':100}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/api;x/v1/",
                "/api/v1;x=1/",
                "/api;/v1;/",
                "/;x/api/v1/",
                "/api/x/..;y/v1/",
                "//api/v1/",
                "/%61pi/v1/"
            })
    void anotherSpellingOfTheApisAddressMeetsTheSameRules(String api) {
        Client cookie = AccessIT.browser("manager", Lab.PASSWORD);
        cookie.post(api + "tests", TEST).refusal(401);
        cookie.post(api + "tokens", "{'name':'x'}").refusal(401);
        Lab.MANAGER.post(api + "tokens;y", "{'name':'x'}").refusal(401);
        assertThat(Lab.MANAGER.get(api + "tests?limit=1").ok().get("items")).hasSize(1);
        assertThat(Lab.MANAGER.post(api + "tests;z", TEST).created().has("id")).isTrue();
    }

    /** An answer that is not compressed shows a race for its headers, which can also lose it. */
    @Test
    void theMetricsAreAlwaysCompressedIfThatIsAskedFor() {
        for (int scrape = 0; scrape < 50; scrape++) {
            assertThat(Lab.ADMIN
                            .with("Accept-Encoding", "gzip")
                            .get("/q/metrics")
                            .expect(200)
                            .header("Content-Encoding"))
                    .isEqualTo("gzip");
        }
    }

    @Test
    void noSpellingOpensAClosedAddress() {
        for (String path : List.of("/q/metrics;x", "/static/..;x/q/metrics", "/q;x/openapi", "/sign-in;x/../users")) {
            assertThat(Lab.NOBODY.get(path).status()).as(path).isIn(401, 303);
        }
        assertThat(Lab.ADMIN.get("/sso;x").status()).isIn(401, 403, 303);
    }

    @Test
    void ofManyWrongPasswordsAtOnceOnlyFiveAreTried() {
        Lab.user("besieged", "viewer");
        List<Integer> answers = Waiting.together(
                25,
                i -> Lab.NOBODY
                        .basic(i % 2 == 0 ? "besieged" : "BESIEGED", "guess " + i)
                        .post("tokens", "{'name':'x'}")
                        .status());
        assertThat(answers).containsOnly(401, 429);
        // A slow machine may see out the first wait, of two seconds.
        assertThat(Collections.frequency(answers, 401)).isBetween(5, 6);
    }

    @Test
    void manyRightPasswordsAtOnceAreAllTaken() {
        Lab.user("fleet", "tester");
        assertThat(Waiting.together(
                        10,
                        i -> Lab.NOBODY
                                .basic("fleet", Lab.PASSWORD)
                                .post("tokens", "{'name':'Rig " + i + "'}")
                                .status()))
                .containsOnly(201);
    }

    @Test
    void aStrangersGuessesDoNotStopAManagerFromSigning() {
        Rig test = Rig.create(Lab.user("guessed-at", "manager"), 100, "").ran(300);
        Waiting.until(
                "the guesses to be slowed",
                () -> Lab.NOBODY
                                .basic("guessed-at", "guess")
                                .post("tokens", "{'name':'x'}")
                                .status()
                        == 429);
        assertThat(test.sign()).startsWith("records/");
    }

    @Test
    void guessesWithSomeonesTokenAreSlowedToo() {
        Client thief = Lab.user("robbed", "viewer");
        String change = "{'password':'a guess','newPassword':'mine from now'}";
        IntStream.range(0, 5)
                .forEach(i -> thief.post("account/password", change).refusal(403));
        assertThat(thief.post("account/password", change).refusal(429)).contains("Too many wrong passwords");
    }

    @Test
    void aKeyRepeatedWithAnotherPasswordIsAConflict() {
        Client own = Lab.user("keyed", "viewer").with("Idempotency-Key", "change");
        String change = "{'password':'" + Lab.PASSWORD + "','newPassword':'%s'}";
        long id = own.post("account/password", change.formatted("the first one"))
                .ok()
                .get("id")
                .asLong();
        own.post("account/password", change.formatted("the first one")).ok();
        assertThat(own.post("account/password", change.formatted("the second one"))
                        .refusal(409))
                .contains("different request");

        Client admin = Lab.ADMIN.with("Idempotency-Key", "reset keyed");
        admin.send("PATCH", "users/" + id, "{'password':'the third one'}").ok();
        admin.send("PATCH", "users/" + id, "{'password':'the third one'}").ok();
        admin.send("PATCH", "users/" + id, "{'password':'the fourth one'}").refusal(409);
        admin.send("PATCH", "users/" + id, "{}").refusal(409);

        Client adding = Lab.ADMIN.with("Idempotency-Key", "add keyed");
        adding.post("users", "{'username':'keyed2','role':'viewer','password':'the first one'}")
                .created();
        adding.post("users", "{'username':'keyed2','role':'viewer','password':'the second one'}")
                .refusal(409);
    }

    @Test
    void aResetPasswordMustBeChangedAtTheNextSignIn() {
        long id = Lab.user("reset", "tester").get("account").ok().get("id").asLong();
        Lab.ADMIN.send("PATCH", "users/" + id, "{'password':'from the admin'}").ok();
        Client.Reply asked = Lab.NOBODY
                .form("/sign-in", "signInName", "reset", "signInPassword", "from the admin")
                .expect(200);
        assertThat(asked.text()).contains("has reset your password");
        assertThat(asked.response().headers().allValues("Set-Cookie")).noneMatch(cookie -> cookie.contains("session"));
        try (Page page = Windows.open(true)) {
            page.navigate("/planning");
            page.getByLabel("User name").fill("reset");
            for (String chosen : List.of("", "from the admin", "all my own now")) {
                page.locator("[name=signInPassword]").fill("from the admin");
                if (!chosen.isEmpty()) {
                    page.locator("[name=newPassword]").fill(chosen);
                    page.locator("[name=passwordAgain]").fill(chosen);
                }
                Windows.press(page.locator("main"), "Sign in");
                Windows.sees(
                        page.locator("main"),
                        chosen.isEmpty()
                                ? "has reset"
                                : chosen.startsWith("from") ? "Choose one of your own." : "Planning");
            }
        }
        AccessIT.browser("reset", "all my own now").get("/").expect(200);
    }

    @Test
    void namesDifferInMoreThanLetterCase() {
        Lab.user("Åsa", "viewer");
        Lab.ADMIN
                .post("users", "{'username':'åSA','password':'long enough','role':'viewer'}")
                .refusal(409);
        assertThat(Client.signedIn(Lab.SERVER.address(), "åsa", Lab.PASSWORD)
                        .get("account")
                        .ok()
                        .get("username")
                        .asText())
                .isEqualTo("Åsa");
    }
}
