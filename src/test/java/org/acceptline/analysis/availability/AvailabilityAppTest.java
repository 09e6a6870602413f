package org.acceptline.analysis.availability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AvailabilityAppTest {
    private static final String TWO_STATES =
            "'transitions':[{'from':1,'to':0,'rate':0.0001},{'from':0,'to':1,'rate':0.03}]";

    private static Client.Reply markov(String members) {
        return Lab.VIEWER.post("calculations/markov", "{" + members + "}");
    }

    private static JsonNode study(String members) {
        return Lab.VIEWER
                .get("availability-studies/"
                        + Lab.TESTER
                                .post("availability-studies", "{'name':'A study'," + members + "}")
                                .created()
                                .get("id"))
                .ok();
    }

    @Test
    void theCalculationsAnswerByTheirNames() {
        JsonNode chain =
                markov(TWO_STATES + ",'start':1,'up':['1'],'hours':[0,100]").ok();
        assertThat(chain.at("/availability/1").asDouble())
                .isCloseTo(0.996677740863787 + 0.003322259136213 * Math.exp(-3.01), within(1e-13));
        assertThat(chain.get("limit").asDouble()).isCloseTo(0.996677740863787, within(1e-13));
        assertThat(chain.get("meanHoursToDown").asDouble()).isCloseTo(10_000, within(1e-8));
        JsonNode neverDown =
                markov(TWO_STATES + ",'start':1,'up':[0,1],'hours':[]").ok();
        assertThat(neverDown.get("meanHoursToDown").isNull()).isTrue();
        assertThat(neverDown.get("meanHoursToDownIsInfinite").asBoolean()).isTrue();
        JsonNode standby =
                Lab.VIEWER.post("calculations/monitored-standby", """
                {'main':{'failureRate':0.001,'repairRate':0.1},'monitor':{'failureRate':0.0005,'repairRate':0.05},'recoveryRate':0,'hours':[24],
                 'unitSwitch':{'missRate':0.002,'falseAlarmRate':0.001},'modeSwitch':{'missRate':0.004,'falseAlarmRate':0.003}}""").ok();
        assertThat(Stream.of("/prime/0", "/any/0", "/primeLimit", "/anyLimit")
                        .mapToDouble(path -> standby.at(path).asDouble())
                        .toArray())
                .containsExactly(new double[] {0.925952819, 0.998009356, 0.554568578, 0.974654275}, within(6e-10));
    }

    @Test
    void badModelsAreRefusedByTheirRow() {
        assertThat(markov(TWO_STATES.replace("0.03", "-0.03") + ",'start':1,'up':[1]")
                        .refusal(422))
                .contains("transitions[1].rate", "negative");
        assertThat(markov(TWO_STATES + ",'start':'x','up':[1]").refusal(422)).contains("start", "“x”");
        assertThat(markov(TWO_STATES + ",'start':1,'up':[1,7]").refusal(422)).contains("up[1]", "“7”");
        assertThat(markov(TWO_STATES + ",'start':1,'up':[1],'hours':[-1]").refusal(422))
                .contains("hours[0]");
        assertThat(markov("'transitions':[null],'start':1,'up':[1]").refusal(422))
                .contains("transitions[0]");
        assertThat(markov(row(200_001, "%d") + ",'start':0,'up':[0]").refusal(413))
                .contains("200,000 states");
    }

    @Test
    void aHundredThousandStatesAreSolved() {
        JsonNode answer = markov(row(100_000, "'state %d'") + ",'start':'state 0','up':['state 0'],'hours':[1e6]")
                .ok();
        // A queue that empties twice as fast as it fills is empty half of the time.
        assertThat(answer.get("limit").asDouble()).isCloseTo(0.5, within(1e-12));
        assertThat(answer.at("/availability/0").asDouble()).isCloseTo(0.5, within(1e-9));
    }

    private static String row(int states, String name) {
        String pair = "{'from':A,'to':B,'rate':1},{'from':B,'to':A,'rate':2}"
                .replace("A", name.replace("%", "%1$"))
                .replace("B", name.replace("%", "%2$"));
        return IntStream.range(1, states)
                .mapToObj(state -> pair.formatted(state - 1, state))
                .collect(joining(",", "'transitions':[", "]"));
    }

    @Test
    void aDecidedTestsRateSaysWhichFailuresItLeavesOut() {
        Rig test = Lab.test(100).ran(500, 400, 450);
        assertThat(study("'model':'single-unit','failure':{'from':'test-lower-bound','id':" + test.id()
                                + "},'repair':{'meanHours':2}")
                        .at("/study/failure/source")
                        .asText())
                .contains("leaves out 2 later failures: the whole log has 2 in 500 h");
    }

    @Test
    void ratesComeFromATestOrAReportAndSaySo() {
        Rig test = Lab.test(1000).ran(200);
        String fromTest = "'model':'single-unit','failure':{'from':'test','id':" + test.id()
                + "},'repair':{'from':'test','id':" + test.id() + "}";
        assertThat(Lab.TESTER
                        .post("availability-studies", "{'name':'Early'," + fromTest + "}")
                        .refusal(422))
                .contains("failure.from", "lower bound");
        // With no failure the bound at 90% is T / ln 10.
        assertThat(study("'model':'single-unit','failure':{'from':'test-lower-bound','id':" + test.id()
                                + "},'repair':{'meanHours':2}")
                        .get("meanHoursToDown")
                        .asDouble())
                .isCloseTo(200 / Math.log(10), within(1e-6));
        test.log(Rig.failure("A", 50, "'classification':'independent','repairHours':4"));
        JsonNode observed = study(fromTest);
        assertThat(observed.get("limit").asDouble()).isCloseTo(200 / 204.0, within(1e-12));
        assertThat(observed.at("/study/repair/source").asText())
                .contains("test " + test.id(), "mean repair time", "from 1 repair");
        JsonNode predicted = study(
                "'model':'k-out-of-n','group':{'units':2,'needed':1,'crews':1},'failure':{'from':'prediction','id':4},'repair':{'perHour':1}");
        assertThat(predicted.get("meanHoursToDown").asDouble())
                .isCloseTo((3 / 111.0 + 1) * 111 * 111 / 2, within(1e-6));
        assertThat(predicted.at("/study/failure/source").asText()).contains("Table 7");
        String path = "availability-studies/" + observed.get("id");
        Lab.TESTER
                .send("PUT", path + "?revision=1", predicted.get("study").toString())
                .ok();
        Lab.TESTER
                .send("PUT", path + "?revision=1", observed.get("study").toString())
                .expect(409);
        assertThat(Lab.VIEWER.get(path).ok().get("limit")).isEqualTo(predicted.get("limit"));
    }

    @Test
    void aFileIsReadOrRefusedByItsRow() {
        String path = "availability-studies/imports?name=File&start=up&up=up";
        assertThat(Lab.TESTER
                        .send("POST", path, "from,to,rate\nup,down,1\ndown,up,-3\n".getBytes(UTF_8))
                        .refusal(422))
                .contains("Row 3, rate");
        assertThat(Lab.TESTER
                        .send("POST", path, "from,to,rate (per year)\nup,down,1\n".getBytes(UTF_8))
                        .refusal(422))
                .contains("per hour");
        assertThat(Lab.TESTER
                        .send("POST", path, "from,to,rate\nup,down,1\nDOWN,up,3\n".getBytes(UTF_8))
                        .refusal(422))
                .contains("“DOWN”", "one state?");
        JsonNode id = Lab.TESTER
                .send("POST", path, "From;To;Rate (1/h)\nup;in repair;0,5\nin\u00A0repair;ｕｐ;1,5\n".getBytes(UTF_8))
                .created()
                .get("id");
        assertThat(Lab.VIEWER
                        .get("availability-studies/" + id)
                        .ok()
                        .at("/downtime/0/hoursPerYear")
                        .asDouble())
                .isCloseTo(8760 / 4.0, within(1e-9));
    }

    @Test
    void aFileCanSayWhichStatesAreUp() {
        String path = "availability-studies/imports?name=Marked&start=a";
        String rows = "from,to,rate,up\na,b,1,yes\nb,c,1,TRUE\nb,a,1,\nc,a,4,no\n";
        JsonNode id =
                Lab.TESTER.send("POST", path, rows.getBytes(UTF_8)).created().get("id");
        // The chances of a, b and c are as 8 to 4 to 1.
        assertThat(Lab.VIEWER
                        .get("availability-studies/" + id)
                        .ok()
                        .get("limit")
                        .asDouble())
                .isCloseTo(12 / 13.0, within(1e-12));
        assertThat(Lab.TESTER
                        .send("POST", path, (rows + "a,c,1,no\nc,b,1,maybe\n").getBytes(UTF_8))
                        .refusal(422))
                .contains("Row 6, up", "opposite of “a”", "Row 7, up", "yes or no");
        assertThat(Lab.TESTER
                        .send("POST", path, "from,to,rate\na,b,1\n".getBytes(UTF_8))
                        .refusal(422))
                .contains("column up");
    }

    @Test
    void whatARatesSourceDoesNotReadIsNamed() {
        Rig test = Lab.test(1000).ran(200, 50);
        JsonNode saved = study("'model':'single-unit','usesBlocks':true,'failure':{'from':'test','id':" + test.id()
                + ",'confidence':0.9,'meanHours':5,'perHour':7},'repair':{'id':3,'meanHours':2,'source':'Manual'}");
        assertThat(saved.get("limit").asDouble()).isCloseTo(200 / 202.0, within(1e-12));
        assertThat(saved.get("notes").toString())
                .contains(
                        "failure.confidence, failure.meanHours and failure.perHour",
                        "repair.id and repair.source",
                        "usesBlocks changes nothing");
        String path = "availability-studies/" + saved.get("id");
        Lab.TESTER.send("PUT", path, saved.get("study").toString()).ok();
        assertThat(Lab.VIEWER.get(path).ok().get("notes")).hasSize(1);
    }
}
