package org.acceptline.release;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.release.ApiDescription.Route;
import org.acceptline.support.Client;
import org.acceptline.support.MidTestSample;
import org.acceptline.support.ServerProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * A program written against the first release (commit a36e7d7) still works. Neither stored file is ever rewritten.
 *
 * <p>openapi-1.json is that release's {@code /q/openapi?format=json}, less its white space. answers-1.json is the
 * target/scratch/answers.json that this class wrote when it was run on that release, with {@code -Dacceptline.jar}.
 */
class ReleasedApiIT {
    private static final Path FORMATS = Path.of("src/test/resources/formats");
    private static final String UNUSED_ID = "999999";

    private static ApiDescription released;
    private static ServerProcess server;
    private static Client admin;

    @BeforeAll
    static void restore() throws Exception {
        released = new ApiDescription(stored("openapi-1.json"));
        server = MidTestSample.restoredInto("released_api");
        admin = server.admin();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void theOpenApiDocumentKeepsAllThatWasReleased() {
        ApiDescription current =
                new ApiDescription(admin.get("/q/openapi?format=json").ok());
        assertThat(DescriptionBreaks.between(released, current)).isEmpty();
    }

    /** With no body and unused ids nothing is stored, and a route's own 404 says what it could not find. */
    @Test
    void everyReleasedRouteIsStillRouted() {
        String noRoute = admin.get("no-such-route").refusal(404);
        assertThat(released.routes()).isNotEmpty().allSatisfy(route -> {
            if (route.path().equals("/api/v1/events")) {
                HttpResponse<InputStream> stream = admin.stream(route.path());
                stream.body().close();
                assertThat(stream.statusCode()).as(route.toString()).isEqualTo(200);
            } else {
                Client.Reply reply = clientFor(route).send(route.method(), addressOf(route), new byte[0]);
                assertThat(reply.status()).as(route.toString()).isIn(200, 404, 422);
                assertThat(reply.text()).as(route.toString()).doesNotContain(noRoute);
            }
        });
    }

    /** A body is refused for its first fault. If that is a field added at its very end, all before it was accepted. */
    @Test
    void everyReleasedRequestFieldIsStillAccepted() {
        assertThat(released.routes())
                .filteredOn(route -> !route.jsonBodySchema().isMissingNode())
                .isNotEmpty()
                .allSatisfy(route -> {
                    JsonNode body = FullBodies.of(released, route.jsonBodySchema());
                    ((ObjectNode) (body.isArray() ? body.get(0) : body)).put("endOfBody", true);
                    assertThat(clientFor(route)
                                    .send(route.method(), addressOf(route), body.toString())
                                    .refusal(422))
                            .as(route.toString())
                            .contains("endOfBody: There is no such field");
                });
    }

    @Test
    void todaysAnswersHoldAllThatTheReleaseGave() throws IOException {
        Client tester = Client.signedIn(server.address(), "tester", ServerProcess.ADMIN_PASSWORD);
        Client manager = Client.signedIn(server.address(), "manager", ServerProcess.ADMIN_PASSWORD);
        Transcript transcript = new Transcript();
        new TestsScript(transcript, tester, manager).play();
        new ModelsScript(transcript, tester, manager).play();
        new AdministrationScript(transcript, admin).play();
        Files.writeString(ServerProcess.scratch().resolve("answers.json"), oneToALine(transcript.answers()));
        assertThat(AnswerBreaks.between(stored("answers-1.json"), transcript.answers()))
                .isEmpty();
    }

    @Test
    void theRecordedAnswersShowEveryReleasedRouteSucceeding() throws IOException {
        assertThat(stored("answers-1.json").properties())
                .filteredOn(step -> step.getValue().get("status").asInt() < 300)
                .map(step -> Transcript.routeOf(step.getKey()))
                .containsAll(released.routes().stream().map(Route::toString).toList());
    }

    private static Client clientFor(Route route) {
        return route.operation().at("/security/0").has("password")
                ? new Client(server.address()).basic("admin", ServerProcess.ADMIN_PASSWORD)
                : admin;
    }

    private static String addressOf(Route route) {
        return route.path()
                .replace("{format}", "xlsx")
                .replace("{layout}", "log")
                .replaceAll("\\{\\w+}", UNUSED_ID);
    }

    private static JsonNode stored(String name) throws IOException {
        return Client.parse(Files.readString(FORMATS.resolve(name)));
    }

    private static String oneToALine(JsonNode answers) {
        return answers.properties().stream()
                .map(step -> TextNode.valueOf(step.getKey()) + ":" + step.getValue())
                .collect(joining(",\n", "{\n", "\n}\n"));
    }
}
