package org.acceptline.system.startup;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.sql.Connection;
import java.sql.SQLException;
import org.acceptline.system.database.Database;
import org.acceptline.system.database.Migrations;
import org.acceptline.system.host.CommandFailure;
import org.acceptline.system.host.Settings;

/** Gets the database ready, runs Quarkus on it, and says in one line why if it cannot. */
public final class Server {
    private static final String STARTED = "acceptline.started";

    private Server() {}

    public static void serve() {
        // In dev mode this runs again after each change, and the database and the port are still ours.
        if (System.getProperty(STARTED) == null) {
            prepare();
            System.setProperty(STARTED, "true");
        }
        Quarkus.run();
    }

    private static void prepare() {
        refuseBusyPort();
        System.setProperty("acceptline.public.url", publicAddress());
        System.setProperty(
                "acceptline.provider-is-set",
                String.valueOf(Settings.GIVEN.providerUrl().isPresent()));
        Database database = Database.open();
        requireKnownSchema(database);
        System.setProperty("quarkus.datasource.jdbc.url", database.url());
        System.setProperty("quarkus.datasource.username", database.user());
        System.setProperty("quarkus.datasource.password", database.password());
        // The database has to outlive the requests that Quarkus lets finish.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            Quarkus.blockingExit();
            database.close();
        }));
    }

    private static void requireKnownSchema(Database database) {
        try (Connection connection = database.connect()) {
            Migrations.versionOf(connection);
        } catch (SQLException | CommandFailure e) {
            database.close();
            throw new CommandFailure(database.explain(e), e);
        }
    }

    /** Where users reach the server, for links in messages and for the way back from single sign-on. */
    public static String publicAddress() {
        String address = Settings.GIVEN.publicUrl().orElse(address()).replaceFirst("/+$", "");
        if (!address.matches("https?://[^\\s?#$]+")) {
            throw new CommandFailure("ACCEPTLINE_PUBLIC_URL must be an address like https://lab.example/acceptline.");
        }
        return address;
    }

    /** Where the server listens, for the lines that it prints. */
    public static String address() {
        String host = host().equals("0.0.0.0") ? "localhost" : host();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port();
    }

    private static String host() {
        return Settings.GIVEN.host().orElse("127.0.0.1");
    }

    private static String port() {
        return Settings.GIVEN.port().orElse("8080");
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
