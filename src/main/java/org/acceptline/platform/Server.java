package org.acceptline.platform;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Gets the database ready, runs Quarkus on it, and says in one line why if it cannot. */
public final class Server {
    private Server() {}

    public static void serve() {
        // The JDBC driver logs before Quarkus starts, and the first logger fixes which manager is used.
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        refuseBusyPort();
        Database database = Database.open();
        System.setProperty("quarkus.datasource.jdbc.url", database.url());
        System.setProperty("quarkus.datasource.username", database.user());
        System.setProperty("quarkus.datasource.password", database.password());
        // The database has to outlive the requests that Quarkus lets finish.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            Quarkus.blockingExit();
            database.close();
        }));
        Quarkus.run();
    }

    /** Where the server listens, for the lines that it prints. */
    public static String address() {
        String host = host().equals("0.0.0.0") ? "localhost" : host();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port();
    }

    private static String host() {
        return Environment.setting("quarkus.http.host").orElse("127.0.0.1");
    }

    private static String port() {
        return Environment.setting("quarkus.http.port").orElse("8080");
    }

    private static void refuseBusyPort() {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(host(), Integer.parseInt(port())));
        } catch (IOException | IllegalArgumentException e) {
            throw new CommandFailure(
                    "Cannot listen on port " + port() + " of " + host() + " (" + e.getMessage()
                            + "). Stop what is using it, or set QUARKUS_HTTP_PORT.",
                    e);
        }
    }
}
