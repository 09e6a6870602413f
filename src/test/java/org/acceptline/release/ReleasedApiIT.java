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
import java.util.List;
import org.acceptline.release.ApiDescription.Route;
import org.acceptline.support.Client;
import org.acceptline.support.MidTestSample;
import org.acceptline.support.ServerProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * A program written against a release still works: the first is commit a36e7d7, and the second 712f566. No stored file
 * is ever rewritten.
 *
 * <p>openapi-N.json is that release's {@code /q/openapi?format=json}, less its white space. answers-N.json is the
 * target/scratch/answers.json that this class wrote when it was run on that release, with {@code -Dacceptline.jar}.
 */
class ReleasedApiIT {
    private static final Path FORMATS = Path.of("src/test/resources/formats");
    private static final String UNUSED_ID = "999999";

    private static final List<Integer> RELEASES = List.of(1, 2);

    private static ServerProcess server;
    private static Client admin;

    @BeforeAll
    static void restore() throws Exception {
        server = MidTestSample.restoredInto("released_api");
        admin = server.admin();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    @ParameterizedTest
    @FieldSource("RELEASES")
    void theOpenApiDocumentKeepsAllThatWasReleased(int release) throws IOException {
        ApiDescription released = described(release);
        ApiDescription current =
                new ApiDescription(admin.get("/q/openapi?format=json").ok());
        assertThat(DescriptionBreaks.between(released, current)).isSubsetOf(new Demands().asBreaks());
    }

    /** With no body and unused ids nothing is stored, and a route's own 404 says what it could not find. */
    @ParameterizedTest
    @FieldSource("RELEASES")
    void everyReleasedRouteIsStillRouted(int release) throws IOException {
        ApiDescription released = described(release);
        String noRoute = admin.get("no-such-route").refusal(404);
        assertThat(released.routes()).isNotEmpty().allSatisfy(route -> {
            if (route.path().equals("/api/v1/events")) {
                HttpResponse<InputStream> stream = admin.stream(route.path());
                stream.body().close();
                assertThat(stream.statusCode()).as(route.toString()).isEqualTo(200);
            } else {
                Client.Reply reply = clientFor(route).send(route.method(), addressOf(route), new byte[0]);
                assertThat(reply.status()).as(route.toString()).isIn(200, 204, 404, 422);
                assertThat(reply.text()).as(route.toString()).doesNotContain(noRoute);
            }
        });
    }

    /** A body is refused for its first fault. If that is a field added at its very end, all before it was accepted. */
    @ParameterizedTest
    @FieldSource("RELEASES")
    void everyReleasedRequestFieldIsStillAccepted(int release) throws IOException {
        ApiDescription released = described(release);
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
    void todaysAnswersHoldAllThatTheReleasesGave() throws IOException {
        Client tester = Client.signedIn(server.address(), "tester", ServerProcess.ADMIN_PASSWORD);
        Client manager = Client.signedIn(server.address(), "manager", ServerProcess.ADMIN_PASSWORD);
        Demands demands = new Demands();
        Transcript transcript = new Transcript(demands);
        new TestsScript(transcript, tester, manager).play();
        new ModelsScript(transcript, tester, manager).play();
        new AdministrationScript(transcript, admin).play();
        new RigScript(transcript, tester, manager).play();
        new EvidenceScript(transcript, tester, manager, admin).play();
        Files.writeString(ServerProcess.scratch().resolve("answers.json"), oneToALine(transcript.answers()));
        assertThat(demands.untried()).isEmpty();
        // The field stays, but a healthy test that is one failure from rejection has no reason in it.
        assertThat(RELEASES)
                .allSatisfy(release -> assertThat(AnswerBreaks.between(answered(release), transcript.answers()))
                        .isSubsetOf("GET dashboard: $.items[].attention[] is gone"));
    }

    @ParameterizedTest
    @FieldSource("RELEASES")
    void theRecordedAnswersShowEveryReleasedRouteSucceeding(int release) throws IOException {
        ApiDescription released = described(release);
        assertThat(answered(release).properties())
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

    private static ApiDescription described(int release) throws IOException {
        return new ApiDescription(stored("openapi-" + release + ".json"));
    }

    private static JsonNode answered(int release) throws IOException {
        return stored("answers-" + release + ".json");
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
