package org.acceptline.system.startup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.system.host.Background;
import org.acceptline.system.host.CommandFailure;
import org.acceptline.system.host.Secrets;
import org.jspecify.annotations.Nullable;

/**
 * The rehearse command: starts a throwaway server, uses it a little and stops. With -XX:ArchiveClassesAtExit, Java then
 * saves the classes that it loaded, and a later start takes half as long.
 */
public final class Rehearsal {
    private static final int MOST_TRIES = 600;

    /** So that it touches nothing of the real server's. */
    private static final List<String> UNSET = List.of(
            "acceptline.db.url", "acceptline.public.url", "acceptline.backup.folder", "quarkus.oidc.auth-server-url");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String password = Secrets.generate();

    private Rehearsal() {}

    public static void run() {
        Rehearsal rehearsal = new Rehearsal();
        Path folder;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            folder = Files.createTempDirectory("acceptline-rehearsal");
            System.setProperty("quarkus.http.port", String.valueOf(free.getLocalPort()));
        } catch (IOException e) {
            throw new CommandFailure("Cannot rehearse: " + e.getMessage(), e);
        }
        UNSET.forEach(name -> System.setProperty(name, ""));
        System.setProperty("quarkus.http.host", "127.0.0.1");
        System.setProperty("acceptline.data", folder.toString());
        System.setProperty("acceptline.admin.password", rehearsal.password);
        Background.named("rehearsal").newThread(rehearsal::useAndStop).start();
        Server.serve(() -> org.apache.commons.io.FileUtils.deleteQuietly(folder.toFile()));
    }

    private void useAndStop() {
        try {
            String token = "Bearer "
                    + CanonicalJson.MAPPER
                            .readTree(tokenOnceReady())
                            .path("token")
                            .asText();
            send(token, "/api/v1/tests", "{\"name\":\"Rehearsal\",\"requiredMtbfHours\":100,\"units\":[\"A\"]}");
            send(token, "/api/v1/tests/1/entries", """
        [{"kind":"run","unit":"A","start":"2024-01-01T00:00:00Z","end":"2024-01-01T08:00:00Z"},
         {"kind":"failure","unit":"A","at":"2024-01-01T04:00:00Z"}]""");
            for (String page :
                    List.of("/q/health/ready", "/", "/tests/1", "/tests/1/rig", "/api/v1/tests/1/draft.pdf")) {
                send(token, page, null);
            }
            Quarkus.asyncExit(0);
        } catch (IOException | InterruptedException e) {
            System.err.println("The rehearsal failed: " + e);
            Quarkus.asyncExit(1);
        }
    }

    private String tokenOnceReady() throws IOException, InterruptedException {
        String basic = "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8));
        for (int tries = 1; ; tries++) {
            Thread.sleep(200);
            try {
                return send(basic, "/api/v1/tokens", "{\"name\":\"Rehearsal\"}");
            } catch (IOException notYet) {
                if (tries == MOST_TRIES) {
                    throw notYet;
                }
            }
        }
    }

    private String send(String authorization, String path, @Nullable String json)
            throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(Server.address() + path)).header("Authorization", authorization);
        return http.send(
                        (json == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(json))).build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
