package org.acceptline.tracker.progress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.acceptline.core.text.Words;
import org.acceptline.support.Exports;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OutlookAppTest {
    /** It runs for twice the requirement and allows no failure. Good equipment has twice the requirement too. */
    private static final String NO_FAILURE = "'plan':{'accept':[2],'reject':[null,2],'discriminationRatio':2}";

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);

    private Instant inHours(double hours) {
        return now.plusSeconds(Math.round(3600 * hours));
    }

    private String due(int days) {
        return "'deadline':'" + inHours(24.0 * days) + "'";
    }

    private static void assertAt(JsonNode instant, Instant expected) {
        assertThat(Instant.parse(instant.asText())).isCloseTo(expected, within(10, ChronoUnit.MINUTES));
    }

    /** Three units have 480 h of 22,000, which leaves 21,520 h for 180 days. */
    @Test
    void aLateTestSaysHowManyUnitsWouldDo() throws IOException {
        Rig test = Lab.test(11_000, NO_FAILURE + ",'units':['A','B','C']," + due(180));
        test.press("start", inHours(-160), "").created();
        JsonNode outlook = test.get("outlook").ok();
        assertThat(outlook.get("standing").asText() + outlook.get("unitsNeeded"))
                .isEqualTo("late5");
        assertThat(outlook.get("chanceToAccept").asDouble()).isCloseTo(22_480.0 / 44_000, within(1e-4));
        double expected = 22_480 * Math.log(44_000.0 / 22_480);
        assertAt(outlook.get("expectedEnd"), inHours(expected / 3));
        assertAt(outlook.get("expectedEndTo"), inHours(21_520.0 / 3));
        assertThat(outlook.get("remedy").asText()).startsWith("Two more units would end it by ");
        assertThat(Exports.pdfText(test.get("status.pdf"))).contains("Late, with a chance of passing of 51%");
        assertThat(Lab.VIEWER.get("/" + test.path()).text())
                .contains("51%", "Two more units", "Chart of the chance of passing");

        // With four, a rejection would bring the expected end in, but no acceptance could come in time.
        JsonNode four = test.get("outlook?units=4").ok();
        assertAt(four.get("expectedEnd"), inHours(expected / 4));
        assertThat(four.get("standing").asText()).isEqualTo("late");
        assertThat(test.get("outlook?units=5").ok().get("standing").asText()).isEqualTo("on-track");
        assertThat(test.get("outlook?perDay=12").ok().get("unitsNeeded").asInt())
                .isEqualTo(10);
        assertThat(test.get("outlook?units=0").refusal(422)).contains("units");
        assertThat(test.get("outlook?perDay=25").refusal(422)).contains("perDay");
        assertThat(test.get("outlook?celsius=90").refusal(422)).contains("no model");
        assertThat(Lab.VIEWER
                        .get("/" + test.path() + "/outlook?units=x")
                        .expect(422)
                        .text())
                .contains("As it goes");
    }

    @Test
    void daysThatWaitForTheirSheetDoNotSlowThePace() {
        Rig test = Lab.test(100_000, "'units':['A']");
        Instant midnight = now.truncatedTo(ChronoUnit.DAYS);
        for (int daysAgo = 30; daysAgo > 6; daysAgo--) {
            Instant start = midnight.minus(daysAgo, ChronoUnit.DAYS);
            test.log("{'kind':'run','unit':'A','start':'" + start + "','end':'" + start.plus(16, ChronoUnit.HOURS)
                    + "'}");
        }
        assertThat(test.get("outlook").ok().get("perDay").asDouble()).isCloseTo(16, within(1e-6));
    }

    @Test
    void aUnitThatLeavesTakesItsPaceWithItUnlessASpareComes() {
        Rig test = Lab.test(100_000, "'units':['A','B','C','Idle']");
        for (String unit : new String[] {"A", "B", "C"}) {
            test.log("{'kind':'run','unit':'" + unit + "','start':'" + inHours(-720) + "','end':'" + now
                    + "','hours':240}");
        }
        assertThat(test.get("outlook").ok().get("perDay").asDouble()).isCloseTo(8, within(0.01));
        test.post("swaps", "{'unit':'A','spare':'S','reason':'Worn'}").created();
        assertThat(test.get("outlook").ok().get("units").asInt()).isEqualTo(3);
        test.post("units/3/off-test", "{'reason':'Lent out'}").created();
        assertThat(test.get("outlook").ok().get("units").asInt()).isEqualTo(2);
    }

    /** From 55 °C at 0.7 eV the factor is 77.6454 at 125 °C, and 1 at 55 °C. */
    @Test
    void anotherStressMovesTheEndAndNotTheChance() {
        Rig test = Lab.test(
                77_645,
                NO_FAILURE
                        + ",'units':['A'],'acceleration':{'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55},'test':{'celsius':125}}");
        test.press("start", now, "").created();
        JsonNode cool = test.get("outlook?celsius=55&units=1000").ok();
        assertAt(test.get("outlook").ok().get("nextAcceptAt"), inHours(2 * 77_645 / 77.6454));
        assertAt(cool.get("nextAcceptAt"), inHours(155.29));
        assertThat(cool.get("chanceToAccept").asDouble()).isCloseTo(0.5, within(1e-4));
    }

    @Test
    void aDeadlineIsNoTermAndStaysOutOfTheLog() {
        Rig test = Lab.test(100, NO_FAILURE + ",'timeZone':'Asia/Tokyo'").as(Lab.TESTER);
        JsonNode before = test.client().get(test.path()).ok();
        assertThat(test.get("outlook").ok().get("expectedEnd").isNull()).isTrue();
        test.post("settings", "{'settings':{" + due(2) + ",'plannedUnits':10,'plannedPerDay':8}}")
                .created();
        JsonNode planned = test.get("outlook").ok();
        assertAt(planned.get("nextAcceptAt"), inHours(60));
        assertThat(planned.get("standing").asText() + planned.get("unitsNeeded"))
                .isEqualTo("late13");

        new Forms(test)
                .post("schedule", "schedule", "deadline", "2090-06-30", "plannedUnits", "10")
                .expect(303);
        assertThat(test.client().get(test.path()).ok().get("deadline").asText()).isEqualTo("2090-06-30T14:59:59Z");
        test.post("settings", "{'settings':{'deadline':null}}").created();
        JsonNode after = test.client().get(test.path()).ok();
        assertThat(after.get("deadline") + " " + after.get("plannedUnits")).isEqualTo("null 10");
        assertThat(after.get("logHead")).isEqualTo(before.get("logHead"));

        assertThat(test.post("settings", "{'settings':{'deadline':'soon'}}").refusal(422))
                .contains("deadline");
        assertThat(test.post("settings", "{'settings':{'plannedUnits':2.5}}").refusal(422))
                .contains("plannedUnits");
        assertThat(test.post("settings", "{'settings':{'name':'Other'," + due(2) + "}}")
                        .refusal(422))
                .contains("reason");
        assertThat(new Forms(test)
                        .post("schedule", "schedule", "deadline", "30/06")
                        .expect(422)
                        .text())
                .contains("is not a date");
        test.assertIntact();
    }

    @Test
    void criteriaHaveAnEndAndNoChanceAndADecidedTestHasNeither() {
        Rig test = Rig.create(
                Lab.MANAGER,
                "'period':{'hours':720},'criteria':[{'kind':'failures','most':5}],'name':'Thirty days'," + due(10));
        test.press("start", inHours(-120), "").created();
        JsonNode outlook = test.get("outlook").ok();
        assertAt(outlook.get("expectedEnd"), inHours(600));
        assertThat(outlook.get("chanceToAccept") + " " + outlook.get("unitsNeeded") + " "
                        + outlook.get("standing").asText())
                .isEqualTo("null null late");
        assertThat(Lab.VIEWER.get("/?q=Thirty+days").text())
                .contains("0 failures, of 5 allowed", Words.date(inHours(600), ZoneOffset.UTC));
        assertThat(Lab.test(100).ran(300).get("outlook").ok()).allMatch(JsonNode::isNull);
    }

    @Test
    void aTestThatStandsStillIsLateAndHasNoDate() {
        JsonNode outlook = Lab.test(1000, NO_FAILURE + "," + due(10))
                .ran(200)
                .get("outlook")
                .ok();
        assertThat(outlook.get("expectedEnd") + " " + outlook.get("standing").asText())
                .isEqualTo("null late");
        assertThat(outlook.get("unitsNeeded").asInt())
                .isEqualTo((int) Math.ceil(1800.0 / Duration.ofDays(10).toHours()));
    }

    @Test
    void lifeDataIsNotWarnedOfLateOrUnevenHours() {
        String lives = "A,5,failed\nB,400,censored\nC,600,censored\n";
        Rig life = Lab.test(100, "'units':[]");
        life.upload("layout=life", "unit,hours,status\n" + lives).created();
        assertThat(life.verdict().get("verdict").asText()).isEqualTo("ACCEPT");
        assertThat(life.warnings()).doesNotContain("LOG_BEHIND", "UNEVEN_HOURS");
        assertThat(life.get("draft.json").text()).doesNotContain("LOG_BEHIND", "UNEVEN_HOURS");
        life.assertIntact();
        Rig logged = Lab.test(100, "'units':['A','B','C']").ran(5, 5);
        logged.log(Rig.run("B", 0, 400), Rig.run("C", 0, 600));
        assertThat(logged.warnings()).contains("LOG_BEHIND", "UNEVEN_HOURS");
    }
}
