package org.acceptline.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.support.ApiContract;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Walks every route with every role. routes.txt lists the least role of each, and a route that it lacks fails. */
@QuarkusTest
class RolesAppTest {
    private static final List<String> ROLES = List.of("nobody", "viewer", "tester", "manager", "admin");

    @Test
    void everyRouteIsListed() throws IOException {
        Stream<Method> methods = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.acceptline").stream()
                        .filter(type -> type.isAnnotatedWith(Path.class))
                        .flatMap(type -> Arrays.stream(type.reflect().getDeclaredMethods()));
        assertThat(methods.flatMap(RolesAppTest::routeOf)).containsExactlyInAnyOrderElementsOf(listed().keySet());
    }

    private static Stream<String> routeOf(Method method) {
        String path = method.getDeclaringClass().getAnnotation(Path.class).value()
                + (method.isAnnotationPresent(Path.class)
                        ? "/" + method.getAnnotation(Path.class).value()
                        : "");
        return Arrays.stream(method.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .map(verb -> verb.value() + " " + path.replace("//", "/").replaceAll(":[^}]*", ""));
    }

    @TestFactory
    Stream<DynamicTest> eachRouteAdmitsItsRoleAndThoseAbove() throws IOException {
        List<Client> clients = List.of(Lab.NOBODY, Lab.VIEWER, Lab.TESTER, Lab.MANAGER, Lab.ADMIN);
        long testId = Lab.test(100).id();
        return listed().entrySet().stream()
                .filter(route -> !route.getValue().equals("provider"))
                .map(route -> DynamicTest.dynamicTest(route.getKey(), () -> {
                    for (int role = 0; role < ROLES.size(); role++) {
                        Client client = role > 0 && route.getKey().equals("POST /api/v1/tokens")
                                ? Lab.NOBODY.basic(ROLES.get(role), Lab.PASSWORD)
                                : clients.get(role);
                        String answer = knock(client, route.getKey(), testId);
                        assertThat(answer)
                                .as(route.getKey() + " as " + ROLES.get(role))
                                .isEqualTo(
                                        role >= ROLES.indexOf(route.getValue())
                                                ? "admitted"
                                                : role == 0 ? "sign in" : "forbidden");
                    }
                }));
    }

    /** The outsider is a manager, who could do anything to a test that they found. */
    @Test
    void aUserOfAnotherProgrammeFindsNothingOfThisOneOnAnyRoute() throws IOException {
        String secret = "Zanzibar";
        Rig hidden = Lab.test(
                        100,
                        "'name':'" + secret + " lot','programme':'" + secret + "','equipment':'" + secret + " pump'")
                .ran(390);
        long failure =
                hidden.log(Rig.failure("A", 5, "'part':'" + secret + " seal','description':'" + secret + " leak'"));
        List<Long> repeats = List.of(
                hidden.log(Rig.failure("A", 400, "'part':'" + secret + " seal'")),
                hidden.log(Rig.failure("A", 401, "'part':'" + secret + " seal'")));
        String problem = Lab.MANAGER
                .post(
                        "problems",
                        "{'title':'" + secret + " crack','failures':[{'testId':" + hidden.id() + ",'failureId':"
                                + repeats.get(0) + "}]}")
                .created()
                .get("id")
                .asText();
        hidden.post("failures/" + repeats.get(1) + "/review", "{'revision':0,'cause':'" + secret + " heat'}")
                .created();
        String record = hidden.sign().replace("records/", "");
        hidden.post("reopening", "{'reason':'" + secret + "'}").created();
        Client outsider = Lab.outsider("outsider", "manager", "Elsewhere");
        Rig own = Rig.create(outsider, 100, "").ran(10, 5);

        for (String route : listed().keySet()) {
            for (long testId : route.contains("{id}") ? new long[] {hidden.id(), own.id()} : new long[] {hidden.id()}) {
                String path = path(
                        route.replace("{recordId}", record)
                                .replace("{problemId}", problem)
                                .replace("{entryId}", String.valueOf(failure))
                                .replace("{format}", "csv"),
                        testId);
                boolean foreign = route.contains("{recordId}")
                        || route.contains("{problemId}")
                        || (route.contains("{id}") && testId == hidden.id());
                if (route.startsWith("GET") && (foreign || !route.endsWith("events"))) {
                    // A page may repeat the words that it was asked for, but never what they stand beside.
                    for (String query : List.of("", "?programme=" + secret, "?q=zanzibar")) {
                        Client.Reply reply =
                                outsider.with(ApiContract.STRAY_OPTIONS, "yes").get(path + query);
                        assertThat(reply.text())
                                .as(route + query)
                                .doesNotContain(query.contains(secret) ? secret + " " : secret);
                        assertThat(reply.status())
                                .as(route)
                                .isLessThan(500)
                                .matches(status -> !foreign || status == 404);
                    }
                } else if (foreign) {
                    Client.Reply reply = path.startsWith("/api/")
                            ? outsider.send(route.split(" ", -1)[0], path, "{}")
                            : post(outsider, path, "ours");
                    assertThat(reply.text()).as(route).doesNotContain(secret);
                    assertThat(reply.status())
                            .as(route)
                            .isIn(route.contains("/tests/{id}") ? List.of(404) : List.of(404, 422));
                }
            }
        }
        assertThat(outsider.get("tests").ok().findValuesAsText("programme")).containsExactly("Elsewhere");
        assertThat(outsider.get("dashboard")
                        .ok()
                        .get("counts")
                        .valueStream()
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isEqualTo(1);
        for (String disguise : List.of(
                "/api/v1/tests/0%d",
                "/api/v1/tests;x/%d",
                "/api;x/v1/tests/%d",
                "/api/v1/tests/%d;x/log",
                "/api/v1/tests/+%d",
                "/api/v1/tests/" + own.id() + "/../%d")) {
            assertThat(outsider.get(disguise.formatted(hidden.id())).status())
                    .as(disguise)
                    .isIn(403, 404);
        }
        outsider.get("predictions").refusal(403);
        Lab.MANAGER
                .post(
                        "import-mappings",
                        "{'name':'" + secret + " sheets','headers':['when','who'],'options':{'layout':'log'}}")
                .created();
        String preview = outsider.form(
                        "/" + own.path() + "/imports/pasted",
                        "form",
                        "upload",
                        "rows",
                        "Date,Unit,Hours\n2024-03-20,A,8")
                .expect(303)
                .header("Location");
        assertThat(outsider.get(preview).expect(200).text()).doesNotContain(secret);
    }

    @Test
    void noAccountOpensTheProvidersAddress() {
        assertThat(Lab.ADMIN.get("/sso").status()).isIn(401, 403, 303);
    }

    @Test
    void everyFormRefusesAPostWithNoCsrfToken() throws IOException {

        assertThat(listed().keySet())
                .filteredOn(route -> route.startsWith("POST") && !route.contains("/api/"))
                .isNotEmpty()
                .allSatisfy(route -> assertThat(post(Lab.ADMIN, path(route, 1), "theirs")
                                .expect(403)
                                .text())
                        .as(route)
                        .contains("did not come from this site"));
        Lab.ADMIN.with("Sec-Fetch-Site", "same-site").form("/tests/new").expect(403);
    }

    @Test
    void theOpenApiDocumentHasEveryApiRouteAndIsNotOpen() throws IOException {
        JsonNode paths = Lab.VIEWER.get("/q/openapi?format=json").ok().get("paths");
        assertThat(paths.propertyStream()
                        .flatMap(path -> path.getValue()
                                .propertyStream()
                                .map(verb -> verb.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey())))
                .containsExactlyInAnyOrderElementsOf(listed().keySet().stream()
                        .filter(route -> route.contains("/api/v1/"))
                        .toList());
        Lab.NOBODY.get("/q/openapi").expect(401);
    }

    /** Sends a request with nothing in it, so that whoever is admitted still changes nothing. */
    private static String knock(Client client, String route, long testId) throws IOException {
        String method = route.substring(0, route.indexOf(' '));
        String path = path(route, testId);
        HttpResponse<?> response;
        if (method.equals("GET")) {
            HttpResponse<InputStream> opened = client.stream(path);
            opened.body().close();
            response = opened;
        } else {
            Client.Reply reply =
                    path.startsWith("/api/") ? client.send(method, path, "null") : post(client, path, "ours");
            assertThat(reply.text()).as(route).doesNotContain("nothing at this address");
            response = reply.response();
        }
        assertThat(response.statusCode()).as(route).isLessThan(500).isNotIn(405, 415);
        if (response.statusCode() == 401
                || response.headers().firstValue("Location").orElse("").matches("/sign-in.+")
                || (client.equals(Lab.NOBODY) && response.statusCode() == 303)) {
            return "sign in";
        }
        return response.statusCode() == 403 ? "forbidden" : "admitted";
    }

    /** The organisation is one that cannot be stored, since an empty one would be a change. */
    private static Client.Reply post(Client client, String path, String csrf) {
        boolean upload = path.matches(".*/(imports|attachments|logo|verify)");
        String body = upload
                ? "--x\r\nContent-Disposition: form-data; name=\"csrf\"\r\n\r\n" + csrf + "\r\n--x--\r\n"
                : "organisation=%00&csrf=" + csrf;
        return client.with("Cookie", "acceptline-csrf=ours")
                .with("Content-Type", upload ? "multipart/form-data; boundary=x" : "application/x-www-form-urlencoded")
                .send("POST", path, body.getBytes(UTF_8));
    }

    private static String path(String route, long testId) {
        return route.substring(route.indexOf(' ') + 1)
                .replace("{id}", String.valueOf(testId))
                .replace("{format}", "xlsx")
                .replace("{layout}", "log")
                .replace("{ending}", "")
                .replaceAll("\\{\\w+}", "999999");
    }

    private static Map<String, String> listed() throws IOException {
        try (InputStream in = RolesAppTest.class.getResourceAsStream("/routes.txt")) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(" +", 2))
                    .collect(toMap(line -> line[1], line -> line[0]));
        }
    }
}
