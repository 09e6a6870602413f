package org.acceptline.analysis.drift;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DriftAppTest {
    private static final String MATRICES =
            "'filterCovariance':[[0.75,-0.08],[-0.08,0.3]],'expectedCovariance':[[0.6,0],[0,0.06]]";

    private static final String ELLIPSES = """
            time,w1,w2,P1_11,P1_12,P1_22,P2_11,P2_21,P2_22
            2024-01-01 01:00,0,0.5,0.75,-0.08,0.3,0.6,0,0.06
            2024-01-01 02:00,0,0.85,0.75,-0.08,0.3,0.6,0,0.06
            """;

    private static Client.Reply overlap(String members) {
        return Lab.VIEWER.post("calculations/overlap", "{" + members + ",'threshold':1}");
    }

    private static Client.Reply upload(Rig test, String settings, String file) {
        return Lab.TESTER.send(
                "POST", test.path() + "/drift-checks/imports?unit=A&name=Bias&" + settings, file.getBytes(UTF_8));
    }

    @Test
    void overlapAnswersOrNamesWhatIsWrong() {
        JsonNode apart = overlap("'difference':[0,0.85]," + MATRICES).ok();
        assertThat(apart.get("statistic").asDouble()).isCloseTo(1.1581003762, within(1e-10));
        assertThat(apart.get("failed").asBoolean()).isTrue();
        assertThat(overlap("'difference':[0,0.5]," + MATRICES)
                        .ok()
                        .get("failed")
                        .asBoolean())
                .isFalse();
        assertThat(overlap("'driftToDetect':1,'difference':[0,1]," + MATRICES)
                        .ok()
                        .at("/notes/0")
                        .asText())
                .contains("drift to detect is not used");
        assertThat(overlap("'difference':[1]," + MATRICES).refusal(422)).contains("filterCovariance", "1 by 1");
        assertThat(overlap("'difference':[0,1]," + MATRICES.replace("[-0.08,", "[0.08,"))
                        .refusal(422))
                .contains("not symmetric");
        assertThat(overlap("'difference':[0,1]," + MATRICES.replace("0.06", "0"))
                        .refusal(422))
                .contains("expectedCovariance", "positive definite");
        assertThat(overlap("'difference':[0,null]," + MATRICES).refusal(422)).contains("difference");
    }

    @Test
    void aBadSeriesIsRefusedByItsRowAndStoresNothing() {
        Rig test = Lab.test(100);
        assertThat(upload(test, "threshold=1", ELLIPSES.replace("02:00", "00:30"))
                        .refusal(422))
                .contains("Row 3, time", "out of order");
        assertThat(upload(test, "threshold=1", ELLIPSES.replace("0.5,0.75", "0.5,-1"))
                        .refusal(422))
                .contains("Row 2", "positive definite");
        assertThat(upload(test, "threshold=1", ELLIPSES.replace("P1_22", "other"))
                        .refusal(422))
                .contains("P1_22");
        assertThat(upload(test, "threshold=1", ELLIPSES.replace("w2", "other")).refusal(422))
                .contains("w2");
        assertThat(upload(test, "falseAlarmProbability=0.01", ELLIPSES).refusal(422))
                .contains("one dimension");
        assertThat(upload(test, "threshold=1", "hours,w,P1,P2\n0,1,1,4\n").refusal(422))
                .contains("hour zero");
        assertThat(test.post(
                                "drift-checks",
                                "{'unit':'A','name':'Bias','settings':{'threshold':1},'series':[{'at':'2024-01-01T00:00Z','difference':[1],"
                                        + MATRICES + "}]}")
                        .refusal(422))
                .contains("series[0].filterCovariance");
        assertThat(test.get("drift-checks").ok().get("items")).isEmpty();
    }

    @Test
    void aProposalCountsOnceAndOnlyWhenConfirmed() {
        Rig test = Lab.test(100).ran(50);
        String first = "drift-checks/"
                + upload(test, "threshold=1", ELLIPSES).created().get("id");
        assertThat(test.get(first).ok().at("/checks/0/statistic").asDouble()).isCloseTo(0.4007267738, within(1e-10));
        assertThat(test.post(first + "/detections/2/dismissal", "{}").refusal(422))
                .contains("reason");
        test.post(first + "/detections/2/dismissal", "{'reason':'The rig was being moved'}")
                .created();
        test.post(first + "/detections/2/confirmation", "{}").expect(409);
        test.post(first + "/detections/2/reopening", "{}").created();
        assertThat(test.failures()).isZero();
        Lab.test(100).post(first + "/detections/2/confirmation", "{}").expect(404);
        assertThat(Waiting.together(
                        4,
                        i -> test.post(first + "/detections/2/confirmation", "{}")
                                .status()))
                .containsExactlyInAnyOrder(201, 409, 409, 409);
        assertThat(upload(test, "threshold=1", ELLIPSES)
                        .created()
                        .at("/detections/0/reason")
                        .asText())
                .contains("already proposed");
        assertThat(test.failures()).isEqualTo(1);
        JsonNode failure = test.all("entries").get(1);
        assertThat(Instant.parse(failure.get("at").asText())).isEqualTo(Rig.at(2));
        assertThat(failure.get("description").asText())
                .endsWith(Sha256.hex(test.get(first + "/evidence").text()));
    }
}
