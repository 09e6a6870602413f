package org.acceptline.analysis.prediction;

import static org.acceptline.analysis.prediction.Boards.assertHolds;
import static org.acceptline.analysis.prediction.Boards.newPrediction;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.support.Lab;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The small files that stand for real bills of materials. */
@QuarkusTest
class RealBillsAppTest {
    @ParameterizedTest
    @CsvSource({
        "number,66,0.66,Resistor",
        "dnp,1,0.1,Resistor",
        "percent-year,1,1.1416,Fan",
        "eda,2,,Ceramic capacitor",
        "footer,2,,Resistor",
        "installed-nu,2,,10k",
        "na-prefix,2,,4.7k"
    })
    void aBillGivesItsParts(String name, long parts, Double rate, String firstType) throws IOException {
        Path file = Path.of("src/test/resources/sheets/bom-" + name + ".csv");
        String path = newPrediction();
        JsonNode tried = Lab.TESTER
                .send("POST", path + "/imports?dryRun=true", Files.readAllBytes(file))
                .ok();
        assertThat(tried.get("parts").asLong()).isEqualTo(parts);
        assertHolds(path, 0, null);
        Lab.TESTER.send("POST", path + "/imports", Files.readAllBytes(file)).created();
        assertHolds(path, parts, rate);
        assertThat(Lab.VIEWER.get(path + "/lines").ok().findValuesAsText("part"))
                .anyMatch(part -> part.contains(firstType));
    }
}
