package org.acceptline.system.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.ServerProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@link ApiContract} holds every answer of every test to the document. These are what that cannot see. */
class ApiDocumentIT {
    private static final Path GENERATOR = Path.of("target/dependency/openapi-generator-cli.jar");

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

    @Test
    void aGeneratedClientRunsATestFromCreationToRecord(@TempDir Path folder) throws Exception {
        Files.write(
                folder.resolve("openapi.json"),
                Lab.VIEWER.get("/q/openapi.json").bytes());
        Process generator = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-jar",
                        GENERATOR.toAbsolutePath().toString(),
                        "generate",
                        "-i",
                        "openapi.json",
                        "-g",
                        "java",
                        "--library",
                        "native",
                        "--global-property",
                        "apis,models,supportingFiles,apiTests=false,modelTests=false,apiDocs=false,modelDocs=false",
                        "--additional-properties",
                        "openApiNullable=false,useJakartaEe=true")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(generator.getInputStream().readAllBytes(), UTF_8);
        assertThat(generator.waitFor()).as(said).isZero();

        Path classes = Files.createDirectory(folder.resolve("classes"));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                errors,
                                errors,
                                "-proc:none",
                                "-nowarn",
                                "-d",
                                classes.toString(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-sourcepath",
                                folder.resolve("src/main/java").toString(),
                                "src/test/resources/client/FirstTest.java"))
                .as(() -> errors.toString(UTF_8))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            Object record = loader.loadClass("FirstTest")
                    .getMethod("run", String.class, String.class, String.class)
                    .invoke(null, Lab.SERVER.address(), Lab.MANAGER.headers().get("Authorization"), Lab.PASSWORD);
            assertThat(ServerProcess.command(0, Map.of(), "verify", record))
                    .contains("Verified: record", "From a generated client", "Accept");
        }
    }
}
