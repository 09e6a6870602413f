package org.acceptline.tracker.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

/** Usage, acceleration and trials, through the API. */
@QuarkusTest
class ExposureAppTest {
    private static final String HOT =
            "'acceleration':{'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55},'test':{'celsius':125}}";

    private static Rig test(String members) {
        return Rig.create(Lab.MANAGER, members);
    }

    private static Rig cycles() {
        return test("'measure':'cycles','requiredMtbf':10000");
    }

    private static String run(String unit, double from, double to, String more) {
        return Rig.run(unit, from, to).replace("}", "," + more + "}");
    }

    private static String trials(double hour, String passed) {
        return "{'kind':'trials','unit':'A','at':'" + Rig.at(hour) + "','passed':" + passed + "}";
    }

    private static Client.Reply read(Rig test, double hour, long reading, String more) {
        return test.post(
                "meter-readings", "[{'unit':'A','at':'" + Rig.at(hour) + "','reading':" + reading + more + "}]");
    }

    private static Client.Reply beat(Rig test, int minute, long counter, boolean running) {
        return test.post(
                "heartbeats",
                "[{'unit':'A','at':'" + Rig.at(minute / 60.0) + "','running':" + running + ",'counter':" + counter
                        + "}]");
    }

    private static double exposure(Rig test) {
        return test.verdict().get("exposure").asDouble();
    }

    private static List<Double> places(Rig test) {
        return test.all("entries").stream()
                .filter(entry -> entry.has("accumulatedExposure"))
                .map(entry -> entry.get("accumulatedExposure").asDouble())
                .toList();
    }

    @Test
    void aLifeTestOf231UnitsGivesItsRateInFit() {
        Rig test = test("'requiredFit':50,'plan':'fixed-length:0.6:0','units':['U1..U231']," + HOT);
        test.post("shifts", "{'units':['U1..U231'],'start':'" + Rig.at(0) + "','end':'" + Rig.at(1000) + "'}")
                .created();
        JsonNode verdict = test.verdict();
        assertThat(verdict.get("hours").asDouble()).isEqualTo(231_000);
        assertThat(verdict.get("exposure").asDouble()).isCloseTo(17_936_083, within(0.5));
        assertThat(test.get("statistics?confidence=0.6").ok().get("upperFit").asDouble())
                .isCloseTo(51.086, within(5e-4));
        assertThat(test.get("statistics?confidence=0.9").ok().get("upperFit").asDouble())
                .isCloseTo(128.377, within(5e-4));

        // 0.9163 × 20,000,000 h at a factor of 77.6454.
        assertThat(verdict.get("nextAcceptHours").asDouble()).isCloseTo(236_021.7, within(0.2));
        test.post("shifts", "{'units':['U1..U231'],'start':'" + Rig.at(1000) + "','end':'" + Rig.at(1100) + "'}")
                .created();
        assertThat(test.verdict().at("/decidedAt/hours").asDouble()).isCloseTo(236_021.7, within(0.2));
        assertThat(test.get("statistics").ok().get("leastFactor").asDouble())
                .isCloseTo(18_326_000.0 / 254_100, within(1e-6));
        test.assertIntact();
    }

