package org.acceptline.system.database;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.acceptline.system.host.CommandFailure;
import org.acceptline.system.host.Folders;
import org.acceptline.system.host.Settings;

/** The PostgreSQL that this process uses: the outside one if it is set, or else the embedded one, started. */
public final class Database implements AutoCloseable {
    private static final int OLDEST_VERSION = 15;

    private final String url;
    private final String user;
    private final String password;
    private final Runnable stop;

    Database(String url, String user, String password, Runnable stop) {
        this.url = url;
        this.user = user;
        this.password = password;
        this.stop = stop;
    }

    public static Database open() {
        return Settings.GIVEN
                .databaseUrl()
                .map(Database::outside)
                .orElseGet(() -> EmbeddedPostgres.start(Folders.data()));
    }

    /** For reading beside a server that may be running. It never makes a database. */
    public static Database openExisting() {
        return Settings.GIVEN
                .databaseUrl()
                .map(Database::outside)
                .orElseGet(() -> EmbeddedPostgres.joinOrStart(Folders.data()));
    }

    private static Database outside(String url) {
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new CommandFailure(
                    "ACCEPTLINE_DB_URL must be a JDBC URL, like jdbc:postgresql://localhost:5432/acceptline.");
        }
        Database database = new Database(
                url,
                Settings.GIVEN.databaseUser().orElse(""),
                Settings.GIVEN.databasePassword().orElse(""),
                () -> {});
        try (Connection connection = database.connect()) {
            int version = connection.getMetaData().getDatabaseMajorVersion();
            if (version < OLDEST_VERSION) {
                throw new CommandFailure(
                        "ACCEPTLINE_DB_URL is PostgreSQL " + version + "; " + OLDEST_VERSION + " or newer is needed.");
            }
        } catch (SQLException e) {
            throw new CommandFailure("Cannot use the database in ACCEPTLINE_DB_URL: " + database.explain(e), e);
        }
        return database;
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url, user.isEmpty() ? null : user, password);
    }

    /** An error in one line, without the URL, which may hold a password. */
    public String explain(Exception e) {
        return String.valueOf(e.getMessage()).replace(url, "the URL").replaceAll("\\s+", " ");
    }

    public String url() {
        return url;
    }

    public String user() {
        return user;
    }

    public String password() {
        return password;
    }

    @Override
    public void close() {
        stop.run();
    }
}
