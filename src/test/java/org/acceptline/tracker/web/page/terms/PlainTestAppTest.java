package org.acceptline.tracker.web.page.terms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Arrays;
import java.util.stream.Stream;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PlainTestAppTest {
    private static Client.Reply create(String... more) {
        return Lab.TESTER.form(
                "/tests/new",
                Stream.concat(
                                Stream.of(
                                        "form",
                                        "new-test",
                                        "name",
                                        "Plain",
                                        "requiredMtbfHours",
                                        "400",
                                        "capHours",
                                        "1500",
                                        "timeZone",
                                        "UTC"),
                                Arrays.stream(more))
                        .toArray(String[]::new));
    }

    private static JsonNode created(String... more) {
        return Lab.VIEWER
                .get(create(more).expect(303).header("Location").replaceFirst("/(.*)/rig", "$1"))
                .ok();
    }

    @Test
    void aNewcomerMustChooseAndTheApiKeepsItsDefault() {
        assertThat(create("plan", "").expect(422).text())
                .contains("Choose whether the requirement is a target or a proven minimum");
        JsonNode target = created("means", "target", "plan", "III-D");
        assertThat(target.at("/plan/name").asText() + target.get("capHours")).isEqualTo("gimradanull");
        JsonNode minimum = created("means", "minimum");
        assertThat(Lab.VIEWER
                        .get("tests/" + minimum.get("id") + "/statistics")
                        .ok()
                        .get("consumerRisk")
                        .asDouble())
                .isLessThanOrEqualTo(0.1);
        assertThat(Lab.VIEWER.get("/tests/" + minimum.get("id")).text())
                .contains("with 90% confidence, the required MTBF 400 h.");
        assertThat(created("means", "named", "plan", "gimrada").get("capHours").asInt())
                .isEqualTo(1500);
        assertThat(Lab.VIEWER.get(Lab.test(400).path()).ok().get("capHours").asInt())
                .isEqualTo(1500);
    }

    @Test
    void anOlderNameIsAnsweredWithTheNearestAndACaution() {
        assertThat(Lab.TESTER
                        .post("tests", "{'name':'Old','requiredMtbfHours':100,'plan':'IC'}")
                        .refusal(422))
                .contains("The nearest is I-D", "against your contract");
        assertThat(Lab.TESTER
                        .post("tests", "{'name':'Old','requiredMtbfHours':100,'plan':'Plan xvii-c'}")
                        .refusal(422))
                .contains("The nearest is XVII-D");
        assertThat(Lab.TESTER
                        .post("tests", "{'name':'Old','requiredMtbfHours':100,'plan':'XVIIIC'}")
                        .refusal(422))
                .contains("The names are");
        assertThat(create("means", "named", "plan", "IVC").expect(422).text())
                .contains("Use IV-D", "MIL-HDBK-781A, sequential");
        assertThat(created("means", "named", "plan", "IVC", "plan.choice", "IVC|IV-D")
                        .at("/plan/name")
                        .asText())
                .isEqualTo("IV-D");
    }

    @Test
    void theTimeAllowedAndTheUnitsAreKept() {
        JsonNode test = created("means", "target", "within", "2090-06-30", "unitCount", "10", "hoursADay", "16");
        assertThat(test.get("deadline").asText() + " " + test.get("plannedUnits") + " "
                        + test.get("plannedPerDay").asInt())
                .isEqualTo("2090-06-30T23:59:59Z 10 16");
        assertThat(create("means", "target", "within", "900 years").expect(422).text())
                .contains("at most 100 years");
    }

    /** XII-D runs for 18.8 times the requirement, and four units do 40,000 km a day. */
    @Test
    void plansAreComparedInDistance() {
        String query =
                "/planning?requiredMtbfHours=50000&units=4&hoursADay=10000&discriminationRatio=2&producerRisk=10&consumerRisk=10&XII-D=yes&measure=";
        assertThat(Lab.TESTER.get(query + "km").expect(200).text())
                .contains(
                        "940,000 km",
                        "23.5 days",
                        "unitCount=4&amp;shows=usage&amp;measure=km&amp;usageADay=10000&amp;requiredMtbf=50000");
        assertThat(Lab.TESTER.get(query + "hours").expect(422).text()).contains("the limit is 24 h");
    }
}
