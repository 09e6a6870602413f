package org.acceptline.analysis.prediction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class GenericRatesAppTest {
    @Test
    void theApiUsesOnlyWhatIsConfirmedAndComparesItWithTests() {
        String path = "predictions/"
                + Lab.TESTER
                        .post(
                                "predictions",
                                "{'equipment':'Pump Board','library':'following-MIL-HDBK-217F','requiredMtbfHours':1000}")
                        .created()
                        .get("id");
        byte[] bill = "Reference,Value,Footprint,Qty\nC1-C100,100n,0402,100\nR1-R50,10k,0603,50\n".getBytes(UTF_8);
        Lab.TESTER.send("POST", path + "/imports", bill).created();
        assertThat(Lab.TESTER
                        .send("PATCH", path, "{'conditions':{'environment':'Moon'}}")
                        .refusal(422))
                .contains("conditions.environment", "GB, GF");
        long revision = Lab.TESTER
                .send("PATCH", path, "{'conditions':{'environment':'GF','qualities':{'Resistors':'M'}}}")
                .ok()
                .get("revision")
                .asLong();
        assertThat(Lab.VIEWER.get(path + "/suggestions").ok().findValuesAsText("partType"))
                .containsExactly("Ceramic chip capacitor (CDR)", "Film chip resistor (RM)");
        Lab.TESTER.post(path + "/reports", "{'stage':'final'}").expect(422);

        String confirming =
                "{'revision':%d,'lines':[{'line':1,'partType':'Ceramic chip capacitor (CDR)'},{'line':2,'partType':'%s'}]}";
        assertThat(Lab.TESTER
                        .post(path + "/part-types", confirming.formatted(revision, "Widget"))
                        .refusal(422))
                .contains("lines[1].partType");
        Lab.TESTER
                .post(path + "/part-types", confirming.formatted(revision - 1, "Fuse"))
                .expect(409);
        assertThat(Lab.VIEWER.get(path).ok().get("unknownParts")).hasSize(2);
        Lab.TESTER
                .post(path + "/part-types", confirming.formatted(revision, "film chip resistor (rm)"))
                .ok();
        Lab.TESTER.send("POST", path + "/imports", bill).created();

        // 100 × 0.053 × 10 + 50 × 0.016 on fixed ground, and 100 × 0.0035 × 10 + 50 × 0.0037 on benign.
        JsonNode results = Lab.VIEWER.get(path).ok().get("results");
        assertThat(results.get("failuresPerMillionHours").asDouble()).isCloseTo(53.8, within(1e-9));
        assertThat(results.at("/byEnvironment/0/failuresPerMillionHours").asDouble())
                .isCloseTo(3.685, within(1e-9));
        assertThat(results.get("computedOnlyShare").asDouble()).isEqualTo(1);

        Rig attached = Lab.test(1000, "'units':['A']").ran(3000, 1000, 2000);
        Rig named = Lab.test(1000, "'units':['A'],'equipment':'pump board'").ran(500);
        long report = Lab.TESTER
                .post(path + "/reports", "{'stage':'interim'}")
                .created()
                .get("id")
                .asLong();
        long entry = Lab.MANAGER
                .post("prediction-reports/" + report + "/attachments", "{'testId':" + attached.id() + "}")
                .created()
                .get("id")
                .asLong();
        Rig cycled = Rig.create(Lab.TESTER, "'measure':'cycles','requiredMtbf':1000");
        assertThat(Lab.MANAGER
                        .post("prediction-reports/" + report + "/attachments", "{'testId':" + cycled.id() + "}")
                        .refusal(422))
                .contains("this test counts cycles");
        JsonNode seen = Lab.VIEWER.get(path + "/observations").ok().get("items");
        assertThat(seen.findValuesAsText("agreement")).containsExactly("NOT_CONTRADICTED", "OPTIMISTIC");
        // 6,000 h over the tables' chi-square points: 10.6446 on 6 degrees of freedom, and 1.06362 on 4.
        assertThat(Stream.of("predictedHours", "observedMtbfHours", "lowerBoundHours", "upperBoundHours")
                        .mapToDouble(field -> seen.get(1).get(field).asDouble())
                        .toArray())
                .containsExactly(new double[] {18_587.36, 1500, 563.67, 5641.1}, within(0.05));
        assertThat(Lab.VIEWER.get("/" + path).text()).contains("564 h to 5,641 h", "at least 217 h");
        attached.as(Lab.MANAGER).correct(entry, 1, "null").created();
        assertThat(Lab.VIEWER.get(path + "/observations").ok().findValuesAsText("testId"))
                .containsExactly(String.valueOf(named.id()));

        // Accepted at 3,000 h with no failure, and then two failures in 4,000 h.
        named.log(Rig.run("A", 500, 4000), Rig.failure("A", 3500), Rig.failure("A", 3600));
        assertThat(Lab.VIEWER
                        .get(path + "/observations")
                        .ok()
                        .findValue("observedMtbfHours")
                        .asDouble())
                .isEqualTo(2000);
    }

    @Test
    void aLabsOwnLibraryHasEnvironmentsAndQualityFactors() {
        Lab.TESTER
                .send(
                        "POST",
                        "libraries/imports?name=Field+data&source=Returns&environments=Office,Vehicle",
                        """
                part,Office (FIT),Vehicle (FIT),quality family,quality level,quality factor
                Fan,1000,4000,Motors,,
                ,,,Motors,Screened,0.5
                ,,,Motors,Trade,3
                """.getBytes(UTF_8))
                .created();
        String request =
                "{'library':'Field data','lines':[{'part':'fan','quantity':2},{'part':'fan','quantity':1,'quality':'Screened'}]%s}";
        assertThat(Lab.VIEWER
                        .post("calculations/parts-count", request.formatted(""))
                        .refusal(422))
                .contains("conditions.environment");
        assertThat(Lab.VIEWER
                        .post("calculations/parts-count", request.formatted(",'conditions':{'environment':'Vehicle'}"))
                        .ok()
                        .get("failuresPerMillionHours")
                        .asDouble())
                .isEqualTo(2 * 4 * 3 + 4 * 0.5);
        assertThat(Lab.VIEWER.get("/libraries").text()).contains("Trade (× 3)", "52 computed only");
        assertThat(Lab.VIEWER.get("/libraries?open=following-MIL-HDBK-217F").text())
                .containsSubsequence("Film chip resistor (RM)", "computed only", "0.0037", "0.016", "0.068");
    }
}