    @Test
    void aRunHasItsOwnStressOrTheTests() throws Exception {
        Rig test = test("'requiredMtbfHours':1000," + HOT);
        test.log(run("A", 0, 100, "'stress':{'celsius':85}"), Rig.run("A", 100, 110), Rig.failure("A", 105));
        assertThat(test.hours()).isEqualTo(110);
        assertThat(exposure(test)).isCloseTo(1571.734, within(5e-4));
        assertThat(places(test).get(0)).isCloseTo(1183.507, within(5e-4));
        assertThat(test.all("entries").get(0).get("factor").asDouble()).isCloseTo(7.95280, within(5e-6));
        assertThat(Exports.pdfText(test.get("draft.pdf"))).containsIgnoringWhitespaces("100 h at 85 °C (factor 7.95");

        assertThat(test.tryLog(run("B", 0, 1, "'stress':{'celsius':-300}")).refusal(422))
                .contains("stress.celsius", "absolute zero");
        assertThat(test.tryLog(run("B", 0, 1, "'stress':{'humidity':85}")).refusal(422))
                .contains("stress.humidity");
        assertThat(test.tryLog(run("B", 0, 1, "'stress':{'celsius':25}")).refusal(422))
                .contains("confirmFactor", "below 1");
        test.log(run("B", 0, 1, "'stress':{'celsius':25},'confirmFactor':true"));
        assertThat(test.post("settings", "{'reason':'Hotter','settings':{" + HOT.replace("0.7", "0.9") + "}}")
                        .refusal(409))
                .contains("acceleration", "fixed");
        assertThat(test.post("critical-time", "{'availableHours':2000,'reason':'Late'}")
                        .refusal(422))
                .contains("plain hours");
    }

    @Test
    void timersAndBeatsRunAtTheTestsStress() {
        Rig test = test(
                "'requiredMtbfHours':1000,'acceleration':{'model':'factor','factor':12.5,'source':'The contract'}");
        JsonNode live = test.press("start", Rig.at(0), "'unit':'A'").created().at("/verdict/live");
        assertThat(live.get("decidedOn").asText()).isEqualTo(Rig.at(240).toString());
        assertThat(live.get("decidedAt")).isEqualTo(Client.parse("{'hours':240,'exposure':3000,'failures':0}"));
        test.post("timers", "{'action':'stop','atDecision':true}").created();
        test.post(
                        "heartbeats",
                        "[{'unit':'B','at':'" + Rig.at(300) + "','running':true},{'unit':'B','at':'" + Rig.at(300.1)
                                + "','running':false}]")
                .created();
        assertThat(test.verdict().get("verdict").asText()).isEqualTo("ACCEPT");
        assertThat(exposure(test)).isEqualTo(3001.25);
        test.assertIntact();
    }

    /** The example of the Python package reliability. */
    @Test
    void boundsAreInTheMeasure() {
        Rig test = test("'measure':'km','requiredMtbf':2000");
        test.log(run("A", 0, 100, "'usage':10000"));
        test.log(IntStream.rangeClosed(1, 6)
                .mapToObj(i -> Rig.failure("A", 15 * i))
                .toArray(String[]::new));
        JsonNode statistics = test.get("statistics?confidence=0.8").ok();
        assertThat(statistics.get("lowerBound").asDouble()).isCloseTo(1101.8816, within(5e-5));
        assertThat(statistics.get("lowerBoundHours").isNull()).isTrue();
        assertThat(test.verdict().at("/explanation/summary").asText())
                .isEqualTo("Accepts at 12,680 km if nothing else fails, 2,680 km from now.");
        assertThat(test.tryLog(Rig.run("B", 0, 1)).refusal(422)).contains("usage");
        assertThat(test.press("start", Rig.at(200), "").refusal(422)).contains("a timer cannot");
    }

    @Test
    void aCounterPlacesAFailureWithinOrBeyondWhatIsLogged() {
        Rig test = cycles();
        assertThat(test.tryLog("{'kind':'failure','unit':'A','counter':500}").refusal(422))
                .contains("counter", "starting reading");
        read(test, 0, 70_000, "").created();
        read(test, 10, 74_000, "").created();
        test.log(
                "{'kind':'failure','unit':'A','counter':71000}",
                Rig.failure("A", 9, "'counter':72000"),
                Rig.failure("A", 12, "'counter':75500"));
        assertThat(places(test)).containsExactly(1000.0, 2000.0, 5500.0);
        assertThat(exposure(test)).isEqualTo(5500);
        assertThat(test.hours()).isZero();

        assertThat(test.tryLog("{'kind':'failure','unit':'A','counter':69999}").refusal(422))
                .contains("counter", "cannot run backwards");
        read(test, 13, 75_499, "").created();
        assertThat(test.warning("FACTS_DISAGREE")).contains("The counter of A runs backwards");
        read(test, 14, 0, ",'newMeter':true").created();
        read(test, 15, 250, "").created();
        assertThat(exposure(test)).isEqualTo(5750);
        test.assertIntact();
    }

