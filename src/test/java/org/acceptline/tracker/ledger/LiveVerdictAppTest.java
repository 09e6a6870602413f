package org.acceptline.tracker.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Case;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Seeds;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LiveVerdictAppTest {
    private static final String INDEPENDENT = "'classification':'independent'";

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final Rig test = Lab.test(100, "'units':['A','B','C','D']").as(Lab.TESTER);

    @Test
    void fourUnitsStartedTwoHundredHoursAgoHaveAccepted() throws Exception {
        assertThat(test.verdict().get("live").isNull()).isTrue();
        test.press("start", ago(200), "").created();
        List<String> row = Lab.sql("select log_head || changed_at from demonstration where id = " + test.id());

        JsonNode verdict = test.verdict();
        Lab.VIEWER.get("/" + test.path()).expect(200);

        assertThat(Case.describe(verdict)).isEqualTo("CONTINUE");
        assertThat(verdict.get("hours").asDouble()).isZero();
        assertThat(Case.describe(verdict.get("live"))).isEqualTo("ACCEPT TABLE 300/0");
        assertThat(verdict.at("/live/hours").asDouble()).isBetween(800.0, 801.0);
        assertThat(verdict.at("/live/decidedOn").asText()).isEqualTo(ago(125).toString());
        assertThat(Lab.sql("select log_head || changed_at from demonstration where id = " + test.id()))
                .isEqualTo(row);
        assertThat(test.get("draft.json").ok().at("/result/figures/verdict").asText())
                .isEqualTo("CONTINUE");
    }

    @Test
    void aRunningTestSaysWhenItWillAccept() {
        test.press("start", ago(50), "").created();
        assertThat(test.verdict().at("/live/expectedAt").asText()).isEqualTo(ago(-25).toString());
        test.log(Rig.failure("A", ago(10), INDEPENDENT + ",'stopsUnit':true"));
        // 160 h by the failure, and three units for the other 140.
        assertThat(test.verdict().at("/live/expectedAt").asText())
                .isEqualTo(ago(10).plus(Duration.ofMinutes(2800)).toString());
    }

    @Test
    void eightFailuresAmongRunningUnitsNeverReject() {
        test.press("start", ago(200), "").created();
        // At 100, 200 … 800 accumulated hours, less one, in no order.
        for (int i : new int[] {3, 1, 8, 2, 7, 4, 6, 5}) {
            assertThat(test.tryLog(Rig.failure("ABCD".substring(i % 4, i % 4 + 1), ago(200.25 - 25 * i), INDEPENDENT))
                            .created()
                            .get("ids"))
                    .hasSize(1);
        }
        test.press("stop", now, "").created();
        assertThat(test.history()).noneMatch(change -> change.contains("REJECT"));
        assertThat(Case.describe(test.verdict())).isEqualTo("ACCEPT TABLE 496/4");
        assertThat(test.warnings()).isEmpty();
        test.assertIntact();
    }

    @Test
    void anImportedOrMovedFailureMeetsTheRunningUnitsToo() {
        test.press("start", ago(50), "").created();
        test.upload("", "kind,unit,start,end\nfailure,A," + ago(40) + ",\n").created();
        assertThat(test.hours()).isEqualTo(40);
        test.correct(test.all("entries").get(0).get("id").asLong(), 1, Rig.failure("A", ago(30), ""))
                .created();
        assertThat(test.hours()).isEqualTo(80);
    }

    @Test
    void aDeadUnitEarnsNothingEvenIfItsFailureIsFoundLate() {
        test.press("start", ago(100), "'unit':'A'").created();
        test.press("start", ago(100), "'unit':'B'").created();
        test.log(Rig.failure("B", ago(50), INDEPENDENT));
        test.press("confirm", ago(20), "").created();

        test.log(Rig.failure("A", ago(70), INDEPENDENT + ",'stopsUnit':true"));
        test.press("stop", now, "").created();

        assertThat(test.all("units"))
                .extracting(unit -> unit.get("hours").asInt())
                .containsExactly(30, 100, 0, 0);
        test.assertIntact();
    }

    @Test
    void aFailureStopsOnlyTheStretchThatItLiesIn() {
        test.press("start", ago(20), "'unit':'A'").created();
        test.log(Rig.failure("A", ago(30), "'stopsUnit':true"), Rig.failure("A", ago(5), ""));
        assertThat(test.verdict().at("/live/runningUnits").asInt()).isEqualTo(1);

        test.log(Rig.failure("A", ago(10), "'stopsUnit':true"));
        assertThat(test.hours()).isEqualTo(10);
        assertThat(test.verdict().get("live").isNull()).isTrue();
    }

    @Test
    void stoppingAtTheDecisionLogsJustWhatItTook() {
        test.press("start", ago(50), "'unit':'A'").created();
        String stop = "{'action':'stop','atDecision':true}";
        assertThat(test.post("timers", stop).refusal(409)).contains("not decided");
        test.press("start", ago(400), "'unit':'B'").created();

        JsonNode verdict = test.post("timers", stop).created().get("verdict");

        assertThat(Case.describe(verdict)).isEqualTo("ACCEPT TABLE 300/0");
        assertThat(verdict.get("hours").asInt()).isEqualTo(300);
        assertThat(verdict.get("live").isNull()).isTrue();
    }

    @Test
    void theDashboardGoesByTheLiveVerdictAndItsApiOnlyIfAsked() {
        Rig running = Lab.test(100, "'programme':'Round the clock'");
        running.press("start", ago(200), "").created();
        String query = "dashboard?programme=Round+the+clock&verdict=ACCEPT&sort=verdict";
        assertThat(Lab.VIEWER.get(query).ok().get("items")).isEmpty();
        JsonNode page = Lab.VIEWER.get(query + "&live=true").ok();
        assertThat(page.at("/counts/ACCEPT").asInt()).isEqualTo(1);
        assertThat(page.get("needingAttention").asInt()).isEqualTo(1);
        assertThat(page.at("/items/0/live/decidedOn").asText()).isEqualTo(ago(50).toString());
        assertThat(Lab.TESTER.get("/?programme=Round+the+clock").text())
                .contains("Past its accept point", "Not yet logged", "Stop the units");
    }

    @RepeatedTest(25)
    void theLiveVerdictIsTheLoggedOneAfterStoppingAllUnitsAtThatInstant(RepetitionInfo seed) {
        Random random = new Random(Seeds.of(seed));
        Rig rig = Lab.test(10 + random.nextInt(150), "'units':['A','B','C'],'name':'Live " + Seeds.of(seed) + "'");
        for (int step = 0; step < 20; step++) {
            String unit = String.valueOf("ABC".charAt(random.nextInt(3)));
            Instant at =
                    ago(random.nextInt(4) == 0 ? 200 * random.nextDouble() : 200 - 10 * step + random.nextDouble());
            Client.Reply reply = random.nextBoolean()
                    ? rig.tryLog(Rig.failure(unit, at, "'stopsUnit':" + random.nextBoolean()))
                    : rig.press(
                            List.of("start", "start", "start", "confirm", "stop")
                                    .get(random.nextInt(5)),
                            at,
                            "'unit':'" + unit + "'");
            reply.created();
        }
        rig.press("start", ago(5), "").created();
        JsonNode live = rig.verdict().get("live");
        JsonNode listed =
                Lab.VIEWER.get("dashboard?q=Live+" + Seeds.of(seed)).ok().at("/items/0/live");

        JsonNode logged = rig.press("stop", Instant.parse(live.get("asOf").asText()), "")
                .created()
                .get("verdict");

        for (String field : List.of("verdict", "basis", "hours", "failures", "decidedAt", "decidedOn")) {
            assertThat(live.get(field)).as(field).isEqualTo(logged.get(field));
        }
        assertThat(live.get("warnings").findValuesAsText("code"))
                .isEqualTo(logged.get("warnings").findValuesAsText("code"));
        for (String field : List.of("verdict", "decidedAt", "decidedOn", "expectedAt")) {
            assertThat(listed.get(field)).as(field).isEqualTo(live.get(field));
        }
        rig.assertIntact();
    }

    private Instant ago(double hours) {
        return now.minusMillis(Math.round(hours * Hours.MILLIS));
    }
}
