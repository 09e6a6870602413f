package org.acceptline.system.startup;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.acceptline.system.database.Database;
import org.acceptline.system.database.Migrations;
import org.acceptline.system.host.Background;
import org.acceptline.system.host.BackupSchedule;
import org.acceptline.system.host.CommandFailure;
import org.acceptline.system.host.Settings;

/** Gets the database ready, runs Quarkus on it, and says in one line why if it cannot. */
public final class Server {
    private static final String STARTED = "acceptline.started";

    private static final boolean PACKAGED = Server.class.getPackage().getImplementationVersion() != null;

    private Server() {}

    public static void serve() {
        serve(() -> {});
    }

    /** {@code afterwards} is run once the database has stopped. */
    static void serve(Runnable afterwards) {
        // In dev mode this runs again after each change, and the database and the port are still ours.
        if (System.getProperty(STARTED) == null) {
            prepare(afterwards);
            System.setProperty(STARTED, "true");
        }
        Quarkus.run();
    }

    private static void prepare(Runnable afterwards) {
        refuseBusyPort();
        // Refused here, a bad setting gets one line.
        BackupSchedule.given();
        System.setProperty("acceptline.public.url", publicAddress());
        System.setProperty(
                "acceptline.provider-is-set",
                String.valueOf(Settings.GIVEN.providerUrl().isPresent()));
        CompletableFuture<Void> opening = CompletableFuture.runAsync(
                () -> openDatabase(afterwards),
                task -> Background.named("database-opener").newThread(task).start());
        if (PACKAGED) {
            loadQuarkus();
        }
        try {
            opening.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof CommandFailure failure ? failure : e;
        }
    }

    /** The half of its start that needs no database. */
    private static void loadQuarkus() {
        // Even when it is not served, Quarkus parses the scanned OpenAPI document if it can find it. That is a fifth of
        // the start.
        io.quarkus.smallrye.openapi.runtime.OpenApiConstants.classLoader = ClassLoader.getPlatformClassLoader();
        try {
            Class.forName(io.quarkus.runtime.Application.APP_CLASS_NAME);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("The jar lacks the class that Quarkus generates.", e);
        }
    }

    private static void openDatabase(Runnable afterwards) {
        Database database = Database.open();
        if (knownSchemaOf(database) == Migrations.VERSION && PACKAGED) {
            System.setProperty("quarkus.flyway.active", "false");
        }
        System.setProperty("quarkus.datasource.jdbc.url", database.url());
        System.setProperty("quarkus.datasource.username", database.user());
        System.setProperty("quarkus.datasource.password", database.password());
        // The database has to outlive the requests that Quarkus lets finish.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            Quarkus.blockingExit();
            database.close();
            afterwards.run();
        }));
    }

    private static int knownSchemaOf(Database database) {
        try (Connection connection = database.connect()) {
            return Migrations.versionOf(connection);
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