    @Test
    void beatsCountWhatTheCounterGainedOnceWhateverElseIsLogged() {
        Rig test = cycles();
        beat(test, 0, 1000, true).created();
        assertThat(beat(test, 6, 1600, true)
                        .created()
                        .at("/verdict/live/exposure")
                        .asInt())
                .isEqualTo(600);
        beat(test, 6, 1600, true).created();
        read(test, 0.15, 1900, "").created();
        beat(test, 12, 2200, true).created();
        // The gap's time does not count, but its cycles were run.
        beat(test, 60, 7000, true).created();
        beat(test, 63, 6999, true).created();
        assertThat(test.warning("FACTS_DISAGREE")).contains("runs backwards");
        beat(test, 66, 7600, true).created();
        test.log("{'kind':'failure','unit':'A','counter':7300}");
        beat(test, 72, 8000, false).created();
        assertThat(exposure(test)).isEqualTo(7000);
        assertThat(places(test)).containsExactly(6300.0);
        assertThat(test.hours()).isEqualTo(0.4);
        test.assertIntact();
    }

    @Test
    void trialsOfOneInstantKeepTheOrderOfTheirLogging() {
        Rig passedFirst = test("'measure':'trials','plan':'success-run:0.9:0.9'");
        passedFirst.log(trials(1, "20"), trials(1, "2"));
        passedFirst.log(Rig.failure("B", 1));
        assertThat(passedFirst.verdict().get("decidedAt"))
                .isEqualTo(Client.parse("{'hours':0,'exposure':22,'failures':0}"));

        Rig failedFirst = test("'measure':'trials','plan':'success-run:0.9:0.9'");
        failedFirst.log(trials(1, "20"), Rig.failure("A", 1), trials(1, "2"));
        assertThat(failedFirst.verdict().get("verdict").asText()).isEqualTo("REJECT");
        assertThat(places(failedFirst)).containsExactly(21.0);
        assertThat(failedFirst.all("entries").get(0).get("kind").asText()).isEqualTo("trials");

        assertThat(failedFirst.tryLog(trials(2, "2.5")).refusal(422)).contains("passed", "whole number");
        assertThat(failedFirst.tryLog(Rig.run("A", 2, 3)).refusal(422)).contains("counts trials");
        assertThat(Lab.test(100).tryLog(trials(1, "1")).refusal(422)).contains("not trials");
    }

    @Test
    void anEarlierPassCannotQuietlyLiftARejection() {
        Rig test = test("'plan':'success-run:0.9:0.9'");
        test.log(trials(2, "21"), Rig.failure("A", 3));
        test.as(Lab.TESTER).log(trials(1, "1"));
        assertThat(test.warning("VERDICT_CHANGED"))
                .startsWith("Rejected on 1 Jan 2024 at 22 trials; changed by tester");
        test.assertIntact();
    }

    @Test
    void aTestRefusesToPassItsLimit() {
        Rig test = test(
                "'measure':'cycles','requiredMtbf':1e12,'acceleration':{'model':'factor','factor':600,'source':'Made up'}");
        test.log(run("A", 0, 1, "'usage':1e12"));
        assertThat(test.tryLog(run("A", 1, 2, "'usage':1e12")).refusal(422)).contains("limit");
        assertThat(test.tryLog(run("A", 1, 2, "'usage':1e999999")).refusal(422)).contains("usage", "too large");
        assertThat(exposure(test)).isEqualTo(6e14);
    }
}
