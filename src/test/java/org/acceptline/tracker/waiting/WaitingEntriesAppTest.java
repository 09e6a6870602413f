package org.acceptline.tracker.waiting;

import static java.time.temporal.ChronoUnit.SECONDS;
import static org.acceptline.support.Rig.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.acceptline.support.Client;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerClock;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class WaitingEntriesAppTest {
    private static final Duration AGE = Duration.ofHours(2);

    private final Rig test = Lab.test(1000).as(Lab.TESTER);
    private final Forms queue = new Forms(test).queued(AGE);

    private static JsonNode only(Rig test) {
        List<JsonNode> entries = test.all("waiting-entries");
        assertThat(entries).hasSize(1);
        return entries.get(0);
    }

    private static Client.Reply log(Rig test, String fields) {
        return test.post("waiting-entries/" + only(test).get("id") + "/logging", "{'fields':{" + fields + "}}");
    }

    private static Client.Reply setAside(Rig test, String reason) {
        return test.post("waiting-entries/" + only(test).get("id") + "/dismissal", "{'reason':'" + reason + "'}");
    }

    @Test
    void anEntryIsKeptOnceAndLoggedOnceWithTheTimeOfItsButton() {
        Instant made = Instant.now().minus(AGE);
        List<String> places = Waiting.together(
                4, i -> queue.hours("eight", "once", "k").expect(303).header("Location"));
        JsonNode kept = only(test);
        assertThat(places).containsOnly("/" + test.path() + "/waiting/" + kept.get("id"));
        assertThat(kept.get("author").asText()).isEqualTo("tester");
        assertThat(kept.get("fields")).isEqualTo(Client.parse("{'units':'A','hours':'eight','end':''}"));
        assertThat(kept.at("/problems/0/field").asText()).isEqualTo("hours");
        Instant madeAt = Instant.parse(kept.get("madeAt").asText());
        assertThat(madeAt).isCloseTo(made, within(5, SECONDS));

        Rig asManager = test.as(Lab.MANAGER);
        assertThat(log(asManager, "'hour':'8'").refusal(422)).contains("fields.hour: There is no such field");
        assertThat(log(asManager, "'hours':'8','units':'A, B'").refusal(422)).contains("units: Name one unit, or all");
        asManager
                .post("waiting-entries/" + kept.get("id") + "/logging?dryRun=true", "{'fields':{'hours':'8'}}")
                .created();
        assertThat(test.hours()).isZero();
        try (ServerClock clock = Lab.CLOCK) {
            clock.advance(Duration.ofMinutes(3));
            assertThat(Waiting.together(3, i -> log(asManager, "'hours':'8'").status()))
                    .containsExactlyInAnyOrder(201, 409, 409);
        }
        queue.hours("eight", "once", "k").expect(303);

        assertThat(only(test).get("state").asText()).isEqualTo("logged");
        assertThat(only(test).get("settledBy").asText()).isEqualTo("manager");
        assertThat(test.hours()).isEqualTo(8);
        JsonNode run = test.all("entries").get(0);
        assertThat(Instant.parse(run.get("end").asText())).isBetween(madeAt.truncatedTo(SECONDS), madeAt);
        assertThat(Lab.VIEWER
                        .get("/" + test.path() + "/entries/" + run.get("id"))
                        .text())
                .contains("an entry that waited", "made by tester");
        test.assertIntact();
    }

    @Test
    void aFormWhoseUserIsBeforeItIsRefusedAsEver() {
        new Forms(test).hours("eight").expect(422);
        assertThat(test.all("waiting-entries")).isEmpty();
    }

    @Test
    void aFaultOfTheServersDoesNotHoldTheQueueUp() throws Exception {
        Lab.sql("alter table log_line add constraint spoilt check (demonstration_id <> " + test.id() + ") not valid");
        try {
            queue.hours("8").expect(303);
        } finally {
            Lab.sql("alter table log_line drop constraint spoilt");
        }
        assertThat(only(test).at("/problems/0/message").asText()).startsWith("The server failed to log it");
        log(test, "").created();
        assertThat(test.hours()).isEqualTo(8);
    }

    /** Each is sent with a time that cannot be read, which is then corrected. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hours            | end | unit=all hours=3                | Hours (all)      | run
            runs             | end | unit=3 start=2024-01-01T00:00   | Run (B)          | run
            shifts           | at  | unit=2-3 hours=3                | Hours (A and B)  | run
            failures         | at  | unit=2 description=Smoke        | Failure (A)      | failure
            meter-readings   | at  | reading-2=5                     | Meter readings   | meter
            counters         | at  | unit=2 reading=5                | Counter reading (A) | meter
            outages          | at  | unit=2,3 why=Storm              | Outage (A and B) | outage
            units/2/swap     | at  | spare=S reason=Worn             | Swap (A)         | swap
            units/3/off-test | at  | reason=Lent                     | Off test (B)     | unit
            """)
    void everyKindWaitsAndIsLoggedByItsOwnAction(String route, String time, String fields, String title, String kind) {
        int before = test.all("log").size();
        String path = queue.post(route, "any", (time + "=noon " + fields).split("[= ]", -1))
                .expect(303)
                .header("Location");
        assertThat(test.all("log")).hasSize(before);
        assertThat(Lab.TESTER.get(path).expect(200).text()).contains("<h1>" + title + "</h1>", "value=\"noon\"");
        log(test, "'" + time + "':'2024-01-01T08:00'").created();
        assertThat(test.all("log").stream().skip(before))
                .anyMatch(line -> line.get("kind").asText().startsWith(kind));
        test.assertIntact();
    }

    @Test
    void aPressATrialAndAReturnCanBeMovedToAnotherUnit() {
        queue.pressAll("start", "noon").expect(303);
        log(test, "'at':'" + at(0) + "','units':'B'").created();
        test.press("stop", at(5), "").created();
        assertThat(test.all("units"))
                .extracting(unit -> unit.get("hours").asInt())
                .containsExactly(0, 5);

        Rig trials = Rig.create(Lab.MANAGER, "'plan':'success-run:0.9:0.9:1'");
        new Forms(trials)
                .queued(AGE)
                .post("trials", "timers", "unit", "2-3", "tried", "fail")
                .expect(303);
        assertThat(log(trials, "'units':'B'").created().at("/verdict/failures").asInt())
                .isEqualTo(1);

        Rig lent = Lab.test(1000);
        lent.post("units/3/off-test", "{'at':'" + at(0) + "','reason':'Lent'}").created();
        new Forms(lent)
                .queued(AGE)
                .post("units/99/return", "return", "reason", "Back")
                .expect(303);
        log(lent, "'units':'B'").created();
        assertThat(lent.all("units")).allMatch(unit -> unit.get("offTestAt").isNull());
    }

    @Test
    void aDoubtHoldsATypedRunAndNeverAPress() {
        test.press("start", at(0), "'unit':'B'").created();
        new Forms(test).pressAll("stop", at(900).toString()).expect(422);
        queue.pressAll("stop", at(900).toString()).expect(303);
        assertThat(test.all("waiting-entries")).isEmpty();
        assertThat(test.hours()).isEqualTo(900);

        Rig other = Lab.test(1000);
        new Forms(other).queued(AGE).hours("900").expect(303);
        JsonNode question = only(other).at("/problems/0");
        assertThat(question.at("/choices/0/label").asText()).isEqualTo("It is right");
        assertThat(log(other, "").refusal(422)).contains("Is this right?");
        log(other, question.get("field") + ":" + question.at("/choices/0/value"))
                .created();
        assertThat(other.hours()).isEqualTo(900);
    }

    @Test
    void oneThatIsSetAsideIsKeptWithWhoAndWhy() {
        queue.failure("noon", "description", "<b>Smoke</b>").expect(303);
        for (String tab : List.of("", "/rig", "/record")) {
            assertThat(Lab.MANAGER.get("/" + test.path() + tab).text())
                    .contains("Not logged yet", "Failure (A)", "by tester", "&lt;b&gt;Smoke", "is not a date and time");
        }
        assertThat(setAside(test, " ").refusal(422)).contains("reason");
        setAside(test.as(Lab.MANAGER), "A drill").created();

        assertThat(log(test, "'at':''").refusal(409)).isEqualTo("Set aside by manager already.");
        assertThat(test.failures()).isZero();
        assertThat(Lab.VIEWER.get("/" + test.path() + "/waiting").text())
                .contains("Set aside by manager", "A drill", "&lt;b&gt;Smoke");
        assertThat(Lab.VIEWER.get("/" + test.path()).text())
                .contains("Set aside, and not counted")
                .doesNotContain("Not logged yet");
        assertThatThrownBy(() -> Lab.sql("delete from waiting_entry")).hasMessageContaining("refused");
        Lab.test(100)
                .post("waiting-entries/" + only(test).get("id") + "/logging", "{}")
                .expect(404);
    }

    @ParameterizedTest
    @CsvSource({"signed", "archived"})
    void oneForAClosedTestWaitsAndManagersAreTold(String how) {
        String name = "Since " + how;
        Rig closed = Lab.test(100, "'name':'" + name + "','programme':'" + name + "'")
                .ran(300);
        if (how.equals("signed")) {
            closed.sign();
        } else {
            Lab.MANAGER
                    .send("PUT", closed.path() + "/archive", "{'archived':true}")
                    .ok();
        }
        JsonNode receiver = Lab.ADMIN
                .post("receivers", "{'address':'" + how + "@example.test','programme':'" + name + "'}")
                .created();
        List<JsonNode> log = closed.all("log");
        Forms late = new Forms(closed.as(Lab.TESTER)).queued(AGE);
        String page = late.failure(at(100).toString()).expect(303).header("Location");
        late.failure(at(200).toString()).expect(303);

        assertThat(closed.all("log")).isEqualTo(log);
        assertThat(Lab.TESTER.get(page).text())
                .contains("It arrived after the test was " + how)
                .doesNotContain(">Log it<");
        assertThat(Lab.ADMIN.get("receivers/deliveries").ok().findValuesAsText("subject"))
                .containsOnlyOnce("An entry waits: " + name);
        Lab.ADMIN.send("DELETE", "receivers/" + receiver.get("id"), new byte[0]).ok();
        String notice = name + "</a>, which is " + how;
        assertThat(Lab.MANAGER.get("/").text()).contains(notice);
        assertThat(Lab.TESTER.get("/").text()).doesNotContain(notice);
        assertThat(Lab.outsider("other-" + how, "manager", "Elsewhere").get("/").text())
                .doesNotContain(name);

        List<String> paths = closed.all("waiting-entries").stream()
                .map(entry -> "waiting-entries/" + entry.get("id"))
                .toList();
        assertThat(closed.post(paths.get(0) + "/logging", "{}").refusal(409)).contains(how);
        closed.post(paths.get(1) + "/dismissal", "{'reason':'Told twice'}").created();
        if (how.equals("signed")) {
            closed.post("reopening", "{'reason':'A late failure'}").created();
        } else {
            Lab.MANAGER
                    .send("PUT", closed.path() + "/archive", "{'archived':false}")
                    .ok();
        }
        closed.post(paths.get(0) + "/logging", "{}").created();
        assertThat(closed.failures()).isEqualTo(1);
        assertThat(Lab.MANAGER.get("/").text()).doesNotContain(notice);
        closed.assertIntact();
    }
}
