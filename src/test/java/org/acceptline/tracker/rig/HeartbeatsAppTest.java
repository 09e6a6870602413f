package org.acceptline.tracker.rig;

import static org.acceptline.support.Beats.liveMinutes;
import static org.acceptline.support.Beats.loggedMinutes;
import static org.acceptline.support.Beats.minute;
import static org.acceptline.support.Beats.running;
import static org.acceptline.support.Beats.stopped;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.IntStream;
import org.acceptline.support.Beats;
import org.acceptline.support.Case;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class HeartbeatsAppTest {
    private final Rig test = Lab.test(100).as(Lab.TESTER);

    @AfterEach
    void theLogReplays() {
        test.as(Lab.MANAGER).assertIntact();
    }

    @Test
    void timeCountsFromARunningBeatToTheNextAndNeverPastTheLast() {
        send(running("A", 0, 30), stopped("B", 0), running("B", 5), stopped("B", 11), running("B", 20));

        assertThat(liveMinutes(test)).isEqualTo(30 + 6);
        assertThat(loggedMinutes(test)).isEqualTo(6);
        assertThat(test.verdict().at("/live/runningUnits").asInt()).isEqualTo(2);
        assertThat(Lab.VIEWER.get("/" + test.path()).expect(200).text()).contains("Hours so far");
        Lab.VIEWER.get("/").expect(200);

        send(stopped("A", 33), stopped("B", 21));
        assertThat(loggedMinutes(test)).isEqualTo(33 + 7);
        assertThat(test.verdict().get("live").isNull()).isTrue();
    }

    @Test
    void aGapLongerThanAllowedIsKeptAndNotCounted() {
        send(running("A", 0), running("A", 10), running("A", 20.5), stopped("A", 25), running("A", 90));

        assertThat(liveMinutes(test)).isEqualTo(10 + 4.5);
        assertThat(test.all("gaps")).singleElement().satisfies(gap -> {
            assertThat(gap.get("at").asText()).isEqualTo("2024-01-01T00:10:00Z");
            assertThat(gap.get("end").asText()).isEqualTo("2024-01-01T00:20:30Z");
        });
    }

    @Test
    void theLongestGapIsASettingThatIsStoredOnlyIfItIsNotTen() {
        assertThat(test.client().get(test.path()).ok().get("longestGapMinutes").asInt())
                .isEqualTo(10);
        assertThat(test.all("log").get(0).get("data").has("longestGapMinutes")).isFalse();
        String change = "{'reason':'A slow logger','settings':{'longestGapMinutes':%d}}";
        assertThat(test.post("settings", change.formatted(10)).refusal(422)).contains("Nothing was changed");
        assertThat(test.post("settings", change.formatted(0)).refusal(422)).contains("longestGapMinutes");

        test.post("settings", change.formatted(30)).created();
        test.post("settings", "{'reason':'Renamed','settings':{'name':'Other'}}")
                .created();
        send(running("A", 0), running("A", 30), stopped("A", 61));

        assertThat(loggedMinutes(test)).isEqualTo(30);
    }

    @Test
    void aDayOfBeatsMakesAboutALineAnHour() {
        int before = test.all("log").size();
        IntStream.rangeClosed(0, 1440).forEach(minute -> send(running("A", minute)));

        assertThat(test.all("log")).hasSize(before + 25);
        assertThat(test.hours()).isEqualTo(24);
    }

    @Test
    void aFailureLandsAtAllTheBeatenHoursWhicheverComesFirst() {
        send(running("A", 0, 30), running("B", 0, 30));
        long onTheBeat = test.log(Rig.failure("A", minute(30), ""));
        assertThat(placeOf(onTheBeat)).isEqualTo(1);

        long beforeItsBeats = test.log(Rig.failure("A", minute(45), ""));
        send(running("A", 31, 46), running("B", 31, 46));

        assertThat(placeOf(beforeItsBeats)).isEqualTo(1.5);
        assertThat(test.warnings()).doesNotContain("FAILURE_OUTSIDE_RUN");
    }

    @Test
    void aFailureThatStopsABeatingUnitLeavesItUnderRepairUntilItBeatsAgain() {
        send(running("A", 0, 30));
        test.log(Rig.failure("A", minute(30.5), "'stopsUnit':true"));
        send(stopped("A", 31));

        assertThat(loggedMinutes(test)).isEqualTo(30.5);
        assertThat(unitA().get("state").asText()).isEqualTo("under-repair");
        send(running("A", 40));
        assertThat(unitA().get("state").asText()).isEqualTo("running");
    }

    @Test
    void beatsThatDecideTheTestAreLoggedAtOnce() {
        test.log(Rig.run("B", -300, -0.5));
        send(running("A", 0, 29));
        assertThat(test.verdict().at("/live/verdict").asText()).isEqualTo("CONTINUE");

        JsonNode verdict = send(running("A", 31)).get("verdict");

        assertThat(Case.describe(verdict)).isEqualTo("ACCEPT TABLE 300/0");
        assertThat(verdict.get("decidedOn").asText()).isEqualTo("2024-01-01T00:30:00Z");
        assertThat(test.history()).containsExactly("CONTINUE>ACCEPT by tester");
    }

    @Test
    void signingFirstLogsTheBeatenHours() {
        Rig signed = test.as(Lab.MANAGER);
        test.log(Rig.run("B", -300, 0));
        send(running("A", 0, 30));
        String seen = test.client().get(test.path()).ok().get("logHead").asText();

        signed.trySign("'remarks':'Witnessed','logHead':'" + seen + "'").created();

        assertThat(test.hours()).isEqualTo(300.5);
        assertThat(test.verdict().get("live").isNull()).isTrue();
        assertThat(Beats.send(test, running("A", 31)).refusal(409)).contains("closed");
    }

    @Test
    void aRepeatedBeatCountsNothingAndALateStopTakesItsTimeBack() {
        String[] beats = {running("A", 0, 20), running("A", 24, 100), stopped("A", 101)};
        send(beats);
        send(running("A", 110, 115), running("A", 118));
        int lines = test.all("log").size();
        assertThat(send(beats).get("taken").asInt()).isZero();
        assertThat(test.all("log")).hasSize(lines);

        send(stopped("A", 21), stopped("A", 116));
        send(stopped("A", 21), stopped("A", 116));

        assertThat(liveMinutes(test)).isEqualTo(21 + (101 - 24) + (116 - 110));
    }

    @Test
    void beatsGiveWayToTypedRuns() {
        test.log(Rig.run("A", 0.25, 0.5));
        send(running("A", 0, 50));
        assertThat(liveMinutes(test)).isEqualTo(50);

        test.log(Rig.run("A", 0.75, 1));
        assertThat(liveMinutes(test)).isEqualTo(60);
        send(running("A", 51, 70), stopped("A", 72));

        assertThat(loggedMinutes(test)).isEqualTo(72);
        test.log(Rig.run("A", 1, 2).replace("}", ",'hours':0.5}"));
        assertThat(loggedMinutes(test)).isEqualTo(60 + 30);
    }

    @Test
    void beatsGiveWayToATimer() {
        send(running("A", 0, 20));
        test.press("start", minute(15), "'unit':'A'").created();
        send(running("A", 21, 40), running("A", 60));
        test.press("stop", minute(90), "'unit':'A'").created();
        send(running("A", 85, 100), stopped("A", 102));

        // The rig's word counts again from its first beat after the stop.
        assertThat(loggedMinutes(test)).isEqualTo(90 + (102 - 91));
        assertThat(test.all("gaps")).isEmpty();
    }

    @Test
    void aRigThatGoesSilentNeedsAttentionUntilItIsHeardOrStopped() {
        Instant last = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(11 * 60);
        send(Beats.beat("A", last, true), Beats.beat("B", last, false));
        assertThat(silentSince()).isEqualTo(last.plusSeconds(600).toString());
        assertThat(test.all("unit-states"))
                .map(unit -> unit.get("silent").asBoolean())
                .containsExactly(true, false);

        test.post("timers", "{'action':'stop'}").created();
        assertThat(silentSince()).isNull();
        assertThat(test.hours()).isZero();
        assertThat(test.all("gaps")).hasSize(1);

        send("{'unit':'B','running':true}");
        assertThat(silentSince()).isNull();
    }

    @Test
    void aBadBeatRefusesItsWholeBatch() {
        assertThat(Beats.send(test, running("A", 0, 5), running("Z", 0)).refusal(422))
                .contains("heartbeats[6].unit");
        assertThat(Beats.send(test, "{'unit':'A'}").refusal(422)).contains("heartbeats[0].running");
        assertThat(Beats.send(test, "null").refusal(422)).contains("heartbeats[0]");
        assertThat(Beats.send(test, Beats.beat("A", Instant.now().plusSeconds(3600), false))
                        .refusal(422))
                .contains("future");
        assertThat(Beats.send(test).refusal(422)).contains("at least one");
        test.post("heartbeats?dryRun=true", "[" + running("A", 0, 5) + "]").created();

        assertThat(unitA().get("lastBeatAt").isNull()).isTrue();
    }

    @Test
    void aTestOfManyUnitsKeepsItsBeatsAndSigns() {
        Rig many = Lab.test(1, "'units':['U001..U300']");
        Beats.send(many, running("U007", 0, 20), running("U250", 0, 10)).created();
        Beats.send(many, running("U007", 30)).created();
        assertThat(liveMinutes(many)).isEqualTo(40);

        Beats.send(
                        many,
                        IntStream.rangeClosed(100, 199)
                                .mapToObj(unit -> running("U" + unit, 0, 3))
                                .toArray(String[]::new))
                .created();
        Beats.send(many, running("U007", 36), stopped("U250", 12)).created();
        String record = many.sign();

        assertThat(loggedMinutes(many)).isEqualTo(36 + 12 + 300);
        many.assertIntact();
        many.client().get(record + ".pdf").expect(200);
    }

    private JsonNode send(String... beats) {
        return Beats.send(test, beats).created();
    }

    private JsonNode unitA() {
        return test.all("units").get(0);
    }

    private String silentSince() {
        return test.client().get(test.path()).ok().get("silentSince").textValue();
    }

    private double placeOf(long failure) {
        return test.all("entries").stream()
                .filter(entry -> entry.get("id").asLong() == failure)
                .findFirst()
                .orElseThrow()
                .get("accumulatedHours")
                .asDouble();
    }
}
