package org.acceptline.analysis.prediction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictionIT {
    /** Tables 5 and 6 of Presser's paper, in per cent per 1,000 hours; 0.3 is halfway, and 0.05 takes the rate at 0.1. */
    @ParameterizedTest
    @CsvSource({
        "diode,0.1,0.01",
        "diode,0.5,0.021",
        "transistor,0.1,0.02",
        "transistor,0.5,0.056",
        "transistor,0.3,0.038",
        "capacitor,0.05,0.004",
        "capacitor,0.5,0.015",
        "resistor,0.1,0.0014",
        "resistor,0.5,0.003",
        "connector,,0.02",
        "crt-scanner,,4.1",
        "electron-tube,,1.5",
        "limit-switch,,0.05",
        "photomultiplier,,0.2",
        "servomotor,,1.14"
    })
    void theRevisedLibraryIsThePapers(String part, Double stress, double percent) {
        assertThat(count("{'part':'" + part + "','quantity':1,'stress':" + stress + "}")
                        .ok()
                        .get("mtbfHours")
                        .asDouble())
                .isCloseTo(1e5 / percent, within(1e-6));
    }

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

    @Test
    void aFinalReportLetsThePapersCriticalTimeCaseAccept(@TempDir Path folder) throws IOException {
        Rig test = Lab.test(125, "'name':'The critical case','units':['A']").ran(250, 50, 100, 150, 200);
        try (Page page = Windows.at("/predictions", "manager")) {
            Locator main = page.locator("main");
            page.getByLabel("Equipment").fill("Reader");
            page.getByLabel("Rate library").selectOption("gimrada-revised");
            page.getByLabel("Required MTBF").fill("125");
            Windows.press(main, "Start prediction");
            page.locator("[type=file]")
                    .setInputFiles(Files.writeString(
                            folder.resolve("parts.csv"),
                            "Assembly,Part type,Qty,Stress\nLogic,transistor,10000,\nDrive,Motor,100,\n"));
            Windows.sees(page.locator("#contents"), "2 rows: 2 lines with 10,100 parts, 0 skipped");
            Windows.press(main, "Import");
            page.getByLabel("Motor").fill("servomotor");
            Windows.press(main, "Map them");
            Windows.sees(page.locator("#result"), "148 h to 318 h");
            Windows.follow(page, "Motor");
            page.getByLabel("Quantity").fill("200");
            Windows.press(main, "Save line");
            // 10,000 × 0.56 + 200 × 11.4 failures in a million hours, at the low end.
            Windows.sees(page.locator("#result"), "127 h to 234 h");
            page.getByLabel("Issue it as").selectOption("final");
            Windows.press(main, "Issue report");
            page.getByLabel("Attach it to a test").selectOption(String.valueOf(test.id()));
            Windows.press(main, "Attach");
            Windows.sees(page.locator("#predicted"), "127 h");
            page.locator("#declare-critical-time summary").click();
            page.getByLabel("Hours available").fill("250");
            page.getByLabel("Why time is critical").fill("Delivery date");
            Windows.press(page.locator("#form-critical"), "Declare critical time");
            Windows.sees(page.locator("#verdict-line"), "Accept");
            Windows.openTab(page, "Overview");
            Windows.sees(page.locator("#verdict"), "Accepted by critical time on reaching 250 h with 4 failures");
        }
        assertThat(Exports.pdfText(test.client().get(test.sign() + ".pdf")))
                .contains("Parts-count prediction for Reader");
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
}
