package org.acceptline.analysis.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.acceptline.support.Case;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.tracker.record.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class PlanningAppTest {
    @Test
    void risksAreGivenForANameOrATable() {
        JsonNode points = calculate("risks", "{'plan':'gimrada','requiredMtbfHours':400,'trueMtbfHours':[200]}")
                .ok()
                .get("points");
        assertThat(points.at("/0/acceptProbability").asDouble()).isCloseTo(0.610136, within(5e-7));
        // One accept time and no failure allowed: exp(−2), and an expected time of 1 − exp(−2).
        JsonNode own = calculate(
                        "risks",
                        "{'plan':{'accept':[2],'reject':[null,2],'discriminationRatio':3},'requiredMtbfHours':1,'trueMtbfHours':[1]}")
                .ok()
                .at("/points/0");
        assertThat(new double[] {
                    own.get("acceptProbability").asDouble(),
                    own.get("expectedHours").asDouble()
                })
                .containsExactly(new double[] {Math.exp(-2), 1 - Math.exp(-2)}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "plan-design|{'discriminationRatio':1,'producerRisk':0.1,'consumerRisk':0.1}|discriminationRatio: The ratio must be more than 1",
                "plan-design|{'discriminationRatio':2,'producerRisk':0.5,'consumerRisk':0.1}|producerRisk: A risk must be",
                "plan-design|{'discriminationRatio':1.01,'producerRisk':0.01,'consumerRisk':0.01}|more than 600 failures",
                "plan-design|{'discriminationRatio':2,'producerRisk':0.1,'consumerRisk':0.1,'maxMultiple':5}|The shortest that would do is 19.",
                "risks|{'plan':'III-D','requiredMtbfHours':1,'trueMtbfHours':[0]}|trueMtbfHours[0]",
                "risks|{'plan':'III-D','requiredMtbfHours':100,'trueMtbfHours':[1],'criticalHours':5}|Only the gimrada plan",
                "risks|{'plan':{'accept':[3],'reject':[null,3],'discriminationRatio':2,'name':'gimrada'},'requiredMtbfHours':1,'trueMtbfHours':[1]}|not that of plan gimrada",
                "risks|{'plan':{'accept':'x'},'requiredMtbfHours':1,'trueMtbfHours':[1]}|plan: This must be"
            })
    void whatMakesNoSenseIsRefused(String name, String request, String message) {
        assertThat(calculate(name, request).refusal(422)).contains(message);
    }

    @Test
    void everyKindOfPlanTakesATestToAVerifiedRecord(@TempDir Path folder) throws IOException {
        JsonNode designed = calculate("plan-design", "{'discriminationRatio':3,'producerRisk':0.2,'consumerRisk':0.2}")
                .ok()
                .get("plan");
        for (String plan : List.of(
                "'I-D'",
                "'XII-D'",
                "'formula:2:0.1:0.1'",
                "'fixed-length:0.9:2'",
                designed.toString().replace("'", "\\'"))) {
            Rig test = Lab.test(1000, "'units':['A'],'plan':" + plan).ran(1);
            JsonNode table = test.client().get(test.path()).ok().get("plan");
            double accepts =
                    table.at("/accept/0").decimalValue().movePointRight(3).doubleValue();
            assertThat(test.verdict().get("nextAcceptHours").asDouble())
                    .as("no cap")
                    .isEqualTo(accepts);
            test.log(Rig.run("A", 1, accepts + 1));
            Lab.VIEWER.get("/" + test.path()).expect(200);
            String record = test.sign();
            assertThat(Verifier.verify(
                            Files.write(
                                    folder.resolve("record.json"),
                                    test.client().get(record + ".json").bytes()),
                            null))
                    .contains("ACCEPT by the table");
            assertThat(Exports.pdfText(test.client().get(record + ".pdf")))
                    .contains("the plan's lower value", "is accepted", "exact sequential");
        }
    }

    @Test
    void statisticsNameTheirMethodAndReachTheRecord() throws IOException {
        Rig test = Lab.test(1000, "'units':['A']")
                .ran(
                        1500,
                        Case.hours(Case.NIST).stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
        JsonNode nist = test.get("statistics").ok();
        assertThat(nist.at("/trend/laplace").asDouble()).isCloseTo(-1.327, within(5e-4));
        assertThat(nist.at("/trend/handbookStatistic").asDouble()).isCloseTo(37.23, within(5e-3));
        assertThat(nist.at("/trend/degreesOfFreedom").asInt()
                        + nist.at("/trend/warning").toString()
                        + nist.get("method").asText())
                .isEqualTo("20nullexact-sequential");

        Rig running = Lab.test(1000, "'units':['A']").ran(800, 1, 2, 3);
        running.log(Rig.failure("A", 4, "'classification':'independent','repairHours':2"));
        JsonNode found =
                running.get("statistics?confidence=0.8&missionHours=20").ok();
        assertThat(found.get("method").asText()).isEqualTo("chi-square");
        assertThat(found.get("missionReliability").asDouble()).isCloseTo(Math.exp(-20.0 / 200), within(1e-12));
        assertThat(found.get("inherentAvailability").asDouble()).isCloseTo(200.0 / 202, within(1e-12));
        assertThat(found.at("/forecast/scenarios")).hasSize(3);
        assertThat(running.get("statistics?confidence=90").refusal(422)).contains("confidence");

        running.post("estimates", "{'stage':'final','mtbfHours':1001,'source':'Parts count'}")
                .created();
        running.post("critical-time", "{'availableHours':900,'reason':'Late'}").created();
        String record = "records/"
                + running.trySign("'decision':'none','reason':'Stopped','missionHours':20")
                        .created()
                        .get("id");
        assertThat(Exports.pdfText(running.client().get(record + ".pdf")))
                .contains(
                        "does not look constant: it is falling",
                        "here they are approximate",
                        "Mission of 20 h",
                        "99.010%");
    }

    private static Client.Reply calculate(String name, String request) {
        return Lab.VIEWER.post("calculations/" + name, request);
    }

    @Test
    void availabilityTakesItsMtbfAndItsRepairsFromOnePeriodAndNamesIt() {
        Rig test = Lab.test(100, "'units':['A']").ran(400);
        test.log(Rig.failure("A", 150, "'repairHours':0.0012"), Rig.failure("A", 350, "'repairHours':90"));
        JsonNode found = test.get("statistics").ok();
        assertThat(found.get("inherentAvailability").asDouble()).isCloseTo(300 / 300.0012, within(1e-12));
        assertThat(found.get("period").asText()).isEqualTo("up to the decision");
        assertThat(Lab.VIEWER.get("/" + test.path() + "/analysis").text())
                .contains("Inherent availability, up to the decision", "99.9996%");
    }

    @Test
    void aFailureJustPastARejectPointIsNotPrintedOnIt() throws Exception {
        Rig test = Lab.test(100, "'units':['A']").ran(340, 10, 20, 30, 40, 50, 60, 70, 332.004);
        assertThat(Lab.VIEWER.get("/" + test.path() + "/failures").text()).contains("332.004 h");
        assertThat(Exports.pdfText(test.get("draft.pdf"))).contains("332.004 h");
    }
}
