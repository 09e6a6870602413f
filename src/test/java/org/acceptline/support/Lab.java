package org.acceptline.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * The one server that most tests share, with the examples loaded and a user in each role. For a {@code @QuarkusTest} it
 * is in this JVM, and otherwise it is the packaged jar.
 */
public final class Lab {
    public static final String PASSWORD = ServerProcess.ADMIN_PASSWORD;
    public static final ServerClock CLOCK =
            InProcessServer.started == null ? new ServerClock() : InProcessServer.started.clock();
    public static final RunningServer SERVER = InProcessServer.started == null ? start() : InProcessServer.started;
    public static final Client NOBODY = new Client(SERVER.address());
    public static final Client ADMIN = SERVER.admin();
    public static final Client MANAGER = user("manager", "manager");
    public static final Client TESTER = user("tester", "tester");
    public static final Client VIEWER = user("viewer", "viewer");

    private Lab() {}

    private static ServerProcess start() {
        try {
            return ServerProcess.launchOn(
                            CLOCK,
                            ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "lab")),
                            "demo")
                    .onceReady();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Client user(String name, String role) {
        ADMIN.post("users", "{'username':'" + name + "','password':'" + PASSWORD + "','role':'" + role + "'}")
                .created();
        return Client.signedIn(SERVER.address(), name, PASSWORD);
    }

    /** A user who is limited to one programme. */
    public static Client outsider(String name, String role, String programme) {
        ADMIN.post(
                        "users",
                        "{'username':'" + name + "','password':'" + PASSWORD + "','role':'" + role + "','programmes':['"
                                + programme + "']}")
                .created();
        return Client.signedIn(SERVER.address(), name, PASSWORD);
    }

    /** A test with units A and B, unless {@code more} (further JSON members) says otherwise. */
    public static Rig test(int requiredHours, String more) {
        return Rig.create(MANAGER, requiredHours, more);
    }

    public static Rig test(int requiredHours) {
        return test(requiredHours, "");
    }

    /** A server of its own with its own PostgreSQL, whose programs are copied from the shared one's, to save unpacking them. */
    public static Map<String, String> ownDatabase(Path data) throws IOException {
        String unpacked = SERVER.data().toFile().list((folder, name) -> name.startsWith("postgresql-"))[0];
        try (Stream<Path> programs = Files.walk(SERVER.data().resolve(unpacked))) {
            Files.createDirectories(data);
            for (Path file : programs.toList()) {
                Files.copy(
                        file,
                        data.resolve(SERVER.data().relativize(file)),
                        LinkOption.NOFOLLOW_LINKS,
                        StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        return ServerProcess.settings(data);
    }

    /** A server of its own on a new database inside the shared PostgreSQL. */
    public static Map<String, String> outsideDatabase(String name) throws IOException, SQLException {
        return outsideDatabase(name, "");
    }

    public static Map<String, String> outsideDatabase(String name, String options) throws IOException, SQLException {
        sql("create database " + name + " " + options);
        Map<String, String> settings =
                ServerProcess.settings(ServerProcess.scratch().resolve("unused"));
        settings.putAll(Map.of(
                "ACCEPTLINE_DB_URL",
                SERVER.databaseUrl(name),
                "ACCEPTLINE_DB_USER",
                "acceptline",
                "ACCEPTLINE_DB_PASSWORD",
                SERVER.databasePassword()));
        return settings;
    }

    /** The same, holding what a stored dump does. */
    public static Map<String, String> outsideDatabaseFrom(Path dump, String name) throws IOException, SQLException {
        Map<String, String> settings = outsideDatabase(name);
        try (InputStream text = new GZIPInputStream(Files.newInputStream(dump))) {
            sql(name, new String(text.readAllBytes(), UTF_8));
        }
        return settings;
    }

    public static int waitingForLocks() {
        try {
            return sql("select 1 from pg_locks where not granted").size();
        } catch (IOException | SQLException e) {
            throw new AssertionError(e);
        }
    }

    /** Runs SQL as the database's owner, and gives the first column of its rows. */
    public static List<String> sql(String sql) throws IOException, SQLException {
        return sql("postgres", sql);
    }

    public static List<String> sql(String database, String sql) throws IOException, SQLException {
        try (Connection connection = DriverManager.getConnection(
                        SERVER.databaseUrl(database), "acceptline", SERVER.databasePassword());
                Statement statement = connection.createStatement()) {
            List<String> values = new ArrayList<>();
            if (statement.execute(sql)) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        values.add(rows.getString(1));
                    }
                }
            }
            return values;
        }
    }
}
