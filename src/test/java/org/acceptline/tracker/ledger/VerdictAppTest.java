package org.acceptline.tracker.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.acceptline.support.Case;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@QuarkusTest
class VerdictAppTest {
    @ParameterizedTest
    @MethodSource({"org.acceptline.support.Case#worked", "org.acceptline.support.Case#aroundEachRow"})
    void givesTheKnownVerdict(Case known) {
        Rig test = Lab.test(known.required(), "'units':['A'],'atCap':'" + known.atCap() + "'");
        if (known.critical() != null) {
            test.post("critical-time", "{'availableHours':" + known.critical() + ",'reason':'Delivery date'}")
                    .created();
            test.post("estimates", "{'stage':'final','mtbfHours':" + known.estimate() + ",'source':'Parts count'}")
                    .created();
        }
        assertThat(Case.describe(test.ran(known.hours(), known.failureHours()).verdict()))
                .isEqualTo(known.expected());
    }

    @Test
    void aVerdictHasTodaysTotalsBesideTheDecision() {
        Rig test = Lab.test(100, "'units':['A']").ran(500, 10, 20, 30, 40, 50);
        assertThat(test.verdict().get("nextAcceptHours").asText()).isEqualTo("565");
        JsonNode verdict = test.tryLog(Rig.run("A", 500, 612.5), Rig.failure("A", 600, ""))
                .created()
                .get("verdict");
        assertThat(verdict.toString())
                .contains(
                        "\"verdict\":\"ACCEPT\",\"basis\":\"TABLE\",\"hours\":612.5,\"exposure\":612.5,\"failures\":6",
                        "\"decidedAt\":{\"hours\":565,\"exposure\":565,\"failures\":5}",
                        "\"nextAcceptHours\":null",
                        "\"code\":\"UNCLASSIFIED_FAILURE\"");
        assertThat(verdict).isEqualTo(test.verdict());
    }

    @Test
    void aNullCapIsNoCap() {
        assertThat(Case.describe(
                        Lab.test(499, "'capHours':null").ran(1500, 100, 200).verdict()))
                .isEqualTo("CONTINUE");
    }

    @Test
    void aLateRunMovesTheFailuresAfterIt() {
        Rig test = Lab.test(100).ran(320, 250, 260);
        assertThat(Case.describe(test.verdict())).isEqualTo("CONTINUE");
        test.log(Rig.run("B", 0, 60));
        assertThat(Case.describe(test.verdict())).isEqualTo("ACCEPT TABLE 300/0");
    }

    @Test
    void criticalTimeLiesBetweenTheHoursLoggedAndThreeTimesTheRequirement() {
        Rig test = Lab.test(100).ran(120);
        assertThat(test.post("critical-time", "{'availableHours':300,'reason':'Late'}")
                        .refusal(422))
                .contains("availableHours", "less than three times");
        assertThat(test.post("critical-time", "{'availableHours':119,'reason':'Late'}")
                        .refusal(422))
                .contains("120 h already logged");
        assertThat(test.post("critical-time", "{'availableHours':0,'reason':'Late'}")
                        .refusal(422))
                .contains("more than zero");
        assertThat(test.post("critical-time", "{'availableHours':200}").refusal(422))
                .contains("reason");
    }

    @Test
    void withdrawingCriticalTimeGoesBackToTheTable() {
        Rig test = Lab.test(100).ran(120);
        test.post("estimates", "{'stage':'final','mtbfHours':101,'source':'Parts count'}")
                .created();
        JsonNode declared = test.post("critical-time", "{'availableHours':120,'reason':'Late'}")
                .created();
        assertThat(Case.describe(declared.get("verdict"))).isEqualTo("ACCEPT CRITICAL_TIME 120/0");
        assertThat(Case.describe(test.correct(declared.get("id").asLong(), 1, "null")
                        .created()
                        .get("verdict")))
                .isEqualTo("CONTINUE");
    }

    @Test
    void theExamplesShowEveryVerdict() {
        List<JsonNode> examples =
                Lab.VIEWER.get("tests?limit=11").ok().get("items").valueStream().toList();
        assertThat(examples).allMatch(test -> test.get("example").asBoolean());
        assertThat(examples.stream()
                        .map(test ->
                                Case.describe(new Rig(Lab.VIEWER, test.get("id").asLong()).verdict())))
                .contains(
                        "ACCEPT TABLE 300/1",
                        "ACCEPT TABLE 565/5",
                        "ACCEPT TABLE 703/7",
                        "REJECT TABLE 320/8",
                        "ACCEPT CRITICAL_TIME 250/4",
                        "ACCEPT CAP 1500/10",
                        "REFER CAP 1500/10",
                        "CONTINUE");
    }
}
