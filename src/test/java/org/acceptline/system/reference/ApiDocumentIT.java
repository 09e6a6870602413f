package org.acceptline.system.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.acceptline.support.Lab;
import org.acceptline.support.ServerProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@link ApiContract} holds every answer of every test to the document. These are what that cannot see. */
class ApiDocumentIT {
    private static final Path GENERATOR = Path.of("target/dependency/openapi-generator-cli.jar");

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
