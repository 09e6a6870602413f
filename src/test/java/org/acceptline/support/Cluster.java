package org.acceptline.support;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.subethamail.smtp.auth.EasyAuthenticationHandlerFactory;
import org.subethamail.smtp.auth.LoginFailedException;
import org.subethamail.smtp.server.SMTPServer;
import org.subethamail.wiser.Wiser;

/** Two servers on one database, behind nginx under a sub-path as the manual has it, with a provider and a mail server. */
public final class Cluster {
    public static final String PROXY;
    public static final Provider PROVIDER;
    public static final Wiser MAIL;
    public static final ServerProcess FIRST;
    public static final ServerProcess SECOND;
    public static final Client ADMIN;

    /** A secret that would be changed if it were read as an expression. */
    private static final String AWKWARD = "Pa$$word-${12}";

    static {
        try {
            int proxyPort = Ports.free();
            int mailPort = Ports.free();
            PROXY = "http://127.0.0.1:" + proxyPort + "/lab";
            PROVIDER = new Provider();
            Path keys = ServerProcess.scratch().resolve("mail-" + mailPort + "-${keys}.p12");
            MAIL = mailServer(mailPort, keys);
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
            Lab.sql("create role several superuser login password '" + AWKWARD + "'");
            settings.putAll(Map.of(
                    "ACCEPTLINE_DB_USER",
                    "several",
                    "ACCEPTLINE_DB_PASSWORD",
                    AWKWARD,
                    "QUARKUS_MAILER_USERNAME",
                    "lab",
                    "QUARKUS_MAILER_PASSWORD",
                    AWKWARD,
                    "QUARKUS_MAILER_TLS",
                    "true",
                    "QUARKUS_MAILER_TRUSTSTORE_PATHS",
                    keys.toString(),
                    "QUARKUS_MAILER_TRUSTSTORE_PASSWORD",
                    AWKWARD));
            Map<String, String> other = new HashMap<>(settings);
            other.put("QUARKUS_HTTP_PORT", String.valueOf(Ports.free()));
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
        String manual = Files.readString(Path.of("docs/reference/networks.md"))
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

    /** It speaks TLS from the first byte, as on port 465, and takes mail only after a login. */
    private static Wiser mailServer(int port, Path keys) throws IOException, GeneralSecurityException {
        Files.deleteIfExists(keys);
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=mail",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        AWKWARD)
                .start()
                .onExit()
                .join();
        KeyManagerFactory own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        own.init(KeyStore.getInstance(keys.toFile(), AWKWARD.toCharArray()), AWKWARD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(own.getKeyManagers(), null, null);
        return Wiser.create(SMTPServer.port(port)
                .bindAddress(InetAddress.getLoopbackAddress())
                .hostName("localhost")
                .serverSocketFactory(tls)
                .requireAuth()
                .authenticationHandlerFactory(new EasyAuthenticationHandlerFactory((user, password, context) -> {
                    if (!password.equals(AWKWARD)) {
                        throw new LoginFailedException();
                    }
                })));
    }
}
