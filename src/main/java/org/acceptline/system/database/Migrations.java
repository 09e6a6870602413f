package org.acceptline.system.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.acceptline.system.host.CommandFailure;
import org.flywaydb.core.Flyway;

/** Which migrations a database has had. */
public final class Migrations {
    /** The last migration of this release. */
    public static final int VERSION = 27;

    public static final String HISTORY = "flyway_schema_history";

    private Migrations() {}

    /** Zero for a database that Acceptline has never used. One from a newer release is refused. */
    public static int versionOf(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            try (ResultSet found = statement.executeQuery("select to_regclass('" + HISTORY + "') is null")) {
                if (found.next() && found.getBoolean(1)) {
                    return 0;
                }
            }
            try (ResultSet last = statement.executeQuery(
                    "select max(substring(version from '^\\d+')::numeric) from " + HISTORY + " where success")) {
                long version = last.next() ? last.getLong(1) : 0;
                if (version > VERSION) {
                    throw new CommandFailure(
                            "This database is from a newer release of Acceptline: its schema is version " + version
                                    + ", and this release knows up to " + VERSION
                                    + ". Nothing was changed. Run the newer release.");
                }
                return (int) version;
            }
        }
    }

    /** For commands that run without the server, which migrates by itself. */
    public static Flyway flyway(Database database, int upTo) {
        return Flyway.configure()
                .dataSource(database.url(), database.user().isEmpty() ? null : database.user(), database.password())
                .target(String.valueOf(upTo))
                .cleanDisabled(false)
                .loggers(Silence.class.getName())
                .load();
    }

    /** Flyway's progress would bury a command's one line of output. Its failures are thrown. */
    public static final class Silence implements org.flywaydb.core.api.logging.LogCreator {
        @Override
        public org.flywaydb.core.api.logging.Log createLogger(Class<?> type) {
            return new org.flywaydb.core.internal.logging.buffered.BufferedLog();
        }
    }
}
