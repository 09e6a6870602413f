package org.acceptline.analysis.availability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.sql.SQLException;
import org.acceptline.support.ApiContract;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class StudiesAppTest {
    private static String save(String members) {
        return Lab.TESTER
                .post("availability-studies", "{'name':'A study'," + members + "}")
                .created()
                .get("id")
                .asText();
    }

    private static JsonNode study(String id) {
        return Lab.VIEWER.get("availability-studies/" + id).ok();
    }

    private static String imported(String query, String file) {
        return Lab.TESTER
                .send("POST", "availability-studies/imports?name=Own&" + query, file.getBytes(UTF_8))
                .created()
                .get("id")
                .asText();
    }

    private static Client.Reply changeRow(String id, String seen, String from, String to, String rate) {
        return Lab.TESTER.form(
                "/availability/" + id + "/transitions",
                "form",
                "transitions",
                "row0.seen",
                seen,
                "row0.from",
                from,
                "row0.to",
                to,
                "row0.rate",
                rate);
    }

    /** A repaired pair first fails after (3λ + μ) / 2λ². */
    @Test
    void aPredictionsRedundancyAndRepairTimesMakeTheChain() throws IOException, SQLException {
        String path = "predictions/"
                + Lab.TESTER
                        .post(
                                "predictions",
                                "{'equipment':'Pair','library':'gimrada-original','requiredMtbfHours':100}")
                        .created()
                        .get("id");
        Lab.TESTER
                .send(
                        "POST",
                        path + "/imports",
                        "Part,Qty,Rate (1/h),Redundancy,MTTR\nPump,1,0.001,duplicated,10\n".getBytes(UTF_8))
                .created();
        String from = "'failure':{'from':'prediction','id':"
                + Lab.TESTER
                        .post(path + "/reports", "{'stage':'final'}")
                        .created()
                        .get("id") + "}";
        String id = save("'model':'single-unit'," + from);
        assertThat(study(id).get("meanHoursToDown").asDouble()).isCloseTo(51_500, within(1e-6));
        assertThat(Lab.VIEWER.get("/availability/" + id).text()).contains("mean life is 1,500 h", "duplicated", "10 h");
        JsonNode two = study(
                save("'model':'k-out-of-n','group':{'units':2,'needed':2,'crews':1},'repair':{'meanHours':5}," + from));
        assertThat(two.get("meanHoursToDown").asDouble()).isCloseTo(51_500 / 2.0, within(1e-6));

        JsonNode plain = study(save("'model':'single-unit','usesBlocks':false,'repair':{'meanHours':5}," + from));
        assertThat(plain.get("meanHoursToDown").asDouble()).isCloseTo(1 / 0.002, within(1e-9));
        assertThat(plain.at("/notes/0").asText()).contains("redundancy is not used");
        assertThat(Lab.TESTER.get("/availability").text())
                .contains("Prediction " + path.replaceAll("\\D", "") + ", Pair: Report 1, final, 500 h");
        String older = save("'model':'single-unit','repair':{'meanHours':5}," + from);
        Lab.sql("update availability_study set document = (document::jsonb - 'usesBlocks')::text where id = " + older);
        assertThat(study(older).at("/notes/0").asText()).contains("redundancy is not used");
    }

    /** A unit that fails at the rate f and is repaired at r is up for r / (f + r). */
    @Test
    void anOwnChainIsShownExportedAndChangedRowByRow() throws IOException {
        String id = imported(
                "start=fine&up=fine", "from,to,rate,unit,why\nfine,broken,8760,per year,Wear\nbroken,fine,3,1/h,\n");
        assertThat(study(id).get("limit").asDouble()).isCloseTo(0.75, within(1e-12));
        assertThat(Lab.TESTER.get("/availability/" + id).text())
                .containsSubsequence("the column “why”", "75%", "Diagram of 2 states", "value=\"broken/fine/3\"");
        assertThat(Exports.cells(Lab.VIEWER.get("availability-studies/" + id + ".xlsx"), "Transitions"))
                .contains("STRING broken");
        changeRow(id, "broken/fine/3", "broken", "fine", "9").expect(303);
        assertThat(changeRow(id, "broken/fine/3", "broken", "fine", "4")
                        .expect(409)
                        .text())
                .contains("set row 1 to 9");
        assertThat(changeRow(id, "broken/fine/9", "broken", "fine", "-1")
                        .expect(422)
                        .text())
                .contains("Row 1, rate");
        assertThat(study(id).get("limit").asDouble()).isCloseTo(0.9, within(1e-12));
        changeRow(id, "", "fine", "brokn", "1").expect(303);
        assertThat(study(id).get("notes").toString())
                .contains("No way out of “brokn”", "Are “broken” and “brokn” one state?");
        changeRow(id, "fine/brokn/1", "", "", "").expect(303);
        assertThat(study(id).at("/study/table/transitions")).hasSize(2);
    }

    @Test
    void aStudyStartsFromATestAndCanBeDeleted() {
        Rig test = Lab.test(1000).ran(200, 50);
        assertThat(Lab.TESTER.get("/" + test.path() + "/analysis").text()).contains("availability?test=" + test.id());
        assertThat(Lab.TESTER.get("/availability?test=" + test.id()).text())
                .contains("<option value=\"test:" + test.id() + "\" selected");
        String members = "'model':'single-unit','failure':{'meanHours':100},'repair':{'meanHours':2}";
        String first = save(members);
        Lab.TESTER
                .form("/availability/" + first + "/removal", "form", "removal", "revision", "7")
                .expect(409);
        Lab.TESTER
                .form("/availability/" + first + "/removal", "form", "removal", "revision", "1")
                .expect(303);
        String second = save(members);
        Lab.TESTER.send("DELETE", "availability-studies/" + second, new byte[0]).ok();
        assertThat(Lab.VIEWER.get("availability-studies").ok().findValuesAsText("id"))
                .doesNotContain(first, second);
    }

    @Test
    void anOptionThatAChainsImportLacksIsNamed() {
        JsonNode id = Lab.TESTER
                .with(ApiContract.STRAY_OPTIONS, "yes")
                .send(
                        "POST",
                        "availability-studies/imports?name=Own&start=a&up=a&up=b&rateUnit=fit",
                        "from,to,rate\na,b,1\nb,a,1\n".getBytes(UTF_8))
                .created()
                .get("id");
        assertThat(study(id.asText()).at("/notes/0").asText()).isEqualTo("Not used: the option “rateUnit”.");
        assertThat(study(id.asText()).at("/notes/1").asText()).contains("only an option's first value", "“up=b”");
    }
}
