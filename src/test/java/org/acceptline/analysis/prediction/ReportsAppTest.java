package org.acceptline.analysis.prediction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.stream.Stream;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ReportsAppTest {
    private static final String BILL = "Assembly,Reference,Part,Qty\nPSU,K1,relay,1\nLogic,V1,tube,1\n";

    private static Client.Reply upload(String path, String file) {
        return Lab.TESTER.send("POST", path, file.getBytes(UTF_8));
    }

    private static String prediction(String equipment, String library) {
        return "predictions/"
                + Lab.TESTER
                        .post(
                                "predictions",
                                "{'equipment':'" + equipment + "','library':'" + library
                                        + "','requiredMtbfHours':1000}")
                        .created()
                        .get("id");
    }

    private static String issue(String path, String stage) {
        return "prediction-reports/"
                + Lab.TESTER
                        .post(path + "/reports", "{'stage':'" + stage + "'}")
                        .created()
                        .get("id");
    }

    private static double rateOf(String path) {
        return Lab.VIEWER.get(path).ok().at("/results/failuresPerMillionHours").asDouble();
    }

    /** A relay fails 15 times in a million hours, and a tube 30 times. */
    @Test
    void aSettingFollowsItsAssemblyOrStopsTheReport() throws IOException {
        String path = prediction("Renamed", "gimrada-original");
        upload(path + "/imports", BILL).created();
        Lab.TESTER.send("PATCH", path, "{'assemblies':{'psu':'duplicated'}}").ok();
        String next = BILL.replace("PSU", "Power supply") + "Power Supply,K2,relay,1\n";
        assertThat(upload(path + "/imports", next).refusal(422)).contains("Set assembly.PSU to Power supply or (gone)");
        assertThat(rateOf(path)).isEqualTo(60);
        upload(path + "/imports?assembly.PSU=Power+supply", next).created();
        assertThat(rateOf(path)).isEqualTo(90);
        assertThat(Exports.pdfText(Lab.VIEWER.get(issue(path, "interim") + ".pdf")))
                .contains("Power supply: duplicated")
                .doesNotContain("PSU", "Power Supply");

        Lab.TESTER
                .send("PATCH", path, "{'lines':[{'assembly':'Mains','part':'relay','quantity':1}]}")
                .ok();
        assertThat(Lab.VIEWER.get(path).ok().get("unusedSettings")).hasSize(1);
        assertThat(Lab.VIEWER.get("/" + path).text()).containsSubsequence("but no line is in it", "Meets it");
        assertThat(Lab.TESTER.post(path + "/reports", "{'stage':'final'}").refusal(422))
                .contains("“Power supply” is set to duplicated");
        Lab.TESTER
                .send("PATCH", path, "{'assemblies':{'Power supply':'series'}}")
                .ok();
        issue(path, "final");
    }

    @Test
    void anIndentedBillsAssemblyCanBeArrangedAfterwards() {
        String path = prediction("Indented", "gimrada-original");
        JsonNode read = upload(
                        path + "/imports?use.Level=level",
                        "Level,Part,Qty,Supplier\n1,Power supply,1,Us\n2,relay,1,\n1,tube,1,\n")
                .created();
        assertThat(read.get("unusedColumns").toString()).isEqualTo("[\"Supplier\"]");
        Lab.TESTER
                .send("PATCH", path, "{'assemblies':{'Power supply':'2 of 3'}}")
                .ok();
        assertThat(rateOf(path)).isEqualTo(3 * 15 + 30);
    }

    @Test
    void aReportNamesItsPartsOffersItsTestAndTellsOfALaterOne() {
        JsonNode library = upload(
                        "libraries/imports?name=Named&source=Simulated",
                        "Part,Rate,Unit,Notes\nCooling Fan,57026,FIT,New\nWater Pump,2,per million hours,\nTotal,59,,\n")
                .created();
        assertThat(library.get("unused").toString()).contains("the column “Notes”", "totals: row 4");
        String path = prediction("Chiller 29", "Named");
        upload(path + "/imports", "part,qty\ncooling fan,1\n").created();
        String first = issue(path, "final");
        upload(path + "/imports", "part,qty\ncooling fan,1\nwater-pump,1\n").created();
        String second = issue(path, "final");
        assertThat(Lab.VIEWER.get(second).ok().at("/changes/0/part").asText()).isEqualTo("Water Pump");

        Rig test = Lab.test(1000, "'equipment':'chiller 29'");
        Lab.test(1000);
        assertThat(Lab.MANAGER.get("/" + first).text())
                .contains("There is a later final report", "the column “Notes”")
                .containsPattern("<select[^>]*>\\s*<option value=\"" + test.id() + "\"");
        assertThat(Lab.MANAGER.get("/" + second).text()).doesNotContain("later final report");
        JsonNode attached = Lab.MANAGER
                .post(first + "/attachments", "{'testId':" + test.id() + "}")
                .created();
        assertThat(attached.at("/laterFinalReport/number").asInt()).isEqualTo(2);
        assertThat(Stream.of("/analysis", "/log", "/entries/" + attached.get("id"))
                        .map(page -> Lab.VIEWER.get("/" + test.path() + page).text()))
                .allSatisfy(page -> assertThat(page).contains("17,536").doesNotContain("17,535."));
    }
}
