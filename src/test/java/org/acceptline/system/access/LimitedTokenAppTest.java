package org.acceptline.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.acceptline.support.Beats;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LimitedTokenAppTest {
    private final Rig test = Lab.test(100);

    @Test
    void itLogsOnItsOwnTestAndDoesNothingElse() {
        Client rig = bearing(make("manager", test.id()).created().get("token").asText());

        Beats.send(test.as(rig), Beats.running("A", 0), Beats.stopped("A", 6)).created();
        assertThat(Beats.loggedMinutes(test.as(rig))).isEqualTo(6);
        assertThat(List.of(
                        Beats.send(Lab.test(100).as(rig), Beats.running("A", 0)),
                        rig.get(test.path() + "0/verdict"),
                        rig.get("tests"),
                        rig.get("tokens"),
                        test.as(rig).post("settings", "{}"),
                        test.as(rig).correct(4, 1, "null"),
                        test.as(rig).trySign("")))
                .allSatisfy(
                        reply -> assertThat(reply.refusal(403)).contains("limited to logging on test " + test.id()));
        rig.get("/account").expect(403);
    }

    @Test
    void itHasNoManagersPowers() {
        Client rig = bearing(make("manager", test.id()).created().get("token").asText());

        test.as(rig).log(Rig.failure("A", 1, "'classification':'non-relevant','reason':'Dropped'"));

        assertThat(test.failures()).isEqualTo(1);
    }

    @Test
    void itNeedsATestAndSomeoneWhoMayLog() {
        assertThat(make("tester", 999_999).refusal(422)).contains("no test 999999");
        make("viewer", test.id()).refusal(403);
    }

    @Test
    void theAccountPageMakesOne() {
        assertThat(Lab.TESTER.get("/account").expect(200).text()).contains("Test " + test.id() + ": A test");

        String page = Lab.TESTER
                .form("/account/tokens", "name", "Rig 3", "testId", String.valueOf(test.id()))
                .expect(200)
                .text();

        assertThat(page).contains("Rig 3 can only log on");
        Client rig = bearing(page.replaceFirst("(?s).*id=\"secret\">([^<]*).*", "$1"));
        test.as(rig).verdict();
        rig.get("tests").refusal(403);
    }

    private static Client.Reply make(String user, long testId) {
        return Lab.NOBODY.basic(user, Lab.PASSWORD).post("tokens", "{'name':'Rig','testId':" + testId + "}");
    }

    private static Client bearing(String token) {
        return Lab.NOBODY.with("Authorization", "Bearer " + token);
    }
}
