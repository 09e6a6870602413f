package org.acceptline.analysis.prediction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class PredictionAppTest {
    @Test
    void anUnknownStressGivesARangeAndAZeroRateNoMtbf() {
        JsonNode range = count("{'part':'transistor','quantity':1000}").ok().get("mtbfRangeHours");
        assertThat(new double[] {range.get(0).asDouble(), range.get(1).asDouble()})
                .containsExactly(new double[] {1e5 / 56, 5000}, within(1e-9));
        assertThat(count("{'part':'label','quantity':3,'ratePerMillionHours':0}")
                        .ok()
                        .toString())
                .contains("\"failuresPerMillionHours\":0", "\"mtbfHours\":null");
    }

    @Test
    void theExamplesAreThePapers() {
        JsonNode reader = Lab.VIEWER.get("predictions/3").ok();
        assertThat(reader.at("/results/failuresPerMillionHours").asDouble()).isEqualTo(41_757.5);
        assertThat(reader.at("/results/mtbfHours").asDouble()).isCloseTo(23.948, within(5e-4));
        assertThat(reader.at("/reports/0/redesignRequired").asBoolean()).isTrue();
        assertThat(Lab.VIEWER.get("/predictions/1").text()).contains("25.8 h to 107 h", "71.1 h to 146 h", "111 h");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'part':'widget','quantity':1}|lines[0].part: The library gimrada-revised has no part type “widget”",
                "{'part':'diode','quantity':-1}|whole number",
                "{'part':'diode','quantity':1.5}|whole number",
                "{'part':'diode','quantity':1,'stress':0.6}|end at a stress of 0.5",
                "{'part':'diode','quantity':1,'ratePerMillionHours':-1}|cannot be negative",
                "{'part':'diode','quantity':1,'redundancy':'4 of 3'}|number needed",
                "``|list is empty"
            })
    void aBadLineIsNamed(String line, String message) {
        assertThat(count(line).refusal(422)).contains(message);
    }

    @Test
    void systemsAreCalculatedOrRefused() {
        JsonNode pairs = system("{'series':[{'parallel':[{'ratePerHour':0.0001,'count':2}],'count':1000}]}")
                .ok();
        assertThat(pairs.get("reliability").asDouble()).isCloseTo(0.99900149775, within(5e-12));
        assertThat(system("{'standby':{'ratePerHour':0.5}}")
                        .ok()
                        .get("meanLifeHours")
                        .asDouble())
                .isCloseTo(4, within(1e-9));
        assertThat(system("{'parallel':[{'ratePerHour':1}],'need':2}").refusal(422))
                .contains("system.need: This must be from 1 to 1");
        assertThat(system("{'series':[]}").refusal(422)).contains("empty");
        assertThat(system("{'series':[".repeat(25) + "{'ratePerHour':1}" + "]}".repeat(25))
                        .refusal(422))
                .contains("more than 20 deep");
    }

    @Test
    void anIssuedReportKeepsItsRatesAndIsComparedWithTheOneBefore() throws IOException {
        assertThat(upload("libraries/imports?name=Own&source=Data+sheets", "part,rate\nfan,2000\n")
                        .refusal(422))
                .contains("rateUnit");
        upload("libraries/imports?name=Own&source=Data+sheets", "Part;Rate (FIT)\nfan;2000\npump;8000,0\n")
                .created();
        String path = "predictions/"
                + Lab.TESTER
                        .post("predictions", "{'equipment':'=Cooler <b>','library':'Own','requiredMtbfHours':200000}")
                        .created()
                        .get("id");
        assertThat(upload(path + "/imports", "part,qty\nfan,x\nfan,2.5\n").refusal(422))
                .contains("Row 2, quantity", "Row 3, quantity");
        assertThat(upload(path + "/imports", "part,qty,Vendor rate\nfan,1,5\n").refusal(422))
                .contains("Is “Vendor rate” each part's rate?");
        upload(path + "/imports", "assembly,part,qty,life\nAir,Blower,2,Bearings last 20000 h\n")
                .created();
        assertThat(Lab.TESTER.post(path + "/reports", "{'stage':'final'}").refusal(422))
                .contains("“Blower”");
        Lab.TESTER
                .post("libraries/aliases", "{'library':'Own','alias':'blower','part':'fan'}")
                .created();
        String first = "prediction-reports/"
                + Lab.TESTER
                        .post(path + "/reports", "{'stage':'interim'}")
                        .created()
                        .get("id");

        Lab.TESTER
                .post("libraries/aliases", "{'library':'Own','alias':'blower','part':'pump'}")
                .created();
        Lab.TESTER.send("PATCH", path, "{'assemblies':{'Air':'duplicated'}}").ok();
        assertThat(Lab.TESTER.send("PATCH", path, "{'revision':1,'lines':[]}").refusal(409))
                .contains("changed this prediction");
        String second = "prediction-reports/"
                + Lab.TESTER
                        .post(path + "/reports", "{'stage':'final'}")
                        .created()
                        .get("id");

        assertThat(Lab.VIEWER.get(first).ok().at("/results/mtbfHours").asDouble())
                .isEqualTo(250_000);
        // Twice the parts halve the MTBF that a test counts, and give the system half as much life again.
        JsonNode results = Lab.VIEWER.get(second).ok().get("results");
        assertThat(new double[] {
                    results.get("mtbfHours").asDouble(),
                    results.at("/system/meanLifeHours").asDouble()
                })
                .containsExactly(new double[] {31_250, 93_750}, within(1e-3));
        assertThat(Exports.pdfText(Lab.VIEWER.get(second + ".pdf")))
                .contains("=Cooler <b>", "redesign required", "4 → 32", "Bearings last 20000 h", "End of report");
        assertThat(Exports.cells(Lab.VIEWER.get(second + ".xlsx"), "Report")).contains("STRING =Cooler <b>");
    }

    private static Client.Reply count(String line) {
        return Lab.VIEWER.post("calculations/parts-count", "{'library':'gimrada-revised','lines':[" + line + "]}");
    }

    private static Client.Reply system(String block) {
        return Lab.VIEWER.post("calculations/system-reliability", "{'hours':10,'system':" + block + "}");
    }

    private static Client.Reply upload(String path, String file) {
        return Lab.TESTER.send("POST", path, file.getBytes(UTF_8));
    }

    @Test
    void aCountNamesWhatItDoesNotUse() {
        JsonNode counted = count("{'part':'connector','quantity':5,'stress':0.3,'repairHours':2}")
                .ok();
        assertThat(counted.get("mtbfHours").asDouble()).isCloseTo(1e6, within(1e-6));
        assertThat(counted.get("unused").toString()).contains("stress is not used", "Repair times are not used");
    }

    @Test
    void aHeadingWithNoMissionKeepsThePresentOne() {
        String heading = "{'equipment':'Mission','library':'gimrada-revised','requiredMtbfHours':100%s}";
        String path = "predictions/"
                + Lab.TESTER
                        .post("predictions", heading.formatted(",'missionHours':1000"))
                        .created()
                        .get("id");
        Lab.TESTER
                .send("PATCH", path, "{'heading':" + heading.formatted("") + "}")
                .ok();
        assertThat(Lab.VIEWER.get(path).ok().get("missionHours").asInt()).isEqualTo(1000);
    }

    @Test
    void aLibraryNamesTheOptionsThatItDoesNotUse() {
        assertThat(upload(
                                "libraries/imports?name=Idle&source=Simulated&rateUnit=fit&dateOrder=dmy",
                                "part,rate,unit\nfan,2,per million hours\n")
                        .created()
                        .get("unused")
                        .toString())
                .contains("the option “dateOrder”", "each row names its own");
    }
}
