package org.acceptline.system.reference;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.junit.jupiter.api.Test;

/** {@link ApiContract} holds every answer of every test to the document. These are what that cannot see. */
@QuarkusTest
class ApiDocumentAppTest {

    @Test
    void itsSchemasHaveNamesAndAreAllInUse() {
        JsonNode document = Lab.VIEWER.get("/q/openapi.json").ok();
        List<String> used = document.findValuesAsText("$ref");
        assertThat(document.at("/components/schemas").propertyStream().map(Map.Entry::getKey))
                .contains("Verdict")
                .noneMatch(name -> name.matches(".*\\d|FileStore|Input|Detail|Form"))
                .allMatch(name -> used.contains("#/components/schemas/" + name));
        assertThat(document.findValuesAsText("operationId")).doesNotHaveDuplicates();
        assertThat(Lab.VIEWER.get("/q/openapi").expect(200).text()).contains("openapi: \"3.1");
    }

    @Test
    void itListsTheOptionsOfImportsStatisticsAndTheDashboard() {
        JsonNode paths = Lab.VIEWER.get("/q/openapi?format=json").ok().get("paths");
        assertThat(paths.get("/api/v1/tests/{id}/imports")
                        .at("/post/parameters")
                        .findValuesAsText("name"))
                .contains("layout", "dateOrder", "timeUnit", "dryRun");
        assertThat(paths.get("/api/v1/tests/{id}/statistics")
                        .at("/get/parameters")
                        .findValuesAsText("name"))
                .contains("confidence", "missionHours");
        assertThat(paths.get("/api/v1/dashboard").at("/get/parameters").findValuesAsText("name"))
                .contains("q", "verdict", "programme", "page", "live");
        assertThat(paths.get("/api/v1/tests")
                        .at("/post/responses")
                        .propertyStream()
                        .map(Map.Entry::getKey))
                .containsExactly("201", "default");
    }

    @Test
    void itSaysWhatARequestMustHoldAndWhatAPlanMayBe() {
        JsonNode document = Lab.VIEWER.get("/q/openapi.json").ok();

        assertThat(document.at("/components/schemas/NewShift/required")).isEqualTo(Client.parse("['units','start']"));
        assertThat(document.get("paths")
                        .get("/api/v1/tests")
                        .at("/post/requestBody/content")
                        .findValue("required"))
                .isEqualTo(Client.parse("['name']"));
        assertThat(document.at("/components/schemas/Settings/properties/plan/oneOf"))
                .isEqualTo(
                        Client.parse("[{'type':'string'},{'$ref':'#/components/schemas/OwnTable'},{'type':'null'}]"));
    }
}
