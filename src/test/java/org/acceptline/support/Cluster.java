package org.acceptline.support;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.subethamail.wiser.Wiser;

/** Two servers on one database, behind nginx under a sub-path as the manual has it, with a provider and a mail server. */
public final class Cluster {
    public static final String PROXY;
    public static final Provider PROVIDER;
    public static final Wiser MAIL;
    public static final ServerProcess FIRST;
    public static final ServerProcess SECOND;
    public static final Client ADMIN;

    static {
        try {
            int proxyPort = ServerProcess.freePort();
            int mailPort = ServerProcess.freePort();
            PROXY = "http://127.0.0.1:" + proxyPort + "/lab";
            PROVIDER = new Provider();
            MAIL = Wiser.create(org.subethamail.smtp.server.SMTPServer.port(mailPort)
                    .bindAddress(InetAddress.getLoopbackAddress())
                    .hostName("localhost"));
            MAIL.start();
            Map<String, String> settings = Lab.outsideDatabase("several");
            settings.putAll(Map.of(
                    "ACCEPTLINE_PUBLIC_URL", PROXY + "/",
                    "QUARKUS_OIDC_AUTH_SERVER_URL", PROVIDER.address(),
                    "QUARKUS_OIDC_CLIENT_ID", "acceptline",
                    "QUARKUS_OIDC_CREDENTIALS_SECRET", Provider.SECRET,
                    "QUARKUS_OIDC_ROLES_ROLE_CLAIM_PATH", "lab_roles",
                    "ACCEPTLINE_SSO_MANAGER", "quality",
                    "QUARKUS_MAILER_HOST", "127.0.0.1",
                    "QUARKUS_MAILER_PORT", String.valueOf(mailPort),
                    "QUARKUS_MAILER_FROM", "acceptline@lab.example"));
            Map<String, String> other = new HashMap<>(settings);
            other.put("QUARKUS_HTTP_PORT", String.valueOf(ServerProcess.freePort()));
            // Started together, on an empty database.
            FIRST = ServerProcess.launch(settings);
            SECOND = ServerProcess.ready(other);
            ADMIN = FIRST.onceReady().admin();
            startNginx(proxyPort);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private Cluster() {}

    private static void startNginx(int port) throws IOException {
        String manual = Files.readString(Path.of("docs/networks.md"))
                .replaceAll("(?s).*```nginx(.*?)```.*", "$1")
                .replace(":8000;", ":" + port + ";")
                .replace("127.0.0.1:8080;", URI.create(FIRST.address()).getAuthority() + ";")
                .replace("127.0.0.1:8081;", URI.create(SECOND.address()).getAuthority() + ";");
        Path folder = Files.createTempDirectory(ServerProcess.scratch(), "nginx");
        String temporary = Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .map(kind -> kind + "_temp_path " + kind + ";")
                .collect(joining());
        Files.writeString(
                folder.resolve("nginx.conf"),
                "daemon off; master_process off; pid nginx.pid; events {} http { access_log off;" + temporary + manual
                        + "}");
        Process nginx = new ProcessBuilder("nginx", "-p", folder.toString(), "-c", "nginx.conf", "-e", "error.log")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(nginx::destroy));
        Waiting.until("nginx", () -> new Client(PROXY).get("/q/health/ready").status() == 200);
    }

    public static Client onSecond() {
        return new Client(SECOND.address(), ADMIN.headers());
    }
}
